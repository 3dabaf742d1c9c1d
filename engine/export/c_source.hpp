#pragma once

#include "export/export.hpp"

namespace fontkiln {

/// For our own reader, with the macros that it needs.
File c_header(const FinishedFont& font);
/// For other people's libraries.
File c_array(const FinishedFont& font);
File c_icons(const FinishedFont& font);
File arduino_example(const FinishedFont& font);
File c_reader(const FinishedFont& font);
File c_example(const FinishedFont& font);

}  // namespace fontkiln
