#pragma once

#include "core/format.hpp"
#include "pipeline/recipe.hpp"

namespace fontkiln {

struct Converted {
  Bytes bytes;
  Warnings warnings;
  /// The font that the bytes hold.
  Font font;
  /// If asked for: the font with its edits, before it was fitted to the format.
  Font unfitted;
  Limits limits;
  /// The em size at which the first source was drawn, or 0 for a font without one.
  int size = 0;
};

Converted convert(const Recipe& recipe, const Progress& progress = {}, bool keep_unfitted = false);

/// The last steps of `convert`: fits `font` to the format, in place, and encodes it.
Bytes fit_and_encode(Font& font, const Format& format, const Job& job);

}  // namespace fontkiln
