#pragma once

#include <cstdint>

namespace fontkiln::mame {

/// A small generator that gives the same numbers everywhere, which the standard distributions do
/// not.
class Random {
 public:
  /// From 0 up to but excluding `bound`.
  int below(size_t bound) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<int>((state_ >> 32) * bound >> 32);
  }

  /// The largest loss that `accepts` would take this time.
  int allowance(int heat) {
    int bytes = 0;
    while (below(1024) < heat) ++bytes;
    return bytes;
  }

  /// The annealing rule: a loss of n bytes is taken with the chance `heat` in 1024, to the power n.
  bool accepts(int loss, int heat) {
    for (; loss > 0; --loss) {
      if (below(1024) >= heat) return false;
    }
    return true;
  }

 private:
  uint64_t state_ = 1;
};

}  // namespace fontkiln::mame
