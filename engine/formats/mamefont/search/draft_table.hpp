#pragma once

#include "core/progress.hpp"
#include "formats/mamefont/search/graph.hpp"

namespace fontkiln::mame {

/// The draft must load every byte that it cannot compute. This looks for a packing and a padding of
/// each glyph that together need few such bytes, and stops once they fit the table.
/// Changes the graphs' padding, and returns the bytes needed.
Bytes fewest_loads(std::vector<std::vector<Graph>>& glyphs, const InstructionSet& set,
                   Random& random, const Progress& progress);

}  // namespace fontkiln::mame
