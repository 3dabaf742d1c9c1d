// Native builds and the viewers hold this table. The WebAssembly engine loads it with the others.
#include "core/charset.hpp"

namespace fontkiln {

std::vector<uint16_t> shift_jis_steps() {
  static constexpr uint16_t kSteps[] = {
#include "shift_jis_steps.inc"
  };
  static_assert(std::size(kSteps) == kShiftJisCodes);
  return {std::begin(kSteps), std::end(kSteps)};
}

}  // namespace fontkiln
