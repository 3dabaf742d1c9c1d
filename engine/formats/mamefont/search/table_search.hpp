#pragma once

#include "formats/mamefont/search/graph.hpp"

namespace fontkiln::mame {

/// The graphs that may make one glyph. It costs as much as the cheapest of them.
using Rivals = std::vector<const Graph*>;

/// The bytes that are loaded most often, as a table to start from.
Bytes commonest_bytes(std::span<const Rivals> glyphs, bool draft);

struct Annealing {
  /// The search stops after this much `Graph::work`.
  int64_t work = 0;
  /// The chance in 1024, at the start, of taking a change that costs a byte. It falls to 0.
  int heat = 0;
};

/// Changes the table's content and order to shrink it and the programs together.
void anneal_table(Table& table, std::span<const Rivals> glyphs, Annealing annealing,
                  Random& random);

}  // namespace fontkiln::mame
