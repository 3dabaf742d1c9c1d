#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "formats/brfnt/brfnt.hpp"

namespace fontkiln::brfnt {
namespace {

struct Style {
  Rgb fill;
  int outline;
  Rgb outline_colour;
  int shadow;
  Rgb shadow_colour;

  bool plain() const { return fill == kWhite && outline == 0 && shadow == 0; }
};

/// The ink grown by a disc with a soft edge. The bitmap must have room for it.
Bitmap grown(const Bitmap& ink, int radius) {
  Bitmap out = ink;
  for (int dy = -radius; dy <= radius; ++dy) {
    for (int dx = -radius; dx <= radius; ++dx) {
      const double inside = std::clamp(radius + 1 - std::sqrt(dx * dx + dy * dy), 0.0, 1.0);
      const auto weight = static_cast<int>(inside * 255);
      for (int y = radius; y < ink.height - radius; ++y) {
        for (int x = radius; x < ink.width - radius; ++x) {
          uint8_t& pixel = out.at(x + dx, y + dy);
          pixel = std::max<int>(pixel, ink.at(x, y) * weight / 255);
        }
      }
    }
  }
  return out;
}

/// `top` laid over `below`, in straight alpha. Where neither shows, the lower colour stays, because
/// the console's filtering blends transparent neighbours in.
Texel over(Texel top, Texel below) {
  const int upper = top.coverage * 255;
  const int lower = below.coverage * (255 - top.coverage);
  if (upper + lower == 0) return below;
  const auto mix = [&](int a, int b) {
    return static_cast<uint8_t>((a * upper + b * lower + (upper + lower) / 2) / (upper + lower));
  };
  return {{mix(top.colour.r, below.colour.r), mix(top.colour.g, below.colour.g),
           mix(top.colour.b, below.colour.b)},
          static_cast<uint8_t>((upper + lower + 127) / 255)};
}

void apply_style(Glyph& glyph, const Style& style) {
  const Box ink = ink_box(glyph);
  if (ink.empty()) return;
  const int extra = 2 * style.outline + style.shadow;
  check_glyph_size(ink.width + extra, ink.height + extra, glyph.code);
  reframe(glyph, {ink.left - style.outline, ink.top + style.outline, ink.width + extra,
                  ink.height + extra});
  Bitmap& bitmap = glyph.bitmap;
  const Bitmap shape = grown(bitmap, style.outline);
  bitmap.colour.resize(bitmap.coverage.size());
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) {
      Texel texel = {style.outline > 0 ? style.outline_colour : style.fill, 0};
      if (style.shadow > 0 && shape.contains(x - style.shadow, y - style.shadow)) {
        texel = over({style.shadow_colour, shape.at(x - style.shadow, y - style.shadow)}, texel);
      }
      if (style.outline > 0) texel = over({style.outline_colour, shape.at(x, y)}, texel);
      texel = over({style.fill, bitmap.at(x, y)}, texel);
      bitmap.at(x, y) = texel.coverage;
      bitmap.colour[bitmap.index(x, y)] = texel.colour;
    }
  }
}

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
  const Style style = {.fill = job.options.colour("fill-color"),
                       .outline = job.options.integer("outline"),
                       .outline_colour = job.options.colour("outline-color"),
                       .shadow = job.options.integer("shadow"),
                       .shadow_colour = job.options.colour("shadow-color")};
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
    if (round_to(texture, glyph.bitmap) && coloured) rounded.push_back(glyph.code);
  }
  warn_about(job.warnings, "colour-lost",
             cat("colours are rounded to what ", texture.name, " holds"), rounded);
  if (!any_coloured) return;
  warn_about(job.warnings, "style",
             "plain white among coloured glyphs (outline, shadow and fill-color can match them)",
             white);
}

}  // namespace fontkiln::brfnt
