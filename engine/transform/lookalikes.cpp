#include "transform/lookalikes.hpp"

#include <algorithm>
#include <numeric>

#include "core/text.hpp"

namespace fontkiln {
namespace {

int ink_in_row(const Bitmap& bitmap, int y) {
  const uint8_t* row = &bitmap.coverage[bitmap.index(0, y)];
  return std::accumulate(row, row + bitmap.width, 0);
}

int whole_pixels(int coverage) { return std::max(1, (coverage + 127) / 255); }

uint8_t strongest(const Bitmap& bitmap) {
  return *std::max_element(bitmap.coverage.begin(), bitmap.coverage.end());
}

void dot_zero(Bitmap& zero) {
  const uint8_t ink = strongest(zero);
  const int middle = zero.height / 2;
  const auto is_clear = [&](int x) {
    return zero.contains(x, middle) && 3 * zero.at(x, middle) < ink;
  };
  int left = zero.width / 2;
  int right = left;
  if (!is_clear(left)) return;
  while (is_clear(left - 1)) --left;
  while (is_clear(right)) ++right;
  const int counter = right - left;
  const int stem = whole_pixels(ink_in_row(zero, middle) / 2);
  // As wide as a stem, or one more where that centres it, and clear of both sides if it can be.
  int width = std::clamp(counter - 2, 1, stem);
  if ((counter - width) % 2 != 0) width += counter - width >= 3 ? 1 : width > 1 ? -1 : 0;
  const int height = std::min(width + (zero.height - width) % 2, zero.height / 3);
  for (int y = (zero.height - height) / 2; y < (zero.height + height) / 2; ++y) {
    std::fill_n(&zero.at(left + (counter - width) / 2, y), width, ink);
  }
}

void add_serifs(Glyph& capital) {
  const int stem = ink_in_row(capital.bitmap, capital.bitmap.height / 2);
  if (2 * ink_in_row(capital.bitmap, 0) > 3 * stem) return;
  const Box bare = capital.box();
  const int reach =
      std::min({(capital.advance + 1) / 4, bare.left, capital.advance - 1 - bare.right()});
  if (reach < 1) return;
  reframe(capital, {bare.left - reach, bare.top, bare.width + 2 * reach, bare.height});
  const Bitmap before = capital.bitmap;
  const int thickness = std::min(std::max(1, (stem + 64) / 255), bare.height / 5);
  for (int y = 0; y < bare.height; ++y) {
    if (y >= std::max(1, thickness) && y < bare.height - std::max(1, thickness)) continue;
    for (int x = 0; x < bare.width; ++x) {
      for (uint8_t& pixel : std::span(&capital.bitmap.at(x, y), 2 * reach + 1)) {
        pixel = std::max(pixel, before.at(x + reach, y));
      }
    }
  }
  reframe(capital, ink_box(capital));
}

}  // namespace

void tell_apart(Font& font, bool console) {
  const auto inked = [&](char32_t code) {
    const Glyph* glyph = font.find(code);
    return glyph != nullptr && !glyph->box().empty() ? std::optional(*glyph) : std::nullopt;
  };
  std::optional<Glyph> zero = inked('0');
  const std::optional<Glyph> letter = inked('O');
  if (zero && letter) {
    const bool alike = letter->bitmap.width - zero->bitmap.width <= 1;
    if (console ? alike : zero->bitmap == letter->bitmap) dot_zero(zero->bitmap);
    font.put(std::move(*zero));
  }
  if (std::optional<Glyph> capital = inked('I'); capital && console && inked('l')) {
    add_serifs(*capital);
    font.put(std::move(*capital));
  }
}

bool has_twins(const Font& font) {
  std::vector<const Glyph*> seen;
  for (const Glyph& glyph : font.glyphs) {
    if (!is_letter(glyph.code) && !is_digit(glyph.code)) continue;
    for (const Glyph* other : seen) {
      if (other->top == glyph.top && other->bitmap == glyph.bitmap) return true;
    }
    seen.push_back(&glyph);
  }
  return false;
}

}  // namespace fontkiln
