// The viewer has no room for the tables of two-byte codes, and every browser has the same ones.
#include "core/charset.hpp"
#include "wasm/values.hpp"

namespace fontkiln {

char32_t pair_character(Pairs table, uint32_t code) {
  using emscripten::val;
  constexpr const char* kLabels[] = {"gb18030", "big5", "euc-kr", "euc-jp", "shift_jis"};
  Bytes bytes = {static_cast<uint8_t>(code >> 8), static_cast<uint8_t>(code)};
  if (table == Pairs::jis_x_0212) bytes.insert(bytes.begin(), 0x8F);
  const val decoder = val::global("TextDecoder").new_(val(kLabels[static_cast<int>(table)]));
  const val text = decoder.call<val>("decode", wasm::typed_array(bytes));
  const auto unit = text.call<uint32_t>("charCodeAt", 0);
  return text["length"].as<int>() == 1 && unit != 0xFFFD ? unit : 0;
}

}  // namespace fontkiln
