#pragma once

#include "export/export.hpp"

namespace fontkiln {

// The font at the option `address`; by default where a ROM's header says it is, or else at 0.
File intel_hex(const FinishedFont& font);
File s_records(const FinishedFont& font);

}  // namespace fontkiln
