#pragma once

#include "source/raster_settings.hpp"

namespace fontkiln {

/// Whether it is a number that `Face::define` gave, and no character.
bool is_defined(char32_t code);

/// For each point of a glyph's outline: 1 if it touches the next glyph, -1 if the one before, or 0.
using Joins = std::vector<int>;

Joins joins_of(FT_Face face, unsigned index);
/// Lengthens the strokes that join the neighbours to the whole pixels where those begin.
void close_joins(FT_GlyphSlot slot, const Joins& joins);

/// Nothing if a part is damaged.
std::optional<Drawn> draw_parts(FT_Face face, char32_t code, std::span<const GlyphPart> parts,
                                RasterSettings raster);

}  // namespace fontkiln
