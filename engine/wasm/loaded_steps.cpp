// Few need the tables of two-byte codes, so the engine asks its host for them when it first does.
#include <cstring>

#include "core/charset.hpp"
#include "wasm/values.hpp"

namespace fontkiln {

std::vector<uint16_t> pair_steps(Pairs table) {
  std::vector<uint16_t> steps(kPairLeads * kPairTrails);
  const size_t size = 2 * steps.size();
  const size_t start = size * static_cast<size_t>(table);
  const Bytes all = wasm::bytes_from(emscripten::val::module_property("pairTables")());
  if (all.size() < start + size)
    fail(Failure::load, "the tables of East Asian encodings could not be loaded");
  std::memcpy(steps.data(), &all[start], size);
  return steps;
}

}  // namespace fontkiln
