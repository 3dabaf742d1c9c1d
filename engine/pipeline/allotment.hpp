#pragma once

#include "characters/selection.hpp"
#include "characters/slot_table.hpp"
#include "pipeline/input.hpp"

namespace fontkiln {

/// What the output asks of the sources.
struct Target {
  Capacity capacity;
  /// The cell that the user fixed.
  std::optional<Size> cell;
  /// The characters of an outline font when the user names none.
  std::string default_range = "ascii";
  /// Its characters are wanted besides those that the sources name.
  std::string text;
  /// The characters that edits add.
  std::u32string drawn;
  /// The width that glyphs are narrowed to, or 0 for one that suits the font.
  std::optional<int> condense;
  /// A bitmap font keeps all of its glyphs, though no source is added to it.
  bool extends = false;
  /// The range of the characters whose codes may be given away, and those that were before.
  std::string slots = {};
  Slots earlier = {};
};

/// Ascending by `to`.
using Share = std::vector<Mapping>;

struct Allotment {
  /// What each input supplies.
  std::vector<Share> shares;
  /// The characters that are constructed if the output has a cell.
  Share boxes;
  /// With their characters in the font being made.
  std::vector<Icon> icons = {};
  Slots slots = {};
};

/// The characters that an input's own options ask for.
Selection selection_of(std::span<const Input> inputs, size_t i);

Allotment share_out(std::span<const Input> inputs, const Target& target, Warnings& warnings);

struct BestPage {
  Encoding page;
  bool holds_all = false;
};

/// The 8-bit code page that holds the most of what the inputs would supply.
BestPage best_code_page(std::span<const Input> inputs, Target target);

}  // namespace fontkiln
