#include <algorithm>

#include "characters/icons.hpp"
#include "codec/json.hpp"
#include "core/encoding.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr size_t kNone = std::string_view::npos;

/// Takes what comes before the first of these signs off the front, and the sign.
std::string_view take_until(std::string_view& text, std::string_view signs) {
  const std::string_view part = text.substr(0, text.find_first_of(signs));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

std::string without_comments(std::string_view css) {
  std::string out;
  for (size_t start = 0; (start = css.find("/*")) != kNone;) {
    out += css.substr(0, start);
    css.remove_prefix(std::min(css.find("*/", start + 2), css.size() - 2) + 2);
  }
  return out += css;
}

std::optional<char32_t> as_character(std::optional<int64_t> code) {
  if (!code || *code < 0 || *code > kLastCharacter || !is_scalar(*code)) return std::nullopt;
  return *code;
}

/// The one character that a rule's `content`, or a variable in its place, is set to.
std::optional<char32_t> content_of(std::string_view declarations) {
  const std::string_view property = take_until(declarations, "\"'");
  if (lower_case(property).find("content") == kNone && property.find("--") == kNone)
    return std::nullopt;
  std::string_view value = take_until(declarations, "\"'");
  if (value.size() > 1 && value[0] == '\\') {
    value = trim(value.substr(1));
    if (const auto code = parse_digits(value, 16)) return as_character(code);
  }
  const std::u32string text = from_utf8(value);
  return text.size() == 1 ? std::optional(text[0]) : std::nullopt;
}

/// Classes begin with the name of their set, as in "fa-wifi".
void drop_prefix(std::vector<Icon>& icons) {
  const std::string& usual = icons[icons.size() / 2].name;
  const std::string prefix = usual.substr(0, usual.find('-') + 1);
  const auto has_it = [&](const Icon& it) { return it.name.starts_with(prefix); };
  if (10 * std::count_if(icons.begin(), icons.end(), has_it) < 9 * std::ssize(icons)) return;
  for (Icon& icon : icons) {
    if (has_it(icon)) icon.name.erase(0, prefix.size());
  }
}

std::vector<Icon> read_style_sheet(std::string_view css) {
  std::vector<Icon> icons;
  while (!css.empty()) {
    const std::string_view rule = take_until(css, "}");
    const size_t open = rule.rfind('{');
    const auto code = open != kNone ? content_of(rule.substr(open)) : std::nullopt;
    for (std::string_view selectors = rule.substr(0, open); code && !selectors.empty();) {
      std::string_view selector = take_until(selectors, ",");
      if (selector.rfind('.') == kNone) continue;
      selector.remove_prefix(selector.rfind('.') + 1);
      icons.push_back({icon_name(take_until(selector, ":")), *code});
    }
  }
  if (!icons.empty()) drop_prefix(icons);
  return icons;
}

std::optional<char32_t> hexadecimal_code(std::string_view word) {
  const std::string digits = lower_case(word);
  const bool has_prefix = digits.starts_with("0x") || digits.starts_with("u+");
  return as_character(parse_digits(digits.substr(has_prefix ? 2 : digits.starts_with('\\')), 16));
}

/// A decimal number, a string of hexadecimal digits, an HTML reference, or the character itself.
std::optional<char32_t> code_in(const JsonItem& item) {
  if (item.kind == JsonItem::word) return as_character(parse_integer(item.text));
  if (std::string_view digits = item.text; digits.starts_with("&#") && digits.ends_with(';')) {
    digits = digits.substr(2, digits.size() - 3);
    return as_character(
        parse_integer(cat(is_digit(digits.empty() ? 0 : digits[0]) ? "" : "0", digits)));
  }
  const std::u32string text = from_utf8(item.text);
  return text.size() == 1 && text[0] > 0x7F ? text[0] : hexadecimal_code(item.text);
}

bool is_one_of(std::string_view word, std::string_view words) {
  return words.find(cat(" ", word, " ")) != kNone;
}

/// No font has icons where five decimal digits would be as hexadecimal ones.
std::optional<char32_t> listed_code(std::string_view word) {
  const auto decimal = word.size() >= 5 ? as_character(parse_digits(word, 10)) : std::nullopt;
  return decimal && is_private(*decimal) ? decimal : hexadecimal_code(word);
}

bool is_private_code(std::string_view word) { return is_private(listed_code(word).value_or(0)); }

/// Each member is an icon, or a code with its names, or each object has a field for its code.
std::vector<Icon> read_json(std::string_view text) {
  std::vector<Icon> members;
  std::vector<Icon> records;
  /// The objects and arrays that are open.
  std::vector<Icon> open;
  size_t plain_members = 0;
  try {
    for (JsonReader json(text, "list of icons"); const JsonItem* item = json.next();) {
      if (item->kind == JsonItem::end) {
        if (open.back().code != 0) records.push_back(open.back());
        open.pop_back();
      } else if (!item->is_value()) {
        open.push_back({icon_name(item->key), 0});
      } else if (!open.empty()) {
        const auto code = code_in(*item);
        if (item->depth == 2 && item->key.empty() && is_private_code(open.back().name))
          records.push_back({icon_name(item->text), listed_code(open.back().name).value_or(0)});
        const bool is_code = is_one_of(item->key, " unicode code codepoint char ");
        if (code) members.push_back({icon_name(item->key), *code});
        if (code && is_code && item->depth > 1) open.back().code = *code;
        plain_members += code && is_private(*code) && !is_code && !item->key.empty();
        if (is_one_of(item->key, " name css ") && item->kind == JsonItem::string)
          open.back().name = icon_name(item->text.substr(0, item->text.find(',')));
      }
    }
  } catch (const Error&) {
    // Any text is tried as a list, so only one that began like a list is a damaged one.
    if (!members.empty()) throw;
  }
  return !records.empty() && records.size() >= plain_members ? records : members;
}

std::vector<std::string_view> words_of(std::string_view line) {
  line = trim(line);
  for (const char* comment : {"//", " #", "\t#", "/*", "!default"})
    line = line.substr(0, line.find(comment));
  std::vector<std::string_view> words;
  // Prose has more words than a table has columns.
  const size_t most = line.find_first_of(",;\t$") != kNone ? 8 : 2;
  while (!line.empty() && !line.starts_with('#') && words.size() <= most) {
    const std::string_view word = take_until(line, " \t\"':;,={}()\\$@");
    if (!word.empty()) words.push_back(word);
  }
  return words.size() > most ? std::vector<std::string_view>() : words;
}

/// Each line has a name and a code: a list, a table, YAML or a style sheet's variables.
std::vector<Icon> read_lines(std::string_view text) {
  const auto has_variable = [&](char sign) {
    return text.starts_with(sign) || text.find(std::string{'\n', sign}) != kNone;
  };
  const bool has_variables = has_variable('$') || has_variable('@');
  std::vector<Icon> icons;
  std::string_view heading;
  while (!text.empty()) {
    const std::string_view line = has_variables ? take_until(text, ";\r\n") : take_line(text);
    std::vector<std::string_view> words = words_of(line);
    if (words.size() == 1 && line[0] != ' ' && trim(line).ends_with(':')) heading = words[0];
    if (words.size() > 1 && is_private_code(words[0]) &&
        std::none_of(words.begin() + 1, words.end(), is_private_code))
      std::swap(words[0], words[1]);
    if (words.size() == 2 && words[0] == "unicode" && !heading.empty()) words[0] = heading;
    for (size_t i = 1; i < words.size(); ++i) {
      const auto code = listed_code(words[i]);
      // Among more columns, only a private code is surely the icon's.
      if (!code || (words.size() > 2 && !is_private(*code) && words[i - 1] != "unicode")) continue;
      const bool is_numbered = i > 1 && parse_digits(words[0], 10);
      icons.push_back({icon_name(words[is_numbered]), *code});
      break;
    }
  }
  // Twice for such as "fa-var-wifi" and "ti-icon-wifi".
  for (int round = 0; has_variables && !icons.empty() && round < 2; ++round) {
    const std::string& usual = icons[icons.size() / 2].name;
    if (round == 0 || usual.starts_with("var-") || usual.starts_with("icon-")) drop_prefix(icons);
  }
  return icons;
}

}  // namespace

std::string icon_name(std::string_view name) {
  std::string out = lower_case(trim(printable(name)));
  std::replace_if(
      out.begin(), out.end(), [](char it) { return it == '_' || it == ' ' || it == '='; }, '-');
  return out;
}

std::vector<Icon> read_icon_list(std::string_view text) {
  std::vector<Icon> icons = read_style_sheet(without_comments(text));
  const bool is_json = trim(text).starts_with('{') || trim(text).starts_with('[');
  if (icons.empty() && is_json) icons = read_json(text);
  // Sass sets its rules' content from variables, and few rules have a character of their own.
  const bool is_sass = text.find("content: $") != kNone;
  if ((icons.empty() || is_sass) && !trim(text).starts_with('{')) {
    if (std::vector<Icon> listed = read_lines(text); listed.size() > icons.size())
      icons = std::move(listed);
  }
  std::erase_if(icons, [](const Icon& it) { return it.name.empty(); });
  return icons;
}

}  // namespace fontkiln
