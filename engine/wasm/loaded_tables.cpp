// Few need these large tables, so the engine asks its host for each when it first does.
#include <cstring>
#include <utility>

#include "core/charset.hpp"
#include "source/face.hpp"
#include "wasm/values.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): Brotli's own, from a header that it keeps private.
extern "C" void BrotliSetDictionaryData(const uint8_t* data);

namespace fontkiln {
namespace {

bool lacked_glyph_names = false;

/// Empty if it cannot be had.
Bytes ask_for_table(std::string_view file) {
  return wasm::bytes_from(emscripten::val::module_property("table")(wasm::to_js(file)));
}

Bytes load_table(std::string_view file, size_t least, std::string_view what) {
  Bytes bytes = ask_for_table(file);
  if (bytes.size() < least) fail(Failure::load, what, " could not be loaded");
  return bytes;
}

/// The file has the tables of `Pairs`, and then that of Shift-JIS.
std::vector<uint16_t> load_steps(size_t table, size_t count) {
  std::vector<uint16_t> steps(count);
  const size_t start = table * 2 * kPairLeads * kPairTrails;
  const Bytes all =
      load_table("pairs.bin", start + 2 * count, "the tables of East Asian encodings");
  std::memcpy(steps.data(), &all[start], 2 * count);
  return steps;
}

}  // namespace

std::vector<uint16_t> pair_steps(Pairs table) {
  return load_steps(static_cast<size_t>(table), kPairLeads * kPairTrails);
}

std::vector<uint16_t> shift_jis_steps() {
  return load_steps(static_cast<size_t>(Pairs::shift_jis_duplicates) + 1, kShiftJisCodes);
}

void load_brotli_words() {
  constexpr size_t kSize = 122'784;
  static const Bytes kWords = load_table("brotli.bin", kSize, "the table that WOFF2 needs");
  BrotliSetDictionaryData(kWords.data());
}

/// FreeType calls this, and cannot take an exception.
extern "C" const uint8_t* fontkiln_glyph_names() {
  static constexpr uint8_t kNoNames[2] = {};
  static Bytes names;
  if (names.empty() && !lacked_glyph_names) names = ask_for_table("tables/glyph-names.bin");
  lacked_glyph_names = names.empty();
  return names.empty() ? kNoNames : names.data();
}

void check_glyph_names() {
  if (std::exchange(lacked_glyph_names, false))
    fail(Failure::load, "the list of glyph names that this font needs could not be loaded");
}

}  // namespace fontkiln
