#pragma once

#include "pipeline/encode/encode.hpp"

namespace fontkiln {

/// A glyph whose code is not the one that its character has.
struct PlacedGlyph {
  char32_t code = 0;
  Identity identity;
};

/// The table of codes, as a conversion leaves it.
struct WrittenTable {
  /// What the option `table` must be for every code to stay in a later conversion.
  std::string record;
  /// Whether this conversion gave out a code that only the record keeps in its place.
  bool has_new_codes = false;
  /// Whether the codes would be other ones without the table that the recipe has.
  bool was_needed = false;
};

/// The name under which programs know it.
using Limits = Capacity;

struct Converted : Written {
  Warnings warnings;
  /// The font that the bytes hold.
  Font font;
  /// If asked for: the font with its edits, before it was fitted to the format.
  Font unfitted;
  /// With that, one for each of its glyphs that is not from an edit by code.
  std::vector<Adjustment> adjustments;
  /// Whether monospace or condensing gives all glyphs their advance.
  bool has_one_advance = false;
  /// What an outline font has when the user names no characters.
  std::string default_range;
  Capacity limits;
  /// The em size at which the first source was drawn, or 0 for a font without one.
  int size = 0;
  /// For a format without a baseline: how far below the cell's top the source's is, if it has one.
  std::optional<int> baseline;
  /// What the bytes are to be read with; empty for the default.
  std::string code_page;
  /// The values that were taken for options that left the choice to us.
  Settings chosen;
  std::vector<Tip> tips;
  /// Those that were asked for by name, with their characters in this font.
  std::vector<Icon> icons;
  /// Where each character came from that a bitmap font gained.
  std::vector<Origin> origins;
  /// For each source that was to match the font, the options that were found.
  std::vector<Settings> matched;
  Slots slots;
  /// The table as JSON and as a .tbl, if the recipe has slots, or a table of more than icons.
  std::optional<std::pair<std::string, std::string>> tables;
  std::vector<PlacedGlyph> placed;
  WrittenTable table;
};

/// The way of a font through the folders of the pipeline: open, choose, draw, adjust, number,
/// encode, check.
Converted convert(const Recipe& recipe, const Progress& progress = {}, bool keep_unfitted = false);

}  // namespace fontkiln
