#pragma once

#include "export/export.hpp"

namespace fontkiln {

/// The font's name in C and in file names. Its prefix keeps it apart from keywords and libraries.
std::string identifier(const Shipment& font);

Exported c_header(const Shipment& font);
Exported c_reader(const Shipment& font);
Exported c_example(const Shipment& font);

// The two forms that MameFont's own compiler writes.
Exported mamefont_header(const Shipment& font);
Exported mamefont_json(const Shipment& font);

}  // namespace fontkiln
