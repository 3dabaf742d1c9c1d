#pragma once

#include <cstdint>

#include "core/error.hpp"

namespace fontkiln {

constexpr int64_t kMaxFileBytes = 128 << 20;
constexpr int kMaxGlyphSize = 255;
constexpr int kMaxGlyphs = 1 << 18;
constexpr int64_t kMaxFontPixels = 1 << 28;
constexpr int64_t kMaxImagePixels = 1 << 26;
constexpr size_t kMaxKerningPairs = 1 << 22;
/// How far from the pen, in pixels, any metric may reach. Sums of metrics then stay within `int`.
constexpr int kMaxMetric = 4096;

inline void check_file_size(int64_t bytes, std::string_view what) {
  if (bytes <= kMaxFileBytes) return;
  fail(Failure::limit, what, " has ", bytes, " bytes; the limit is ", kMaxFileBytes >> 20, " MB");
}

inline void check_image_size(int64_t width, int64_t height) {
  const bool fits = width <= kMaxImagePixels && height <= kMaxImagePixels;
  if (fits && width * height <= kMaxImagePixels) return;
  fail(Failure::limit, "a picture of ", width, "x", height, " pixels is past the limit of ",
       kMaxImagePixels, " pixels");
}

inline void check_glyph_size(int64_t width, int64_t height, char32_t code) {
  if (width <= kMaxGlyphSize && height <= kMaxGlyphSize) return;
  fail(Failure::limit, describe(code), " is ", width, "x", height, " pixels; the limit is ",
       kMaxGlyphSize, " each way. Choose a smaller size");
}

inline void check_kerning_size(size_t pairs) {
  if (pairs <= kMaxKerningPairs) return;
  throw Error(Failure::limit,
              cat("the font has more kerning pairs than the limit of ", kMaxKerningPairs),
              {{"kerning", "false", true}});
}

/// Counts a font's glyphs and pixels before they are allocated.
class PixelBudget {
 public:
  void spend(int64_t glyphs, int64_t pixels_each) {
    glyphs_ += glyphs;
    if (glyphs_ > kMaxGlyphs) {
      fail(Failure::limit, "the font has more glyphs than the limit of ", kMaxGlyphs);
    }
    pixels_ += glyphs * pixels_each;
    if (pixels_ > kMaxFontPixels) {
      fail(Failure::limit, "the glyphs take more than the limit of ", kMaxFontPixels,
           " pixels. Choose fewer characters or a smaller size");
    }
  }

 private:
  int64_t glyphs_ = 0;
  int64_t pixels_ = 0;
};

}  // namespace fontkiln
