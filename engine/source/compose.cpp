#include "source/compose.hpp"

#include <hb.h>

namespace fontkiln {

bool is_accent(char32_t code) {
  return hb_unicode_combining_class(hb_unicode_funcs_get_default(), code) != 0;
}

bool is_small_letter(char32_t code) {
  return hb_unicode_general_category(hb_unicode_funcs_get_default(), code) ==
         HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER;
}

std::optional<Accented> decomposed(char32_t code) {
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  hb_codepoint_t base = 0;
  hb_codepoint_t mark = 0;
  const bool is_wanted = code < 0x370 || (code >= 0x400 && code < 0x500) || code >> 8 == 0x1E;
  if (!is_wanted || !hb_unicode_decompose(unicode, code, &base, &mark) || mark == 0 ||
      is_accent(base))
    return std::nullopt;
  return Accented{base, mark,
                  hb_unicode_combining_class(unicode, mark) == HB_UNICODE_COMBINING_CLASS_ABOVE};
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
