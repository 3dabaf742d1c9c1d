#include "source/outline.hpp"

#include "core/bits.hpp"
#include FT_BBOX_H
#include FT_OUTLINE_H

namespace fontkiln {

Outline::Outline(FT_GlyphSlot slot)
    : points(slot->outline.points, slot->outline.points + slot->outline.n_points),
      library_(slot->library),
      tags_(slot->outline.tags, slot->outline.tags + slot->outline.n_points),
      ends_(slot->outline.contours, slot->outline.contours + slot->outline.n_contours),
      flags_(slot->outline.flags) {}

FT_Outline Outline::view() const {
  // FreeType has one type for outlines that it reads and those that it changes.
  return {.n_contours = static_cast<decltype(FT_Outline::n_points)>(ends_.size()),
          .n_points = static_cast<decltype(FT_Outline::n_points)>(points.size()),
          .points = const_cast<FT_Vector*>(points.data()),
          .tags = const_cast<decltype(FT_Outline::tags)>(tags_.data()),
          .contours = const_cast<decltype(FT_Outline::contours)>(ends_.data()),
          .flags = flags_};
}

std::vector<std::span<const FT_Vector>> Outline::contours() const {
  std::vector<std::span<const FT_Vector>> all;
  int first = 0;
  for (const int last : ends_) {
    if (last < first || last >= std::ssize(points)) break;
    all.push_back(std::span(points).subspan(first, last + 1 - first));
    first = last + 1;
  }
  return all;
}

bool Outline::fills_right() const {
  int64_t area = 0;
  for (const auto contour : contours()) area += doubled_area(contour);
  return area < 0;
}

bool Outline::has_area() const {
  const auto all = contours();
  return std::any_of(all.begin(), all.end(), [](auto it) { return doubled_area(it) != 0; });
}

FT_BBox Outline::bounds() const {
  FT_Outline outline = view();
  FT_BBox box = {};
  FT_Outline_Get_BBox(&outline, &box);
  return box;
}

void Outline::thicken(FT_Pos amount) {
  FT_Outline outline = view();
  const FT_Pos half = amount / 2;
  if (half == 0 || FT_Outline_EmboldenXY(&outline, 2 * half, 0) != 0) return;
  FT_Outline_Translate(&outline, -half, 0);
}

Bitmap Outline::paint(const Box& box, bool mono) const {
  Outline moved = *this;
  FT_Outline outline = moved.view();
  FT_Outline_Translate(&outline, FT_Pos{-box.left} * kPixel, FT_Pos{-box.bottom()} * kPixel);
  Bitmap bitmap(box.width, box.height);
  const size_t pitch = mono ? divide_up(box.width, 8) : box.width;
  Bytes packed(mono ? pitch * box.height : 0);
  FT_Bitmap target = {};
  target.rows = box.height;
  target.width = box.width;
  target.pitch = static_cast<int>(pitch);
  target.buffer = mono ? packed.data() : bitmap.coverage.data();
  target.num_grays = 256;
  target.pixel_mode = mono ? FT_PIXEL_MODE_MONO : FT_PIXEL_MODE_GRAY;
  if (box.empty() || FT_Outline_Get_Bitmap(library_, &outline, &target) != 0) return bitmap;
  for (int y = 0; mono && y < box.height; ++y) {
    unpack_row(ByteSpan(packed).subspan(y * pitch, pitch), 1, bitmap, y);
  }
  return bitmap;
}

int64_t doubled_area(std::span<const FT_Vector> contour) {
  int64_t area = 0;
  const FT_Vector origin = contour.front();
  for (size_t i = 1; i + 1 < contour.size(); ++i) {
    area += int64_t{contour[i].x - origin.x} * (contour[i + 1].y - origin.y) -
            int64_t{contour[i + 1].x - origin.x} * (contour[i].y - origin.y);
  }
  return area;
}

FT_BBox bounds_of(std::span<const FT_Vector> points) {
  FT_BBox box = {points[0].x, points[0].y, points[0].x, points[0].y};
  for (const auto [x, y] : points) {
    box = {std::min(box.xMin, x), std::min(box.yMin, y), std::max(box.xMax, x),
           std::max(box.yMax, y)};
  }
  return box;
}

}  // namespace fontkiln
