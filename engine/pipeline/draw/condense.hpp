#pragma once

#include "pipeline/open/target.hpp"

namespace fontkiln {

/// The glyphs of one source, and the request that they were drawn for.
struct Part {
  SourceFont* source;
  RasterRequest request;
  Font font;
};

struct Condensed {
  /// The advance that glyphs were given, or 0.
  int width = 0;
  /// The narrowest cell in which the digits would still look like themselves.
  int least_width = 0;
  /// For each glyph that was given that advance: the one that would suit its pixels without a cell.
  std::map<char32_t, int> own_advances = {};
};

/// Gives the parts' glyphs one advance: wide ones are drawn again, narrower, and all are centred.
/// `boxes` are left for later.
Condensed condense(std::span<Part> parts, std::span<const Mapping> boxes, const Target& target,
                   Warnings& warnings, const Progress& progress);

}  // namespace fontkiln
