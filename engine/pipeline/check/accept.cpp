#include "pipeline/check/accept.hpp"

#include <algorithm>

#include "characters/selection.hpp"
#include "core/text.hpp"
#include "pipeline/check/warning_kinds.hpp"

namespace fontkiln {
namespace {

/// Returns whether nothing is left of the warning.
bool take_out(const Selection& accepted, Warning& warning) {
  if (accepted.everything) return true;
  std::vector<char32_t> rest = warning.characters;
  if (std::erase_if(rest,
                    [&](char32_t it) { return find_mapping(accepted.listed, it) != nullptr; }) == 0)
    return false;
  set_characters(warning, rest);
  return rest.empty();
}

void drop(Warnings& warnings, std::string_view code, const Selection& accepted) {
  Warnings kept;
  for (Warning& warning : warnings) {
    if (warning.code != code || !take_out(accepted, warning)) kept.push_back(std::move(warning));
  }
  warnings = std::move(kept);
}

}  // namespace

void drop_accepted(Warnings& warnings, std::string_view list) {
  const std::span<const WarningKind> known = warning_kinds();
  for (const std::string_view item : split(list, ',')) {
    if (trim(item).empty()) continue;
    const size_t colon = item.find(':');
    const std::string_view code = trim(item.substr(0, colon));
    if (std::none_of(known.begin(), known.end(), [&](auto& it) { return it.code == code; })) {
      std::string codes;
      for (const WarningKind& it : known) codes += cat(codes.empty() ? "" : ", ", it.code);
      refuse_option("accept",
                    cat("no warning has the code \"", printable(code), "\". Choose from: ", codes));
    }
    // These are about strings, and name keys. The engine gives none of them.
    if (code == "overflow" || code == "placeholder" || code == "word-break") continue;
    const std::string_view range = colon == std::string_view::npos ? "all" : item.substr(colon + 1);
    drop(warnings, code, in_option("accept", 0, [&] { return select(range, {}); }));
  }
}

void drop_excused(Warnings& warnings, std::u32string_view characters) {
  if (characters.empty()) return;
  const Selection excused = select({}, characters);
  for (const char* code : {"missing", "unshaped"}) drop(warnings, code, excused);
}

}  // namespace fontkiln
