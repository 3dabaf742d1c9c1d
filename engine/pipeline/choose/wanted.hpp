#pragma once

#include "characters/selection.hpp"
#include "pipeline/open/target.hpp"

namespace fontkiln {

/// Characters that are asked for, and the sources that may supply them. The first that has one
/// does.
struct Request {
  Selection characters;
  size_t first_source = 0;
  size_t end_source = 0;
};

/// All that the user wants in the font. Nothing later reads a range, a text or an exclusion again.
struct Wanted {
  /// Of two that ask for one character, the earlier counts.
  std::vector<Request> requests;
  /// These are ascending. A text needs the first, edits draw the second, and the user leaves the
  /// third out whatever asks for them.
  std::u32string in_texts;
  std::u32string drawn;
  std::u32string excluded;
  std::vector<Identity> excluded_icons;
  /// The codes that edits by code draw at.
  std::u32string drawn_codes;
  /// What an outline font has when the user names no characters.
  std::string default_range;
};

bool contains(std::u32string_view ascending, char32_t code);

/// Whether a bitmap font gains letters. It then keeps all of its own, whatever is asked of it.
bool extends_bitmap(std::span<const SourceFont> sources, const Options& options);

/// The characters that a source's own options ask for.
Selection selection_of(std::span<const SourceFont> sources, size_t i);

/// `options` are the font's.
Wanted wanted_of(const Options& options, std::span<const Edit> edits,
                 std::span<const SourceFont> sources, const Target& target, Warnings& warnings);

}  // namespace fontkiln
