#pragma once

#include <string>

namespace fontkiln {

/// Nothing below this joins the character before it.
constexpr char32_t kFirstAccent = 0x300;

bool is_accent(char32_t code);

/// The text with each letter and the accents after it joined, where Unicode has such a character.
std::u32string composed(std::u32string_view text);

}  // namespace fontkiln
