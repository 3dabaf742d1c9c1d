#pragma once

#include "formats/mamefont/search/graph.hpp"

namespace fontkiln::mame {

/// Where the glyph table can point.
struct Starts {
  int alignment = 1;
  int last = 0;
};

struct Placement {
  /// Which of the glyph's programs was taken.
  int program = 0;
  int start = 0;
};

struct Bytecode {
  Bytes bytes;
  std::vector<Placement> placements;
};

/// Lays out one of each glyph's programs, inside and across one another. No instruction ends a
/// program, so one glyph's last instructions can be the next one's first.
Bytecode overlap_programs(std::vector<std::vector<Pattern>> glyphs, Starts starts, int steps,
                          Random& random);

}  // namespace fontkiln::mame
