#pragma once

#include "formats/lvgl/lvgl.hpp"

// How a font becomes tables, and those a file.
namespace fontkiln::lvgl {

/// A font's kerning, with glyphs that have equal rows or equal columns in one class. The class 0
/// has none.
struct Classes {
  /// By a glyph's place in the font.
  std::vector<int> left;
  std::vector<int> right;
  int right_count = 0;
  /// For each left class from 1: its right classes, ascending, with their pixels.
  std::vector<std::vector<std::pair<int, int>>> rows;
};

Classes classes_of(const Font& font);

/// What differs between the two forms of file.
struct Prices {
  /// Bytes, without its lists.
  int range;
  /// Whether advances in sixteenths take more bits than those in pixels.
  bool fractions_cost;
  /// Whether a range may list both codes and ids. CircuitPython does not read such a one.
  bool lists_both;
};

/// Fills in the smallest kerning, which may shift the records' advances within their pixel.
/// `glyphs` has the place in the font of each id from 1. `form` is "pairs", "classes" or empty.
void plan_kerning(const Classes& classes, std::span<const size_t> glyphs, std::string_view form,
                  const Prices& prices, Tables& tables);

struct Character {
  char32_t code;
  /// An earlier character with the very same glyph, or else its own place.
  size_t twin;
  /// The bytes that are saved if it shares that one's id.
  int saving;
};

struct CharacterMap {
  std::vector<Range> ranges;
  /// For each id from 1, the place of its character.
  std::vector<size_t> glyphs;
};

CharacterMap plan_map(std::span<const Character> characters, const Prices& prices);

/// Both take the bitmap of each id, and set the records' indices.
Written write_binary(const Font& font, Tables& tables, std::span<const BitWriter> bitmaps);
Written write_source(const Font& font, std::span<const size_t> glyphs, Tables& tables,
                     std::span<const BitWriter> bitmaps, const Job& job);

File example(const FinishedFont& font);

}  // namespace fontkiln::lvgl
