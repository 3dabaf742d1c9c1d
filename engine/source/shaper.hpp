#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

struct FT_FaceRec_;
struct hb_font_t;

namespace fontkiln {

struct MappedGlyph;

/// A glyph of a face as shaping has placed it. Lengths are in the font's units, so it suits any
/// size.
struct GlyphPart {
  unsigned index = 0;
  int x = 0;
  int y = 0;
  int advance = 0;
  /// The advance that the glyph has without shaping.
  int own_advance = 0;
  /// For a mark after its letter: that letter's advance. `x` is rounded from the letter's origin.
  int letter_advance = 0;

  bool is_unmoved() const { return x == 0 && y == 0 && advance == own_advance; }
  bool operator==(const GlyphPart&) const = default;
};

struct ShapedPart {
  /// Where in the text the characters begin that it stands for.
  size_t cluster = 0;
  GlyphPart part;
};

/// Text of one direction.
struct TextRun {
  std::u32string_view text;
  bool is_right_to_left = false;
  /// A BCP 47 tag, or empty.
  std::string_view language = {};
};

/// Applies a face's OpenType tables. The face and its map must outlive it.
class Shaper {
 public:
  Shaper(FT_FaceRec_* face, std::span<const MappedGlyph> charmap);
  Shaper(const Shaper&) = delete;
  Shaper& operator=(const Shaper&) = delete;

  /// The glyphs from left to right, none with a negative advance. The text must be of one script.
  /// `features` is such as "tnum,salt=2,-liga".
  std::vector<ShapedPart> shape(const TextRun& run, std::string_view features) const;

 private:
  FT_FaceRec_* face_;
  std::span<const MappedGlyph> charmap_;
  std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> font_;
};

/// The tags of the features in a face's GSUB and GPOS tables, ascending.
std::vector<std::string> feature_tags(FT_FaceRec_* face);

/// The tags that a list of features turns on. Fails if an item is not well formed.
std::vector<std::string> features_turned_on(std::string_view features);

}  // namespace fontkiln
