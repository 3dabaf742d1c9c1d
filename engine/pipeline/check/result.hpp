#pragma once

#include "pipeline/draft.hpp"

namespace fontkiln {

/// Adds the warnings that are about the finished font as a whole.
void warn_of_result(Plan& plan, Draft& draft);

}  // namespace fontkiln
