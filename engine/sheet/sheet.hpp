#pragma once

#include "core/options.hpp"

namespace fontkiln {

struct Sheet {
  Font font;
  /// The format that the font came in, and the options that would write it so again.
  std::string format;
  Settings options;
};

/// The font as a picture to edit. Its metrics are in the pixels too, because editors drop the
/// chunks of a PNG that they do not know. docs/formats/png-sheet.md has the layout.
Bitmap draw_sheet(const Font& font, std::string_view format = {}, const Settings& options = {});

/// Nothing if `draw_sheet` did not make the picture.
std::optional<Sheet> read_sheet(const Bitmap& picture);

/// A picture from elsewhere: cells without gaps, in the order of their codes from `first`.
Font read_grid(const Bitmap& picture, Size cell, char32_t first);

}  // namespace fontkiln
