#pragma once

#include "transform/fit.hpp"

// A font's own box-drawing glyphs suit only its own cell, so they are constructed for ours.
namespace fontkiln {

constexpr bool is_box_drawing(char32_t code) { return code >= 0x2500 && code <= 0x259F; }

/// The character's picture, filling a cell.
Bitmap draw_box(char32_t code, Size cell, int depth);

/// Puts blanks of this width in place of `boxes`, so that the other glyphs decide the cell.
void reserve_boxes(Font& font, std::span<const Mapping> boxes, int width);

/// For a format of fixed cells. Returns the cell, unless there is nothing to construct.
std::optional<Cell> construct_in_cell(Font& font, std::span<const Mapping> boxes,
                                      const Capacity& capacity, std::optional<Size> fixed);

/// For a monospaced font in any other format, whose cell is one advance of one line.
void construct_in_line(Font& font, std::span<const Mapping> boxes, const Capacity& capacity);

}  // namespace fontkiln
