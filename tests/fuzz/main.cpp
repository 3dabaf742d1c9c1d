#include <cstdlib>

#include "targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const target = std::getenv("FONTKILN_FUZZ_TARGET");
  if (target == nullptr) std::abort();
  fontkiln::test::survives(target, {data, size});
  return 0;
}
