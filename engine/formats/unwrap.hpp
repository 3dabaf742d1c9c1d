#pragma once

#include <optional>
#include <string>

#include "core/bytes.hpp"

namespace fontkiln {

struct Unwrapped {
  Bytes bytes;
  std::string name;
  /// The file has string literals too, so it is a program's source unless this is surely a font.
  bool among_strings = false;
};

/// The bytes that a text file spells: a C or C++ array, MameFont's JSON, Intel HEX or S-records.
/// Nothing if it is none of these.
std::optional<Unwrapped> unwrap(ByteSpan file);

}  // namespace fontkiln
