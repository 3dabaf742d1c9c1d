#pragma once

#include "core/capacity.hpp"
#include "pipeline/recipe.hpp"

namespace fontkiln {

/// Each letter is `from`, and the character whose code it has is `to`.
using Slots = std::vector<Mapping>;

struct IconCode {
  Identity icon;
  /// Formats of 256 codes share their codes, and all other formats share theirs.
  bool is_byte = false;
  /// The byte, or else the character.
  uint32_t code = 0;
};

/// A line of a .tbl that is written back as it is, such as a game's control code.
struct KeptLine {
  std::string text;
  /// The character of the code that it is about.
  std::optional<char32_t> character;
  /// It only says that a character has its own code, as we do for each glyph.
  bool is_plain = false;
};

/// The codes that have been given to glyphs without one of their own. Text that is translated and
/// firmware that is compiled rely on them, so they stay from build to build.
struct CodeTable {
  /// The oldest come first.
  Slots slots;
  std::vector<IconCode> icons;
  std::vector<ShapedCode> shaped;
  /// The automatic code page in which the slots were given.
  std::string code_page;
  std::vector<KeptLine> lines;
  /// The letters of a later table that an earlier one contradicts.
  std::vector<char32_t> overruled;

  /// The letter that has this character's code, or else the character itself.
  char32_t letter_in(char32_t slot) const;
  /// Shaped glyphs count as icons here: both go by their names.
  bool has_only_icons() const {
    return slots.empty() && lines.empty() && (!icons.empty() || !shaped.empty());
  }
};

// The keys of a table in JSON that are no letters. An icon's is "<icon:NAME>" or
// "<icon:NAME:FAMILY>", and a shaped glyph's "<shaped:NAME>", in a .tbl too.
constexpr std::string_view kIconKey = "<icon:";
constexpr std::string_view kShapedKey = "<shaped:";
constexpr std::string_view kCodePageKey = "<codepage>";
constexpr std::string_view kLinesKey = "<lines>";

constexpr bool has_byte_codes(const Capacity& capacity) {
  return capacity.code_page || capacity.encoding.last_code() <= 0xFF;
}

/// An icon without a family is the same as any of its name.
bool is_same_icon(const Identity& a, const Identity& b);

/// The bytes of a character in a program's strings, in hexadecimal.
std::string spell_code(char32_t character, const Capacity& capacity);

/// One table out of several, each in JSON or in the lines of a .tbl. Where they differ, the earlier
/// counts. A table that contradicts itself is an error that names the line.
CodeTable read_code_tables(std::span<const std::string> texts, const Capacity& capacity);

/// Only the icons and the code page, which can be known before the encoding is.
CodeTable peek_at_code_tables(std::span<const std::string> texts);

}  // namespace fontkiln
