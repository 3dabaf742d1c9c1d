#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/font.hpp"

namespace fontkiln {

/// Option values by name, spelled as on the command line.
using Settings = std::map<std::string, std::string, std::less<>>;

enum class OptionType { flag, integer, decimal, choice, text, size, colour };

/// One option as data. Validation, help text and the studio's controls all come from it.
struct Option {
  std::string_view name;
  OptionType type = OptionType::text;
  /// Empty where the value follows from the font.
  std::string_view initial = {};
  std::string_view help = {};
  /// Separated by "|". For a whole number, the words that may stand in its place.
  std::string_view choices = {};
  int64_t least = 0;
  int64_t most = 0;
  bool rare = false;

  // The rest is for the options of a source.
  enum class Use : uint8_t { any_source, outline, bitmap, added_to_bitmap };
  Use use = Use::any_source;
  /// An added source takes the first one's value, unless it has its own.
  bool is_inherited = false;
  /// It decides which glyphs the file has, and not how they are drawn.
  bool is_for_reading = false;
};

/// Settings that have been checked against a list of options.
class Options {
 public:
  /// `owner` says in errors whose options these are.
  Options(std::span<const Option> list, const Settings& given, std::string_view owner);

  /// False for an option that was left to follow from the font.
  bool has(std::string_view name) const { return !text(name).empty(); }
  const std::string& text(std::string_view name) const;
  bool flag(std::string_view name) const { return text(name) == "true"; }
  int64_t wide(std::string_view name, int64_t otherwise = 0) const;
  int integer(std::string_view name, int otherwise = 0) const;
  double decimal(std::string_view name) const;
  std::optional<Size> size(std::string_view name) const;
  Rgb colour(std::string_view name) const;

 private:
  Settings values_;
};

}  // namespace fontkiln
