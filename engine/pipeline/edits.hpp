#pragma once

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "pipeline/recipe.hpp"

namespace fontkiln {

/// Also takes back the warnings that the edits have answered.
void apply_edits(Font& font, std::span<const Edit> edits, const Encoding& encoding,
                 Warnings& warnings);

}  // namespace fontkiln
