#include "pipeline/number/write_table.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln {
namespace {

std::string quoted(std::string_view text) {
  std::string out = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') out += '\\';
    out += static_cast<uint8_t>(byte) < ' ' ? cat("\\u", hex(byte, 4)) : std::string(1, byte);
  }
  return out + '"';
}

std::string key_of(const Identity& icon) {
  return cat(kIconKey, icon.icon, icon.family.empty() ? "" : ":", icon.family, ">");
}

std::string as_json(const CodeTable& table, std::string_view lines) {
  std::string members;
  const auto add = [&](std::string_view key, std::string_view value) {
    members += cat(members.empty() ? "\n  " : ",\n  ", quoted(key), ": ", quoted(value));
  };
  for (const auto [from, to] : table.slots) add(to_utf8({&from, 1}), to_utf8({&to, 1}));
  Settings icons;
  for (const auto& [icon, is_byte, code] : table.icons) {
    std::string& codes = icons[key_of(icon)];
    codes += cat(codes.empty() ? "" : " ", is_byte ? "0x" : "U+", hex(code, is_byte ? 2 : 4));
  }
  for (const auto& [key, codes] : icons) add(key, codes);
  for (const auto& [name, code] : table.shaped)
    add(cat(kShapedKey, name, ">"), "U+" + hex(code, 4));
  if (!table.code_page.empty()) add(kCodePageKey, table.code_page);
  if (!lines.empty()) add(kLinesKey, lines);
  return cat("{", members, "\n}\n");
}

}  // namespace

std::string table_as_json(const CodeTable& table) { return as_json(table, ""); }

std::string table_as_record(const CodeTable& table) {
  std::string lines;
  for (const KeptLine& line : table.lines) {
    if (!line.is_plain) lines += line.text + "\n";
  }
  return as_json(table, lines);
}

std::string table_as_tbl(const CodeTable& table, const Font& font, const Capacity& capacity) {
  std::map<char32_t, std::string> meanings;
  for (const auto [from, to] : table.slots) meanings[to] = to_utf8({&from, 1});
  for (const auto& [icon, is_byte, code] : table.icons) {
    if (is_byte == has_byte_codes(capacity))
      meanings.emplace(is_byte ? capacity.encoding.character_of(code) : code, key_of(icon));
  }
  for (const auto& [name, code] : table.shaped) meanings.emplace(code, cat(kShapedKey, name, ">"));
  std::string kept;
  std::vector<bool> is_claimed(kLastCharacter + 1);
  for (const auto& [text, character, is_plain] : table.lines) {
    if (is_plain && character && font.find(*character) != nullptr) continue;
    kept += text + "\n";
    if (!character) continue;
    // A slot keeps its line beside a control code that has the same number, or it would be lost.
    const auto meaning = meanings.find(*character);
    is_claimed[*character] = meaning == meanings.end() || text.find(meaning->second) != text.npos;
  }
  std::string lines;
  for (const auto [code, glyph] : by_code(font, capacity.encoding)) {
    const char32_t own = glyph->code;
    const auto meaning = meanings.find(own);
    if (is_claimed[own] || (meaning == meanings.end() && is_control(own))) continue;
    lines += cat(spell_code(own, capacity), "=",
                 meaning != meanings.end() ? meaning->second : to_utf8({&own, 1}), "\n");
  }
  return lines + kept;
}

}  // namespace fontkiln
