#pragma once

#include "core/bits.hpp"

namespace fontkiln {

struct Overlapped {
  Bytes bytes;
  /// Where each piece begins.
  std::vector<size_t> offsets;
};

/// Lays pieces out so that each begins on a byte: equal ones once, some inside others, and the rest
/// with tails over heads. What follows a piece's last bit is free.
Overlapped overlap(std::span<const BitWriter> pieces);

}  // namespace fontkiln
