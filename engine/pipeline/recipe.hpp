#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/decoded.hpp"
#include "source/drawing_aids.hpp"

namespace fontkiln {

struct Source {
  ByteSpan bytes;
  /// Values of `source_options`. A later source takes the inherited ones from the first.
  Settings settings;
  /// The files that it names.
  std::span<const File> companions = {};
};

/// What a glyph is, whichever code it gets: a character, or an icon or a shaped glyph by its name.
struct Identity {
  char32_t character = 0;
  std::string icon = {};
  /// Of the icon's font. Empty for the first font that has an icon of that name.
  std::string family = {};
  /// See `GlyphName`.
  std::string shaped = {};
};

/// A shaped glyph by its name, with the character whose code it has.
struct ShapedCode {
  std::string name;
  char32_t code = 0;
};

/// The name of the shaped glyph that has neither ink nor width. See `ShapedStrings::edge`.
constexpr std::string_view kEdge = "edge";

/// What the user did to a glyph. Drawn pixels stand on the baseline of the first source.
struct Edit {
  enum class Kind {
    /// Applies while the glyph is among those chosen.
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
  /// Without these, the edit is of whichever glyphs have the codes `glyph.code` and `next`.
  std::optional<Identity> subject = {};
  Identity next_subject = {};
  /// Spacing, monospace and condensing pass over it, as they do over every edit by code.
  bool is_fixed = false;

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
  /// The texts of tables of codes that earlier builds wrote. They count after the option `table`.
  std::vector<std::string> earlier_tables = {};
  /// No warning says that these characters are missing or unshaped: another font draws them, or the
  /// caller reports them with their strings.
  std::u32string excused = {};
  /// The glyphs that `shape_strings` wants in this font.
  std::vector<ShapedCode> shaped = {};
  /// The output does not depend on these.
  DrawingAids aids = {};
};

/// Advice where nothing was lost.
struct Tip {
  /// An option that would give a visibly better font. Empty if `effect` is a sentence of its own.
  std::string option;
  std::string value;
  /// What the option does, as the rest of a sentence that begins with it.
  std::string effect;
  /// The source that the option is for.
  size_t source = 0;
};

/// The options that each source has for itself.
std::span<const Option> source_options();
/// The options of the font as a whole.
std::span<const Option> font_options();

/// Whether the value of `codepage` leaves the choice to us.
bool is_automatic(std::string_view code_page);

}  // namespace fontkiln
