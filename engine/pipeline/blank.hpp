#pragma once

#include "core/bytes.hpp"

namespace fontkiln {

/// The file of a font that has only a space, to draw the rest in. `cell` is a letter's width and
/// the line's height, such as "8x12".
Bytes blank_font(std::string_view cell);

}  // namespace fontkiln
