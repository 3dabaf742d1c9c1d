#pragma once

#include <span>

#include "core/font.hpp"

namespace fontkiln {

/// The font with only these characters, under their new codes. Its kerning and its fallback glyph
/// follow them.
Font subset(const Font& font, std::span<const Mapping> characters);

/// Removes the glyphs with these ascending codes, and their kerning. A fallback glyph among them
/// stays, without a code.
void remove_glyphs(Font& font, std::span<const char32_t> codes);

/// Adds the glyphs and pairs of `more` that the font lacks. Its line metrics stay as they are.
void merge(Font& font, Font more);

}  // namespace fontkiln
