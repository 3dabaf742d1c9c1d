#include "source/stems.hpp"

#include <cmath>

namespace fontkiln {
namespace {

/// The search for places grows as a power of this.
constexpr size_t kMostStems = 5;
/// Pairing edges grows as the square of this.
constexpr size_t kMostEdges = 256;

/// A stretch of a contour that is upright, or nearly.
struct Edge {
  FT_Pos x;
  FT_Pos bottom;
  FT_Pos top;
  bool ink_at_right;
};

std::vector<Edge> upright_edges(const Outline& outline) {
  constexpr int kSteepness = 14;
  const bool fills_right = outline.fills_right();
  std::vector<Edge> edges;
  for (const auto contour : outline.contours()) {
    for (size_t i = 0; i < contour.size() && edges.size() < kMostEdges; ++i) {
      const FT_Vector from = contour[i];
      const FT_Vector to = contour[(i + 1) % contour.size()];
      if (kSteepness * std::abs(to.x - from.x) >= std::abs(to.y - from.y)) continue;
      Edge edge = {(from.x + to.x) / 2, std::min(from.y, to.y), std::max(from.y, to.y),
                   (to.y > from.y) == fills_right};
      std::erase_if(edges, [&](const Edge& other) {
        const bool joins = other.ink_at_right == edge.ink_at_right &&
                           std::abs(other.x - edge.x) <= kPixel / 16 && other.bottom <= edge.top &&
                           edge.bottom <= other.top;
        if (!joins) return false;
        edge.bottom = std::min(edge.bottom, other.bottom);
        edge.top = std::max(edge.top, other.top);
        return true;
      });
      edges.push_back(edge);
    }
  }
  return edges;
}

/// Tries each stem on the grid lines near its ideal place, and keeps the evenest arrangement.
class Placer {
 public:
  Placer(std::span<const Stem> stems, Stem whole, int width, StemWeight weight)
      : room_(FT_Pos{width} * kPixel) {
    FT_Pos before = whole.left;
    FT_Pos ink = 0;
    FT_Pos paper = 0;
    for (const Stem stem : stems) {
      paper += gaps_.emplace_back(std::max<FT_Pos>(0, stem.left - before));
      const FT_Pos kept = std::min(stem.width(), weight.most);
      const FT_Pos rounded = FT_Pos{std::max(1, to_pixels(kept))} * kPixel;
      ink += widths_.emplace_back(weight.whole_pixels ? rounded : kept);
      before = stem.right;
    }
    paper += gaps_.emplace_back(std::max<FT_Pos>(0, whole.right - before));
    scale_ = static_cast<double>(room_ - ink) / static_cast<double>(std::max<FT_Pos>(1, paper));
    scale_ = std::min(1.0, scale_);
    if (scale_ >= 0) place_next({{0, 0}});
  }

  std::vector<Stem> best;

 private:
  FT_Pos ideal_gap(size_t i) const { return std::lround(static_cast<double>(gaps_[i]) * scale_); }

  void place_next(std::vector<Stem> placed) {
    const size_t i = placed.size() - 1;
    if (i == widths_.size()) return judge(std::move(placed));
    const FT_Pos before = placed.back().right;
    const FT_Pos earliest = i == 0 ? 0 : FT_Pos{ceil_pixels(before) + 1} * kPixel;
    const FT_Pos ideal = std::max(earliest, before + ideal_gap(i));
    // A stem of 1.4 pixels is crisp on one side, which may be either.
    const FT_Pos spare = -widths_[i] & (kPixel - 1);
    placed.emplace_back();
    for (int column = floor_pixels(ideal) - 1; column <= ceil_pixels(ideal); ++column) {
      for (int side = 0; side <= (spare != 0 ? 1 : 0); ++side) {
        const FT_Pos left = FT_Pos{column} * kPixel + side * spare;
        if (left < earliest || left + widths_[i] > room_ || ideal - left > kPixel) continue;
        placed.back() = {left, left + widths_[i]};
        place_next(placed);
      }
    }
  }

  void judge(std::vector<Stem> placed) {
    // Serifs and arms reach out as far as they did, if there is room.
    const FT_Pos start = std::max<FT_Pos>(0, placed[1].left - gaps_.front());
    const FT_Pos end = std::min(room_, placed.back().right + gaps_.back());
    placed.front() = {start, start};
    placed.push_back({end, end});
    const auto gap = [&](size_t i) { return placed[i + 1].left - placed[i].right; };
    int64_t cost = 0;
    for (size_t i = 0; i < gaps_.size(); ++i) {
      const int64_t error = gap(i) - ideal_gap(i);
      cost += error * error;
      // Counters that were alike, as in m, must stay so.
      const bool is_counter = i > 1 && i + 1 < gaps_.size();
      if (!is_counter || 5 * std::abs(gaps_[i] - gaps_[i - 1]) > gaps_[i]) continue;
      const int64_t unlike = gap(i) - gap(i - 1);
      cost += 4 * unlike * unlike;
    }
    if (!best.empty() && cost >= least_cost_) return;
    least_cost_ = cost;
    best = std::move(placed);
  }

  FT_Pos room_;
  std::vector<FT_Pos> widths_;
  /// Before each stem, and after the last.
  std::vector<FT_Pos> gaps_;
  double scale_ = 1;
  int64_t least_cost_ = 0;
};

}  // namespace

std::vector<Stem> find_stems(const Outline& outline, FT_Pos widest) {
  const std::vector<Edge> edges = upright_edges(outline);
  const FT_BBox bounds = bounds_of(outline.points);
  const FT_Pos shortest = (bounds.yMax - bounds.yMin) / 5;
  std::vector<std::pair<FT_Pos, Stem>> found;
  for (const Edge& left : edges) {
    for (const Edge& right : edges) {
      const FT_Pos length = std::min(left.top, right.top) - std::max(left.bottom, right.bottom);
      const Stem stem = {left.x, right.x};
      if (left.ink_at_right && !right.ink_at_right && stem.width() > 0 && stem.width() <= widest &&
          length > shortest) {
        found.emplace_back(length, stem);
      }
    }
  }
  std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
    return std::pair(b.first, a.second.width()) < std::pair(a.first, b.second.width());
  });
  std::vector<Stem> stems;
  for (const auto& [length, stem] : found) {
    const auto after = std::find_if(stems.begin(), stems.end(), [&stem = stem](Stem other) {
      return other.right + kPixel / 2 > stem.left;
    });
    const bool is_free = after == stems.end() || stem.right + kPixel / 2 <= after->left;
    if (is_free && stems.size() < kMostStems) stems.insert(after, stem);
  }
  return stems;
}

std::vector<Stem> place_stems(std::span<const Stem> stems, Stem whole, int width,
                              StemWeight weight) {
  if (stems.empty()) return {{0, 0}, {FT_Pos{width} * kPixel, FT_Pos{width} * kPixel}};
  return Placer(stems, whole, width, weight).best;
}

}  // namespace fontkiln
