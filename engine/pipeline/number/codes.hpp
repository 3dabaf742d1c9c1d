#pragma once

#include "pipeline/choose/choose.hpp"
#include "pipeline/open/code_table.hpp"

namespace fontkiln {

/// Where each glyph goes in the output.
struct Numbering {
  /// Each glyph's id, with the character whose code it has. A letter may have two: its own code,
  /// and a slot from an earlier encoding.
  Mappings codes;
  /// The earlier table, with what has been given out now.
  CodeTable table;
  /// Whether a code was given out that only the table will keep in its place.
  bool gave_codes = false;

  std::vector<char32_t> codes_of(char32_t id) const;
};

/// A character keeps its own code where it can, and takes a slot where it cannot. An icon takes a
/// free code. All that the table has stays. `options` are the font's.
Numbering assign_codes(const GlyphSelection& glyphs, const Wanted& wanted, CodeTable table,
                       const Options& options, const Capacity& capacity, Warnings& warnings);

/// Takes out the glyphs that got no code, so that they are not drawn and widen no cell.
void drop_unnumbered(GlyphSelection& glyphs, const Numbering& numbering);

/// The font under its codes. The warnings then name icons by their codes too.
Font renumbered(Font font, const Numbering& numbering, Warnings& warnings);

}  // namespace fontkiln
