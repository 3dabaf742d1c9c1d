#pragma once

#include "source/raster_settings.hpp"

// What hand-made hints would do in one bit, and FreeType's own fitting does not.
namespace fontkiln {

/// Thins `outline` where that makes its slanted strokes as light as the stems, and draws it again.
void even_diagonals(Glyph& glyph, Outline& outline, const RasterSettings& raster);

/// Leaves a clear column after a letter, if need be and allowed by a longer advance.
void part_from_next(Glyph& glyph, const Retouching& retouching);

/// Widens a space that would not part words, and lessens kerning that makes two glyphs touch.
void keep_apart(Font& font);

}  // namespace fontkiln
