// Finds the grid of a pixel font that is drawn as outlines.
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "source/outline.hpp"

namespace fontkiln {
namespace {

constexpr int kSmallestEm = 4;
constexpr int kLargestEm = 64;

/// How far from the origin the corners of some letters lie. Empty unless every edge is level or
/// upright.
std::set<FT_Pos> corner_distances(FT_Face face, std::span<const MappedGlyph> charmap) {
  constexpr size_t kSamples = 40;
  const auto from = std::partition_point(charmap.begin(), charmap.end(),
                                         [](MappedGlyph glyph) { return glyph.code < 'A'; });
  const auto rest = from == charmap.end() ? charmap : charmap.subspan(from - charmap.begin());
  std::set<FT_Pos> distances;
  for (const MappedGlyph glyph : rest.first(std::min(kSamples, rest.size()))) {
    if (glyph.code < 0x80 && !is_letter(glyph.code) && from != charmap.end()) continue;
    if (FT_Load_Glyph(face, glyph.index, FT_LOAD_NO_SCALE) != 0) return {};
    const Outline outline(face->glyph);
    for (const auto contour : outline.contours()) {
      FT_Vector before = contour.back();
      for (const FT_Vector corner : contour) {
        if (std::abs(corner.x - before.x) > 1 && std::abs(corner.y - before.y) > 1) return {};
        distances.insert({std::abs(corner.x), std::abs(corner.y)});
        before = corner;
      }
    }
  }
  return distances;
}

bool lie_on_grid(const std::set<FT_Pos>& distances, double pixel) {
  // Corners are rounded to whole units, and more than once if the font was scaled to another em.
  const double tolerance = std::min(std::max(1.0, pixel / 48), pixel / 16);
  return std::all_of(distances.begin(), distances.end(), [&](FT_Pos units) {
    return std::abs(std::remainder(units, pixel)) <= tolerance;
  });
}

/// The pixel near `guess` that suits the corners best, by least squares.
double refined(const std::set<FT_Pos>& distances, double guess) {
  double products = 0;
  double squares = 0;
  for (const FT_Pos units : distances) {
    const double pixels = std::round(static_cast<double>(units) / guess);
    products += pixels * static_cast<double>(units);
    squares += pixels * pixels;
  }
  return products / squares;
}

}  // namespace

double detect_pixel_grid(FT_Face face, std::span<const MappedGlyph> charmap) {
  const std::set<FT_Pos> distances = corner_distances(face, charmap);
  if (distances.empty()) return 0;
  const double em = face->units_per_EM;
  int whole = kSmallestEm;
  while (whole <= kLargestEm && !lie_on_grid(distances, em / whole)) ++whole;

  // A coarser grid may not divide the em. A few corners would lie on some such grid by chance.
  constexpr size_t kConvincing = 6;
  const auto furthest = static_cast<double>(*distances.rbegin());
  for (int pixels = 1; distances.size() >= kConvincing && pixels <= 2 * kLargestEm; ++pixels) {
    const double pixel = refined(distances, furthest / pixels);
    if (em / pixel > whole - 0.5) break;
    if (em / pixel >= kSmallestEm && lie_on_grid(distances, pixel)) return em / pixel;
  }
  return whole <= kLargestEm ? whole : 0;
}

bool set_exact_size(FT_Face face, double grid) {
  const int size = face->size->metrics.y_ppem;
  // Within this, no corner of a glyph is as much as a tenth of a pixel off.
  constexpr double kUnseen = 0.1;
  if (size >= grid - kUnseen && std::abs(std::remainder(size, grid)) < kUnseen) return true;
  const auto nominal = static_cast<int>(std::lround(grid));
  if (size % nominal != 0) return false;
  const int times = size / nominal;
  const FT_Long scale = std::lround(times * grid * kPixel * 65536 / face->units_per_EM);
  FT_Size_RequestRec request = {FT_SIZE_REQUEST_TYPE_SCALES, scale, scale, 0, 0};
  return FT_Request_Size(face, &request) == 0;
}

}  // namespace fontkiln
