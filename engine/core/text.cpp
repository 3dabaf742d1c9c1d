#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace fontkiln {

void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  int more = 1 + (code >= 0x800) + (code >= 0x10000);
  out += static_cast<char>(0xFF80 >> more | code >> 6 * more);
  while (more-- > 0) out += static_cast<char>(0x80 | (code >> 6 * more & 0x3F));
}

std::string to_utf8(std::u32string_view text) {
  std::string out;
  for (const char32_t code : text) append_utf8(out, code);
  return out;
}

std::optional<char32_t> take_utf8(std::string_view& text) {
  static constexpr std::array<char32_t, 4> kLeast = {0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<uint8_t>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const size_t more = std::countl_one(lead) - 1;
  if (more == 0 || more > 3 || more > text.size()) return std::nullopt;
  char32_t code = lead & 0x3F >> more;
  for (const char next : text.substr(0, more)) {
    if ((next & 0xC0) != 0x80) return std::nullopt;
    code = code << 6 | (next & 0x3F);
  }
  if (code < kLeast[more] || !is_scalar(code)) return std::nullopt;
  text.remove_prefix(more);
  return code;
}

std::optional<char32_t> take_utf16(ByteSpan& bytes, Endian endian) {
  const auto unit = [&](size_t at) -> char32_t {
    if (at + 2 > bytes.size()) return 0xDFFFF;
    return endian == Endian::big ? bytes[at] << 8 | bytes[at + 1] : bytes[at + 1] << 8 | bytes[at];
  };
  const char32_t first = unit(0);
  const char32_t second = unit(2);
  if (first >> 10 == 0x36 && second >> 10 == 0x37) {
    bytes = bytes.subspan(4);
    return 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
  }
  const bool whole = bytes.size() >= 2;
  bytes = bytes.subspan(whole ? 2 : 1);
  return whole && is_scalar(first) ? std::optional(first) : std::nullopt;
}

std::u32string from_utf8(std::string_view text) {
  std::u32string out;
  while (!text.empty()) out += take_utf8(text).value_or(kReplacementCharacter);
  return out;
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    // Old font files are mostly Latin-1 where they are not UTF-8.
    const auto byte = static_cast<uint8_t>(text.front());
    const char32_t code = take_utf8(text).value_or(byte);
    append_utf8(out, is_control(code) ? ' ' : code);
  }
  return std::string(trim(out));
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& letter : out) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return out;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) return text.substr(text.size());
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const size_t end = std::min(text.find(separator), text.size());
    parts.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

std::optional<int64_t> parse_digits(std::string_view text, int base) {
  if (text.empty()) return std::nullopt;
  int64_t value = 0;
  for (const char letter : text) {
    int digit = base;
    if (is_digit(letter)) digit = letter - '0';
    if (is_letter(letter)) digit = (letter | 0x20) - 'a' + 10;
    value = value * base + digit;
    if (digit >= base || value > int64_t{1} << 40) return std::nullopt;
  }
  return value;
}

std::optional<int64_t> parse_integer(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
  const auto value = is_hex ? parse_digits(text.substr(2), 16) : parse_digits(text, 10);
  return value && negative ? -*value : value;
}

std::optional<double> parse_decimal(std::string_view text) {
  constexpr size_t kMostDecimals = 6;
  const size_t point = std::min(text.find('.'), text.size());
  const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  if (text.find_first_of("xX") != std::string_view::npos) return std::nullopt;
  if (!std::all_of(fraction.begin(), fraction.end(), is_digit)) return std::nullopt;
  const auto digits = parse_integer(cat(text.substr(0, point), fraction.substr(0, kMostDecimals)));
  if (!digits) return std::nullopt;
  double scale = 1;
  for (size_t i = 0; i < std::min(fraction.size(), kMostDecimals); ++i) scale *= 10;
  return static_cast<double>(*digits) / scale;
}

std::string spell_decimal(double value) {
  const int64_t hundredths = std::lround(std::abs(value) * 100);
  std::string text = cat(value < 0 && hundredths > 0 ? "-" : "", hundredths / 100);
  if (hundredths % 100 != 0) text += cat(".", hundredths / 10 % 10);
  return hundredths % 10 != 0 ? cat(text, hundredths % 10) : text;
}

std::optional<Bytes> parse_hex(std::string_view text) {
  if (text.size() % 2 != 0) return std::nullopt;
  Bytes bytes;
  for (; !text.empty(); text.remove_prefix(2)) {
    const auto byte = parse_digits(text.substr(0, 2), 16);
    if (!byte) return std::nullopt;
    bytes.push_back(static_cast<uint8_t>(*byte));
  }
  return bytes;
}

}  // namespace fontkiln
