#pragma once

#include "core/format.hpp"

namespace fontkiln {

/// The window that every glyph of a fixed-cell font is seen through.
struct Cell {
  Size size;
  /// Above the baseline.
  int top = 0;
  /// The columns that all glyphs share, if all have one advance.
  std::optional<Box> shared;
};

/// Brings the font within what a format can hold, and warns of whatever that loses. For a format
/// of fixed cells, `fixed` is the size that the user chose; a `planned` cell is taken as it is.
void fit(Font& font, const Capacity& capacity, std::optional<Size> fixed,
         const std::optional<Cell>& planned, Warnings& warnings);

/// Says that the format has no codes for these characters.
void warn_unencodable(Warnings& warnings, const Capacity& capacity,
                      std::vector<char32_t> characters);

/// The font must have a glyph.
Cell plan_cell(const Font& font, std::optional<Size> fixed);

/// Gives every glyph the cell's box and advance, on one baseline.
void fit_to_cell(Font& font, const Cell& cell, Warnings& warnings);

/// The smallest cell that would cut no ink from any glyph but those `excepted`, which ascend.
Size ink_cell(const Font& font, std::span<const Mapping> excepted = {});

constexpr bool lies_within(Size inner, Size outer) {
  return inner.width <= outer.width && inner.height <= outer.height;
}

/// Whether one of these, which ascend by `to`, has this code in the font.
bool is_among(std::span<const Mapping> characters, char32_t code);

}  // namespace fontkiln
