#pragma once

#include "pipeline/recipe.hpp"

namespace fontkiln {

/// A stretch of a string that has one direction, and the indices of the fonts that draw it.
struct StringRun {
  std::u32string text;
  bool is_right_to_left = false;
  std::string language;
  /// Ascending.
  std::vector<int> fonts;
};

/// Characters that shaping does not part.
struct Cluster {
  /// Their place in the run's text.
  size_t start = 0;
  /// What to draw for them, from left to right.
  std::u32string codes;
};

/// What one font must have for the shaped strings.
struct ShapedFont {
  /// Those that the strings use as they are.
  std::u32string characters;
  /// For `Recipe::shaped`.
  std::vector<ShapedCode> glyphs;
  /// The letters that must be joined or placed, and that no outline source of some font has.
  std::u32string unshaped;
};

struct ShapedStrings {
  /// For each run, its clusters in the order of its text.
  std::vector<std::vector<Cluster>> runs;
  std::vector<ShapedFont> fonts;
  /// A display that orders text itself would move the digits and signs at the ends of a line. The
  /// blank glyph with this code holds them in place. 0 if no font needs it.
  char32_t edge = 0;
};

/// Shapes runs for several fonts at once, so that a code stands for the same glyph in all of them.
/// The recipes have all other characters. Their tables and edits name the glyphs that stay.
/// `sizes` has one for each font: the result of its search for a size, or 0.
ShapedStrings shape_strings(std::span<const Recipe> fonts, std::span<const StringRun> runs,
                            std::span<const int> sizes);

struct LanguageText {
  std::string language;
  std::u32string characters;
};

/// For each text, the characters that have other glyphs in its language than in the font itself.
std::vector<std::u32string> local_forms(const Recipe& recipe, std::span<const LanguageText> texts);

}  // namespace fontkiln
