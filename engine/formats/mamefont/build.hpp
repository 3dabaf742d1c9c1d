#pragma once

#include "formats/mamefont/cells.hpp"
#include "formats/mamefont/search/compress.hpp"

namespace fontkiln::mame {

/// One table form and one packing, ready to be compressed.
struct Plan {
  Header header;
  std::vector<Cell> cells;
  InstructionSet set;
  /// For the draft: whether each glyph may choose its packing.
  bool any_packing = false;
};

/// A larger file with the same pixels, without any search. Nothing if that does not fit.
std::optional<Bytes> build_at_once(const Plan& plan);

/// The whole file, or an error if the font does not fit this plan.
Bytes build(const Plan& plan, const Effort& effort, const Progress& progress);

}  // namespace fontkiln::mame
