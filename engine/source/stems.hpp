#pragma once

#include "source/outline.hpp"

namespace fontkiln {

/// The two sides of an upright stroke, or of a bowl where it is widest.
struct Stem {
  FT_Pos left = 0;
  FT_Pos right = 0;

  FT_Pos width() const { return right - left; }
};

/// The outline's longest stems, from left to right. None overlaps another, nor is wider than
/// `widest`.
std::vector<Stem> find_stems(const Outline& outline, FT_Pos widest);

struct StemWeight {
  FT_Pos most;
  bool whole_pixels;
};

/// Where the stems go when the ink between `whole`'s sides must lie between 0 and `width` pixels:
/// on the pixel grid, with a clear column between any two.
/// The first and last of the result are of no width, and are the new sides of the ink.
/// Empty if there is no such place.
std::vector<Stem> place_stems(std::span<const Stem> stems, Stem whole, int width,
                              StemWeight weight);

}  // namespace fontkiln
