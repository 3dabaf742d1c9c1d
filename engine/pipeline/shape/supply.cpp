#include "pipeline/shape/supply.hpp"

#include <algorithm>

#include "pipeline/check/scripts.hpp"
#include "pipeline/shape/text_shaper.hpp"

namespace fontkiln {
namespace {

/// Hebrew is right as soon as it is in order.
bool must_join(char32_t code) { return code >= 0x600 && needs_shaping(code); }

void record(const ShapedCode& glyph, Numbering& numbering) {
  std::vector<ShapedCode>& known = numbering.table.shaped;
  const auto is_it = [&](const ShapedCode& it) {
    return it.name == glyph.name && it.code == glyph.code;
  };
  if (std::any_of(known.begin(), known.end(), is_it)) return;
  std::erase_if(
      known, [&](const ShapedCode& it) { return it.name == glyph.name || it.code == glyph.code; });
  known.push_back(glyph);
  numbering.gave_codes = true;
}

}  // namespace

void add_shaped_glyphs(Plan& plan) {
  const Capacity& capacity = plan.target.capacity;
  TextShaper shaper(plan.sources, plan.wanted);
  Mappings& codes = plan.numbering.codes;
  std::vector<char32_t> uncoded;
  bool has_joins = false;
  for (const ShapedCode& wanted : plan.recipe.shaped) {
    const char32_t code = wanted.code;
    if (!capacity.encoding.code_of(code) || find_mapping(codes, code) != nullptr) {
      uncoded.push_back(code);
      continue;
    }
    record(wanted, plan.numbering);
    const auto name = GlyphName::parse(wanted.name);
    const SourceGlyph glyph = name ? shaper.find(*name) : SourceGlyph();
    if (glyph.source == kNoSource) continue;
    const char32_t id = plan.glyphs.end_of_ids();
    plan.glyphs.shaped.push_back(wanted.name);
    plan.glyphs.by_source[glyph.source].push_back({glyph.code, id});
    codes.insert(
        std::partition_point(codes.begin(), codes.end(), [&](Mapping it) { return it.to < code; }),
        {id, code});
    has_joins |= std::any_of(name->text.begin(), name->text.end(), must_join);
  }
  warn_about(plan.warnings, "unencodable",
             "shaped glyphs are left out, because their codes are not free in this format",
             uncoded);
  if (has_joins && (capacity.fixed_cell || plan.options.flag("monospace"))) {
    warn(
        plan.warnings, "unshaped",
        "letters that join or have marks cannot be drawn correctly in cells of one width. Choose a "
        "proportional font");
  }
}

void drop_shaped_kerning(Font& font, const GlyphSelection& glyphs) {
  const auto is_shaped = [&](char32_t id) {
    return id >= glyphs.first_shaped() || is_of_complex_script(id);
  };
  std::erase_if(font.kerning,
                [&](const KerningPair& it) { return is_shaped(it.left) || is_shaped(it.right); });
}

}  // namespace fontkiln
