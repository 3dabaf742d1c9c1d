#pragma once

#include <string_view>
#include <vector>

#include "core/format.hpp"

namespace fontkiln {

struct TextStyle {
  /// Lines break between words to stay within this many pixels; 0 for no limit.
  int wrap = 0;
  bool kerning = true;
};

/// Where in the picture a character stands that the font lacks.
struct Gap {
  char32_t code;
  int x;
  int baseline;
  int width;
};

struct Rendered {
  /// Just large enough for the lines and all of their ink.
  Bitmap picture;
  /// The column where each line's pen starts; not 0 if ink reaches left of it.
  int origin = 0;
  /// How far the pen moved in the longest line.
  int advance = 0;
  std::vector<int> baselines;
  std::vector<Gap> missing;
};

/// Gives a font what it lacks of another, as a display library does that is told of a fallback
/// font.
void add_fallback(Font& font, const Font& other);

struct TextSize {
  /// How far the pen moves in the longest line.
  int width = 0;
  int lines = 0;
};

/// What `render` would give, without the picture.
TextSize measure(const Font& font, const TextRules& rules, std::u32string_view text,
                 const TextStyle& style = {});

/// Draws text as the format's own renderer does, with lines added.
Rendered render(const Font& font, const TextRules& rules, std::u32string_view text,
                const TextStyle& style = {});

}  // namespace fontkiln
