#pragma once

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln::c {

constexpr bool in_word(char letter) {
  return is_letter(letter) || is_digit(letter) || letter == '_';
}

constexpr bool is_name(std::string_view token) {
  return !token.empty() && in_word(token[0]) && !is_digit(token[0]);
}

inline bool is_identifier(std::string_view text) {
  return is_name(text) && std::all_of(text.begin(), text.end(), in_word);
}

/// Cuts C into words, literals and signs, without the comments.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  /// Empty at the end.
  std::string_view next();
  /// Takes the rest of the line, as far as backslashes continue it.
  std::string_view rest_of_line();

  /// Takes all items such as "0x1F," that follow. Fonts have millions, which `next` is slow for.
  void take_bytes(std::vector<int32_t>& numbers);

  /// Of the last token.
  size_t offset() const { return start_; }
  bool began_line() const { return began_line_; }

 private:
  char at(size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  size_t after_splices(size_t offset) const;
  void skip_blanks();
  void end_literal(char quote);

  std::string_view text_;
  size_t start_ = 0;
  size_t end_ = 0;
  bool began_line_ = false;
};

/// The value of an integer or character literal.
std::optional<int64_t> number_in(std::string_view token);

/// The bytes between a literal's quotes. Nothing if it is not closed.
std::optional<std::string> text_in(std::string_view literal);

}  // namespace fontkiln::c
