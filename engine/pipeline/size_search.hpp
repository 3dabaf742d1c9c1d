#pragma once

#include "pipeline/plan.hpp"

namespace fontkiln {

/// The largest size that meets all that the recipe demands. Nothing for a font of one size that
/// meets it, and an error that names the nearest if none does.
std::optional<int> search_size(Plan& plan, const Progress& progress);

}  // namespace fontkiln
