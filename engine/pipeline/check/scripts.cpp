#include "pipeline/check/scripts.hpp"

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

}  // namespace fontkiln
