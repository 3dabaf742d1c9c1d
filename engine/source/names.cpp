#include "core/text.hpp"
#include "source/freetype.hpp"
#include "source/ligatures.hpp"

namespace fontkiln {
namespace {

/// Tools make up names such as "uniF1EB" and "glyph12", which tell nothing.
bool is_serial(std::string_view name) {
  for (const std::string_view prefix : {"uni", "u"}) {
    const size_t length = prefix.size();
    if (name.starts_with(prefix) && name.size() >= length + 4 &&
        parse_digits(name.substr(length), 16))
      return true;
  }
  for (const std::string_view prefix : {"glyph", "gid", "cid", "i", "_"}) {
    if (name.starts_with(prefix) && parse_digits(name.substr(prefix.size()), 10)) return true;
  }
  const bool is_code = name.size() == 4 && name[0] >= 'e' && parse_digits(name, 16) &&
                       std::any_of(name.begin(), name.end(), is_digit);
  return is_code || name.empty() || name[0] == '.';
}

}  // namespace

std::vector<Icon> Face::icons() {
  GlyphCodes codes;
  for (const auto [code, index] : charmap_) codes.emplace(index, code);
  NamedGlyphs named = read_ligatures(sfnt_table(face_.get(), "GSUB"), codes);
  // A glyph that only a ligature leads to needs a code to be asked for by.
  for (const auto& [name, index] : named) {
    const char32_t spare = std::max<char32_t>(0xF0000, charmap_.back().code + 1);
    if (index != 0 && is_scalar(spare) && codes.emplace(index, spare).second)
      charmap_.push_back({spare, index});
  }
  for (const auto [code, index] : charmap_) {
    if (is_private(code) && !is_private(codes[index])) codes[index] = code;
  }
  for (const auto& [index, code] : codes) {
    char name[80] = {};
    if (FT_Get_Glyph_Name(face_.get(), index, name, sizeof name) == 0 && !is_serial(name))
      named.emplace_back(name, index);
  }
  std::vector<Icon> icons;
  for (const auto& [name, index] : named) {
    if (codes.contains(index)) icons.push_back({icon_name(name), codes[index]});
  }
  return icons;
}

}  // namespace fontkiln
