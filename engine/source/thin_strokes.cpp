#include "source/raster_settings.hpp"

namespace fontkiln {
namespace {

int coverage_at(const Bitmap& bitmap, int x, int y) {
  return bitmap.contains(x, y) ? bitmap.at(x, y) : 0;
}

/// The pixels whose centres lie between the two, or else the one in their middle.
std::pair<int, int> pixels_between(FT_Pos low, FT_Pos high) {
  const int first = to_pixels(low);
  const int end = to_pixels(high);
  const int middle = floor_pixels((low + high) / 2);
  return end - first > 1 ? std::pair(first, end) : std::pair(middle, middle + 1);
}

bool has_ink_in(Glyph glyph, const Box& box) {
  reframe(glyph, box);
  return !ink_box(glyph).empty();
}

}  // namespace

void keep_hairlines(Bitmap& toned, const Bitmap& grey, uint8_t level) {
  for (int y = 0; y < grey.height; ++y) {
    for (int x = 0; x < grey.width; ++x) {
      const auto is_lost_crest = [&](int dx, int dy) {
        const int before = coverage_at(grey, x - dx, y - dy);
        const int after = coverage_at(grey, x + dx, y + dy);
        const int here = grey.at(x, y);
        return here > before && here >= after && here > 2 * std::min(before, after) &&
               coverage_at(toned, x - dx, y - dy) + coverage_at(toned, x + dx, y + dy) == 0;
      };
      if (toned.at(x, y) == 0 && (is_lost_crest(1, 0) || is_lost_crest(0, 1))) {
        toned.at(x, y) = level;
      }
    }
  }
}

void keep_dots(Glyph& glyph, const Outline& outline, uint8_t level) {
  const bool fills_right = outline.fills_right();
  for (const auto contour : outline.contours()) {
    const int64_t area = doubled_area(contour);
    if (area == 0 || (area < 0) != fills_right) continue;
    const FT_BBox bounds = bounds_of(contour);
    const int left = floor_pixels(bounds.xMin);
    const auto [first, end] = pixels_between(bounds.xMin, bounds.xMax);
    const auto [bottom, top] = pixels_between(bounds.yMin, bounds.yMax);
    const int ceiling = std::max(top, ceil_pixels(bounds.yMax));
    // The row below is left out, where the dot of an i would find its stem.
    const Box around = {left, ceiling, ceil_pixels(bounds.xMax) - left, ceiling - bottom};
    if (has_ink_in(glyph, around)) continue;
    Box dot = {first, top, end - first, top - bottom};
    const bool is_dot = dot.width == 1 && dot.height == 1;
    if (!is_dot && has_ink_in(glyph, {around.left, bottom, around.width, 1})) continue;
    if (dot.width > 1 && dot.height > 1) dot = {(first + end) / 2, (bottom + top + 1) / 2, 1, 1};
    if (is_dot && has_ink_in(glyph, {first, bottom, 1, 1})) ++dot.top;
    reframe(glyph, unite(glyph.box(), dot));
    for (int y = 0; y < dot.height; ++y) {
      std::fill_n(&glyph.bitmap.at(dot.left - glyph.left, glyph.top - dot.top + y), dot.width,
                  level);
    }
  }
}

}  // namespace fontkiln
