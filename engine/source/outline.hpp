#pragma once

#include <vector>

#include "source/freetype.hpp"

namespace fontkiln {

/// FreeType's outlines are in 64ths of a pixel.
constexpr int kPixel = 64;

constexpr int floor_pixels(FT_Pos length) { return static_cast<int>(length >> 6); }
constexpr int ceil_pixels(FT_Pos length) { return floor_pixels(length + kPixel - 1); }

/// A copy of a glyph's outline, to change and to draw more than once.
class Outline {
 public:
  Outline() = default;
  explicit Outline(FT_GlyphSlot slot);

  std::vector<FT_Vector> points;

  std::vector<std::span<const FT_Vector>> contours() const;
  /// Whether ink lies to the right of the way that a contour goes.
  bool fills_right() const;
  /// Whether any contour encloses something. Blank glyphs may have a stray point or line.
  bool has_area() const;
  /// The box of the curves themselves, which their control points may pass.
  FT_BBox bounds() const;
  /// Makes every stroke this much wider, about its middle.
  void thicken(FT_Pos amount);
  /// FreeType's coverage of the pixels in `box`.
  Bitmap paint(const Box& box, bool mono) const;

 private:
  FT_Outline view() const;

  FT_Library library_ = nullptr;
  // These became unsigned in FreeType 2.13.3.
  std::vector<std::remove_pointer_t<decltype(FT_Outline::tags)>> tags_;
  std::vector<std::remove_pointer_t<decltype(FT_Outline::contours)>> ends_;
  int flags_ = 0;
};

/// Twice the area within the points, which is positive if they go anticlockwise.
int64_t doubled_area(std::span<const FT_Vector> contour);
FT_BBox bounds_of(std::span<const FT_Vector> points);

}  // namespace fontkiln
