#pragma once

#include "c/preprocessor.hpp"
#include "core/decoded.hpp"

// The one reader of C text. Formats walk the tree that it makes.
namespace fontkiln::c {

/// A constant, or a list in braces.
struct Value {
  size_t offset = 0;
  /// As in `.member = 1`.
  std::string_view member = {};
  Constant constant = {};
  std::vector<Value> items = {};
};

/// A variable that is initialised with braces or with a string.
struct Declaration {
  /// Its type, name and qualifiers, which cannot be told apart without the headers.
  std::vector<std::string_view> words;
  /// Empty unless it is an array.
  std::string_view array_name;
  size_t offset = 0;
  /// An array's items that are numbers, kept apart because there may be millions. Words of 32 bits
  /// wrap.
  std::vector<int32_t> numbers;
  Value value;
  /// Why the initialiser could not be read to its end.
  std::optional<Error> fault;

  bool has_word(std::string_view word) const;
  bool is_of_bytes() const;
  /// The array's name, or else the word that follows the type's.
  std::string_view name(std::string_view type = {}) const;

  // Each fails with the cause, if the initialiser is not what it takes.
  std::span<const int32_t> integers(int least, int most, std::string_view what) const;
  Bytes bytes() const;
  std::span<const Value> structs() const;
};

struct Source {
  std::string_view text;
  std::vector<Declaration> declarations;
  /// There are string literals outside of directives.
  bool has_strings = false;
  /// Something was left out, or may have been, for want of a macro.
  bool met_unknown = false;

  /// What follows `label` on its line, in the last comment before the declaration that has it.
  std::string stated(std::string_view label, const Declaration& declaration) const;
  /// Takes the name and the notice from the comments that we write.
  void credit(const Declaration& declaration, Font& font) const;
  /// The code page that our comment states, which is then noted in `out`, or else the given one.
  Encoding code_page(const Declaration& declaration, const Encoding& given, Decoded& out) const;
};

/// `predefined` is C too: the macros that the libraries' headers would bring.
Source read_source(std::string_view text, std::string_view predefined, Unknown unknown);

/// The members of a struct, however they were given. Those that were not are 0.
class Struct {
 public:
  /// `members` are in the order of their declaration, separated by spaces.
  Struct(const Source& source, const Value& value, std::string_view members);
  Struct(const Source& source, const Declaration& declaration, std::string_view members);

  int number(std::string_view member, int least, int most) const;
  /// Of what the member points to. Empty for a null pointer.
  std::string_view name(std::string_view member) const;
  /// Fails unless the member points to something in the file.
  const Declaration& target(std::string_view member) const;

  template <class... Pieces>
  [[noreturn]] void damaged(const Pieces&... pieces) const {
    fail_damaged(kName, value_.offset, cat(pieces...));
  }

 private:
  Constant find(std::string_view member) const;

  const Source& source_;
  const Value& value_;
  std::vector<std::string_view> members_;
};

}  // namespace fontkiln::c
