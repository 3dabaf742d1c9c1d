#include "pipeline/open/code_table.hpp"

#include <algorithm>

#include "characters/icons.hpp"
#include "codec/json.hpp"
#include "core/text.hpp"
#include "source/compose.hpp"

namespace fontkiln {
namespace {

bool is_utf8(const Capacity& capacity) {
  return capacity.encoding.last_code() > 0xFF && !capacity.encoding.is_shift_jis();
}

/// The character whose bytes in a program's strings these hexadecimal digits are.
std::optional<char32_t> read_code(std::string_view digits, const Capacity& capacity) {
  const Bytes bytes = parse_hex(digits).value_or(Bytes());
  if (bytes.empty() || bytes.size() > 4) return std::nullopt;
  ByteSpan rest = bytes;
  const auto code = static_cast<uint32_t>(parse_digits(digits, 16).value_or(0));
  char32_t found = capacity.encoding.character_of(std::min(code, capacity.encoding.last_code()));
  if (is_utf8(capacity)) found = from_utf8(as_text(bytes))[0];
  if (capacity.utf16 && bytes.size() == 2) found = take_utf16(rest, *capacity.utf16).value_or(0);
  return parse_hex(spell_code(found, capacity)) == bytes ? std::optional(found) : std::nullopt;
}

/// A letter and its accents count as one.
std::optional<char32_t> one_character(std::string_view text) {
  std::u32string characters = from_utf8(text);
  if (characters.size() > 1) characters = composed(characters);
  return characters.size() == 1 ? std::optional(characters[0]) : std::nullopt;
}

std::optional<Identity> icon_in(std::string_view key) {
  if (!key.starts_with(kIconKey) || !key.ends_with('>')) return std::nullopt;
  key = key.substr(kIconKey.size(), key.size() - kIconKey.size() - 1);
  const size_t colon = std::min(key.find(':'), key.size());
  return Identity{.icon = icon_name(key.substr(0, colon)),
                  .family = std::string(key.substr(std::min(colon + 1, key.size())))};
}

/// Empty if the key is not that of a shaped glyph.
std::string shaped_name_in(std::string_view key) {
  if (!key.starts_with(kShapedKey) || !key.ends_with('>')) return {};
  return std::string(key.substr(kShapedKey.size(), key.size() - kShapedKey.size() - 1));
}

/// The text before a comment, or nothing if there is no comment.
std::string_view before_comment(std::string_view text) {
  const size_t space = text.find_first_of(" \t", 1);
  const std::string_view rest = space != text.npos ? trim(text.substr(space)) : "";
  const bool is_comment = rest.starts_with('#') || rest.starts_with(';') || rest.starts_with("//");
  return is_comment ? text.substr(0, space) : "";
}

/// A slot as a file states it, before it is checked against the others.
struct StatedSlot {
  Mapping slot;
  size_t number;
  std::string line;
  /// The line ends in a space, so to a script inserter it stands for two characters.
  bool has_stray_space = false;
};

struct TableFile : CodeTable {
  std::vector<StatedSlot> stated;
};

[[noreturn]] void refuse_line(size_t number, std::string_view line, std::string_view reason) {
  refuse_option("table", cat("the table's line ", printable(trim(line).substr(0, 60)), " ", reason,
                             " (line ", number, ")"));
}

void read_line(std::string_view line, size_t number, const Capacity& capacity, TableFile& file) {
  const size_t sign = std::min(line.find('='), line.size());
  std::string_view digits = trim(line.substr(0, sign));
  std::string_view text = line.substr(std::min(sign + 1, line.size()));
  // In "C4 = ż" the spaces are layout. In "C4= a" the space is text.
  if (sign > 0 && line[sign - 1] == ' ' && !trim(text).empty()) text = trim(text);
  // Inserters mark the codes that end a string or a line with these.
  const bool is_control_code = digits.starts_with('/') || digits.starts_with('*');
  const bool has_0x = lower_case(digits).starts_with("0x");
  digits.remove_prefix(has_0x ? 2 : is_control_code || digits.starts_with('$'));
  const std::optional<char32_t> slot = read_code(digits, capacity);
  KeptLine kept = {std::string(line), slot};
  if (!slot || is_control_code) return file.lines.push_back(kept);

  if (std::string name = shaped_name_in(trim(text)); !name.empty())
    return file.shaped.push_back({std::move(name), *slot});
  if (const auto icon = icon_in(trim(text))) {
    const bool is_byte = has_byte_codes(capacity);
    return file.icons.push_back(
        {*icon, is_byte, is_byte ? capacity.encoding.code_of(*slot).value_or(0) : *slot});
  }
  const auto letter = is_control(*slot) ? std::nullopt : one_character(text);
  const auto lacks_code = [&](std::optional<char32_t> it) {
    return it && !capacity.encoding.code_of(*it);
  };
  const auto commented = one_character(before_comment(text));
  const auto spaced = one_character(trim(text));
  kept.is_plain = letter.has_value();
  if (letter) {
    file.stated.push_back({{*letter, *slot}, number, kept.text});
  } else if (lacks_code(commented) || lacks_code(spaced)) {
    const char32_t meant = commented.value_or(spaced.value_or(0));
    file.stated.push_back({{meant, *slot}, number, kept.text, !commented});
  }
  file.lines.push_back(std::move(kept));
}

void read_lines(std::string_view text, const Capacity& capacity, TableFile& file) {
  for (size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    if (!trim(line).empty()) read_line(line, number, capacity, file);
  }
}

/// `codes` is such as "0x80 U+F1EB".
bool read_icon_codes(const Identity& icon, std::string_view codes, TableFile& file) {
  for (const std::string_view word : split(codes, ' ')) {
    const std::string prefix = lower_case(word.substr(0, 2));
    const bool is_byte = prefix == "0x";
    const int64_t code = parse_digits(word.substr(prefix.size()), 16).value_or(0);
    if ((!is_byte && prefix != "u+") || code < 1 || code > (is_byte ? 0xFF : kLastCharacter))
      return false;
    file.icons.push_back({icon, is_byte, static_cast<uint32_t>(code)});
  }
  return true;
}

void read_json(std::string_view text, const Capacity& capacity, TableFile& file) {
  JsonReader json(text, "table");
  const auto next = [&] {
    try {
      return json.next();
    } catch (const Error& error) {
      refuse_option("table", "the table is not valid JSON: " + error.reason());
    }
  };
  // Counted as we go, because the reader counts from the start each time.
  size_t number = 1;
  size_t counted = 0;
  while (const JsonItem* item = next()) {
    number += std::count(&text[counted], &text[item->offset], '\n');
    counted = item->offset;
    if (item->depth == 0 && !item->is_value()) continue;
    const std::string line = cat("\"", item->key, "\": \"", item->text, "\"");
    const auto letter = one_character(item->key);
    const auto slot = one_character(item->text);
    if (item->kind != JsonItem::string) {
      refuse_line(number, line, "must give a character in quotes");
    } else if (letter && slot) {
      file.stated.push_back({{*letter, *slot}, number, line});
    } else if (const auto icon = icon_in(item->key)) {
      if (!read_icon_codes(*icon, item->text, file))
        refuse_line(number, line, "must give codes such as 0x80 or U+F1EB");
    } else if (std::string name = shaped_name_in(item->key); !name.empty()) {
      const int64_t code =
          item->text.starts_with("U+") ? parse_digits(item->text.substr(2), 16).value_or(0) : 0;
      if (code < 1 || code > kLastCharacter)
        refuse_line(number, line, "must give a code such as U+E000");
      file.shaped.push_back({std::move(name), static_cast<char32_t>(code)});
    } else if (item->key == kCodePageKey) {
      file.code_page =
          in_option("table", 0, [&] { return Encoding::code_page(item->text); }).name();
    } else if (item->key == kLinesKey) {
      read_lines(item->text, capacity, file);
    } else {
      refuse_line(number, line, "must give one character for one character");
    }
  }
}

TableFile read_file(std::string_view text, const Capacity& capacity) {
  TableFile file;
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  if (trim(text).starts_with('{')) {
    read_json(text, capacity, file);
  } else if (trim(text).empty() || text.find('=') != std::string_view::npos) {
    read_lines(text, capacity, file);
  } else {
    refuse_option("table", "the table is neither JSON nor lines such as 23=ń");
  }
  return file;
}

/// The slots of one file. Of two slots for one letter the first counts.
std::vector<Mapping> checked_slots(TableFile& file, const Capacity& capacity) {
  std::vector<Mapping> slots;
  std::map<char32_t, char32_t> slot_of;
  std::map<char32_t, char32_t> letter_in;
  for (const auto& [it, number, line, has_stray_space] : file.stated) {
    if (!capacity.encoding.code_of(it.to))
      refuse_line(number, line, cat("has the slot ", describe(it.to), ", which has no code"));
    if (has_stray_space || it.from == it.to || slot_of.contains(it.from)) continue;
    if (const auto [other, is_new] = letter_in.emplace(it.to, it.from); !is_new)
      refuse_line(number, line,
                  cat("uses a slot that is already given to ", describe(other->second)));
    slot_of.emplace(it.from, it.to);
    slots.push_back(it);
  }
  for (const auto& [it, number, line, has_stray_space] : file.stated) {
    if (has_stray_space && !slot_of.contains(it.from))
      refuse_line(number, line, "ends in a space. Remove the space");
    // A letter's second slot is the user's own business.
    const bool is_second = it.from != it.to && !has_stray_space && slot_of.at(it.from) != it.to;
    for (size_t i = 0; is_second && i < file.lines.size(); ++i)
      file.lines[i].is_plain &= file.lines[i].text != line;
  }
  return slots;
}

void add_icons(const TableFile& file, CodeTable& table) {
  if (table.code_page.empty()) table.code_page = file.code_page;
  for (const ShapedCode& later : file.shaped) {
    const auto clashes = [&](const ShapedCode& it) {
      return it.code == later.code || it.name == later.name;
    };
    if (std::none_of(table.shaped.begin(), table.shaped.end(), clashes))
      table.shaped.push_back(later);
  }
  for (const IconCode& later : file.icons) {
    const auto clashes = [&](const IconCode& it) {
      return it.is_byte == later.is_byte && it.code == later.code;
    };
    if (std::none_of(table.icons.begin(), table.icons.end(), clashes)) table.icons.push_back(later);
  }
}

}  // namespace

char32_t CodeTable::letter_in(char32_t slot) const {
  for (const auto [from, to] : slots) {
    if (to == slot) return from;
  }
  return slot;
}

bool is_same_icon(const Identity& a, const Identity& b) {
  return a.icon == b.icon && (a.family.empty() || b.family.empty() || a.family == b.family);
}

std::string spell_code(char32_t character, const Capacity& capacity) {
  const uint32_t code = capacity.encoding.code_of(character).value_or(0);
  if (capacity.utf16)
    return hex(capacity.utf16 == Endian::big ? code : (code & 0xFF) << 8 | code >> 8, 4);
  if (!is_utf8(capacity)) return hex(code, code > 0xFF ? 4 : 2);
  std::string digits;
  for (const char byte : to_utf8({&character, 1})) digits += hex(static_cast<uint8_t>(byte), 2);
  return digits;
}

CodeTable read_code_tables(std::span<const std::string> texts, const Capacity& capacity) {
  CodeTable table;
  std::map<char32_t, char32_t> slot_of;
  std::map<char32_t, char32_t> letter_in;
  Settings seen_lines;
  for (const std::string& text : texts) {
    TableFile file = read_file(text, capacity);
    for (const Mapping it : checked_slots(file, capacity)) {
      if (!slot_of.contains(it.from) && letter_in.emplace(it.to, it.from).second) {
        slot_of.emplace(it.from, it.to);
        table.slots.push_back(it);
      } else if (const auto known = slot_of.find(it.from);
                 known == slot_of.end() || known->second != it.to) {
        table.overruled.push_back(it.from);
      }
    }
    add_icons(file, table);
    for (KeptLine& line : file.lines) {
      if (seen_lines.emplace(line.text, "").second) table.lines.push_back(std::move(line));
    }
  }
  return table;
}

CodeTable peek_at_code_tables(std::span<const std::string> texts) {
  CodeTable table;
  for (const std::string& text : texts) add_icons(read_file(text, Capacity()), table);
  return table;
}

}  // namespace fontkiln
