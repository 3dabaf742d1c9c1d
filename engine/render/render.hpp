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

/// Draws text as the format's own renderer does, with lines added.
Rendered render(const Font& font, const TextRules& rules, std::u32string_view text,
                const TextStyle& style = {});

}  // namespace fontkiln
