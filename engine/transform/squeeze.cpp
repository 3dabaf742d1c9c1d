#include "transform/squeeze.hpp"

#include <algorithm>

namespace fontkiln {
namespace {

/// Column `x` and the one after it become one.
Bitmap merged_at(const Bitmap& bitmap, int x) {
  Bitmap out(bitmap.width - 1, bitmap.height);
  for (int y = 0; y < out.height; ++y) {
    for (int to = 0; to < out.width; ++to) {
      const int from = to + (to > x || (to == x && bitmap.at(x + 1, y) > bitmap.at(x, y)));
      out.at(to, y) = bitmap.at(from, y);
      if (!bitmap.colour.empty()) out.colour.push_back(bitmap.colour_at(from, y));
    }
  }
  return out;
}

/// How much the two columns differ. It counts far more where merging would close a gap.
int cost_of_merging(const Bitmap& bitmap, int x) {
  constexpr int kGapWeight = 8;
  int cost = 0;
  for (int y = 0; y < bitmap.height; ++y) {
    const int step = bitmap.at(x + 1, y) - bitmap.at(x, y);
    const int weaker = step > 0 ? x : x + 1;
    const int beyond = step > 0 ? x - 1 : x + 2;
    const bool closes_gap =
        bitmap.contains(beyond, y) && bitmap.at(beyond, y) > bitmap.at(weaker, y);
    cost += std::abs(step) * (closes_gap ? kGapWeight : 1);
  }
  return cost;
}

}  // namespace

Bitmap squeezed(const Bitmap& bitmap, int width) {
  Bitmap out = bitmap;
  while (out.width > width) {
    // From the left and from the right in turn, so that a symmetric letter stays nearly so.
    const bool from_left = out.width % 2 == 0;
    std::pair<int, int> best = {INT32_MAX, 0};
    for (int i = 0; i + 1 < out.width; ++i) {
      const int x = from_left ? i : out.width - 2 - i;
      if (const int cost = cost_of_merging(out, x); cost < best.first) best = {cost, x};
    }
    out = merged_at(out, best.second);
  }
  return out;
}

}  // namespace fontkiln
