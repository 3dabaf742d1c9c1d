#include "c/tokens.hpp"

#include <algorithm>

namespace fontkiln::c {
namespace {

constexpr bool ends_line(char letter) { return letter == '\n' || letter == '\r'; }

/// Takes what follows a backslash. Nothing for the end of a line.
std::optional<char> take_escape(std::string_view& text) {
  constexpr std::string_view kLetters = "abtnvfr";
  const bool is_hex = text[0] == 'x';
  const int base = is_hex ? 16 : 8;
  size_t end = is_hex;
  unsigned value = 0;
  for (; end < text.size() && (is_hex || end < 3); ++end) {
    const auto digit = parse_digits(text.substr(end, 1), base);
    if (!digit) break;
    value = value * base + *digit;
  }
  const char letter = text[0];
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::max<size_t>(end, 1));
  if (end > 0) return static_cast<char>(value);
  if (ends_line(letter)) return std::nullopt;
  const size_t control = kLetters.find(letter);
  return control == std::string_view::npos ? letter : static_cast<char>('\a' + control);
}

}  // namespace

size_t Tokens::after_splices(size_t offset) const {
  while (at(offset) == '\\' && ends_line(at(offset + 1))) {
    offset += at(offset + 1) == '\r' && at(offset + 2) == '\n' ? 3 : 2;
  }
  return offset;
}

void Tokens::skip_blanks() {
  began_line_ = end_ == 0;
  while ((end_ = after_splices(end_)) < text_.size()) {
    const char letter = text_[end_];
    if (letter == ' ' || (letter >= '\t' && letter <= '\r')) {
      began_line_ |= ends_line(letter);
      ++end_;
    } else if (letter == '/' && at(end_ + 1) == '/') {
      while (end_ < text_.size() && !ends_line(text_[end_])) end_ = after_splices(end_ + 1);
    } else if (letter == '/' && at(end_ + 1) == '*') {
      end_ = std::min(text_.find("*/", end_ + 2), text_.size() - 2) + 2;
    } else {
      return;
    }
  }
}

void Tokens::end_literal(char quote) {
  while ((end_ = after_splices(end_)) < text_.size() && !ends_line(text_[end_])) {
    const char letter = text_[end_++];
    if (letter == quote) return;
    if (letter == '\\' && end_ < text_.size()) ++end_;
  }
}

std::string_view Tokens::next() {
  skip_blanks();
  start_ = end_;
  if (end_ == text_.size()) return {};
  const char first = text_[end_++];
  if (in_word(first)) {
    while (in_word(at(end_))) ++end_;
  } else if (first == '"' || first == '\'') {
    end_literal(first);
  } else if (at(end_) == first || at(end_) == '=') {
    const std::string_view firsts = at(end_) == '=' ? "=!<>" : "&|<>:";
    if (firsts.find(first) != std::string_view::npos) ++end_;
  }
  return text_.substr(start_, end_ - start_);
}

void Tokens::take_bytes(std::vector<int32_t>& numbers) {
  const auto digit = [](char it) {
    return is_digit(it)                               ? it - '0'
           : (it | 0x20) >= 'a' && (it | 0x20) <= 'f' ? (it | 0x20) - 'a' + 10
                                                      : -1;
  };
  for (size_t next = end_; next + 5 <= text_.size();) {
    const char* item = text_.data() + next;
    if (item[0] == ' ' || item[0] == '\n') {
      ++next;
      continue;
    }
    const int high = digit(item[2]);
    const int low = digit(item[3]);
    if (item[0] != '0' || item[1] != 'x' || (high | low) < 0 || item[4] != ',') return;
    numbers.push_back(high << 4 | low);
    end_ = next += 5;
  }
}

std::string_view Tokens::rest_of_line() {
  const size_t start = end_;
  for (Tokens ahead = *this; !ahead.next().empty() && !ahead.began_line();) *this = ahead;
  return text_.substr(start, end_ - start);
}

std::optional<int64_t> number_in(std::string_view token) {
  if (token.starts_with('\'')) {
    const std::string text = text_in(token).value_or("");
    return text.size() == 1 ? std::optional<int64_t>(as_bytes(text)[0]) : std::nullopt;
  }
  if (token.empty() || !is_digit(token[0])) return std::nullopt;
  while ((token.back() | 0x20) == 'u' || (token.back() | 0x20) == 'l') token.remove_suffix(1);
  if (token.size() < 2 || token[0] != '0') return parse_digits(token, 10);
  if (is_digit(token[1])) return parse_digits(token, 8);
  const char mark = static_cast<char>(token[1] | 0x20);
  if (mark != 'x' && mark != 'b') return std::nullopt;
  return parse_digits(token.substr(2), mark == 'x' ? 16 : 2);
}

std::optional<std::string> text_in(std::string_view literal) {
  std::string text;
  for (std::string_view rest = literal.substr(1); !rest.empty();) {
    const char letter = rest[0];
    rest.remove_prefix(1);
    if (letter == literal[0]) return text;
    const auto byte = letter == '\\' && !rest.empty() ? take_escape(rest) : letter;
    if (byte) text += *byte;
  }
  return std::nullopt;
}

}  // namespace fontkiln::c
