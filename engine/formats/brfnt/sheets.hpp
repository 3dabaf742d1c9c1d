#pragma once

#include "formats/brfnt/brfnt.hpp"

namespace fontkiln::brfnt {

constexpr int kMinSheetSize = 32;

struct Layout {
  Grid grid;
  int baseline = 0;
  int widest_advance = 0;
  int sheet_count = 0;
  int64_t bytes = INT64_MAX;
};

/// Only the cell, the baseline and the widest advance.
Layout measure_cell(const Font& font);

/// The sheets that take the fewest bytes; of equal ones the fewest, which draw fastest.
Layout choose_layout(const Font& font, const Texture& texture, std::optional<Size> wanted);

void write_sheets(ByteWriter& out, std::span<const CodedGlyph> glyphs, const Layout& layout,
                  const Texture& texture);

}  // namespace fontkiln::brfnt
