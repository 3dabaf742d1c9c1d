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

/// A code is a decimal number, or a string of hexadecimal digits.
std::vector<Icon> read_json(std::string_view text) {
  std::vector<Icon> icons;
  try {
    for (JsonReader json(text, "list of icons"); const JsonItem* item = json.next();) {
      const auto code = item->kind == JsonItem::word ? as_character(parse_integer(item->text))
                                                     : hexadecimal_code(item->text);
      if (code && item->is_value()) icons.push_back({icon_name(item->key), *code});
    }
  } catch (const Error&) {
    // Any text is tried as a list, so only one that began like a list is a damaged one.
    if (!icons.empty()) throw;
  }
  return icons;
}

/// Each line has a name and a hexadecimal code.
std::vector<Icon> read_lines(std::string_view text) {
  std::vector<Icon> icons;
  while (!text.empty()) {
    std::vector<std::string_view> words;
    for (std::string_view rest = take_line(text); !rest.empty() && words.size() < 3;) {
      const std::string_view word = take_until(rest, " \t\"':;,={}\\");
      if (!word.empty()) words.push_back(word);
    }
    if (const auto code = words.size() == 2 ? hexadecimal_code(words[1]) : std::nullopt)
      icons.push_back({icon_name(words[0]), *code});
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
  if (icons.empty()) icons = trim(text).starts_with('{') ? read_json(text) : read_lines(text);
  std::erase_if(icons, [](const Icon& it) { return it.name.empty(); });
  return icons;
}

}  // namespace fontkiln
