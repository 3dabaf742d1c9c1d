#pragma once

#include <string>
#include <string_view>

namespace fontkiln {

/// A value, or the start or the end of an object or an array.
struct JsonItem {
  enum Kind { object, array, end, string, word };

  Kind kind = word;
  /// Its name, if it is a member of an object.
  std::string key;
  /// A string without its quotes and escapes, or a word such as `12` or `true`.
  std::string text;
  /// How many objects and arrays are around it.
  size_t depth = 0;
  size_t offset = 0;

  bool is_value() const { return kind == string || kind == word; }
};

/// The one reader of JSON. It builds no tree, so a large file takes no memory. Comments, unquoted
/// keys and a comma after the last item are accepted, because people write these files by hand.
class JsonReader {
 public:
  /// `what` names the file's kind in errors.
  JsonReader(std::string_view text, std::string_view what) : text_(text), what_(what) {}

  /// Null at the end of the text. The item is valid until the next call.
  const JsonItem* next();
  /// The line that the reader has come to, from 1.
  size_t line() const;
  [[noreturn]] void damaged(std::string_view reason) const;

 private:
  char peek();
  std::string take_string();
  std::string take_word();
  char32_t take_utf16_unit();

  std::string_view text_;
  std::string_view what_;
  size_t at_ = 0;
  /// The brackets that are still to come, the innermost last.
  std::string closers_;
  bool needs_comma_ = false;
  JsonItem item_;
};

}  // namespace fontkiln
