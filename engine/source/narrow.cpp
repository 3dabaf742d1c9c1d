// Narrows a glyph as a type designer would: the counters give way, and the strokes keep their
// weight.
#include <cmath>

#include "source/raster_settings.hpp"
#include "source/shape.hpp"
#include "source/stems.hpp"

namespace fontkiln {
namespace {

/// What a narrowed glyph should still look like.
struct StyleMetrics {
  explicit StyleMetrics(const Glyph& glyph)
      : top(glyph.top),
        topology(topology_of(glyph.bitmap)),
        symmetric(asymmetry(glyph.bitmap) < 0.25 * glyph.bitmap.height) {
    std::vector<int> all;
    for (int y = 0; y < glyph.bitmap.height; ++y) {
      const auto& row = rows.emplace_back(strokes_in_row(glyph.bitmap, y));
      all.insert(all.end(), row.begin(), row.end());
    }
    weight = FT_Pos{median(all)} * kPixel / 255;
  }

  /// Strokes that merged or broke cost most; then lost weight.
  double distance_to(const Glyph& glyph) const {
    double distance = 2.0 * difference(topology, topology_of(glyph.bitmap));
    if (symmetric) distance += 0.5 * asymmetry(glyph.bitmap);
    const double usual = std::max(128.0, static_cast<double>(weight) * 255 / kPixel);
    for (int y = 0; y < std::ssize(rows); ++y) {
      const std::vector<int> row = strokes_in_row(glyph.bitmap, y + glyph.top - top);
      distance += static_cast<double>(std::abs(std::ssize(row) - std::ssize(rows[y])));
      for (size_t i = 0; row.size() == rows[y].size() && i < row.size(); ++i) {
        if (rows[y][i] > 2 * usual) continue;
        const double change = std::min(1.0, std::abs(row[i] - rows[y][i]) / usual);
        distance += change / static_cast<double>(row.size());
      }
    }
    return distance;
  }

  int top;
  Topology topology;
  bool symmetric;
  std::vector<std::vector<int>> rows;
  /// The usual width of a stroke.
  FT_Pos weight = 0;
};

/// Moves the sides of each stem in `from` to those in `to`, and what lies between in proportion.
void warp(Outline& outline, std::span<const Stem> from, std::span<const Stem> to) {
  const auto between = [](FT_Pos x, Stem old_span, Stem new_span) {
    if (old_span.width() <= 0) return new_span.left + x - old_span.left;
    return new_span.left + FT_MulDiv(x - old_span.left, new_span.width(), old_span.width());
  };
  for (FT_Vector& point : outline.points) {
    size_t i = 1;
    while (i + 1 < from.size() && point.x > from[i].right) ++i;
    const bool in_stem = i + 1 < from.size() && point.x >= from[i].left;
    point.x = in_stem ? between(point.x, from[i], to[i])
                      : between(point.x, {from[i - 1].right, from[i].left},
                                {to[i - 1].right, to[i].left});
  }
}

/// The share of its width that the paper between the stems keeps.
double squeeze_of(std::span<const Stem> from, std::span<const Stem> to) {
  FT_Pos before = 0;
  FT_Pos after = 0;
  for (size_t i = 1; i < from.size(); ++i) {
    before += from[i].left - from[i - 1].right;
    after += to[i].left - to[i - 1].right;
  }
  return before > after ? static_cast<double>(after) / static_cast<double>(before) : 1;
}

/// Diagonals thin with the paper round them. So all is drawn `regained` too thin, then thickened.
Outline squeezed(Outline outline, std::span<const Stem> from, std::vector<Stem> to,
                 FT_Pos regained) {
  for (size_t i = 1; i + 1 < to.size(); ++i) regained = std::min(regained, to[i].width() * 3 / 4);
  const FT_Pos half = regained / 2;
  for (size_t i = 1; i + 1 < to.size(); ++i) to[i] = {to[i].left + half, to[i].right - half};
  to.front().right += half;
  to.back().left -= half;
  warp(outline, from, to);
  outline.thicken(2 * half);
  return outline;
}

}  // namespace

Glyph narrowed(const Glyph& wide, const Outline& outline, const RasterSettings& raster) {
  const StyleMetrics likeness(wide);
  const FT_BBox bounds = outline.bounds();
  const Stem whole = {bounds.xMin, bounds.xMax};
  std::vector<Stem> stems = find_stems(outline, likeness.weight * 7 / 4 + kPixel);
  FT_Pos heaviest = kPixel;
  for (const Stem stem : stems) heaviest = std::max(heaviest, stem.width());

  Glyph best;
  double least = HUGE_VAL;
  const auto attempt = [&](int width, FT_Pos limit) {
    const std::vector<Stem> to = place_stems(stems, whole, width, {limit, raster.mono});
    if (to.empty()) return false;
    std::vector<Stem> from = stems;
    from.insert(from.begin(), {whole.left, whole.left});
    from.push_back({whole.right, whole.right});
    const double lost = (1 - squeeze_of(from, to)) * static_cast<double>(likeness.weight);
    for (const double share : {1.0, 0.5, 0.0}) {
      const Outline trial = squeezed(outline, from, to, std::lround(share * lost));
      const Box box = {0, wide.top, width, wide.bitmap.height};
      Glyph glyph = {wide.code, wide.advance, box.left, box.top, trial.paint(box, raster.mono)};
      ink(glyph, trial, raster);
      if (glyph.bitmap.width > raster.room) continue;
      const double unused = static_cast<double>(raster.room - width) / raster.room;
      const double distance = likeness.distance_to(glyph) + 2 * unused * wide.bitmap.height;
      if (distance < least) std::tie(best, least) = std::pair(std::move(glyph), distance);
    }
    return true;
  };
  // Stems get lighter only where they would close the counters, and are given up last.
  FT_Pos limit = heaviest;
  while (!attempt(raster.room, limit)) {
    if (limit <= kPixel) stems.clear();
    limit = FT_Pos{ceil_pixels(limit) - 1} * kPixel;
  }
  if (raster.room > 1) attempt(raster.room - 1, limit);
  if (limit > kPixel) attempt(raster.room, FT_Pos{ceil_pixels(limit) - 1} * kPixel);
  // In a sign such as %, the stems may leave no room for what lies between them.
  const bool clotted = difference(likeness.topology, topology_of(best.bitmap)) != 0;
  if (clotted && stems.size() > 3) {
    stems.clear();
    attempt(raster.room, kPixel);
  }
  if (least == HUGE_VAL) return wide;
  best.left += wide.left + (wide.bitmap.width - raster.room) / 2;
  return best;
}

}  // namespace fontkiln
