#include "source/overlaps.hpp"

#include "core/limits.hpp"

namespace fontkiln {
namespace {

/// Drawn so many times larger and then averaged, the error is as many times smaller.
std::vector<int> finer_coverage(Outline outline, const Box& box, int times) {
  for (FT_Vector& point : outline.points) point = {point.x * times, point.y * times};
  const Bitmap large = outline.paint(
      {box.left * times, box.top * times, box.width * times, box.height * times}, false);
  std::vector<int> sums(static_cast<size_t>(box.width) * box.height);
  for (int y = 0; y < large.height; ++y) {
    int* row = &sums[static_cast<size_t>(y / times) * box.width];
    for (int x = 0; x < large.width; ++x) row[x / times] += large.at(x, y);
  }
  for (int& sum : sums) sum = (sum + times * times / 2) / (times * times);
  return sums;
}

}  // namespace

void mend_overlaps(Glyph& glyph, const Outline& outline) {
  constexpr int kRounding = 8;
  const Box box = glyph.box();
  const int reach = std::max({std::abs(box.left), std::abs(box.top), box.width, box.height});
  if (box.empty() || reach > 2 * kMaxGlyphSize) return;
  std::vector<uint8_t>& pixels = glyph.bitmap.coverage;
  const auto is_right = [](int pixel, int finer) { return pixel <= finer + kRounding; };
  std::vector<int> finer = finer_coverage(outline, box, 4);
  if (std::equal(pixels.begin(), pixels.end(), finer.begin(), is_right)) return;
  // In a large glyph one pixel is not worth the time.
  if (reach <= 64) finer = finer_coverage(outline, box, 16);
  for (size_t i = 0; i < pixels.size(); ++i) {
    if (!is_right(pixels[i], finer[i])) pixels[i] = finer[i];
  }
}

}  // namespace fontkiln
