#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/font.hpp"
#include "core/options.hpp"
#include "core/progress.hpp"

namespace fontkiln {

/// What decides how far apart a format's lines are.
enum class Lines {
  /// The font's line height.
  stated,
  /// The line height, but no less than the rows that the glyphs span.
  apart,
  /// Those rows alone.
  packed,
};

/// What a format can hold, with a given set of options.
struct Limits {
  /// Bits of coverage in a pixel.
  int depth = 1;
  Encoding encoding = Encoding();
  int max_size = 255;
  /// The file does not say what its 256 codes mean, so the user chooses a code page.
  bool code_page = false;
  /// All glyphs have one size, which the option `cell` can fix.
  bool fixed_cell = false;
  bool baseline = true;
  /// Ink may lie left of the pen or right of the advance.
  bool overhang = true;
  bool kerning = false;
  bool colour = false;
  bool fallback = false;
  Lines lines = Lines::stated;
  /// Blank columns that the format itself puts between cells.
  int cell_gap = 0;
};

/// How the format's own renderer treats text, where that differs from the obvious.
struct TextRules {
  /// How far the pen moves for a character with neither a glyph nor a fallback.
  int missing_advance = 0;
  char32_t first_drawn = 0;
  bool draws_space = true;
  /// In a DOS code page, a control character draws the symbol of its code.
  Encoding encoding = Encoding();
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
  /// Every code has a glyph, so a blank one means that the character is absent.
  bool blank_is_absent = false;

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

/// What a writer works with.
struct Job {
  const Options& options;
  const Limits& limits;
  Warnings& warnings;
  const Progress& progress;
};

struct Writer {
  std::span<const Option> options;
  /// Every depth that some choice of options gives.
  std::span<const int> depths;
  Limits (*limits)(const Options&) = nullptr;
  /// Optional. Finishes a font that is within the limits, so that `encode` loses nothing of it.
  void (*prepare)(Font&, const Job&) = nullptr;
  Bytes (*encode)(const Font&, const Job&) = nullptr;
  /// Optional. A setting that gives the same pixels sooner, in a file that is no smaller.
  std::pair<std::string_view, std::string_view> hurry = {};
};

enum class Match {
  no,
  /// It begins like this format but may be another; worth decoding only for the error message.
  perhaps,
  yes,
};

struct Format {
  std::string_view id;
  std::string_view name;
  std::string_view summary;
  /// Separated by "|". The first is the id.
  std::string_view extensions;
  /// The boundary that the file must lie on in memory; 0 for a text format.
  int alignment = 0;
  Match (*probe)(ByteSpan) = nullptr;
  Decoded (*decode)(ByteSpan, const Encoding& code_page) = nullptr;
  const Writer* writer = nullptr;
  /// Optional. The program of the glyph with this code in the file.
  std::vector<Step> (*explain)(ByteSpan, uint32_t code) = nullptr;
  /// Optional. The texture sheet with this index, if there is one.
  std::optional<Bitmap> (*texture)(ByteSpan, int index) = nullptr;
  /// Optional. Lines for a header, about how the format's own library must be built for this file.
  std::string (*library_notes)(ByteSpan, std::string_view name) = nullptr;
};

inline Limits default_limits(const Format& format) {
  return format.writer->limits(Options(format.writer->options, {}, format.name));
}

/// Keeps writers and inspectors out of the viewer, which only decodes and draws.
template <class Pointer>
constexpr Pointer unless_viewer([[maybe_unused]] Pointer pointer) {
#ifdef FONTKILN_VIEWER
  return nullptr;
#else
  return pointer;
#endif
}

constexpr const char* spell(bool flag) { return flag ? "true" : "false"; }

}  // namespace fontkiln
