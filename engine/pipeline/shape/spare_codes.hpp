#pragma once

#include "pipeline/plan.hpp"

namespace fontkiln {

/// A shaped glyph that needs a code.
struct SpareGlyph {
  std::string name;
  /// The one that a table has for it, or 0.
  char32_t code = 0;
  /// The indices of the fonts that need it. With none, its code only waits for it.
  std::vector<int> fonts = {};
};

/// Gives each glyph a code that is free in all of its fonts. Fails if there are too few.
void give_spare_codes(std::span<SpareGlyph> glyphs, std::span<const Plan> plans);

}  // namespace fontkiln
