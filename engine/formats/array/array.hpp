#pragma once

#include <array>

#include "core/format.hpp"
#include "core/packing.hpp"

// Glyphs of one size, one after another in an array of words.
namespace fontkiln::array {

constexpr std::string_view kName = "C array";
constexpr std::string_view kLayoutLabel = "Layout: ";
/// The macro that puts our glyphs into flash memory. It also marks their array for the reader.
constexpr std::string_view kGlyphsMark = "FONTKILN_GLYPHS";

enum class Widths { none, table, prefix };

/// A display library that takes its fonts as a struct.
struct Library {
  std::string_view preset;
  std::string_view type;
  std::string_view header;
  /// In the order of their declaration.
  std::string_view members;
  int word_bits;
  /// The last code that it draws.
  char32_t last;
  bool has_widths;
};

struct Layout {
  /// Null for a bare array.
  const Library* library = nullptr;
  /// As the glyphs are seen, before they are turned.
  Size cell = {};
  Packing packing = {};
  bool is_inverted = false;
  /// Quarter turns clockwise, which come after the mirroring.
  int turns = 0;
  bool is_mirrored = false;
  std::optional<int> first = {};
  /// Blank columns that the drawing code puts after each glyph.
  int spacing = 0;
  Widths widths = Widths::none;
  bool has_codes = false;

  Size stored_size() const { return turns % 2 == 0 ? cell : Size{cell.height, cell.width}; }
  int words_in_glyph() const {
    return packing.words_for(stored_size()) + (widths == Widths::prefix);
  }
  /// Where a pixel of the glyph is in its words.
  Packing::Place place_of(int x, int y) const;
};

using Words = std::vector<uint32_t>;

std::span<const Library> libraries();
extern const std::array<Option, 16> kOptions;

/// Fails if the options contradict each other.
Layout layout_of(const Options& options);
/// The options that give the layout, less those that have their default.
Settings settings_of(const Layout& layout);
/// "cell=5x8,packing=columns", and back. A layout that is read needs its cell.
std::string spell_layout(const Settings& settings);
Settings parse_layout(std::string_view text);
Layout layout_to_read(const Settings& settings);
/// That of a font which this format has decoded.
Layout layout_in(const Decoded& decoded);

/// The bitmap may be narrower than the cell.
Words pack_glyph(const Bitmap& bitmap, const Layout& layout);
Bitmap unpack_glyph(std::span<const uint32_t> words, int width, const Layout& layout);

/// A font's arrays.
struct Tables {
  Words glyphs;
  /// One for each glyph, if the layout has such a table.
  Words widths = {};
  Words codes = {};
};

/// An array in a file that does not say what it holds.
struct BareArray {
  /// Empty if the file is the array.
  std::string name;
  Words words;
  int word_bits = 8;
};

/// Those of a C text that are long enough for a font, or else the file's own bytes.
std::vector<BareArray> bare_arrays_in(ByteSpan file, bool may_be_program);
/// The numbers of an array of one or more dimensions.
Words words_in(const c::Declaration& array);
Decoded read_tables(const Tables& tables, const Layout& layout, const Encoding& code_page);
Decoded decode_bare(ByteSpan file, const Reading& reading);
std::vector<std::string> guess(ByteSpan file);

/// The C type of a word, and of the codes up to this one.
std::string word_type(int bits);
int bits_for_codes(char32_t last);
File example(const FinishedFont& font);
File diagram(const FinishedFont& font);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::array
