#include "core/charset.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

/// Fonts number a set of 94 by 94 with the high bits of both bytes clear, or with both set.
template <Pairs kTable>
char32_t in_square(uint32_t code) {
  const bool inside = (code & 0x7F00) > 0x2000 && (code & 0x7F) > 0x20;
  return inside ? pair_character(kTable, code | 0x8080) : 0;
}

template <Pairs kTable>
char32_t as_bytes_are(uint32_t code) {
  return pair_character(kTable, code);
}

}  // namespace

char32_t jis_character(uint32_t code) {
  const uint32_t row = (code >> 8 & 0x7F) - 0x21;
  const uint32_t cell = (code & 0x7F) - 0x21;
  if (row >= 94 || cell >= 94) return 0;
  // Windows gives these other characters than the standard does.
  constexpr std::pair<uint16_t, char16_t> kStandard[] = {{0x2141, 0x301C}, {0x2142, 0x2016},
                                                         {0x215D, 0x2212}, {0x2171, 0xA2},
                                                         {0x2172, 0xA3},   {0x224C, 0xAC}};
  for (const auto& [place, character] : kStandard) {
    if (place == (code & 0x7F7F)) return character;
  }
  const uint32_t lead = row / 2 + (row < 62 ? 0x81 : 0xC1);
  const uint32_t trail = row % 2 != 0 ? cell + 0x9F : cell + (cell < 63 ? 0x40 : 0x41);
  return Encoding::shift_jis().assigned(lead << 8 | trail).value_or(0);
}

std::optional<Charset> Charset::named(std::string_view registry, std::string_view encoding) {
  // As in "microsoft-cp1251", the vendor is often no part of the name.
  for (const std::string& name : {cat(registry, "-", encoding), cat(encoding), cat(registry)}) {
    if (const auto found = Encoding::named(name)) return Charset(*found);
  }
  const std::string key = lower_case(registry);
  for (const char* start : {"iso10646", "iso646", "unicode", "ascii", "ansi_x3.4"}) {
    if (key.starts_with(start)) return Charset(Encoding(kLastCharacter));
  }
  if (lower_case(encoding) == "ascii" || key == "us-ascii" || key == "usascii")
    return Charset(Encoding(kLastCharacter));
  if (key.starts_with("tis620")) return Charset(Encoding::code_page("cp874"));
  if (key.starts_with("jisx0201")) return Charset(Encoding::shift_jis());
  constexpr std::pair<std::string_view, char32_t (*)(uint32_t)> kSets[] = {
      {"jisx0208", jis_character},
      {"jisc6226", jis_character},
      {"jisx0212", in_square<Pairs::jis_x_0212>},
      {"gb2312", in_square<Pairs::gb18030>},
      {"ksc5601", in_square<Pairs::korean>},
      {"ksx1001", in_square<Pairs::korean>},
      {"gbk", as_bytes_are<Pairs::gb18030>},
      {"big5", as_bytes_are<Pairs::big5>}};
  for (const auto& [start, pair] : kSets) {
    // Of KS C 5601, the encoding 3 is Johab, which numbers syllables another way.
    if (!key.starts_with(start) || encoding == "3") continue;
    Charset set(Encoding(0x7F));
    set.pair_ = pair;
    return set;
  }
  return std::nullopt;
}

std::optional<char32_t> Charset::character_of(uint32_t code) const {
  if (code <= encoding_.last_code()) return encoding_.character_of(code);
  const char32_t character = pair_ != nullptr && code <= 0xFFFF ? pair_(code) : 0;
  return character != 0 ? std::optional(character) : std::nullopt;
}

Charset overrule(const Charset& stated, const Encoding& code_page, bool has_wide_codes,
                 Warnings& warnings) {
  if (!code_page.overrules) return stated;
  if (!has_wide_codes) return Charset(code_page);
  warn(warnings, "charmap",
       cat("the font has codes past 255, so it is read in its own character set, not in ",
           code_page.name()));
  return stated;
}

std::vector<std::string_view> xlfd_fields(std::string_view name) {
  auto fields = split(name.substr(name.starts_with('-') ? 1 : name.size()), '-');
  return fields.size() == kXlfdRegistry + 2 ? fields : std::vector<std::string_view>();
}

bool is_bold_weight(std::string_view weight) {
  const std::string name = lower_case(weight);
  return name.find("bold") != std::string::npos || name.ends_with("black") || name == "heavy" ||
         name == "demi";
}

}  // namespace fontkiln
