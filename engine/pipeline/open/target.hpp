#pragma once

#include "pipeline/open/source_font.hpp"

namespace fontkiln {

/// What the output asks of the glyphs.
struct Target {
  const Format* format = nullptr;
  /// The values of the format's options, with those that a source in this format lends.
  Settings settings;
  Capacity capacity;
  /// For the formats that name a symbol or further files.
  std::string name;
  /// What the output is to be read with; empty for the default.
  std::string code_page;
  /// The cell that the user fixed.
  std::optional<Size> cell;
  /// The width that glyphs are narrowed to, or 0 for one that suits the font.
  std::optional<int> condense;
  /// Whether the size is to be found by trying.
  bool searches_size = false;
};

/// Whether the recipe itself says that the size is to be found. `options` are the font's.
bool asks_for_size_search(const Recipe& recipe, const Options& options, Warnings& warnings);

/// The code page that the user names. Empty if there is none, or the choice is left to us.
std::string stated_code_page(const Options& options);

/// An automatic code page is still to be chosen.
Target target_of(const Recipe& recipe, const Options& options, std::span<const SourceFont> sources,
                 bool searches_size, Warnings& warnings);

}  // namespace fontkiln
