#include "core/style.hpp"

#include "core/paint.hpp"

namespace fontkiln {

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
  if (ink_box(glyph).empty()) return;
  glyph = painted(std::move(glyph), {.fill = {{0, style.fill}},
                                     .outline = static_cast<double>(style.outline),
                                     .outline_colour = {style.outline_colour, 255},
                                     .shadow_x = style.shadow,
                                     .shadow_y = style.shadow,
                                     .shadow_colour = {style.shadow_colour, 255}});
}

void warn_of_plain(std::vector<char32_t> white, Warnings& warnings) {
  warn_about(warnings, "style",
             "these are plain white, and the other glyphs have colours. The options outline, "
             "shadow and fill-color can make them match",
             std::move(white));
}

}  // namespace fontkiln
