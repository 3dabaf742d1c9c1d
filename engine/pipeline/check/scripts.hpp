#pragma once

#include "core/font.hpp"

namespace fontkiln {

/// Whether text with this character comes out wrong if its glyphs are only put in a row, from left
/// to right: the script runs the other way, joins its letters, or moves and stacks its signs.
bool needs_shaping(char32_t code);

/// Whether it belongs to a script whose text is shaped as a whole.
bool is_of_complex_script(char32_t code);

}  // namespace fontkiln
