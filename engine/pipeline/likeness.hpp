#pragma once

#include "pipeline/input.hpp"
#include "transform/inks.hpp"

namespace fontkiln {

/// What there is to know of a bitmap font, for other letters to be made like its own.
struct Likeness {
  explicit Likeness(const Font& font);

  Inks inks;
  /// With its heights as the font has them, which may not count from its letters' feet.
  Paint paint;
  /// The fills of some of its letters, standing on the baseline.
  Font letters;
  /// How far above the font's own baseline its letters stand.
  int baseline = 0;
  /// The tangent.
  double slant = 0;
  bool has_greys = false;
};

/// The options with which the input draws letters like those. It is left with them, under its own.
Settings match(Input& input, const Likeness& model, int depth);

}  // namespace fontkiln
