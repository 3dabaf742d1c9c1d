#pragma once

#include <optional>
#include <string>

namespace fontkiln {

/// Nothing below this joins the character before it.
constexpr char32_t kFirstAccent = 0x300;

bool is_accent(char32_t code);
bool is_small_letter(char32_t code);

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
