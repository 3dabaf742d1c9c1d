#pragma once

#include "pipeline/adjust/adjust.hpp"
#include "pipeline/plan.hpp"
#include "transform/fit.hpp"

namespace fontkiln {

/// A font that is drawn, adjusted and numbered, and not yet brought within its format.
struct Draft {
  Font font;
  Warnings warnings;
  /// The smallest cell that suits the glyphs of its sources.
  Size least_cell;
  /// The width that it was condensed to, or 0.
  int condensed = 0;
  /// The cell, if glyphs were constructed for it.
  std::optional<Cell> cell;
};

/// `size` overrules the recipe's. `adjustments` may be null, and otherwise gets one for each code.
Draft make_draft(Plan& plan, std::optional<int> size, const Progress& progress,
                 std::vector<Adjustment>* adjustments = nullptr);

}  // namespace fontkiln
