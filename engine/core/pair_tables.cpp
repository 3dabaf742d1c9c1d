#include <array>

#include "core/charset.hpp"

namespace fontkiln {
namespace {

constexpr uint32_t kLeads = 0xFF - 0x81;
constexpr uint32_t kTrails = 0xFF - 0x40;

/// Each character as its distance from the one before, or 0 for none.
constexpr uint16_t kSteps[][kLeads * kTrails] = {
#include "pair_steps.inc"
};

}  // namespace

char32_t pair_character(Pairs table, uint32_t code) {
  thread_local std::array<std::u16string, std::size(kSteps)> tables;
  std::u16string& characters = tables[static_cast<size_t>(table)];
  if (characters.empty()) {
    char16_t last = 0;
    for (const uint16_t step : kSteps[static_cast<size_t>(table)]) {
      last += step;
      characters += step != 0 ? last : u'\0';
    }
  }
  const uint32_t lead = (code >> 8) - 0x81;
  const uint32_t trail = (code & 0xFF) - 0x40;
  return lead < kLeads && trail < kTrails ? characters[lead * kTrails + trail] : 0;
}

}  // namespace fontkiln
