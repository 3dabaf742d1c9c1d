#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bytes.hpp"

namespace fontkiln {

constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_scalar(char32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/// Characters that steer text and have no glyph: controls, line ends, direction and order marks.
constexpr bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x200E || code == 0x200F ||
         (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF;
}

/// Characters whose glyph is blank by nature.
constexpr bool is_space(char32_t code) {
  return code == ' ' || code == 0xA0 || (code >= 0x2000 && code <= 0x200D) || code == 0x202F ||
         code == 0x205F || code == 0x3000;
}

/// Characters that only say how their neighbours look, such as the U+FE0F after an emoji.
constexpr bool is_invisible(char32_t code) {
  return code == 0x34F || code == 0x61C || (code >= 0x180B && code <= 0x180F) ||
         (code >= 0x200B && code <= 0x200D) || (code >= 0x2060 && code <= 0x2064) ||
         (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0xE0000 && code <= 0xE0FFF);
}

constexpr bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }

constexpr bool is_letter(char32_t code) { return (code | 0x20) >= 'a' && (code | 0x20) <= 'z'; }

void append_utf8(std::string& out, char32_t code);
std::string to_utf8(std::u32string_view text);

/// Takes one character off the front. Malformed input gives nothing, and loses one byte.
std::optional<char32_t> take_utf8(std::string_view& text);
std::optional<char32_t> take_utf16(ByteSpan& bytes, Endian endian);

/// Malformed bytes become U+FFFD.
std::u32string from_utf8(std::string_view text);

/// Text from a file that is safe to show: valid UTF-8 on one line, without control characters.
std::string printable(std::string_view text);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// Takes a line off the front, whichever way it ends.
std::string_view take_line(std::string_view& text);

/// The whole of `text` as digits in `base`, up to 2^40.
std::optional<int64_t> parse_digits(std::string_view text, int base);
/// The whole of `text` as a signed number, decimal or with "0x".
std::optional<int64_t> parse_integer(std::string_view text);
/// The whole of `text` as a signed decimal fraction, whatever the locale.
std::optional<double> parse_decimal(std::string_view text);
/// To two places at most.
std::string spell_decimal(double value);

/// The bytes that pairs of hexadecimal digits spell.
std::optional<Bytes> parse_hex(std::string_view text);

}  // namespace fontkiln
