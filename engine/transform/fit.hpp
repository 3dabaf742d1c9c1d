#pragma once

#include "core/format.hpp"

namespace fontkiln {

/// Crops every glyph to its ink.
void trim_glyphs(Font& font);

/// Brings the font within what a format can hold, and warns of whatever that loses. For a format
/// of fixed cells, `cell` is the size that the user fixed.
void fit(Font& font, const Limits& limits, std::optional<Size> cell, Warnings& warnings);

/// Says that the format has no codes for these characters.
void warn_unencodable(Warnings& warnings, const Limits& limits, std::vector<char32_t> characters);

/// Gives every glyph the same box and advance, on one baseline.
void fit_to_cell(Font& font, std::optional<Size> fixed, Warnings& warnings);

/// Whether `fit_to_cell` would cut no ink.
bool fits_cell(const Font& font, Size cell);

}  // namespace fontkiln
