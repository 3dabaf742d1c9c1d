#pragma once

#include "core/font.hpp"

// In a narrow cell, width no longer tells O from 0.
namespace fontkiln {

/// Puts a dot in a zero that has become the same as O. For a `console`, also in one that is merely
/// like it, and a bare I gets serifs.
void tell_apart(Font& font, bool console);

/// Whether two of the ASCII letters and digits have the same pixels.
bool has_twins(const Font& font);

}  // namespace fontkiln
