#pragma once

#include "core/bytes.hpp"
#include "core/encoding.hpp"

namespace fontkiln {

/// What decides how far apart a format's lines are.
enum class Lines {
  /// The font's line height.
  stated,
  /// The line height, but no less than the rows that the glyphs span.
  apart,
  /// Those rows alone.
  packed,
};

/// What a format can hold, with a given set of options.
struct Capacity {
  /// Bits of coverage in a pixel.
  int depth = 1;
  Encoding encoding = Encoding();
  int max_size = 255;
  /// The file does not say what its 256 codes mean, so the user chooses a code page.
  bool code_page = false;
  /// All glyphs have one size, which the option `cell` can fix.
  bool fixed_cell = false;
  bool baseline = true;
  /// Ink may lie left of the pen or right of the advance.
  bool overhang = true;
  bool kerning = false;
  bool colour = false;
  bool fallback = false;
  Lines lines = Lines::stated;
  /// Blank columns that the format itself puts between cells.
  int cell_gap = 0;
  /// Its consumers go wrong without these, so they are among the characters in any case.
  std::u32string_view needed = {};
  /// Its consumers cut off ink that lies outside the line.
  bool cuts_to_line = false;
  /// Set if programs spell its Unicode strings in UTF-16, and not in UTF-8.
  std::optional<Endian> utf16 = {};
  /// Its consumers can order text by direction, and join Arabic by its presentation forms.
  bool handles_bidi = false;
  /// Each glyph is a rectangle as wide as its advance and as high as the line.
  bool fills_line = false;
};

}  // namespace fontkiln
