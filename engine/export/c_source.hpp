#pragma once

#include "export/export.hpp"

namespace fontkiln {

/// The font's name in C and in file names. Its prefix keeps it apart from keywords and libraries.
std::string identifier(const FinishedFont& font);

File c_header(const FinishedFont& font);
File c_reader(const FinishedFont& font);
File c_example(const FinishedFont& font);

}  // namespace fontkiln
