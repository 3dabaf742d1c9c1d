#pragma once

#include "formats/mamefont/mamefont.hpp"
#include "formats/mamefont/search/graph.hpp"

namespace fontkiln::mame {

/// A glyph as the file has it: a cell of the font's height, and where that lies from the pen.
struct Cell {
  int code = 0;
  char32_t character = 0;
  Bitmap bitmap;
  int extra = 0;
  int step_back = 0;
  /// The rows that have ink. A blank cell has the top below the bottom.
  int ink_top = 0;
  int ink_bottom = 0;
};

struct Cells {
  std::vector<Cell> cells;
  int gap = 0;
  /// Whether any cell had to be wider than its glyph's box.
  bool widened = false;
};

/// Gives all glyphs the same rows, with the baseline below them, and a line gap that the header
/// holds.
void frame_rows(Font& font, Dialect dialect, Warnings& warnings);

/// Expresses the glyphs' metrics in this table form, or fails with the reason that it cannot.
Cells make_cells(std::span<const CodedGlyph> glyphs, Dialect dialect, TableForm form);

Target pack_area(const Cell& cell, const Area& area);

/// The areas that cover the cell's ink with the header's alternative rows, the smallest first.
std::vector<Area> areas_for(const Cell& cell, const Header& header);

/// Sets the header's alternative top and bottom to the rows that promise the shortest programs.
void choose_alt_rows(Header& header, std::span<const Cell> cells, const InstructionSet& set,
                     size_t finalists);

}  // namespace fontkiln::mame
