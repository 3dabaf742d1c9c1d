#pragma once

#include "pipeline/number/code_space.hpp"
#include "pipeline/number/codes.hpp"

namespace fontkiln {

/// Puts the table's letters back in their slots, and gives the next of the offered slots to each of
/// `uncoded` that is left. `ids` are those of all glyphs. Returns the letters that are still
/// without a code and have not been warned of.
std::vector<char32_t> fill_slots(std::vector<char32_t> uncoded, std::span<const char32_t> ids,
                                 const Wanted& wanted, const Options& options, CodeSpace& space,
                                 Numbering& numbering, Warnings& warnings);

}  // namespace fontkiln
