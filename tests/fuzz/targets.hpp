#pragma once

#include <string_view>

#include "core/bytes.hpp"

namespace fontkiln::test {

/// Gives the bytes to the parser of this name, and uses whatever it makes of them. False if it
/// refuses them with an Error; any other way of failing is a fault.
bool survives(std::string_view target, ByteSpan bytes);

}  // namespace fontkiln::test
