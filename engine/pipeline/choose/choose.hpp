#pragma once

#include "pipeline/choose/wanted.hpp"

namespace fontkiln {

struct ChosenIcon {
  Identity identity;
  WantedIcon wanted;
  size_t source = 0;
};

/// The glyphs that the font is to have, and what supplies each. From here until codes are given, a
/// glyph goes by its id: its character, or for an icon `kFirstNamedGlyph` plus its index.
struct GlyphSelection {
  /// For each source, its own characters with the ids of the glyphs that they become.
  std::vector<Mappings> by_source;
  /// The characters that are constructed if the output has a cell.
  Mappings boxes;
  /// The characters that only an edit supplies.
  Mappings drawn;
  std::vector<ChosenIcon> icons;
  /// The names of the shaped glyphs, whose ids follow those of the icons.
  std::vector<std::string> shaped;
  /// Characters that a range moves to an 8-bit code, with their ids. The id changes with the code
  /// page, so the user's edits know such a glyph by the character that it was.
  std::vector<Mapping> moved;

  char32_t first_shaped() const { return kFirstNamedGlyph + icons.size(); }
  /// No id is as high as this.
  char32_t end_of_ids() const { return first_shaped() + shaped.size(); }
  /// Ascending, each once.
  std::vector<char32_t> ids() const;
  /// The ids that an identity stands for. A character's own is always among them.
  std::vector<char32_t> ids_of(const Identity& identity) const;
  Identity identity_of(char32_t id) const;
};

GlyphSelection choose_glyphs(const Wanted& wanted, std::span<const SourceFont> sources,
                             const Target& target, Warnings& warnings);

}  // namespace fontkiln
