#pragma once

#include <array>

#include "source/outline.hpp"

namespace fontkiln {

/// The font's own way first.
constexpr std::array<std::string_view, 4> kHintings = {"native", "auto", "light", "none"};

/// What to mend in one bit, where a face's own hints do not. Lengths are in pixels.
struct Retouching {
  bool evens_diagonals = false;
  bool parts_letters = false;
  bool monospaced = false;
  bool slanted = false;
  int x_height = 0;
  /// The upright strokes of small letters, and the heavier of those and the capitals'.
  int small_stem = 0;
  int tall_stem = 0;
  bool operator==(const Retouching&) const = default;
};

/// The part of drawing that `--hinting best` and pixel fonts decide by themselves.
struct HintingChoice {
  /// One of `kHintings`.
  std::string_view hinting = "native";
  /// In hundredths. Above 100 for a face whose stems would be too faint to read.
  int strength = 100;
  /// The outlines are made of whole pixels.
  bool exact = false;
  /// The strokes are so much thinner than a pixel that most pass between the pixels' centres.
  bool hairline = false;
  Retouching retouching = {};
};

/// How outlines become pixels.
struct RasterSettings {
  FT_Int32 load_flags = FT_LOAD_DEFAULT;
  bool mono = false;
  /// Dots and hairlines get ink however little of a pixel they cover.
  bool keeps_strokes = false;
  /// So do the ends of strokes, such as the bar of a t, which would blot a heavier face.
  bool keeps_stubs = false;
  /// In 64ths of a pixel.
  FT_Pos embolden = 0;
  FT_Pos thicken = 0;
  /// In 65536ths.
  FT_Fixed stretch = 65536;
  /// The tangent of the slant, in 65536ths.
  FT_Fixed shear = 0;
  /// From FreeType's coverage to the font's.
  std::array<uint8_t, 256> tone = {};
  /// The depth, if the tone only rounds to its even steps. Otherwise 0.
  int plain_depth = 0;
  /// The least ink that the font can hold.
  uint8_t faintest = 1;
  /// Wider glyphs are narrowed to this many columns; 0 for no limit.
  int room = 0;
  Retouching retouching;
  /// A stroke that touches the next glyph still does after the advance is rounded.
  bool closes_joins = false;
  bool operator==(const RasterSettings&) const = default;
};

RasterSettings raster_settings(const Options& options, const HintingChoice& choice, int depth);

struct Drawn {
  /// Cropped to its ink.
  Glyph glyph;
  /// It has an outline, and no ink is left of it.
  bool vanished = false;
};

/// Nothing if the glyph is damaged.
std::optional<Drawn> draw(FT_Face face, MappedGlyph wanted, const RasterSettings& raster);

/// Turns FreeType's coverage of `outline` into the font's, and crops the glyph.
void ink(Glyph& glyph, const Outline& outline, const RasterSettings& raster);

/// Draws `outline` within `raster.room` columns. `wide` is how it looks at its own width.
Glyph narrowed(const Glyph& wide, const Outline& outline, const RasterSettings& raster);

/// Inks the middle of each stroke of `grey` of which `toned` has nothing.
void keep_hairlines(Bitmap& toned, const Bitmap& grey, uint8_t level);
/// Inks each part of the outline that fell between the pixels.
void keep_dots(Glyph& glyph, const Outline& outline, uint8_t level);

}  // namespace fontkiln
