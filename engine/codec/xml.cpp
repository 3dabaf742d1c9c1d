#include "codec/xml.hpp"

#include <algorithm>
#include <utility>

#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr std::string_view kEndsOfName = " \t\r\n=/>";
/// No element that we read has as many, and a damaged one must not fill the memory.
constexpr size_t kMostAttributes = 64;

/// 0 if it is none. `name` is what stands between "&" and ";".
char32_t entity_named(std::string_view name) {
  constexpr std::pair<std::string_view, char> kNamed[] = {
      {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
  for (const auto& [known, sign] : kNamed) {
    if (known == name) return sign;
  }
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  const int64_t code = parse_digits(name.substr(is_hex ? 2 : 1), is_hex ? 16 : 10).value_or(0);
  return code <= 0x10FFFF && is_scalar(code) ? static_cast<char32_t>(code) : 0;
}

std::string without_entities(std::string_view text) {
  constexpr size_t kLongestName = 12;
  std::string out;
  for (size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text[at] == '&' ? text.substr(at + 1, kLongestName) : "";
    const size_t length = rest.find(';');
    const char32_t code = length < rest.size() ? entity_named(rest.substr(0, length)) : 0;
    if (code == 0) {
      out += text[at];
    } else {
      append_utf8(out, code);
      at += length + 1;
    }
  }
  return out;
}

}  // namespace

std::string_view XmlItem::attribute(std::string_view wanted) const {
  for (const auto& [key, value] : attributes) {
    if (key == wanted) return value;
  }
  return {};
}

std::string_view XmlReader::take(size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(taken.size());
  return taken;
}

/// Returns what came before `end`.
std::string_view XmlReader::take_through(std::string_view end) {
  const std::string_view taken = take(rest_.find(end));
  take(end.size());
  return taken;
}

XmlItem XmlReader::take_tag(size_t offset) {
  XmlItem tag = {.kind = rest_.starts_with("</") ? XmlItem::end : XmlItem::start, .offset = offset};
  take(tag.kind == XmlItem::end ? 2 : 1);
  skip_spaces();
  tag.name = take(rest_.find_first_of(kEndsOfName));
  tag.name.remove_prefix(tag.name.find(':') + 1);
  while (skip_spaces(), !rest_.empty() && !rest_.starts_with('>')) {
    if (rest_.starts_with("/>") && tag.kind == XmlItem::start)
      pending_ = {.kind = XmlItem::end, .name = tag.name, .offset = offset};
    const std::string_view key = take(std::max<size_t>(1, rest_.find_first_of(kEndsOfName)));
    skip_spaces();
    if (!rest_.starts_with('=')) continue;
    take(1);
    skip_spaces();
    const bool is_quoted = rest_.starts_with('"') || rest_.starts_with('\'');
    const std::string_view value =
        is_quoted ? take_through(take(1)) : take(rest_.find_first_of(kEndsOfName));
    if (tag.attributes.size() < kMostAttributes)
      tag.attributes.emplace_back(key, without_entities(value));
  }
  take(1);
  return tag;
}

std::optional<XmlItem> XmlReader::next() {
  if (pending_) return std::exchange(pending_, std::nullopt);
  while (!rest_.empty()) {
    const size_t offset = size_ - rest_.size();
    if (rest_[0] != '<')
      return XmlItem{.content = without_entities(take(rest_.find('<'))), .offset = offset};
    if (rest_.starts_with("<![CDATA["))
      return XmlItem{.content = std::string(take_through("]]>").substr(9)), .offset = offset};
    if (!rest_.starts_with("<!") && !rest_.starts_with("<?")) return take_tag(offset);
    take_through(rest_.starts_with("<!--") ? "-->" : ">");
  }
  return std::nullopt;
}

}  // namespace fontkiln
