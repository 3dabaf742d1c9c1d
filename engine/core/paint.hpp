#pragma once

#include "core/style.hpp"

// How a font's letters are coloured: a fill, and around it an outline and a shadow.
namespace fontkiln {

/// A colour of the fill, at the row whose top is this far above the baseline.
struct Stop {
  int height = 0;
  Rgb colour;
};

struct Paint {
  /// Ascending. Between two the colour changes evenly, and beyond the last it stays.
  std::vector<Stop> fill = {{}};
  double outline = 0;
  bool has_corners = false;
  Texel outline_colour = {{0, 0, 0}, 255};
  /// Right and down.
  int shadow_x = 0;
  int shadow_y = 0;
  Texel shadow_colour = {{0, 0, 0}, 255};

  bool has_shadow() const { return shadow_x != 0 || shadow_y != 0; }
  bool is_plain() const;
  Rgb fill_at(int height) const;
};

/// The pixel whose left and top edges are there. Clear outside the glyph's box.
Texel texel_at(const Glyph& glyph, int left, int top);

/// A plain glyph in these colours.
Glyph painted(Glyph glyph, const Paint& paint);

/// From a source's options, and back.
Paint paint_of(const Options& options);
Settings spell_paint(const Paint& paint);

}  // namespace fontkiln
