#pragma once

#include "characters/icons.hpp"
#include "characters/slot_table.hpp"
#include "core/format.hpp"
#include "pipeline/composer.hpp"
#include "pipeline/recipe.hpp"
#include "transform/fit.hpp"

namespace fontkiln {

/// An option that would give a visibly better font.
struct Tip {
  std::string option;
  std::string value;
  /// What it does, as the rest of a sentence that begins with the option.
  std::string effect;
};

/// The name under which programs know it.
using Limits = Capacity;

struct Converted : Written {
  Warnings warnings;
  /// The font that the bytes hold.
  Font font;
  /// If asked for: the font with its edits, before it was fitted to the format.
  Font unfitted;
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
  /// The slots as JSON and as a .tbl, if the recipe has slots or a table.
  std::optional<std::pair<std::string, std::string>> tables;
};

Converted convert(const Recipe& recipe, const Progress& progress = {}, bool keep_unfitted = false);

/// The last steps of `convert`: fits `font` to the format, in place, and encodes it.
Written fit_and_encode(Font& font, const Format& format, const Job& job,
                       const std::optional<Cell>& planned = {});

}  // namespace fontkiln
