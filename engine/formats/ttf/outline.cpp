// Turns pixels into contours, and back.
#include "core/limits.hpp"
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

bool is_ink(const Bitmap& bitmap, int x, int y) {
  return bitmap.contains(x, y) && bitmap.at(x, y) != 0;
}

/// Walks from the top left corner of a pixel with ink on its right hand, and marks each pixel whose
/// top edge it passes. Here y runs downwards.
Contour follow(const Glyph& glyph, Point start, Bitmap& passed) {
  Contour contour;
  Point at = start;
  Point step = {1, 0};
  const auto is_ink_ahead = [&](Point side) {
    return is_ink(glyph.bitmap, at.x - (step.x + side.x < 0), at.y - (step.y + side.y < 0));
  };
  for (bool has_turned = true; contour.empty() || at != start || step != Point{1, 0};) {
    if (has_turned) contour.push_back({glyph.left + at.x, glyph.top - at.y});
    if (step.x == 1) passed.at(at.x, at.y) = 1;
    at = {at.x + step.x, at.y + step.y};
    const Point right = {-step.y, step.x};
    const Point left = {step.y, -step.x};
    // Turning right first keeps pixels apart that meet only at a corner, so no edges cross.
    const Point next = !is_ink_ahead(right) ? right : is_ink_ahead(left) ? left : step;
    has_turned = next != step;
    step = next;
  }
  return contour;
}

}  // namespace

Outline trace(const Glyph& glyph) {
  const Bitmap& bitmap = glyph.bitmap;
  Outline outline;
  Bitmap passed(bitmap.width, bitmap.height);
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) {
      if (is_ink(bitmap, x, y) && !is_ink(bitmap, x, y - 1) && passed.at(x, y) == 0)
        outline.push_back(follow(glyph, {x, y}, passed));
    }
  }
  return outline;
}

void fill(const Outline& outline, Glyph& glyph) {
  if (outline.empty()) return;
  Point least = outline[0][0];
  Point most = least;
  for (const Contour& contour : outline) {
    for (const auto [x, y] : contour) {
      least = {std::min(least.x, x), std::min(least.y, y)};
      most = {std::max(most.x, x), std::max(most.y, y)};
    }
  }
  const Size size = {most.x - least.x, most.y - least.y};
  check_glyph_size(size.width, size.height, glyph.code);
  // The ends of an upright edge change the winding number of all that is right of and below them.
  std::vector<int> changes(static_cast<size_t>(size.width + 1) * (size.height + 1));
  const auto change_at = [&](Point it) -> int& {
    return changes[(most.y - it.y) * (size.width + 1) + it.x - least.x];
  };
  for (const Contour& contour : outline) {
    Point from = contour.back();
    for (const Point to : contour) {
      if (from.x == to.x) {
        ++change_at(to);
        --change_at(from);
      } else if (from.y != to.y) {
        fail(Failure::unsupported, "the outline of ", describe(glyph.code),
             " is not made of pixels");
      }
      from = to;
    }
  }
  glyph = {glyph.code, glyph.advance, least.x, most.y, Bitmap(size.width, size.height)};
  std::vector<int> windings(size.width);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0, change = 0; x < size.width; ++x) {
      change += change_at({least.x + x, most.y - y});
      windings[x] += change;
      glyph.bitmap.at(x, y) = windings[x] != 0 ? 255 : 0;
    }
  }
}

}  // namespace fontkiln::ttf
