// Text, XML and JSON, as records whose fields are looked up by name. Counts are not believed.
#include <algorithm>
#include <cmath>

#include "c/tokens.hpp"
#include "core/limits.hpp"
#include "formats/bmfont/bmfont.hpp"

namespace fontkiln::bmfont {
namespace {

constexpr size_t kMostFields = 64;

struct Record {
  std::string_view tag;
  size_t offset;
  std::vector<std::pair<std::string_view, std::string>> fields = {};

  void add(std::string_view name, std::string value) {
    if (fields.size() < kMostFields) fields.emplace_back(name, std::move(value));
  }

  std::string_view text(std::string_view name) const {
    for (const auto& [key, value] : fields) {
      if (key == name) return value;
    }
    return {};
  }

  /// Of a list, the first.
  int number(std::string_view name, int otherwise = 0) const {
    const std::string_view spelled = text(name).substr(0, text(name).find(','));
    if (spelled.empty() || spelled == "true" || spelled == "false")
      return spelled.empty() ? otherwise : spelled == "true";
    const auto value = parse_decimal(spelled);
    if (value && *value == UINT32_MAX) return -1;
    if (!value || std::abs(*value) > 1 << 24) {
      fail_damaged(kName, offset, cat(name, " is \"", printable(spelled.substr(0, 20)), "\""));
    }
    return static_cast<int>(std::lround(*value));
  }
};

void take(const Record& it, Descriptor& font) {
  if (it.tag == "distanceField") {
    fail(Failure::unsupported, "this BMFont is a distance field, which holds distances and not ",
         "pixels. Convert the outline font that it was made from");
  } else if (it.tag == "info") {
    font.face = printable(it.text("face"));
    font.size = it.number("size");
    font.bold = it.number("bold") != 0;
    font.italic = it.number("italic") != 0;
    if (it.number("unicode", 1) == 0) font.code_page = code_page_of(it.text("charset"));
  } else if (it.tag == "common") {
    font.line_height = it.number("lineHeight");
    font.base = it.number("base");
    font.fraction_bits = it.number("xFpBits") & 7;
  } else if (it.tag == "page") {
    const auto id = static_cast<uint32_t>(it.number("id", static_cast<int>(font.pages.size())));
    check_page_count(uint64_t{id} + 1);
    font.pages.resize(std::max<size_t>(font.pages.size(), id + 1));
    font.pages[id] = it.text("file");
  } else if (it.tag == "char") {
    Character& character = font.characters.emplace_back();
    for (const auto& [name, field] : kCharacterFields) character.*field = it.number(name);
    if (it.text("xadvance").empty()) fail_damaged(kName, it.offset, "a char has no xadvance");
    PixelBudget().spend(std::ssize(font.characters), 0);
  } else if (it.tag == "kerning") {
    font.kerning.push_back({static_cast<char32_t>(it.number("first")),
                            static_cast<char32_t>(it.number("second")), it.number("amount")});
    check_kerning_size(font.kerning.size());
  } else {
    return;
  }
  const std::string_view name = it.tag == "char"      ? "chars"
                                : it.tag == "kerning" ? "kerning"
                                                      : "header";
  if (font.sections.empty() || (font.sections.back().name != name && font.sections.size() < 8))
    font.sections.push_back({std::string(name), font.sections.empty() ? 0 : it.offset});
}

std::string without_entities(std::string_view text) {
  constexpr std::pair<std::string_view, char> kNamed[] = {
      {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
  std::string out;
  for (size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text[at] == '&' ? text.substr(at + 1, 10) : "";
    const std::string_view name = rest.substr(0, rest.find(';'));
    int64_t code = name.starts_with("#x")  ? parse_digits(name.substr(2), 16).value_or(0)
                   : name.starts_with('#') ? parse_digits(name.substr(1), 10).value_or(0)
                                           : 0;
    for (const auto& [known, letter] : kNamed) code = known == name ? letter : code;
    if (code == 0 || code > kLastCharacter) {
      out += text[at];
    } else {
      append_utf8(out, static_cast<char32_t>(code));
      at += name.size() + 1;
    }
  }
  return out;
}

/// A tag and its `key=value` items, as far as the line or the element goes.
Record take_record(std::string_view& text, size_t offset, bool is_xml) {
  const std::string_view ends = is_xml ? " \t\r\n=/>" : " \t=";
  const auto take_until = [&](size_t end) {
    const std::string_view taken = text.substr(0, end);
    text.remove_prefix(taken.size());
    return taken;
  };
  const auto skip_blanks = [&] { take_until(text.find_first_not_of(" \t\r\n")); };
  skip_blanks();
  Record record = {take_until(text.find_first_of(ends)), offset};
  while (skip_blanks(), !text.empty() && !(is_xml && text[0] == '>')) {
    const std::string_view name = take_until(std::max<size_t>(1, text.find_first_of(ends)));
    skip_blanks();
    if (!text.starts_with('=')) continue;
    take_until(1);
    if (is_xml) skip_blanks();
    const bool is_quoted = text.starts_with('"') || (is_xml && text.starts_with('\''));
    const char quote = is_quoted ? take_until(1)[0] : ' ';
    // The text syntax has no escapes, so a quote's own record has three in a row.
    const size_t from = !is_xml && text.starts_with("\"\"") ? 1 : 0;
    const std::string_view value =
        take_until(is_quoted ? text.find(quote, from) : text.find_first_of(ends));
    take_until(is_quoted);
    record.add(name, is_xml ? without_entities(value) : std::string(value));
  }
  return record;
}

void read_xml(std::string_view text, Descriptor& font) {
  bool is_closed = false;
  for (std::string_view rest = text; rest.find('<') != std::string_view::npos;) {
    rest.remove_prefix(rest.find('<') + 1);
    is_closed |= rest.starts_with("/font");
    if (rest.starts_with("!--")) {
      rest.remove_prefix(std::min(rest.find("-->"), rest.size()));
    } else {
      take(take_record(rest, text.size() - rest.size() - 1, true), font);
    }
  }
  if (!is_closed) fail_damaged(kName, text.size(), "the file is cut short");
}

std::string json_text(std::string_view token) {
  std::string out;
  for (size_t at = 1; at + 1 < token.size(); ++at) {
    const bool is_unit = token.substr(at).starts_with("\\u");
    if (const auto unit = is_unit ? parse_digits(token.substr(at + 2, 4), 16) : std::nullopt) {
      append_utf8(out, is_scalar(*unit) ? static_cast<char32_t>(*unit) : kReplacementCharacter);
      at += 5;
    } else {
      out += token[at += token[at] == '\\'];
    }
  }
  return out;
}

/// Each object takes its tag from the key of the top level that it stands under.
void read_json(std::string_view text, Descriptor& font) {
  c::Tokens tokens(text);
  Record record = {};
  std::string_view last;
  int depth = 0;
  for (std::string_view token; !(token = tokens.next()).empty(); last = token) {
    const bool is_string = token[0] == '"';
    if (token == ":" && last.size() >= 2) {
      const std::string_view key = last.substr(1, last.size() - 2);
      if (depth > 1) record.add(key, "");
      if (depth == 1)
        record = {key.ends_with('s') ? key.substr(0, key.size() - 1) : key, tokens.offset()};
    } else if (token == "{" || token == "[" || token == "]" || token == "}") {
      depth += token == "{" || token == "[" ? 1 : -1;
      if (token == "{") record.offset = tokens.offset();
      if (token == "}" && !record.fields.empty()) take(record, font);
      if (token == "}") record.fields.clear();
    } else if (is_string && depth == 2 && record.tag == "page") {
      take({"page", tokens.offset(), {{"file", json_text(token)}}}, font);
    } else if (!record.fields.empty() && token != "," &&
               (last == ":" || (!is_string && last != ","))) {
      record.fields.back().second += is_string ? json_text(token) : std::string(token);
    }
  }
  if (depth != 0) fail_damaged(kName, text.size(), "the file is cut short");
}

}  // namespace

Descriptor read_text(std::string_view text, std::string_view syntax) {
  Descriptor font = {syntax};
  if (syntax == "xml") read_xml(text, font);
  if (syntax == "json") read_json(text, font);
  for (std::string_view rest = syntax == "text" ? text : ""; !rest.empty();) {
    const size_t offset = text.size() - rest.size();
    std::string_view line = take_line(rest);
    take(take_record(line, offset, false), font);
  }
  size_t end = text.size();
  for (auto it = font.sections.rbegin(); it != font.sections.rend(); end = it++->offset)
    it->length = end - std::min(end, it->offset);
  return font;
}

}  // namespace fontkiln::bmfont
