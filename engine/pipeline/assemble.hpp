#pragma once

#include "pipeline/input.hpp"

namespace fontkiln {

/// What the output asks of the sources.
struct Target {
  Limits limits;
  /// The cell that the user fixed.
  std::optional<Size> cell;
  /// The characters of an outline font when the user names none.
  std::string default_range = "ascii";
};

/// A text that asks for the same characters as this one, and has each of them once.
std::string distinct_characters(std::string_view text);

/// Opens a recipe's sources.
std::vector<Input> open_inputs(const Recipe& recipe, std::string_view code_page);

/// One font of the chosen characters of all inputs, on one baseline.
Font assemble(std::span<Input> inputs, const Target& target, Warnings& warnings,
              const Progress& progress);

}  // namespace fontkiln
