#pragma once

#include "pipeline/adjust/edits.hpp"
#include "pipeline/choose/extend/composer.hpp"

namespace fontkiln {

/// All that is decided before a glyph is drawn, and so is the same at every size. The codes are
/// part of it, because a glyph that gets none is not drawn. The glyphs take them only after
/// adjusting.
struct Plan {
  const Recipe& recipe;
  /// The font's.
  Options options;
  std::vector<SourceFont> sources = {};
  Target target = {};
  Wanted wanted = {};
  GlyphSelection glyphs = {};
  Numbering numbering = {};
  ResolvedEdits edits = {};
  /// Where each character came from that a bitmap font gained.
  std::vector<Origin> origins = {};
  /// For each source that was to match the font, the options that were found.
  std::vector<Settings> matched = {};
  /// Whether the codes would be other ones without the table.
  bool needs_table = false;
  Warnings warnings = {};
};

Plan make_plan(const Recipe& recipe);

}  // namespace fontkiln
