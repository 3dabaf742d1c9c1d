#pragma once

#include "pipeline/allotment.hpp"

namespace fontkiln {

/// What one input gave, and the order that it was drawn to.
struct Part {
  Input* input;
  Order order;
  Font font;
};

struct Condensed {
  int width = 0;
  /// The narrowest cell in which the digits would still look like themselves.
  int least_width = 0;
};

/// Gives the parts' glyphs one advance: wide ones are drawn again, narrower, and all are centred.
/// `boxes` are left for later.
Condensed condense(std::span<Part> parts, std::span<const Mapping> boxes, const Target& target,
                   Warnings& warnings, const Progress& progress);

}  // namespace fontkiln
