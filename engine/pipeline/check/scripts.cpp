#include "pipeline/check/scripts.hpp"

#include <algorithm>

#include "source/compose.hpp"

namespace fontkiln {

bool needs_shaping(char32_t code) {
  if (code < 0x590) return false;
  // Text in presentation forms has been shaped by another tool.
  const bool is_shaped = code >= 0xFB1D && code <= 0xFEFF;
  const bool is_number = (code >= 0x660 && code <= 0x66C) || (code >= 0x6F0 && code <= 0x6F9);
  if (is_right_to_left(code)) return !is_shaped && !is_number;
  // The Indic scripts, Thai, Lao, Tibetan and Myanmar; then Khmer.
  const bool has_signs = (code >= 0x900 && code < 0x10A0) || (code >= 0x1780 && code < 0x1800);
  return has_signs && (is_mark(code) || is_vowel_sign(code));
}

bool is_of_complex_script(char32_t code) {
  // From Hebrew to Myanmar, Khmer, the other scripts of South-East Asia, and those above U+FFFF.
  constexpr std::pair<char32_t, char32_t> kRanges[] = {
      {0x590, 0x109F},  {0x1700, 0x17FF}, {0x1900, 0x1C4F},   {0xA800, 0xAAFF},  {0xABC0, 0xABFF},
      {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFC}, {0x10800, 0x11FFF}, {0x1E800, 0x1EFFF}};
  return code >= kRanges[0].first && std::any_of(kRanges, std::end(kRanges), [&](auto it) {
           return code >= it.first && code <= it.second;
         });
}

}  // namespace fontkiln
