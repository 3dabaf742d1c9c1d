#pragma once

#include "pipeline/condense.hpp"

namespace fontkiln {

/// Adds the inputs' icons to their shares. Each keeps its own code if it can, or takes a free one.
void place_icons(std::span<const Input> inputs, const Target& target, Allotment& allotment,
                 Warnings& warnings);

/// The text that icons stand in.
struct Surroundings {
  int cap_height = 0;
  /// The rows above and below the capitals that an icon may reach into.
  int margin = 0;
  /// The width of a fixed cell, or 0.
  int width = 0;
};

/// The em size at which the input's icons suit the text.
int icon_size(Input& input, const Order& order, const Surroundings& text);

/// Moves the icons, all alike, to the middle of the capitals, and keeps them from touching others.
void centre_icons(Part& part, const Surroundings& text);

}  // namespace fontkiln
