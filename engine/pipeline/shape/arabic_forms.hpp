#pragma once

#include "pipeline/plan.hpp"

namespace fontkiln {

/// Adds the presentation forms of the chosen Arabic letters, if the option `arabic-forms` wants
/// them. An outline font need not map them, since shaping finds them.
void add_arabic_forms(Plan& plan);

}  // namespace fontkiln
