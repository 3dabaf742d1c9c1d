#pragma once

#include <optional>
#include <string>

namespace fontkiln {

/// Nothing below this joins the character before it.
constexpr char32_t kFirstAccent = 0x300;

/// A quick test for most characters of any text: they are no accents, and join nothing before them.
constexpr bool stands_alone(char32_t code) {
  return code < kFirstAccent || (code >= 0x3100 && code < 0xA660) ||
         (code >= 0xAC00 && code < 0xD800);
}

bool is_accent(char32_t code);
bool is_small_letter(char32_t code);
/// It is drawn on the letter before it, and takes no room.
bool is_mark(char32_t code);
/// A mark that does take room, as many in the Indic scripts do.
bool is_vowel_sign(char32_t code);
bool is_right_to_left(char32_t code);
/// The four letters of its script's ISO code. 0 for a character that all scripts use.
uint32_t script_of(char32_t code);
/// The character that looks like it in a mirror, such as ")" for "(". Otherwise the character
/// itself.
char32_t mirrored(char32_t code);

/// A letter and the last mark on it, which Unicode makes a character of.
struct Accented {
  char32_t base = 0;
  char32_t mark = 0;
  bool is_above = false;
};

/// For Latin and Cyrillic letters.
std::optional<Accented> decomposed(char32_t code);

/// The text with each letter and the accents after it joined, where Unicode has such a character.
std::u32string composed(std::u32string_view text);

}  // namespace fontkiln
