#pragma once

#include "source/raster_settings.hpp"

namespace fontkiln {

/// Draws some letters in each way that FreeType has, at the face's present size, and takes the way
/// in which they come out most even. `file` tells one font from another among remembered choices.
HintingChoice best_hinting(FT_Face face, std::span<const MappedGlyph> charmap,
                           const Options& options, int depth, uint64_t file);

/// A number that differs between any two files that a user will meet.
uint64_t fingerprint(ByteSpan bytes);

}  // namespace fontkiln
