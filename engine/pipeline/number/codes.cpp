#include "pipeline/number/codes.hpp"

#include <algorithm>

#include "pipeline/number/icon_codes.hpp"
#include "pipeline/number/slots.hpp"
#include "transform/fit.hpp"
#include "transform/subset.hpp"

namespace fontkiln {

std::vector<char32_t> Numbering::codes_of(char32_t id) const {
  std::vector<char32_t> found;
  for (const auto [from, to] : codes) {
    if (from == id) found.push_back(to);
  }
  return found;
}

Numbering assign_codes(const GlyphSelection& glyphs, const Wanted& wanted, CodeTable table,
                       const Options& options, const Capacity& capacity, Warnings& warnings) {
  Numbering numbering = {.table = std::move(table)};
  CodeSpace space(capacity.encoding);
  const std::vector<char32_t> ids = glyphs.ids();
  std::vector<char32_t> uncoded;
  for (const char32_t id : ids) {
    if (is_named_glyph(id)) continue;
    if (space.exists(id)) {
      space.give(id, id);
    } else {
      uncoded.push_back(id);
    }
  }
  // In Shift-JIS the yen sign has the backslash's code, and stands for it.
  if (capacity.encoding.is_shift_jis() && !space.is_free(kYenSign)) std::erase(uncoded, '\\');

  IconNumbering icons(glyphs.icons, capacity, space);
  const std::vector<char32_t> displaced = icons.restore(numbering.table);
  uncoded.insert(uncoded.end(), displaced.begin(), displaced.end());
  uncoded = fill_slots(std::move(uncoded), ids, wanted, options, space, numbering, warnings);
  const auto lacking = std::stable_partition(uncoded.begin(), uncoded.end(),
                                             [&](char32_t it) { return space.exists(it); });
  warn_unencodable(warnings, capacity, {lacking, uncoded.end()});
  warn_about(warnings, "unencodable", "left out, because the table has given their codes to icons",
             {uncoded.begin(), lacking}, {{capacity.code_page ? "codepage" : "slots"}});

  for (const char32_t code : wanted.drawn_codes) space.reserve(code);
  for (const KeptLine& line : numbering.table.lines) {
    if (line.character && !line.is_plain) space.reserve(*line.character);
  }
  icons.place_the_rest(numbering, warnings);
  numbering.codes = space.mappings(ids);
  return numbering;
}

void drop_unnumbered(GlyphSelection& glyphs, const Numbering& numbering) {
  std::vector<bool> is_numbered(kFirstNamedGlyph + glyphs.icons.size());
  for (const Mapping it : numbering.codes) is_numbered[it.from] = true;
  const auto drop = [&](Mappings& list) {
    std::erase_if(list, [&](Mapping it) { return !is_numbered[it.to]; });
  };
  for (Mappings& list : glyphs.by_source) drop(list);
  drop(glyphs.boxes);
  drop(glyphs.drawn);
}

Font renumbered(Font font, const Numbering& numbering, Warnings& warnings) {
  const Mappings& codes = numbering.codes;
  if (std::all_of(codes.begin(), codes.end(), [](Mapping it) { return it.from == it.to; }))
    return font;
  for (Warning& warning : warnings) {
    std::vector<char32_t> characters = warning.characters;
    for (char32_t& id : characters) {
      if (is_named_glyph(id)) id = numbering.codes_of(id).front();
    }
    if (characters != warning.characters) set_characters(warning, std::move(characters));
  }
  return subset(font, codes);
}

}  // namespace fontkiln
