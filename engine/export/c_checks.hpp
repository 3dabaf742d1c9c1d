#pragma once

#include "core/format.hpp"

// Lines of a font's header that stop the compiler, where the program would not work.
namespace fontkiln {

/// Tells the reader which values its macros must have, and stops if they have others already.
std::string macro_checks(std::string_view name, const ReaderNeeds& reader);

/// Stops on AVR if the array is too large for it.
std::string size_check(std::string_view name, size_t size);

}  // namespace fontkiln
