#pragma once

#include "core/capacity.hpp"

namespace fontkiln {

/// Each character is `from`, and the one whose code it has is `to`.
using Slots = std::vector<Mapping>;

/// From JSON, or from the lines of a .tbl. Of two that clash, the first stays.
Slots read_slot_table(std::string_view text, const Capacity& capacity);

std::string slots_as_json(const Slots& slots);

/// A line for each of the font's characters, and those lines of an earlier .tbl that are for
/// something else, such as a game's control codes.
std::string slots_as_tbl(const Slots& slots, const Font& font, const Capacity& capacity,
                         std::string_view earlier);

}  // namespace fontkiln
