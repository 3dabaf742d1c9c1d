#include "characters/slot_table.hpp"

#include <algorithm>

#include "characters/escapes.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

bool is_unicode(const Capacity& capacity) {
  return capacity.encoding.last_code() > 0xFF && !capacity.encoding.is_shift_jis();
}

bool is_json(std::string_view text) { return trim(text).starts_with('{'); }

/// The bytes of a character in the game's strings, in hexadecimal.
std::string spell_code(char32_t character, const Capacity& capacity) {
  const uint32_t code = capacity.encoding.code_of(character).value_or(0);
  if (capacity.utf16)
    return hex(capacity.utf16 == Endian::big ? code : (code & 0xFF) << 8 | code >> 8, 4);
  if (!is_unicode(capacity)) return hex(code, code > 0xFF ? 4 : 2);
  std::string digits;
  for (const char byte : to_utf8({&character, 1})) digits += hex(static_cast<uint8_t>(byte), 2);
  return digits;
}

/// What a line such as "23=ń" says, unless it is for more than one character.
std::optional<Mapping> read_line(std::string_view line, const Capacity& capacity) {
  const size_t sign = line.find('=');
  if (sign == std::string_view::npos) return std::nullopt;
  const std::string_view digits = trim(line.substr(0, sign));
  const std::u32string text = from_utf8(line.substr(sign + 1));
  const Bytes bytes = parse_hex(digits).value_or(Bytes());
  if (bytes.empty() || bytes.size() > 4 || text.size() != 1) return std::nullopt;
  ByteSpan rest = bytes;
  const auto code = static_cast<uint32_t>(parse_digits(digits, 16).value_or(0));
  char32_t slot = capacity.encoding.character_of(std::min(code, capacity.encoding.last_code()));
  if (is_unicode(capacity)) slot = from_utf8(as_text(bytes))[0];
  if (capacity.utf16 && bytes.size() == 2) slot = take_utf16(rest, *capacity.utf16).value_or(0);
  if (is_control(slot) || parse_hex(spell_code(slot, capacity)) != bytes) return std::nullopt;
  return Mapping{text[0], slot};
}

/// Takes the next string of JSON off the front, which must be one character.
std::optional<char32_t> take_string(std::string_view& text) {
  const size_t start = text.find_first_not_of(" \t\r\n{}:,");
  if (start == std::string_view::npos) return std::nullopt;
  size_t end = start + 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  const std::string_view inside = text.substr(start + 1, end - start - 1);
  std::u32string found;
  if (inside.size() == 2 && inside[0] == '\\' && !is_letter(inside[1])) {
    found = from_utf8(inside.substr(1));
  } else {
    unescape(inside, [&](char32_t code) { found += code; });
  }
  if (text[start] != '"' || end >= text.size() || found.size() != 1) {
    refuse_option("table", cat("the table must give one character for each, and has ",
                               printable(text.substr(start, 20))));
  }
  text.remove_prefix(end + 1);
  return found[0];
}

std::string quoted(char32_t code) {
  if (code < ' ') return cat("\"\\u", hex(code, 4), "\"");
  return cat(code == '"' || code == '\\' ? "\"\\" : "\"", to_utf8({&code, 1}), "\"");
}

}  // namespace

Slots read_slot_table(std::string_view text, const Capacity& capacity) {
  Slots slots;
  std::vector<bool> placed(kLastCharacter + 1);
  std::vector<bool> filled(kLastCharacter + 1);
  const auto note = [&](Mapping it) {
    if (!capacity.encoding.code_of(it.to))
      refuse_option("table",
                    cat("the table has the slot ", describe(it.to), ", which has no code"));
    if (it.from == it.to || placed[it.from] || filled[it.to]) return;
    placed[it.from] = filled[it.to] = true;
    slots.push_back(it);
  };
  if (is_json(text)) {
    while (const auto character = take_string(text)) {
      const auto slot = take_string(text);
      if (!slot) refuse_option("table", "the table ends too soon");
      note({*character, *slot});
    }
    return slots;
  }
  if (!trim(text).empty() && text.find('=') == std::string_view::npos)
    refuse_option("table", "the table is neither JSON nor lines such as 23=ń");
  for (std::string_view rest = text; !rest.empty();) {
    if (const auto entry = read_line(take_line(rest), capacity)) note(*entry);
  }
  // Inserters take "23=ń " for two characters, but where ń has no other code it may be a slip.
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const auto entry = read_line(trim(line), capacity);
    if (entry && !read_line(line, capacity) && !placed[entry->from] &&
        !capacity.encoding.code_of(entry->from))
      refuse_option("table", cat("the table's line ", trim(line), " ends in a space. Remove that"));
  }
  return slots;
}

std::string slots_as_json(const Slots& slots) {
  std::string lines;
  for (const auto [from, to] : slots)
    lines += cat(lines.empty() ? "\n  " : ",\n  ", quoted(from), ": ", quoted(to));
  return cat("{", lines, "\n}\n");
}

std::string slots_as_tbl(const Slots& slots, const Font& font, const Capacity& capacity,
                         std::string_view earlier) {
  std::string others;
  std::string claimed = "\n";
  for (earlier = is_json(earlier) ? "" : earlier; !earlier.empty();) {
    const std::string_view line = take_line(earlier);
    const auto entry = read_line(line, capacity);
    if (line.empty() || (entry && font.find(entry->to) != nullptr)) continue;
    others += cat(line, "\n");
    claimed += cat(lower_case(line.substr(0, line.find('='))), "\n");
  }
  std::string lines;
  for (const auto [code, glyph] : by_code(font, capacity.encoding)) {
    const char32_t own = glyph->code;
    const auto slot =
        std::find_if(slots.begin(), slots.end(), [&](Mapping it) { return it.to == own; });
    const char32_t character = slot != slots.end() ? slot->from : own;
    const std::string digits = spell_code(own, capacity);
    const bool is_claimed = claimed.find(cat("\n", lower_case(digits), "\n")) != std::string::npos;
    if (!is_control(character) && !is_claimed)
      lines += cat(digits, "=", to_utf8({&character, 1}), "\n");
  }
  return lines + others;
}

}  // namespace fontkiln
