#include "pipeline/adjust/adjust.hpp"

#include <algorithm>
#include <utility>

#include "pipeline/adjust/edits.hpp"
#include "transform/restyle.hpp"
#include "transform/squeeze.hpp"

namespace fontkiln {
namespace {

void adjust_advances(Font& font, const Options& options, int condensed_width) {
  if (options.flag("tabular-digits")) equalise_digits(font);
  if (options.flag("monospace") || (condensed_width != 0 && options.integer("condense") != 0)) {
    make_monospaced(font, condensed_width);
  }
  add_spacing(font, options.integer("spacing"));
}

/// A drawing is centred by its advance and not by its ink, so that it stays put while it is drawn.
int centring_shift(int width, int own_advance) { return (width - own_advance) / 2; }

/// Returns whether it had to be narrowed.
bool put_in_cell(Glyph& glyph, int width) {
  glyph.left += centring_shift(width, glyph.advance);
  glyph.advance = width;
  reframe(glyph, ink_box(glyph));
  const bool is_too_wide = glyph.bitmap.width > width;
  if (is_too_wide) glyph.bitmap = squeezed(glyph.bitmap, std::max(1, width - 1));
  glyph.left = is_too_wide ? 0 : std::clamp(glyph.left, 0, width - glyph.bitmap.width);
  return is_too_wide;
}

/// Does to the edits what condensing has done to the glyphs that they are of.
void condense_edits(std::span<Edit> edits, const Font& font, Condensed& condensed,
                    Warnings& warnings) {
  std::vector<char32_t> narrowed;
  for (Edit& edit : edits) {
    Glyph& glyph = edit.glyph;
    const auto own = condensed.own_advances.find(glyph.code);
    const Glyph* present = font.find(glyph.code);
    if (edit.kind == Edit::Kind::nudge && own != condensed.own_advances.end()) {
      own->second = std::max(1, own->second + std::exchange(glyph.advance, 0));
    } else if (edit.replaces() && glyph.advance > 0 &&
               (present == nullptr || present->advance == 0 ||
                own != condensed.own_advances.end())) {
      condensed.own_advances[glyph.code] = glyph.advance;
      if (put_in_cell(glyph, condensed.width)) narrowed.push_back(glyph.code);
    }
  }
  warn_about(warnings, "edit-narrowed",
             cat("these edited glyphs are wider than the cell's ", condensed.width,
                 " px, so some of their columns are merged"),
             narrowed, {{"condense"}});
}

/// Finds the adjustments by making them on a font of single pixels at the pen.
std::vector<Adjustment> adjustments_of(const Font& font, const Condensed& condensed,
                                       const Options& options) {
  Font dots;
  for (const Glyph& it : font.glyphs) dots.glyphs.push_back({it.code, it.advance, 0, 1, {1, 1}});
  adjust_advances(dots, options, condensed.width);
  std::vector<Adjustment> all;
  for (size_t i = 0; i < dots.glyphs.size(); ++i) {
    const Glyph& dot = dots.glyphs[i];
    const auto found = condensed.own_advances.find(dot.code);
    const bool is_centred = found != condensed.own_advances.end();
    const int own = is_centred ? found->second : font.glyphs[i].advance;
    all.push_back({dot.code, own, own > 0 ? dot.advance - own : options.integer("spacing"),
                   dot.left + (is_centred ? centring_shift(condensed.width, own) : 0)});
  }
  return all;
}

}  // namespace

Font adjust(DrawnFont drawn, std::span<const Edit> edits, const Options& options,
            std::vector<Adjustment>* adjustments, Warnings& warnings) {
  Font& font = drawn.font;
  Condensed& condensed = drawn.condensed;
  std::vector<Edit> of_glyphs;
  std::vector<Edit> of_pairs;
  std::map<char32_t, int> source_advances;
  for (const Edit& edit : edits) {
    (edit.kind == Edit::Kind::kern ? of_pairs : of_glyphs).push_back(edit);
    const char32_t id = edit.glyph.code;
    if (const auto own = condensed.own_advances.find(id); own != condensed.own_advances.end()) {
      source_advances.insert(*own);
    } else if (const Glyph* glyph = font.find(id)) {
      source_advances.emplace(id, glyph->advance);
    }
  }
  if (condensed.width != 0) condense_edits(of_glyphs, font, condensed, warnings);
  apply_edits(font, of_glyphs);
  withdraw_warnings(warnings, of_glyphs);
  if (adjustments != nullptr) {
    *adjustments = adjustments_of(font, condensed, options);
    for (Adjustment& it : *adjustments) {
      if (source_advances.contains(it.code)) it.source_advance = source_advances[it.code];
    }
  }

  adjust_advances(font, options, condensed.width);
  if (options.text("line-box") == "ink") take_line_from(ink_box(font), font);
  font.line_height = options.integer("line-height", font.line_height);
  // Monospace takes the source's kerning away, but the user's pairs are meant.
  apply_edits(font, of_pairs);
  return std::move(font);
}

}  // namespace fontkiln
