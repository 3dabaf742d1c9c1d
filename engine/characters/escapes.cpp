#include "characters/escapes.hpp"

#include <algorithm>

#include "core/encoding.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

/// Ascending by name.
constexpr std::pair<std::string_view, char16_t> kEntities[] = {
#include "entities.inc"
};

/// Takes `start` and from `least` to `most` digits off the front, if they are there.
std::optional<char32_t> take_number(std::string_view& text, std::string_view start, int base,
                                    size_t least, size_t most, std::string_view end = "") {
  if (!text.starts_with(start)) return std::nullopt;
  const std::string_view rest = text.substr(start.size());
  size_t count = 0;
  while (count < std::min(most, rest.size()) && parse_digits(rest.substr(count, 1), base)) ++count;
  if (count < least || !rest.substr(count).starts_with(end)) return std::nullopt;
  text = rest.substr(count + end.size());
  const int64_t value = parse_digits(rest.substr(0, count), base).value_or(kUncoded);
  return static_cast<char32_t>(std::min<int64_t>(value, kUncoded));
}

/// Takes an entity such as "&eacute;" or "&#233;" off the front, if there is one.
std::optional<char32_t> take_entity(std::string_view& text) {
  if (!text.starts_with('&')) return std::nullopt;
  auto code = take_number(text, "&#", 10, 1, 12, ";");
  for (const char* start : {"&#x", "&#X"}) {
    if (!code) code = take_number(text, start, 16, 1, 10, ";");
  }
  // Browsers read these controls as Windows does.
  if (code && *code >= 0x80 && *code < 0xA0) {
    static const Encoding kWindows = Encoding::code_page("windows-1252");
    return kWindows.assigned(*code).value_or(*code);
  }
  if (code) return code;
  constexpr size_t kLongest = 10;
  const size_t end = text.substr(0, kLongest + 2).find(';');
  if (end == std::string_view::npos) return std::nullopt;
  const std::string_view name = text.substr(1, end - 1);
  const auto* found = std::partition_point(std::begin(kEntities), std::end(kEntities),
                                           [&](const auto& it) { return it.first < name; });
  if (found == std::end(kEntities) || found->first != name) return std::nullopt;
  text.remove_prefix(end + 1);
  return found->second;
}

/// A character, or half of a surrogate pair.
std::optional<char32_t> take_unit(std::string_view& text) {
  if (const auto code = take_number(text, "\\u", 16, 4, 4)) return code;
  // Apple's strings have four digits after this letter, and C has eight.
  std::string_view rest = text;
  if (const auto code = take_number(rest, "\\U", 16, 8, 8); code && *code <= kLastCharacter) {
    text = rest;
    return code;
  }
  if (const auto code = take_number(text, "\\U", 16, 4, 4)) return *code < 0xFFFE ? code : kUncoded;
  if (const auto code = take_number(text, "\\u{", 16, 1, 8, "}")) return code;
  if (const auto code = take_number(text, "\\x{", 16, 1, 8, "}")) return code;
  return take_entity(text);
}

std::optional<char32_t> take_escaped(std::string_view& text) {
  const auto first = take_unit(text);
  if (!first || *first >> 10 != 0x36) return first;
  std::string_view rest = text;
  const char32_t second = take_unit(rest).value_or(0);
  if (second >> 10 != 0x37) return first;
  text = rest;
  return 0x10000 + ((*first & 0x3FF) << 10 | (second & 0x3FF));
}

/// Hexadecimal and octal bytes. C may spread them over neighbouring literals.
std::string take_bytes(std::string_view& text) {
  std::string bytes;
  for (std::string_view rest = text;; text = rest) {
    if (!bytes.empty() && rest.starts_with('"')) {
      const size_t next = rest.find_first_not_of(" \t\r\n", 1);
      if (next != std::string_view::npos && rest[next] == '"') rest.remove_prefix(next + 1);
    }
    auto byte = take_number(rest, "\\x", 16, 2, 2);
    if (!byte) byte = take_number(rest, "\\", 8, 1, 3);
    if (!byte || *byte > 0xFF) return bytes;
    bytes += static_cast<char>(*byte);
  }
}

}  // namespace

void unescape(std::string_view text, const std::function<void(char32_t)>& visit) {
  while (!text.empty()) {
    const bool is_hexadecimal = text.starts_with("\\x");
    if (text[0] != '\\' && text[0] != '&') {
      visit(take_utf8(text).value_or(kReplacementCharacter));
    } else if (const auto code = take_escaped(text)) {
      if (is_scalar(*code)) visit(*code);
    } else if (const std::string bytes = take_bytes(text); !bytes.empty()) {
      for (std::string_view rest = bytes; !rest.empty();) {
        const auto first = static_cast<uint8_t>(rest[0]);
        const auto character = take_utf8(rest);
        // In YAML, Python and JavaScript such an escape is a character, and not a byte of one.
        if (character || is_hexadecimal) visit(character.value_or(first));
      }
    } else {
      visit(static_cast<char32_t>(text[0]));
      text.remove_prefix(text.starts_with("\\\\") ? 2 : 1);
    }
  }
}

}  // namespace fontkiln
