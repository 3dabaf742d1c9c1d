#include <algorithm>

#include "core/limits.hpp"
#include "formats/brfnt/brfnt.hpp"

namespace fontkiln::brfnt {
namespace {

/// Gives a bitmap the colours that it shows on black, unless it has those already.
void flatten(Bitmap& bitmap) {
  bitmap.colour.resize(bitmap.coverage.size());
  const auto is_flat = [](Rgb colour, int coverage) {
    return std::max({colour.r, colour.g, colour.b}) == coverage;
  };
  if (std::equal(bitmap.colour.begin(), bitmap.colour.end(), bitmap.coverage.begin(), is_flat))
    return;
  for (size_t i = 0; i < bitmap.colour.size(); ++i) {
    Rgb& colour = bitmap.colour[i];
    for (uint8_t* channel : {&colour.r, &colour.g, &colour.b}) {
      *channel = (*channel * bitmap.coverage[i] + 127) / 255;
    }
  }
}

/// Returns whether any visible pixel changed.
bool round_to(const Texture& texture, Bitmap& bitmap) {
  const Bitmap before = bitmap;
  if (texture.opaque()) flatten(bitmap);
  bool changed = false;
  for (size_t i = 0; i < bitmap.colour.size(); ++i) {
    const Texel rounded = texture.unpack(texture.pack({bitmap.colour[i], bitmap.coverage[i]}));
    bitmap.colour[i] = rounded.colour;
    bitmap.coverage[i] = rounded.coverage;
    changed |= before.coverage[i] != 0 && !before.colour.empty() &&
               rounded != Texel{before.colour[i], before.coverage[i]};
  }
  return changed;
}

}  // namespace

void paint(Font& font, const Texture& texture, const Job& job) {
  const Style style(job.options);
  if (!texture.colour) {
    if (style.plain()) return;
    fail(Failure::usage, "the texture ", texture.name,
         " has no colour for an outline, a shadow or ",
         "a fill. Set texture to ia4, ia8, rgb565, rgb5a3 or rgba8");
  }
  const auto is_grey = [](Rgb colour) { return colour.r == colour.g && colour.g == colour.b; };
  if (texture.name.starts_with("ia") &&
      !(is_grey(style.fill) && is_grey(style.outline_colour) && is_grey(style.shadow_colour))) {
    warn(job.warnings, "colour-lost",
         cat(texture.name, " holds only greys, so the colours become grey; rgb5a3 keeps them"));
  }

  std::vector<char32_t> rounded;
  std::vector<char32_t> white;
  bool any_coloured = false;
  PixelBudget budget;
  for (Glyph& glyph : font.glyphs) {
    const bool coloured = is_coloured(glyph.bitmap);
    any_coloured |= coloured;
    if (!coloured && !style.plain()) apply_style(glyph, style);
    if (glyph.bitmap.colour.empty() && !ink_box(glyph).empty()) white.push_back(glyph.code);
    if (glyph.bitmap.colour.empty() && !texture.opaque()) continue;
    budget.spend(1, 4 * std::ssize(glyph.bitmap.coverage));
    if (round_to(texture, glyph.bitmap) && coloured &&
        job.painted.find(glyph.code) == job.painted.npos)
      rounded.push_back(glyph.code);
  }
  warn_about(job.warnings, "colour-lost",
             cat("colours are rounded to what ", texture.name, " holds"), rounded);
  if (any_coloured) warn_of_plain(std::move(white), job.warnings);
}

}  // namespace fontkiln::brfnt
