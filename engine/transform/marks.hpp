#pragma once

#include "core/paint.hpp"

// Lifting a mark off one letter and setting it on another. All glyphs here are plain fills, unless
// a name says that they are painted.
namespace fontkiln {

/// Where on a letter a mark belongs.
enum class Seat {
  above,
  /// Over the tall stem, and not the whole letter.
  above_stem,
  below,
  /// At the right end of the letter's foot, as an ogonek.
  foot,
  /// Beside its top right, as a horn and the caron of a tall letter.
  shoulder,
};

struct Mark {
  Glyph shape;
  /// The place on its own letter that it was set by.
  double x = 0;
  int y = 0;
};

/// A letter without the dot on it.
Glyph dotless(Glyph letter);

/// What `accented` has beyond `base`. `slant` is the tangent of the font's.
std::optional<Mark> lift_mark(const Glyph& accented, const Glyph& base, Seat seat, double slant);

/// The mark, moved to its place on this letter.
Glyph seat_mark(const Mark& mark, const Glyph& base, Seat seat, double slant);

/// The stronger pixel of each, with the first one's advance.
Glyph united(Glyph glyph, const Glyph& more);

/// A painted glyph whose fill has changed. Only what the change reaches is painted anew, and
/// the rows of a dot that is `gone`.
Glyph repainted(Glyph painted_glyph, const Glyph& before, const Glyph& after, const Box& gone,
                const Paint& paint);

}  // namespace fontkiln
