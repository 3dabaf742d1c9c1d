#pragma once

#include "pipeline/draft.hpp"

namespace fontkiln {

/// A better code page also becomes the cure of the draft's warning of characters without a code.
std::vector<Tip> tips_for(Plan& plan, Draft& draft);

}  // namespace fontkiln
