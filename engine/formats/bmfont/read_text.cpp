// Text, XML and JSON, as records whose fields are looked up by name.
#include <algorithm>
#include <cmath>

#include "codec/json.hpp"
#include "codec/xml.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/bmfont/bmfont.hpp"

namespace fontkiln::bmfont {
namespace {

constexpr size_t kMostFields = 64;

struct Record {
  std::string tag;
  size_t offset;
  std::vector<std::pair<std::string, std::string>> fields = {};

  void add(std::string_view name, std::string_view value) {
    if (fields.size() < kMostFields) fields.emplace_back(name, value);
  }

  std::string_view text(std::string_view name) const {
    for (const auto& [key, value] : fields) {
      if (key == name) return value;
    }
    return {};
  }

  bool is_fraction(std::string_view name) const {
    const double value = parse_decimal(text(name)).value_or(0);
    return value != std::floor(value);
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
    refuse_distance_field();
  } else if (it.tag == "info") {
    font.face = printable(it.text("face"));
    font.size = it.number("size");
    font.bold = it.number("bold") != 0;
    font.italic = it.number("italic") != 0;
    if (it.number("unicode", 1) == 0) font.code_page = code_page_of(it.text("charset"));
  } else if (it.tag == "common") {
    font.line_height = it.number("lineHeight");
    font.base = it.number("base");
    font.page_size = {it.number("scaleW"), it.number("scaleH")};
    font.fraction_bits = it.number("xFpBits") & 7;
  } else if (it.tag == "page") {
    const auto id = static_cast<uint32_t>(it.number("id", static_cast<int>(font.pages.size())));
    check_page_count(uint64_t{id} + 1);
    font.pages.resize(std::max<size_t>(font.pages.size(), id + 1));
    font.pages[id] = it.text("file");
  } else if (it.tag == "char") {
    Character& character = font.characters.emplace_back();
    for (const auto& [name, field] : kCharacterFields) character.*field = it.number(name);
    font.has_fractions |= it.is_fraction("xoffset") || it.is_fraction("yoffset");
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

/// A line of the text syntax: a tag, and its `key=value` items.
Record record_in(std::string_view line, size_t offset) {
  constexpr std::string_view kEnds = " \t=";
  const auto take_until = [&](size_t end) {
    const std::string_view taken = line.substr(0, end);
    line.remove_prefix(taken.size());
    return taken;
  };
  const auto skip_blanks = [&] { take_until(line.find_first_not_of(" \t")); };
  skip_blanks();
  Record record = {std::string(take_until(line.find_first_of(kEnds))), offset};
  while (skip_blanks(), !line.empty()) {
    const std::string_view name = take_until(std::max<size_t>(1, line.find_first_of(kEnds)));
    skip_blanks();
    if (!line.starts_with('=')) continue;
    take_until(1);
    // A blank after the sign may end an empty value.
    const std::string_view next = trim(line).substr(0, 1);
    if (next == "\"" || next == "-" || (!next.empty() && is_digit(next[0]))) skip_blanks();
    const bool is_quoted = line.starts_with('"');
    take_until(is_quoted);
    // This syntax has no escapes, so a quote's own record has three in a row.
    const size_t from = line.starts_with("\"\"") ? 1 : 0;
    record.add(name, take_until(is_quoted ? line.find('"', from) : line.find_first_of(kEnds)));
    take_until(is_quoted);
  }
  return record;
}

/// Tools and people leave counts stale, so only the list that the text ends in is checked.
void count(const Record& it, Descriptor& font) {
  if (it.tag == "chars" || it.tag == "kernings") {
    font.open_list = it.tag;
    font.awaited = static_cast<int>(
        std::min<int64_t>(parse_digits(it.text("count"), 10).value_or(0), INT32_MAX));
  } else if (it.tag + "s" == font.open_list) {
    --font.awaited;
  } else if (it.tag == "kerning") {
    font.awaited = 0;
  }
}

void read_xml(std::string_view text, Descriptor& font) {
  bool is_closed = false;
  for (XmlReader xml(text); const auto item = xml.next();) {
    is_closed |= item->kind == XmlItem::end && item->name == "font";
    if (item->kind != XmlItem::start) continue;
    Record record = {std::string(item->name), item->offset};
    for (const auto& [name, value] : item->attributes) record.add(name, value);
    take(record, font);
  }
  if (!is_closed) fail_damaged(kName, text.size(), "the file is cut short");
}

/// Each object takes its tag from the top level's key that it stands under: "char" from "chars".
void read_json(std::string_view text, Descriptor& font) {
  Record record = {};
  size_t record_depth = 0;
  for (JsonReader json(text, kName); const JsonItem* item = json.next();) {
    if (item->depth == 0 && item->kind == JsonItem::end) return;
    if (item->depth == 1 && item->kind != JsonItem::end) {
      record.tag = item->key.substr(0, item->key.size() - item->key.ends_with('s'));
    }
    if (item->kind == JsonItem::object) {
      record.offset = item->offset;
      record.fields.clear();
      record_depth = item->depth;
    } else if (item->kind == JsonItem::end && item->depth == record_depth) {
      if (!record.fields.empty()) take(record, font);
      record.fields.clear();
    } else if (item->kind == JsonItem::string && item->depth == 2 && record.tag == "page") {
      take({"page", item->offset, {{"file", item->text}}}, font);
    } else if (item->is_value() && item->depth > 1 && !item->key.empty()) {
      record.add(item->key, item->text);
    }
  }
}

}  // namespace

Descriptor read_text(std::string_view text, std::string_view syntax) {
  Descriptor font = {syntax};
  if (syntax == "xml") read_xml(text, font);
  if (syntax == "json") read_json(text, font);
  for (std::string_view rest = syntax == "text" ? text : ""; !rest.empty();) {
    const size_t offset = text.size() - rest.size();
    const std::string_view line = take_line(rest);
    const Record record = record_in(line, offset);
    count(record, font);
    take(record, font);
  }
  size_t end = text.size();
  for (auto it = font.sections.rbegin(); it != font.sections.rend(); end = it++->offset)
    it->length = end - std::min(end, it->offset);
  return font;
}

}  // namespace fontkiln::bmfont
