#pragma once

#include <functional>

#include "core/bytes.hpp"

namespace fontkiln {

/// Takes one character off the front, and gives nothing if the bytes there are not one.
using TakeCharacter = std::function<std::optional<char32_t>(ByteSpan&)>;

/// For a code page or an East Asian encoding, or an error that lists them.
TakeCharacter legacy_decoder(std::string_view name);

}  // namespace fontkiln
