#include "core/style.hpp"

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"

namespace fontkiln {
namespace {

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

}  // namespace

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

Style::Style(const Options& options)
    : fill(options.colour("fill-color")),
      outline(options.integer("outline")),
      outline_colour(options.colour("outline-color")),
      shadow(options.integer("shadow")),
      shadow_colour(options.colour("shadow-color")) {}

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

void warn_of_plain(std::vector<char32_t> white, Warnings& warnings) {
  warn_about(warnings, "style",
             "plain white among coloured glyphs (outline, shadow and fill-color can match them)",
             std::move(white));
}

}  // namespace fontkiln
