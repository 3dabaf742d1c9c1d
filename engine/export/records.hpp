#pragma once

#include "export/export.hpp"

namespace fontkiln {

// The font at the option `address`; by default where a ROM's header says it is, or else at 0.
Exported intel_hex(const Shipment& font);
Exported s_records(const Shipment& font);

}  // namespace fontkiln
