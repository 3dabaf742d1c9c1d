#pragma once

#include <cstdint>
#include <exception>
#include <initializer_list>
#include <optional>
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

  size_t longest() const { return is_number_ ? 20 : text_.size(); }
  /// Returns the end of what it wrote.
  char* write(char* at) const;

 private:
  std::string_view text_;
  int64_t number_ = 0;
  bool is_number_ = false;
};

void append(std::string& out, std::initializer_list<Piece> pieces);
std::string join(std::initializer_list<Piece> pieces);

template <class... Pieces>
std::string cat(const Pieces&... pieces) {
  return join({Piece(pieces)...});
}

constexpr std::string_view kHexDigits = "0123456789ABCDEF";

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
  load,
  missing_file,
};

/// An option that would put something right. Each front end offers it in its own terms.
struct Cure {
  std::string option;
  /// Empty where only the user can know it.
  std::string value = {};
  /// Whether it is an option of the output's format.
  bool of_format = false;
  /// Set where an error gathers the cures of several sources' warnings.
  std::optional<size_t> source = {};
  bool operator==(const Cure&) const = default;
};

using Cures = std::vector<Cure>;

class Error : public std::exception {
 public:
  Error(Failure failure, std::string reason, Cures cures = {});

  /// The reason, and the cures as command-line flags.
  const char* what() const noexcept override { return message_.c_str(); }
  Failure failure() const { return failure_; }
  /// The stable name that programs test for.
  std::string_view code() const;
  const std::string& reason() const { return reason_; }
  const Cures& cures() const { return cures_; }

  /// The option whose value is at fault, if one is.
  std::string option;
  /// The source that this and the cures are about.
  size_t source = 0;

 private:
  Failure failure_;
  std::string reason_;
  Cures cures_;
  std::string message_;
};

template <class... Pieces>
[[noreturn]] void fail(Failure failure, const Pieces&... pieces) {
  throw Error(failure, cat(pieces...));
}

/// Fails because of the value of an option.
[[noreturn]] void refuse_option(std::string_view option, std::string reason, Cures cures = {});

/// Does `work`. An error in it gets this option and this source's index as its cause.
template <class Work>
auto in_option(std::string_view option, size_t source, Work work) {
  try {
    return work();
  } catch (Error& error) {
    if (error.option.empty()) error.option = option;
    error.source = source;
    throw;
  }
}

struct Warning {
  std::string code;
  /// The reason, with the cures as command-line flags.
  std::string message;
  std::vector<char32_t> characters;
  std::string reason = {};
  Cures cures = {};
  /// The source that the cures are for.
  size_t source = 0;
};

using Warnings = std::vector<Warning>;

void warn(Warnings& warnings, std::string_view code, std::string reason, Cures cures = {});

/// Adds "`what`: the characters", unless there are none.
void warn_about(Warnings& warnings, std::string_view code, std::string_view what,
                std::vector<char32_t> characters, Cures cures = {});

/// Puts other characters in the list that ends a warning of `warn_about`.
void set_characters(Warning& warning, std::vector<char32_t> characters);

bool warns_of(const Warnings& warnings, std::string_view code);

/// Fails with `reason`, then each warning after `separator`, and with their cures.
[[noreturn]] void fail_for(const Warnings& warnings, Failure failure, std::string reason,
                           std::string_view separator);

/// What strict mode does with warnings.
void refuse_warnings(const Warnings& warnings);

}  // namespace fontkiln
