#pragma once

#include "pipeline/allotment.hpp"

namespace fontkiln {

/// Opens a recipe's sources. If `sized_by_search`, the first one's size is left out of its options.
std::vector<Input> open_inputs(const Recipe& recipe, std::string_view code_page,
                               bool sized_by_search);

struct Assembled {
  Font font;
  /// The width that it was condensed to, or 0.
  int width = 0;
  /// The narrowest cell in which it would still look like itself, or 0.
  int least_width = 0;
};

/// One font of the allotted characters of all inputs, on one baseline. `size` overrules the first
/// input's own.
Assembled assemble(std::span<Input> inputs, const Allotment& allotment, const Target& target,
                   std::optional<int> size, Warnings& warnings, const Progress& progress);

}  // namespace fontkiln
