#pragma once

#include "pipeline/draw/draw.hpp"

namespace fontkiln {

/// How spacing, monospace and condensing treat one glyph. An editor shows the glyph as they leave
/// it, and takes this off again when it stores an edit.
struct Adjustment {
  char32_t code = 0;
  /// The advance that its source gives it.
  int source_advance = 0;
  /// What they add to a drawing's advance and to its left bearing.
  int advance = 0;
  int left = 0;
};

/// Applies the edits by id, and then the font's options for its metrics. `adjustments` may be null.
Font adjust(DrawnFont drawn, std::span<const Edit> edits, const Options& options,
            std::vector<Adjustment>* adjustments, Warnings& warnings);

}  // namespace fontkiln
