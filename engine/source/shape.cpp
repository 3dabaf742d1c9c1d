#include "source/shape.hpp"

#include <algorithm>
#include <cstdlib>

namespace fontkiln {
namespace {

constexpr int kFar = 1 << 20;

/// Greys need not fall to nothing between two strokes: a dip to half parts them.
std::vector<int> strokes_along(const uint8_t* pixel, int count, int step) {
  std::vector<int> strokes;
  int peak = 0;
  int before = 0;
  for (int i = 0; i < count; ++i) {
    const int value = pixel[static_cast<ptrdiff_t>(i) * step];
    if (value != 0 && (before == 0 || (2 * before <= peak && 2 * before <= value))) {
      strokes.push_back(0);
      peak = 0;
    }
    if (value != 0) strokes.back() += value;
    peak = std::max(peak, value);
    before = value;
  }
  return strokes;
}

/// Clears the region of `value` that has `start` in it. Ink holds together at corners; paper not.
void flood(std::vector<uint8_t>& pixels, int width, int start, uint8_t value) {
  const int count = static_cast<int>(pixels.size());
  std::vector<int> open = {start};
  pixels[start] = 2;
  while (!open.empty()) {
    const int at = open.back();
    open.pop_back();
    const int steps[] = {1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width};
    for (int i = 0; i < (value == 1 ? 8 : 4); ++i) {
      const int next = at + steps[i];
      if (next < 0 || next >= count || pixels[next] != value) continue;
      pixels[next] = 2;
      open.push_back(next);
    }
  }
}

}  // namespace

std::vector<int> strokes_in_row(const Bitmap& bitmap, int y) {
  if (!bitmap.contains(0, y)) return {};
  return strokes_along(&bitmap.coverage[bitmap.index(0, y)], bitmap.width, 1);
}

std::vector<int> strokes_in_column(const Bitmap& bitmap, int x) {
  if (!bitmap.contains(x, 0)) return {};
  return strokes_along(&bitmap.coverage[x], bitmap.height, bitmap.width);
}

Topology topology_of(const Bitmap& bitmap) {
  if (bitmap.coverage.empty()) return {};
  const int strongest = *std::max_element(bitmap.coverage.begin(), bitmap.coverage.end());
  Bitmap framed(bitmap.width + 2, bitmap.height + 2);
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x)
      framed.at(x + 1, y + 1) = 3 * bitmap.at(x, y) > strongest;
  }
  Topology topology = {.counters = -1};
  for (int i = 0; i < std::ssize(framed.coverage); ++i) {
    const uint8_t value = framed.coverage[i];
    if (value > 1) continue;
    ++(value == 1 ? topology.parts : topology.counters);
    flood(framed.coverage, framed.width, i, value);
  }
  return topology;
}

int difference(Topology a, Topology b) {
  return std::abs(a.parts - b.parts) + std::abs(a.counters - b.counters);
}

double asymmetry(const Bitmap& bitmap) {
  int sum = 0;
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width / 2; ++x) {
      sum += std::abs(bitmap.at(x, y) - bitmap.at(bitmap.width - 1 - x, y));
    }
  }
  return sum / 255.0;
}

Profile::Profile(const Glyph& glyph)
    : top_(glyph.top), margins_(glyph.bitmap.height, {kFar, kFar}) {
  for (int y = 0; y < glyph.bitmap.height; ++y) {
    for (int x = 0; x < glyph.bitmap.width; ++x) {
      const int column = glyph.left + x;
      if (glyph.bitmap.at(x, y) != 0)
        margins_[y] = {std::min(margins_[y].first, column), glyph.advance - 1 - column};
    }
  }
}

int Profile::clearance(const Profile& next) const {
  int least = kFar;
  for (int y = 0; y < std::ssize(margins_); ++y) {
    const int level = y + next.top_ - top_;
    for (int row = std::max(0, level - 1); row <= level + 1 && row < std::ssize(next.margins_);
         ++row)
      least = std::min(least, margins_[y].second + next.margins_[row].first);
  }
  return least;
}

int median(std::vector<int> values) {
  if (values.empty()) return 0;
  std::sort(values.begin(), values.end());
  return values[(values.size() - 1) / 2];
}

}  // namespace fontkiln
