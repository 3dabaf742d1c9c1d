#pragma once

#include "pipeline/open/source_font.hpp"
#include "transform/inks.hpp"

namespace fontkiln {

/// The measures and colours of a bitmap font's letters, which added letters are matched to.
struct StyleMetrics {
  explicit StyleMetrics(const Font& font);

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

/// The options with which the source draws letters like those. It is left with them, under its own.
Settings match(SourceFont& source, const StyleMetrics& model, int depth);

}  // namespace fontkiln
