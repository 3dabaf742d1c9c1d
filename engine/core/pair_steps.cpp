// Native builds hold the tables. The WebAssembly engine loads them, in wasm/loaded_tables.cpp.
#include "core/charset.hpp"

namespace fontkiln {

std::vector<uint16_t> pair_steps(Pairs table) {
  static constexpr uint16_t kSteps[][kPairLeads * kPairTrails] = {
#include "pair_steps.inc"
  };
  const auto& steps = kSteps[static_cast<size_t>(table)];
  return {std::begin(steps), std::end(steps)};
}

}  // namespace fontkiln
