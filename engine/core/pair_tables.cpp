#include <array>

#include "core/charset.hpp"

namespace fontkiln {

char32_t pair_character(Pairs table, uint32_t code) {
  thread_local std::array<std::u16string, static_cast<size_t>(Pairs::shift_jis_duplicates) + 1>
      tables;
  std::u16string& characters = tables[static_cast<size_t>(table)];
  if (characters.empty()) characters = walk_steps(pair_steps(table));
  const uint32_t lead = (code >> 8) - 0x81;
  const uint32_t trail = (code & 0xFF) - 0x40;
  return lead < kPairLeads && trail < kPairTrails ? characters[lead * kPairTrails + trail] : 0;
}

}  // namespace fontkiln
