#include "source/compose.hpp"

#include <hb.h>

namespace fontkiln {

bool is_accent(char32_t code) {
  return hb_unicode_combining_class(hb_unicode_funcs_get_default(), code) != 0;
}

std::u32string composed(std::u32string_view text) {
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  std::u32string out;
  size_t letter = 0;
  for (const char32_t code : text) {
    const bool accent = is_accent(code);
    // An accent may reach its letter past other accents; anything else only when next to it.
    const bool reaches = !out.empty() && (accent || letter + 1 == out.size());
    hb_codepoint_t joined = 0;
    if (code >= kFirstAccent && reaches &&
        hb_unicode_compose(unicode, out[letter], code, &joined)) {
      out[letter] = joined;
      continue;
    }
    if (!accent) letter = out.size();
    out += code;
  }
  return out;
}

}  // namespace fontkiln
