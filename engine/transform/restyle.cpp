#include "transform/restyle.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>

#include "core/bytes.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "transform/inks.hpp"

namespace fontkiln {
namespace {

bool is_mark(const Glyph& glyph) { return glyph.advance == 0 && !glyph.box().empty(); }

/// The usual advance of the letters that a mark stands on: Latin vowels for the general marks, and
/// otherwise those of its own script.
int advance_under(const Font& font, char32_t mark) {
  const auto is_vowel = [](char32_t code) {
    return std::u32string_view(U"aeouаеоуαεου").find(code) != std::u32string_view::npos;
  };
  std::array<std::vector<int>, 4> ranked;
  for (const Glyph& glyph : font.glyphs) {
    if (glyph.advance == 0 || glyph.box().empty()) continue;
    const bool is_kin = glyph.code >> 7 == mark >> 7 && (mark < 0x300 || mark > 0x36F);
    ranked[is_kin                  ? 0
           : is_vowel(glyph.code)  ? 1
           : is_letter(glyph.code) ? 2
                                   : 3]
        .push_back(glyph.advance);
  }
  for (std::vector<int>& advances : ranked) {
    if (advances.empty()) continue;
    std::sort(advances.begin(), advances.end());
    return advances[advances.size() / 2];
  }
  return 0;
}

template <class Chosen>
int widest_advance(const Font& font, Chosen chosen) {
  int widest = 0;
  for (const Glyph& glyph : font.glyphs) {
    if (chosen(glyph.code)) widest = std::max(widest, glyph.advance);
  }
  return widest;
}

template <class Chosen>
void equalise(Font& font, int advance, Chosen chosen) {
  for (Glyph& glyph : font.glyphs) {
    if (!chosen(glyph.code) || glyph.advance == 0) continue;
    if (!glyph.box().empty()) glyph.left += (advance - glyph.advance) / 2;
    glyph.advance = advance;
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

}  // namespace

void add_spacing(Font& font, int pixels) {
  for (Glyph& glyph : font.glyphs) {
    if (is_mark(glyph)) glyph.left -= pixels;
    if (glyph.advance > 0) glyph.advance = std::max(0, glyph.advance + pixels);
  }
}

void equalise_digits(Font& font) { equalise(font, widest_advance(font, is_digit), is_digit); }

void keep_marks_on_letters(Font& font, int advance) {
  std::map<char32_t, int> by_block;
  for (Glyph& glyph : font.glyphs) {
    if (!is_mark(glyph)) continue;
    const auto [usual, is_new] = by_block.try_emplace(glyph.code >> 7);
    if (is_new) usual->second = advance_under(font, glyph.code);
    // The letter moves right by half of what its advance gains, and the pen by all of it.
    const int gain = usual->second != 0 ? advance - usual->second : 0;
    glyph.left -= gain - gain / 2;
  }
}

void make_monospaced(Font& font, int least) {
  const auto all = [](char32_t) { return true; };
  const int advance = std::max(least, widest_advance(font, all));
  keep_marks_on_letters(font, advance);
  equalise(font, advance, all);
}

void raise(Font& font, int pixels) {
  for (Glyph& glyph : font.glyphs) {
    if (!glyph.box().empty()) glyph.top += pixels;
  }
}

void embolden(Font& font, int pixels) {
  if (pixels <= 0) return;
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

Box core_box(Glyph glyph) {
  Bytes& pixels = glyph.bitmap.coverage;
  const int strongest = pixels.empty() ? 0 : *std::max_element(pixels.begin(), pixels.end());
  for (uint8_t& pixel : pixels) pixel = pixel > 0 && 2 * pixel >= strongest;
  return ink_box(glyph);
}

std::optional<Capitals> measure_capitals(const Font& font) {
  const Inks inks(font);
  for (const char32_t code : kFlatCapitals) {
    const Glyph* glyph = font.find(code);
    const Box box = glyph != nullptr ? core_box(inks.fill_of(*glyph)) : Box{};
    if (!box.empty()) return Capitals{box.bottom(), box.height};
  }
  return std::nullopt;
}

}  // namespace fontkiln
