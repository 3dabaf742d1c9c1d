#pragma once

#include "pipeline/convert.hpp"
#include "support.hpp"

// Fonts that tests make for themselves, and conversions of them.
namespace fontkiln::test {

/// A TrueType font without hints that draws each glyph's picture at 10 px to the em. One further
/// glyph is a slanted `sliver`. At a letter's code, it keeps the font from passing for a pixel
/// font.
Bytes ttf_of(const std::vector<Glyph>& glyphs, const std::vector<KerningPair>& kerning = {},
             std::map<std::string, Bytes> more_tables = {}, char32_t sliver = 1);

/// A source, with its options as "a=1 b=2". It owns its bytes.
struct Given {
  Bytes bytes;
  std::string options = {};
};

struct Case {
  std::vector<Given> sources;
  std::string format = "bdf";
  std::string options = {};
  std::vector<Edit> edits = {};
  std::string table = {};
  std::string format_options = {};
};

/// Outline fonts are drawn at 10 px without hinting, unless their options say otherwise.
Converted run(const Case& given);

/// The picture of the glyph with this code, cropped to its ink. Empty if there is none.
Rows ink_at(const Converted& converted, char32_t code);
std::u32string characters_of(const Font& font);

/// A bar of this height, so that the glyphs of a test can be told apart.
Glyph bar(char32_t code, int height);
/// The height of the ink at this code, or 0.
int bar_at(const Converted& converted, char32_t code);

}  // namespace fontkiln::test
