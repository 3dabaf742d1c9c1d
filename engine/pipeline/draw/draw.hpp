#pragma once

#include "pipeline/choose/choose.hpp"
#include "pipeline/draw/condense.hpp"

namespace fontkiln {

struct DrawnFont {
  /// Its glyphs go by their ids.
  Font font;
  Condensed condensed;
};

/// One font of what all sources supply, on one baseline. `size` overrules the first source's own.
DrawnFont draw_glyphs(std::span<SourceFont> sources, const GlyphSelection& glyphs,
                      const Target& target, std::optional<int> size, Warnings& warnings,
                      const Progress& progress);

}  // namespace fontkiln
