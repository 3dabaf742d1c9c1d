#pragma once

#include "pipeline/plan.hpp"

namespace fontkiln {

/// Adds the recipe's shaped glyphs to a plan that has given out all other codes.
void add_shaped_glyphs(Plan& plan);

/// Shaping has kerned its glyphs already. The font's glyphs must go by their ids.
void drop_shaped_kerning(Font& font, const GlyphSelection& glyphs);

}  // namespace fontkiln
