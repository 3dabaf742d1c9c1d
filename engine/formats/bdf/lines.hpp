#pragma once

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/bdf/bdf.hpp"

namespace fontkiln::bdf {

/// Walks the file's statements: a keyword and its arguments on each line.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text), rest_(text) {}

  size_t start() const { return start_; }
  size_t end() const { return text_.size() - rest_.size(); }

  /// Moves to the next statement, and returns its keyword. Empty at the end.
  std::string_view next() {
    while (!rest_.empty()) {
      start_ = end();
      ++line_;
      arguments_ = trim(take_line(rest_));
      const std::string_view keyword = word();
      if (!keyword.empty() && keyword != "COMMENT") return keyword;
    }
    start_ = end();
    return {};
  }

  std::string_view next(std::string_view awaited) {
    const std::string_view keyword = next();
    if (keyword.empty()) damaged(cat("the file is cut short before ", awaited));
    return keyword;
  }

  bool has_more() const { return !arguments_.empty(); }
  void skip() { word(); }

  int number(std::string_view what, int limit = kMaxMetric) {
    std::string_view text = word();
    // Some writers quote every property.
    if (text.starts_with('"')) text.remove_prefix(1);
    if (text.ends_with('"')) text.remove_suffix(1);
    const auto value = parse_integer(text);
    if (!value || *value < -limit || *value > limit) {
      damaged(cat(what, " is \"", printable(text.substr(0, 40)), "\", not a number up to ", limit));
    }
    return static_cast<int>(*value);
  }

  /// The rest of the line, unquoted. Inside quotes, a quote is doubled.
  std::string string() const {
    if (arguments_.size() < 2 || !arguments_.starts_with('"')) return printable(arguments_);
    std::string text;
    for (size_t i = 1; i + 1 < arguments_.size(); i += arguments_[i] == '"' ? 2 : 1) {
      text += arguments_[i];
    }
    return printable(text);
  }

  [[noreturn]] void damaged(std::string_view reason) const {
    fail_damaged(kName, start_, cat("line ", line_, ": ", reason));
  }

 private:
  std::string_view word() {
    const std::string_view first = arguments_.substr(0, arguments_.find_first_of(" \t"));
    arguments_ = trim(arguments_.substr(first.size()));
    return first;
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view arguments_;
  size_t start_ = 0;
  int line_ = 0;
};

}  // namespace fontkiln::bdf
