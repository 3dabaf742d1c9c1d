#pragma once

#include "pipeline/number/codes.hpp"

namespace fontkiln {

/// The user's edits with the glyphs found that they are of. Those of absent glyphs wait unused.
struct ResolvedEdits {
  /// Their codes are ids. They come before spacing, monospace and condensing, and so follow those.
  std::vector<Edit> by_id;
  /// They come after the codes are given.
  std::vector<Edit> by_code;
};

ResolvedEdits resolve_edits(std::span<const Edit> edits, std::span<const SourceFont> sources,
                            const GlyphSelection& glyphs, const Numbering& numbering,
                            const Encoding& encoding, Warnings& warnings);

/// The same edits, of the codes that their glyphs get.
std::vector<Edit> with_codes(std::span<const Edit> by_id, const Numbering& numbering);

/// Applies edits to the glyphs that have their codes.
void apply_edits(Font& font, std::span<const Edit> edits);

/// A character that was drawn or deleted by hand is no longer missing or blank.
void withdraw_warnings(Warnings& warnings, std::span<const Edit> edits);

}  // namespace fontkiln
