#pragma once

#include <map>

#include "c/tokens.hpp"

namespace fontkiln::c {

constexpr std::string_view kName = "C source";
/// Of brackets, braces and conditions.
constexpr int kMaxDepth = 64;
/// The tokens that all of a file's macros may expand to.
constexpr int64_t kMaxExpansion = 1 << 22;

struct Macro {
  bool takes_arguments = false;
  bool expanding = false;
  /// It was defined under its own `#ifndef`, so a build may give it another value.
  bool is_default = false;
  std::vector<std::string_view> parameters;
  std::vector<std::string_view> body;
};

struct Macros {
  std::map<std::string_view, Macro> defined;
  int64_t expanded = 0;
};

/// What to make of a condition on a macro that the file does not define.
enum class Unknown { off, on };

/// The tokens that a compiler would see. No file is included.
class Preprocessor {
 public:
  Preprocessor(std::string_view text, Macros& macros, Unknown unknown = Unknown::off)
      : tokens_(text), macros_(macros), unknown_(unknown) {}

  /// Empty at the end.
  std::string_view peek();
  std::string_view take();
  /// Takes the next token if it is this one.
  bool accept(std::string_view token);
  /// See `Tokens`. It takes nothing amid a macro, or after a look ahead.
  void take_bytes(std::vector<int32_t>& numbers) {
    if (!peeked_ && pending_.empty()) tokens_.take_bytes(numbers);
  }
  /// Takes what is left of a bracket that has been opened.
  void skip_brackets();

  size_t offset() const { return tokens_.offset(); }
  /// Whether a condition has depended on a macro that the file does not define.
  bool met_unknown() const { return met_unknown_; }

 private:
  enum class Branch { taken, sought, done };

  std::string_view unexpanded();
  std::string_view expanded();
  bool expand(std::string_view name, const Macro& defined);
  std::vector<std::vector<std::string_view>> take_arguments();
  std::string_view in_condition(std::string_view name);
  void obey(std::string_view line);
  bool holds(std::string_view directive, std::string_view condition);

  struct Pending {
    std::string_view token;
    /// The token is the name of a macro whose expansion ends here.
    bool ends_macro = false;
  };

  Tokens tokens_;
  Macros& macros_;
  Unknown unknown_;
  bool is_condition_ = false;
  bool met_unknown_ = false;
  std::optional<std::string_view> peeked_;
  /// The last comes first.
  std::vector<Pending> pending_;
  std::vector<Branch> branches_;
  /// The name that the last `#ifndef` asked for.
  std::string_view asked_;
};

/// The value of a constant expression: a number, or else the name that it points to or stumbles on.
struct Constant {
  std::optional<int64_t> number;
  std::string_view name = {};
};

Constant take_constant(Preprocessor& in);

void check_depth(int depth);

}  // namespace fontkiln::c
