#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/decoded.hpp"

namespace fontkiln {

struct Source {
  ByteSpan bytes;
  /// Values of `source_options`. A later source takes the first one's size and manner of drawing
  /// where it has none of its own.
  Settings settings;
  /// The files that it names.
  std::span<const File> companions = {};
};

/// A glyph that the user drew, on the baseline of the first source.
struct Edit {
  enum class Kind {
    /// Applies while the character is among those chosen.
    change,
    add,
    remove,
    /// Like `change`, but its advance, left and top are added to the glyph's own.
    nudge,
    /// Its advance becomes the kerning between it and `next`.
    kern,
  };

  Kind kind = Kind::change;
  Glyph glyph;
  char32_t next = 0;

  /// Whether the glyph's pixels are no longer the source's.
  bool replaces() const { return kind != Kind::nudge && kind != Kind::kern; }
};

/// Everything that an output depends on.
struct Recipe {
  std::vector<Source> sources;
  std::string format;
  /// Values of `font_options`.
  Settings settings;
  /// Values of the format's options.
  Settings format_settings;
  std::vector<Edit> edits;
  /// For the formats that name a symbol or further files. By default the first source's own.
  std::string name = {};
  /// For a preview: see `Job`.
  bool is_provisional = false;
};

/// The options that each source has for itself.
std::span<const Option> source_options();
/// The options of the font as a whole.
std::span<const Option> font_options();

/// Whether the value of `codepage` leaves the choice to us.
bool is_automatic(std::string_view code_page);

}  // namespace fontkiln
