#pragma once

#include "core/bytes.hpp"
#include "core/encoding.hpp"
#include "core/options.hpp"

// What a decoder is given, and what it finds.
namespace fontkiln {

struct File {
  std::string name;
  Bytes bytes;
  bool operator==(const File&) const = default;
};

inline File text_file(std::string name, std::string_view text) {
  return {std::move(name), Bytes(text.begin(), text.end())};
}

/// What goes with a font's main file.
struct Reading {
  Encoding code_page = Encoding();
  /// Which font of a file that holds several.
  int face = 0;
  /// The files that the main one names.
  std::span<const File> companions = {};
  /// For a bare array, which does not say so itself: how its glyphs lie in it.
  std::string_view layout = {};

  /// By its name, or else by the last part of that in any letter case. Null if it is missing.
  const File* find_companion(std::string_view name) const;
  /// The same, but it fails if the file is missing.
  ByteSpan companion(std::string_view name) const;
};

/// How the format's own renderer treats text, where that differs from the obvious.
struct TextRules {
  /// How far the pen moves for a character with neither a glyph nor a fallback.
  int missing_advance = 0;
  char32_t first_drawn = 0;
  bool draws_space = true;
  /// Where glyphs overlap, the later is laid over the earlier. Otherwise the stronger pixel wins.
  bool blends = false;
  /// Optional. Characters that neither draw nor advance, even if the font has them.
  bool (*skips)(char32_t) = nullptr;
  /// The width of a space, if that is not the font's to say.
  std::optional<int> space = {};
  /// What is drawn for a missing character, if the font cannot supply that.
  std::optional<Glyph> placeholder = {};
  /// In a DOS code page, a control character draws the symbol of its code.
  Encoding encoding = Encoding();
  /// Set if ink is cut off below the last line, and more than this many rows above the first.
  std::optional<int> headroom = {};
  /// Optional. How many characters go on a line of this width. `steps` has one for each.
  size_t (*line_length)(std::u32string_view text, std::span<const int> steps, int width) = nullptr;
};

struct Section {
  std::string name;
  size_t offset = 0;
  size_t length = 0;
};

/// Where a glyph's own bytes are in the file.
struct Extent {
  char32_t code = 0;
  size_t offset = 0;
  size_t length = 0;
};

struct Field {
  std::string name;
  std::string value;
};

/// What the format's C reader needs in order to draw one file.
struct ReaderNeeds {
  int scratch = 0;
  /// Macros to define before the reader is included, with their values.
  std::vector<std::string> macros;
  /// Macros with which, at any other value, the reader would misread the file.
  std::vector<std::pair<std::string_view, int>> required;
  /// How strings are spelled, if not in UTF-8.
  std::optional<Encoding> encoding;
  /// Why the reader cannot draw the file, if it cannot.
  std::string refusal;
};

struct Decoded {
  Font font;
  /// The options that would write the font the same way again.
  Settings options;
  TextRules rules;
  ReaderNeeds reader;
  std::vector<Field> header;
  std::vector<Section> sections;
  std::vector<Extent> extents;
  Warnings warnings;
  /// What the format's own writer cannot keep. It is no loss in another format.
  Warnings if_rewritten;
  /// Every code has a glyph, so a blank one means that the character is absent.
  bool blank_is_absent = false;
  /// For a font that came as text: its bytes as they lie in memory. Offsets refer to these.
  Bytes image;
  /// The name by which a program refers to it.
  std::string symbol;
  /// A program has to include its file to refer to it.
  bool is_static = false;
  /// The code page that the file states.
  std::string code_page;
  /// Where in memory the file says that it lies.
  uint32_t address = 0;

  void note(std::string_view name, const Piece& value) {
    header.push_back({std::string(name), join({value})});
  }
};

/// One instruction of a glyph's program.
struct Step {
  /// Its place in the file and its length, both in bits.
  size_t position = 0;
  size_t bits = 0;
  std::string text;
  /// The pixels that it makes, as indices into the glyph's bitmap.
  std::vector<int> pixels;
};

}  // namespace fontkiln
