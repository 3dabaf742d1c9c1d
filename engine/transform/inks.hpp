#pragma once

#include "core/paint.hpp"

namespace fontkiln {

/// Tells the fill of a font's letters from what is drawn around it. Only `paint` needs the font to
/// stay as it was.
class Inks {
 public:
  explicit Inks(const Font& font);

  bool has_rim() const { return rim_.has_value(); }
  /// The letter alone, as a plain glyph that is cropped to its ink.
  Glyph fill_of(Glyph glyph) const;
  /// The paint that comes nearest to what the font has.
  Paint paint() const;

 private:
  void read_fill(const Font& font);
  void prefer_outline();
  /// From 0 for the rim's colour to 255 for the fill's.
  int share_of_fill(Rgb colour, Rgb fill) const;

  std::vector<const Glyph*> samples_;
  Paint fill_;
  /// The colour that the fill's edge fades into, if there is an outline or a shadow.
  std::optional<Rgb> rim_;
};

}  // namespace fontkiln
