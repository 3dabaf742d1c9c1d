#pragma once

#include <vector>

#include "core/font.hpp"

// What the eye reads in a drawn glyph, as numbers.
namespace fontkiln {

/// The strokes that a row crosses, each as the sum of its coverage: 255 for a pixel's width.
std::vector<int> strokes_in_row(const Bitmap& bitmap, int y);
std::vector<int> strokes_in_column(const Bitmap& bitmap, int x);

struct Topology {
  int parts = 0;
  int counters = 0;
};

Topology topology_of(const Bitmap& bitmap);
/// How many parts and counters one has more than the other.
int difference(Topology a, Topology b);

/// How much coverage differs from its mirror image, in pixels.
double asymmetry(const Bitmap& bitmap);

/// The left and right edges of a glyph's ink, row by row.
class Profile {
 public:
  explicit Profile(const Glyph& glyph);

  /// The fewest clear columns before `next`, unkerned. Pixels that meet at a corner have none.
  int clearance(const Profile& next) const;

 private:
  int top_;
  /// From the pen to the first ink, and from the last ink to the pen's next place.
  std::vector<std::pair<int, int>> margins_;
};

/// The lower of the two in the middle, or 0 of none.
int median(std::vector<int> values);

}  // namespace fontkiln
