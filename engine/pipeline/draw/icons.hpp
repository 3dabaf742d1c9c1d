#pragma once

#include "pipeline/draw/condense.hpp"

namespace fontkiln {

/// The measures of the text that icons stand in.
struct TextMetrics {
  int cap_height = 0;
  /// The rows above and below the capitals that an icon may reach into.
  int margin = 0;
  /// The width of a fixed cell, or 0.
  int width = 0;
};

/// The em size at which the source's icons suit the text.
int icon_size(SourceFont& source, const RasterRequest& request, const TextMetrics& text);

/// Moves the icons, all alike, to the middle of the capitals, and keeps them from touching others.
void centre_icons(Part& part, const TextMetrics& text);

}  // namespace fontkiln
