#include "transform/restyle.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/bytes.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

/// Marks have no advance, and keep their place over the glyph before them.
template <class Chosen>
void equalise(Font& font, Chosen chosen) {
  int widest = 0;
  for (const Glyph& glyph : font.glyphs) {
    if (chosen(glyph.code)) widest = std::max(widest, glyph.advance);
  }
  for (Glyph& glyph : font.glyphs) {
    if (!chosen(glyph.code) || glyph.advance == 0) continue;
    if (!glyph.box().empty()) glyph.left += (widest - glyph.advance) / 2;
    glyph.advance = widest;
  }
  std::erase_if(font.kerning,
                [&](const KerningPair& pair) { return chosen(pair.left) || chosen(pair.right); });
}

/// Lays a row of `from` over the same row of `to`, moved right. The stronger pixel wins.
void stamp_row(const Bitmap& from, Bitmap& to, int y, int shift) {
  for (int x = std::max(0, -shift); x < from.width && x + shift < to.width; ++x) {
    if (from.at(x, y) <= to.at(x + shift, y)) continue;
    to.at(x + shift, y) = from.at(x, y);
    if (!to.colour.empty()) to.colour[to.index(x + shift, y)] = from.colour_at(x, y);
  }
}

void widen(Glyph& glyph, int left, int right) {
  const Box box = glyph.box();
  check_glyph_size(box.width + left + right, box.height, glyph.code);
  reframe(glyph, {box.left - left, box.top, box.width + left + right, box.height});
}

/// The box of the pixels that are at least half as bright as the glyph's brightest.
Box core_box(Glyph glyph) {
  Bitmap& bitmap = glyph.bitmap;
  Bytes light = bitmap.coverage;
  for (size_t i = 0; i < bitmap.colour.size(); ++i) {
    light[i] = light[i] * luminance(bitmap.colour[i]) / 255;
  }
  const int brightest = light.empty() ? 0 : *std::max_element(light.begin(), light.end());
  if (brightest == 0) return ink_box(glyph);
  std::transform(light.begin(), light.end(), bitmap.coverage.begin(),
                 [&](int value) { return 2 * value >= brightest; });
  return ink_box(glyph);
}

}  // namespace

void add_spacing(Font& font, int pixels) {
  for (Glyph& glyph : font.glyphs) {
    if (glyph.advance > 0) glyph.advance = std::max(0, glyph.advance + pixels);
  }
}

void equalise_digits(Font& font) { equalise(font, is_digit); }

void make_monospaced(Font& font) {
  equalise(font, [](char32_t) { return true; });
}

void raise(Font& font, int pixels) {
  for (Glyph& glyph : font.glyphs) {
    if (!glyph.box().empty()) glyph.top += pixels;
  }
}

void embolden(Font& font, int pixels) {
  if (pixels == 0) return;
  for (Glyph& glyph : font.glyphs) {
    widen(glyph, 0, pixels);
    const Bitmap thin = glyph.bitmap;
    for (int y = 0; y < thin.height; ++y) {
      for (int shift = 1; shift <= pixels; ++shift) stamp_row(thin, glyph.bitmap, y, shift);
    }
  }
  add_spacing(font, pixels);
  font.bold = true;
}

void slant(Font& font, double degrees) {
  if (degrees == 0) return;
  const double tangent = std::tan(degrees * std::numbers::pi / 180);
  for (Glyph& glyph : font.glyphs) {
    const auto shift = [&](int y) {
      return static_cast<int>(std::lround((glyph.top - y - 1) * tangent));
    };
    const int last = shift(glyph.bitmap.height - 1);
    widen(glyph, -std::min({0, shift(0), last}), std::max({0, shift(0), last}));
    const Bitmap upright = glyph.bitmap;
    std::fill(glyph.bitmap.coverage.begin(), glyph.bitmap.coverage.end(), 0);
    for (int y = 0; y < upright.height; ++y) stamp_row(upright, glyph.bitmap, y, shift(y));
  }
  font.italic = true;
}

void apply_threshold(Font& font, int threshold) {
  for (Glyph& glyph : font.glyphs) {
    for (uint8_t& pixel : glyph.bitmap.coverage) pixel = from_level(pixel >= threshold, 1);
  }
}

void apply_gamma(Font& font, double gamma) {
  if (gamma == 1) return;
  Bytes tone(256);
  for (int value = 0; value < 256; ++value) tone[value] = with_gamma(value, gamma);
  for (Glyph& glyph : font.glyphs) {
    for (uint8_t& pixel : glyph.bitmap.coverage) pixel = tone[pixel];
  }
}

std::optional<Capitals> measure_capitals(const Font& font) {
  for (const char32_t code : std::u32string_view(U"HEFILTZНΗAB1")) {
    const Glyph* glyph = font.find(code);
    const Box box = glyph != nullptr ? core_box(*glyph) : Box{};
    if (!box.empty()) return Capitals{box.bottom(), box.height};
  }
  return std::nullopt;
}

}  // namespace fontkiln
