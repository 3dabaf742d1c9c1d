#pragma once

#include "pipeline/allotment.hpp"

namespace fontkiln {

/// A character that an input has, and that the output's encoding has no code for.
struct Homeless {
  char32_t from;
  char32_t code;
  size_t input;
};

/// Gives them the codes of the target's slots. Returns the characters that are left over.
std::vector<char32_t> fill_slots(std::vector<Homeless> homeless, std::span<const Input> inputs,
                                 const Target& target, Allotment& allotment, Warnings& warnings);

}  // namespace fontkiln
