#include "codec/json.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln {

size_t JsonReader::line() const {
  return 1 + std::count(text_.begin(), text_.begin() + static_cast<std::ptrdiff_t>(at_), '\n');
}

void JsonReader::damaged(std::string_view reason) const {
  fail_damaged(what_, at_, cat(reason, ", in line ", line()));
}

/// The next sign that is no space and no comment, or 0 at the end.
char JsonReader::peek() {
  while (true) {
    at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
    const std::string_view rest = text_.substr(at_);
    if (rest.empty() && !closers_.empty()) damaged("the file is cut short");
    if (!rest.starts_with("//") && !rest.starts_with("/*")) return rest.empty() ? '\0' : rest[0];
    const std::string_view end = rest[1] == '/' ? "\n" : "*/";
    at_ += std::min(rest.find(end, 2), rest.size() - end.size()) + end.size();
  }
}

char32_t JsonReader::take_utf16_unit() {
  const std::string_view digits = text_.substr(at_, 4);
  const auto unit = digits.size() == 4 ? parse_digits(digits, 16) : std::nullopt;
  if (!unit) damaged("\\u needs four hexadecimal digits");
  at_ += 4;
  return static_cast<char32_t>(*unit);
}

std::string JsonReader::take_string() {
  constexpr std::string_view kEscapes = "bfnrt";
  std::string out;
  for (++at_;;) {
    const size_t stop = text_.find_first_of("\"\\", at_);
    if (stop == std::string_view::npos || (text_[stop] == '\\' && stop + 1 == text_.size()))
      damaged("the file is cut short inside a string");
    out += text_.substr(at_, stop - at_);
    at_ = stop + 1;
    if (text_[stop] == '"') return out;
    const char escape = text_[at_++];
    if (escape != 'u') {
      const size_t known = kEscapes.find(escape);
      out += known != std::string_view::npos ? "\b\f\n\r\t"[known] : escape;
      continue;
    }
    char32_t code = take_utf16_unit();
    const bool is_high_surrogate = code >> 10 == 0x36;
    if (is_high_surrogate && lower_case(text_.substr(at_, 3)) == "\\ud") {
      at_ += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (take_utf16_unit() & 0x3FF));
    }
    append_utf8(out, is_scalar(code) ? code : kReplacementCharacter);
  }
}

std::string JsonReader::take_word() {
  const std::string_view rest = text_.substr(at_);
  const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n,:[]{}\"/"));
  if (word.empty()) damaged(cat("a value is missing before ", printable(rest.substr(0, 1))));
  at_ += word.size();
  return std::string(word);
}

const JsonItem* JsonReader::next() {
  char sign = peek();
  if (at_ == text_.size()) return nullptr;
  if (needs_comma_ && !closers_.empty() && sign != closers_.back()) {
    if (sign != ',') damaged("a comma is missing");
    ++at_;
    sign = peek();
  }
  needs_comma_ = true;
  if (!closers_.empty() && sign == closers_.back()) {
    closers_.pop_back();
    return &(item_ = {JsonItem::end, {}, {}, closers_.size(), at_++});
  }
  item_ = {.depth = closers_.size()};
  if (closers_.ends_with('}')) {
    item_.key = sign == '"' ? take_string() : take_word();
    if (peek() != ':') damaged("a colon is missing");
    ++at_;
    sign = peek();
  }
  item_.offset = at_;
  if (sign == '{' || sign == '[') {
    item_.kind = sign == '{' ? JsonItem::object : JsonItem::array;
    closers_ += sign == '{' ? '}' : ']';
    needs_comma_ = false;
    ++at_;
  } else {
    item_.kind = sign == '"' ? JsonItem::string : JsonItem::word;
    item_.text = sign == '"' ? take_string() : take_word();
  }
  return &item_;
}

}  // namespace fontkiln
