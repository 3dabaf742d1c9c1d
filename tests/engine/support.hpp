#ifndef FONTKILN_TESTS_SUPPORT
#define FONTKILN_TESTS_SUPPORT

#if __has_include(<catch2/catch.hpp>)
#include <catch2/catch.hpp>
#else
#include <catch2/catch_all.hpp>
#endif
#include <random>
#include <set>

#include "formats/formats.hpp"

namespace fontkiln::test {

using Rows = std::vector<std::string>;
using Catch::Matchers::Matches;
#if CATCH_VERSION_MAJOR < 3
using Catch::Matchers::Contains;
#else
// NOLINTNEXTLINE(readability-identifier-naming): its name in Catch2 2
inline auto Contains(const std::string& part) { return Catch::Matchers::ContainsSubstring(part); }
#endif

/// Pairs of hexadecimal digits, with any spaces and bars between them.
Bytes bytes_of(std::string_view hex);

/// In a picture "." is blank, "#" is full ink, and a hexadecimal digit is that one of 16 shades.
Glyph draw(char32_t code, const Rows& rows);
Rows picture_of(const Bitmap& bitmap);
Font font_of(std::vector<Glyph> glyphs);

/// "a=1 b=2" as settings.
Settings settings_of(std::string_view assignments);

struct Encoded {
  Bytes bytes;
  std::vector<File> companions;
  /// The font after it was fitted to the format.
  Font font;
  Warnings warnings;
};

Encoded encode(Font font, std::string_view format, std::string_view options = {});
Decoded decode(ByteSpan bytes);
std::vector<std::string> codes_of(const Warnings& warnings);

struct Shape {
  int size = 12;
  int glyphs = 12;
  char32_t first = 0x21;
  /// The most by which one code follows another.
  int stride = 5;
  bool monospaced = false;
  bool coloured = false;
};

/// Strokes, blocks and noise, with bearings and kerning.
Font random_font(std::mt19937& random, const Shape& shape);

/// Checks that both fonts put the same ink in the same places.
void check_same_glyphs(const Font& actual, const Font& expected);

/// Checks decode(encode(font)) against the fitted font, for several seeded fonts.
void check_round_trip(std::string_view format, std::string_view options, const Shape& shape = {});

}  // namespace fontkiln::test

#endif
