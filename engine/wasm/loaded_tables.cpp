// Few need these large tables, so the engine asks its host for each when it first does.
#include <cstring>

#include "core/charset.hpp"
#include "source/face.hpp"
#include "wasm/values.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): Brotli's own, from a header that it keeps private.
extern "C" void BrotliSetDictionaryData(const uint8_t* data);

namespace fontkiln {
namespace {

Bytes load_table(std::string_view file, size_t least, std::string_view what) {
  Bytes bytes = wasm::bytes_from(emscripten::val::module_property("table")(wasm::to_js(file)));
  if (bytes.size() < least) fail(Failure::load, what, " could not be loaded");
  return bytes;
}

}  // namespace

std::vector<uint16_t> pair_steps(Pairs table) {
  std::vector<uint16_t> steps(kPairLeads * kPairTrails);
  const size_t size = 2 * steps.size();
  const size_t start = size * static_cast<size_t>(table);
  const Bytes all = load_table("pairs.bin", start + size, "the tables of East Asian encodings");
  std::memcpy(steps.data(), &all[start], size);
  return steps;
}

void load_brotli_words() {
  constexpr size_t kSize = 122'784;
  static const Bytes kWords = load_table("brotli.bin", kSize, "the table that WOFF2 needs");
  BrotliSetDictionaryData(kWords.data());
}

}  // namespace fontkiln
