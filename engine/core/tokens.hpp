#pragma once

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln {

/// Cuts C or JSON into words, strings and single signs. Comments and directives are skipped.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  size_t offset() const { return start_; }

  /// Empty at the end.
  std::string_view next() {
    skip_blanks();
    start_ = end_;
    if (end_ == text_.size()) return {};
    const auto in_word = [](char letter) {
      return is_letter(letter) || is_digit(letter) || letter == '_';
    };
    const char first = text_[end_++];
    if (first == '"') {
      while (end_ < text_.size() && text_[end_] != '"') end_ += text_[end_] == '\\' ? 2 : 1;
      end_ = std::min(end_ + 1, text_.size());
    }
    while (in_word(first) && end_ < text_.size() && in_word(text_[end_])) ++end_;
    return text_.substr(start_, end_ - start_);
  }

 private:
  void skip_blanks() {
    while (end_ < text_.size()) {
      const std::string_view rest = text_.substr(end_);
      if (rest.starts_with("//") || rest.starts_with('#')) {
        end_ += std::min(rest.find_first_of("\r\n"), rest.size());
      } else if (rest.starts_with("/*")) {
        end_ += std::min(rest.find("*/", 2), rest.size() - 2) + 2;
      } else if (trim(rest.substr(0, 1)).empty()) {
        ++end_;
      } else {
        return;
      }
    }
  }

  std::string_view text_;
  size_t start_ = 0;
  size_t end_ = 0;
};

}  // namespace fontkiln
