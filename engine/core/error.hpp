#pragma once

#include <cstdint>
#include <exception>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fontkiln {

/// One piece of a message: text, or a number to print in decimal.
class Piece {
 public:
  Piece(const char* text) : text_(text) {}
  Piece(std::string_view text) : text_(text) {}
  Piece(const std::string& text) : text_(text) {}
  template <class Number>
  requires std::is_integral_v<Number> Piece(Number number)
      : number_(static_cast<int64_t>(number)), is_number_(true) {}

  void append_to(std::string& out) const;

 private:
  std::string_view text_;
  int64_t number_ = 0;
  bool is_number_ = false;
};

std::string join(std::initializer_list<Piece> pieces);

template <class... Pieces>
std::string cat(const Pieces&... pieces) {
  return join({Piece(pieces)...});
}

/// Upper-case hexadecimal, at least `digits` long.
std::string hex(uint64_t value, int digits);

/// "U+0151 ő", or the code alone for a character that does not print.
std::string describe(char32_t code);

/// Ascending codes in words, with runs as ranges. A very long list ends in a count.
std::string describe(std::span<const char32_t> codes);

enum class Failure {
  usage,
  unknown_format,
  damaged,
  unsupported,
  limit,
  does_not_fit,
  no_glyphs,
  text_encoding,
  strict,
};

class Error : public std::exception {
 public:
  Error(Failure failure, std::string message) : failure_(failure), message_(std::move(message)) {}

  const char* what() const noexcept override { return message_.c_str(); }
  Failure failure() const { return failure_; }
  /// The stable name that programs test for.
  std::string_view code() const;

 private:
  Failure failure_;
  std::string message_;
};

template <class... Pieces>
[[noreturn]] void fail(Failure failure, const Pieces&... pieces) {
  throw Error(failure, cat(pieces...));
}

struct Warning {
  std::string code;
  std::string message;
  std::vector<char32_t> characters;
};

using Warnings = std::vector<Warning>;

void warn(Warnings& warnings, std::string_view code, std::string message);

/// Adds "`what`: the characters", unless there are none.
void warn_about(Warnings& warnings, std::string_view code, std::string_view what,
                std::vector<char32_t> characters);

/// What strict mode does with warnings.
void refuse_warnings(const Warnings& warnings);

}  // namespace fontkiln
