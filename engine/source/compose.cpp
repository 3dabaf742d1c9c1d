#include "source/compose.hpp"

#include <hb.h>

namespace fontkiln {

namespace {

/// Unicode joins accents in the order of their classes: ê and a dot below are ẹ and a circumflex.
std::optional<char32_t> join(char32_t letter, char32_t accent) {
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  hb_codepoint_t joined = 0;
  if (hb_unicode_compose(unicode, letter, accent, &joined)) return joined;
  hb_codepoint_t base = 0;
  hb_codepoint_t last = 0;
  const bool goes_first =
      is_accent(accent) && hb_unicode_decompose(unicode, letter, &base, &last) &&
      hb_unicode_combining_class(unicode, last) > hb_unicode_combining_class(unicode, accent);
  const auto inner = goes_first ? join(base, accent) : std::nullopt;
  if (inner && hb_unicode_compose(unicode, *inner, last, &joined)) return joined;
  return std::nullopt;
}

}  // namespace

bool is_mark(char32_t code) {
  const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
  return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
         category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

bool is_vowel_sign(char32_t code) {
  return hb_unicode_general_category(hb_unicode_funcs_get_default(), code) ==
         HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK;
}

bool is_right_to_left(char32_t code) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
  return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
}

uint32_t script_of(char32_t code) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
  const bool is_shared =
      script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
  return is_shared ? 0 : script;
}

char32_t mirrored(char32_t code) {
  return hb_unicode_mirroring(hb_unicode_funcs_get_default(), code);
}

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
  std::u32string out;
  size_t letter = 0;
  for (const char32_t code : text) {
    const bool accent = is_accent(code);
    // An accent may reach its letter past other accents; anything else only when next to it.
    const bool reaches = !out.empty() && (accent || letter + 1 == out.size());
    if (const auto joined =
            reaches && !stands_alone(code) ? join(out[letter], code) : std::nullopt) {
      out[letter] = *joined;
      continue;
    }
    if (!accent) letter = out.size();
    out += code;
  }
  return out;
}

}  // namespace fontkiln
