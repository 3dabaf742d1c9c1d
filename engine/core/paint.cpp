#include "core/paint.hpp"

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

/// How much of a pixel's ink reaches another so far away.
int reach(const Paint& paint, int dx, int dy) {
  const double distance =
      paint.has_corners ? std::max(std::abs(dx), std::abs(dy)) : std::sqrt(dx * dx + dy * dy);
  return static_cast<int>(std::clamp(paint.outline + 1 - distance, 0.0, 1.0) * 255);
}

Glyph grown(const Glyph& glyph, const Paint& paint) {
  const int radius = static_cast<int>(std::ceil(paint.outline));
  const Bitmap& ink = glyph.bitmap;
  Glyph out = {glyph.code, glyph.advance, glyph.left - radius, glyph.top + radius,
               Bitmap(ink.width + 2 * radius, ink.height + 2 * radius)};
  for (int dy = 0; dy <= 2 * radius; ++dy) {
    for (int dx = 0; dx <= 2 * radius; ++dx) {
      const int weight = reach(paint, dx - radius, dy - radius);
      for (int y = 0; weight > 0 && y < ink.height; ++y) {
        for (int x = 0; x < ink.width; ++x) {
          uint8_t& pixel = out.bitmap.at(x + dx, y + dy);
          pixel = std::max<int>(pixel, ink.at(x, y) * weight / 255);
        }
      }
    }
  }
  return out;
}

Texel faded(Texel texel, int coverage) {
  return {texel.colour, static_cast<uint8_t>((texel.coverage * coverage + 127) / 255)};
}

std::string spell(Texel texel) {
  const auto [r, g, b] = texel.colour;
  return lower_case(
      cat("#", hex(r << 16 | g << 8 | b, 6), texel.coverage < 255 ? hex(texel.coverage, 2) : ""));
}

Texel read_colour(std::string_view option, std::string_view text) {
  text = trim(text);
  Bytes bytes = parse_hex(text.substr(text.starts_with('#') ? 1 : 0)).value_or(Bytes());
  if (bytes.size() == 3) bytes.push_back(255);
  if (bytes.size() != 4) refuse_option(option, cat(option, " must be a colour such as #ff8800"));
  return {{bytes[0], bytes[1], bytes[2]}, bytes[3]};
}

int read_number(std::string_view option, std::string_view text, int most, const char* form) {
  const int64_t number = parse_integer(trim(text)).value_or(INT32_MAX);
  if (std::abs(number) > most) refuse_option(option, cat(option, " must be ", form));
  return static_cast<int>(number);
}

}  // namespace

bool Paint::is_plain() const {
  return outline == 0 && !has_shadow() && fill.size() == 1 && fill[0].colour == kWhite;
}

Rgb Paint::fill_at(int height) const {
  size_t next = 0;
  while (next < fill.size() && fill[next].height < height) ++next;
  if (next == 0 || next == fill.size()) return fill[next - (next > 0)].colour;
  const Stop low = fill[next - 1];
  const Stop high = fill[next];
  const int span = high.height - low.height;
  const auto mix = [&](int a, int b) {
    const int sum = a * (high.height - height) + b * (height - low.height);
    return static_cast<uint8_t>((sum + span / 2) / span);
  };
  return {mix(low.colour.r, high.colour.r), mix(low.colour.g, high.colour.g),
          mix(low.colour.b, high.colour.b)};
}

Texel texel_at(const Glyph& glyph, int left, int top) {
  const int x = left - glyph.left;
  const int y = glyph.top - top;
  const Bitmap& bitmap = glyph.bitmap;
  return bitmap.contains(x, y) ? Texel{bitmap.colour_at(x, y), bitmap.at(x, y)} : Texel();
}

Glyph painted(Glyph glyph, const Paint& paint) {
  reframe(glyph, ink_box(glyph));
  if (paint.is_plain() || glyph.box().empty()) return glyph;
  const Glyph shape = grown(glyph, paint);
  Box box = shape.box();
  box = unite(box, {box.left + paint.shadow_x, box.top - paint.shadow_y, box.width, box.height});
  check_glyph_size(box.width, box.height, glyph.code);
  Glyph out = {glyph.code, glyph.advance, box.left, box.top, Bitmap(box.width, box.height)};
  out.bitmap.coverage.clear();
  for (int y = box.top; y > box.bottom(); --y) {
    const Rgb fill = paint.fill_at(y);
    for (int x = box.left; x < box.right(); ++x) {
      Texel texel = {paint.outline > 0 ? paint.outline_colour.colour : fill, 0};
      const int shaded = texel_at(shape, x - paint.shadow_x, y + paint.shadow_y).coverage;
      if (paint.has_shadow()) texel = over(faded(paint.shadow_colour, shaded), texel);
      if (paint.outline > 0)
        texel = over(faded(paint.outline_colour, texel_at(shape, x, y).coverage), texel);
      texel = over({fill, texel_at(glyph, x, y).coverage}, texel);
      out.bitmap.coverage.push_back(texel.coverage);
      out.bitmap.colour.push_back(texel.colour);
    }
  }
  return out;
}

Paint paint_of(const Options& options) {
  Paint paint = {.fill = {},
                 .outline = options.decimal("outline"),
                 .has_corners = options.text("outline-shape") == "square",
                 .outline_colour = read_colour("outline-color", options.text("outline-color")),
                 .shadow_colour = read_colour("shadow-color", options.text("shadow-color"))};
  for (const std::string_view stop : split(options.text("fill"), ',')) {
    constexpr const char* kForm = "a colour, or several at rising heights: #ff0000@1,#ffff00@12";
    const size_t sign = std::min(stop.find('@'), stop.size());
    const int height =
        sign < stop.size() ? read_number("fill", stop.substr(sign + 1), 255, kForm) : 0;
    if (!paint.fill.empty() && height <= paint.fill.back().height)
      refuse_option("fill", cat("fill must be ", kForm));
    paint.fill.push_back({height, read_colour("fill", stop.substr(0, sign)).colour});
  }
  if (paint.fill.empty()) paint.fill = Paint().fill;
  const std::string_view shadow = options.text("shadow");
  constexpr const char* kForm = "pixels right and down, up to 16, such as 1,2";
  paint.shadow_x = read_number("shadow", shadow.substr(0, shadow.find(',')), 16, kForm);
  paint.shadow_y = read_number("shadow", shadow.substr(shadow.find(',') + 1), 16, kForm);
  return paint;
}

Settings spell_paint(const Paint& paint) {
  Settings settings;
  for (const auto [height, colour] : paint.fill) {
    std::string& fill = settings["fill"];
    fill += cat(fill.empty() ? "" : ",", spell({colour, 255}));
    if (paint.fill.size() > 1) fill += cat("@", height);
  }
  if (paint.outline > 0) {
    settings["outline"] = spell_decimal(paint.outline);
    settings["outline-color"] = spell(paint.outline_colour);
    settings["outline-shape"] = paint.has_corners ? "square" : "round";
  }
  if (paint.has_shadow()) {
    settings["shadow"] = cat(paint.shadow_x, ",", paint.shadow_y);
    settings["shadow-color"] = spell(paint.shadow_colour);
  }
  return settings;
}

}  // namespace fontkiln
