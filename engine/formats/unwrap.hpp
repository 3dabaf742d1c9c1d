#pragma once

#include <optional>
#include <string>

#include "core/bytes.hpp"

namespace fontkiln {

struct Unwrapped {
  Bytes bytes;
  std::string name;
};

/// The bytes that a text file spells: a C or C++ array, MameFont's JSON, Intel HEX or S-records.
/// Nothing if it is none of these.
std::optional<Unwrapped> unwrap(ByteSpan file);

}  // namespace fontkiln
