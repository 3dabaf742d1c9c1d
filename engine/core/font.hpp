#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace fontkiln {

struct Rgb {
  uint8_t r = 255;
  uint8_t g = 255;
  uint8_t b = 255;
  bool operator==(const Rgb&) const = default;
};

constexpr Rgb kWhite;

struct Size {
  int width = 0;
  int height = 0;
  bool operator==(const Size&) const = default;
};

struct Bitmap {
  int width = 0;
  int height = 0;
  std::vector<uint8_t> coverage;
  /// Empty for plain ink, which is the same as white.
  std::vector<Rgb> colour;

  Bitmap() = default;
  Bitmap(int columns, int rows);

  size_t index(int x, int y) const { return static_cast<size_t>(y) * width + x; }
  uint8_t& at(int x, int y) { return coverage[index(x, y)]; }
  uint8_t at(int x, int y) const { return coverage[index(x, y)]; }
  Rgb colour_at(int x, int y) const { return colour.empty() ? kWhite : colour[index(x, y)]; }
  bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
  bool operator==(const Bitmap&) const = default;
};

/// A rectangle in a glyph's space: `left` is rightwards from the pen, `top` upwards from the
/// baseline.
struct Box {
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;

  int right() const { return left + width; }
  int bottom() const { return top - height; }
  bool empty() const { return width == 0 || height == 0; }
  bool operator==(const Box&) const = default;
};

/// The code of a fallback glyph that stands for no character. It sorts after every real code.
constexpr char32_t kUncoded = 0x7FFFFFFF;

/// Until codes are given, a glyph's `code` says what it is: a character is itself, and a glyph that
/// has only a name, such as an icon, has a number from here on. No character has these.
constexpr char32_t kFirstNamedGlyph = 0x200000;

constexpr bool is_named_glyph(char32_t code) { return code >> 20 == kFirstNamedGlyph >> 20; }

struct Glyph {
  char32_t code = 0;
  int advance = 0;
  int left = 0;
  int top = 0;
  Bitmap bitmap;

  Box box() const { return {left, top, bitmap.width, bitmap.height}; }
  bool operator==(const Glyph&) const = default;
};

struct KerningPair {
  char32_t left = 0;
  char32_t right = 0;
  int adjustment = 0;
  bool operator==(const KerningPair&) const = default;
};

/// A character of a source, and the code that it gets in the font being made.
struct Mapping {
  char32_t from = 0;
  char32_t to = 0;
  bool operator==(const Mapping&) const = default;
};

/// Ascending by `to`.
using Mappings = std::vector<Mapping>;

/// The one of these whose `to` is the code, or null.
const Mapping* find_mapping(std::span<const Mapping> ascending, char32_t code);

struct Underline {
  /// Above the baseline.
  int position = 0;
  int thickness = 0;
};

struct Font {
  std::string name;
  std::string copyright;
  int ascent = 0;
  int descent = 0;
  int line_height = 0;
  bool bold = false;
  bool italic = false;
  /// Ascending by code.
  std::vector<Glyph> glyphs;
  /// The code of the glyph that is drawn for characters that the font lacks.
  std::optional<char32_t> fallback;
  /// Ascending by left, then right.
  std::vector<KerningPair> kerning;
  /// The em in pixels, or 0 if that is not known.
  int size = 0;
  std::optional<Underline> underline = {};
  /// Its licence, and its further sources with theirs. See `credits.hpp`.
  std::string credits = {};

  const Glyph* find(char32_t code) const;
  /// Adds the glyph in its place, or replaces the one with its code.
  void put(Glyph glyph);
  int kerning_between(char32_t left, char32_t right) const;
};

/// Restores the order of glyphs and pairs. Of equal ones the first stays.
/// Returns the codes that had more than one glyph.
std::vector<char32_t> sort_font(Font& font);

/// The smallest box around both. An empty box adds nothing.
Box unite(const Box& a, const Box& b);

/// The smallest box around the glyph's ink; all zeros if it has none.
Box ink_box(const Glyph& glyph);
Box ink_box(const Font& font);

/// Gives a font that states no ascent the metrics of its ink.
void supply_metrics(Font& font);

/// The smallest box around all of the glyphs' own.
Box font_box(const Font& font);

/// Gives the font the line that spans this box and the baseline.
void take_line_from(const Box& box, Font& font);

/// Shares the gap between lines out between the ascent and the descent.
void absorb_line_gap(Font& font);

/// Crops every glyph to its ink.
void trim_glyphs(Font& font);

/// Crops and pads the glyph to `box`. Its ink stays where it was relative to the pen.
void reframe(Glyph& glyph, const Box& box);

/// The outline of a rectangle, for fonts that need a fallback glyph and have none.
Glyph hollow_box(int advance, const Box& box);

/// Whether any visible pixel has a colour other than white.
bool is_coloured(const Bitmap& bitmap);

constexpr uint8_t luminance(Rgb colour) {
  return static_cast<uint8_t>((colour.r * 77 + colour.g * 150 + colour.b * 29 + 128) >> 8);
}

/// Above 1, `gamma` strengthens a grey.
uint8_t with_gamma(int coverage, double gamma);

/// The nearest of the levels that `depth` bits can tell apart.
constexpr int to_level(int coverage, int depth) {
  return (coverage * ((1 << depth) - 1) + 127) / 255;
}

constexpr uint8_t from_level(int level, int depth) {
  const int full = (1 << depth) - 1;
  return static_cast<uint8_t>((level * 255 + full / 2) / full);
}

}  // namespace fontkiln
