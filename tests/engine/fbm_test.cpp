#include "support.hpp"

namespace fontkiln::test {
namespace {

const Rows kShades = {".#.", "851"};

Font shaded(const std::vector<char32_t>& codes) {
  std::vector<Glyph> glyphs;
  glyphs.reserve(codes.size());
  for (const char32_t code : codes) glyphs.push_back(draw(code, kShades));
  Font font = font_of(glyphs);
  if (codes.back() == kUncoded) font.fallback = kUncoded;
  return font;
}

}  // namespace

TEST_CASE("FBM: whole files hold in both directions") {
  const auto [options, codes, hex] =
      GENERATE(table<std::string, std::vector<char32_t>, std::string>({
          {"encoding=ascii",
           {'A', kUncoded},
           "46424D01 02000000 0302 | 41000000 40EB40C16343 | FFFFFFFF 54FF54D57757"},
          {"encoding=utf8 replacement=false",
           {0x20AC},
           "46424D08 01000000 0302 | E282AC00 44EF44C56747"},
          {"encoding=utf16 replacement=false",
           {'A', 0x1F600},
           "46424D10 02000000 0302 | 00410000 00AB00812303 | D83DDE00 54FF54D57757"},
      }));
  CHECK(encode(shaded(codes), "fbm", options).bytes == bytes_of(hex));
  CHECK(decode(bytes_of(hex)).font.glyphs == shaded(codes).glyphs);
}

TEST_CASE("FBM: a pixel carries its key's check bits") {
  const auto [encoding, code, entry] = GENERATE(table<std::string, char32_t, std::string>({
      {"ascii", ' ', "20000000 0003238189AB"},
      {"ascii", 'A', "41000000 404363C1C9EB"},
      {"utf8", 0xE9, "C3A90000 404363C1C9EB"},
      {"utf8", 0x20AC, "E282AC00 444767C5CDEF"},
      {"utf8", 0x2500, "E2948000 505373D1D9FB"},
      {"utf8", 0x1F600, "F09F9880 505373D1D9FB"},
      {"utf16", 'A', "00410000 0003238189AB"},
      {"utf16", 0x4E16, "4E160000 505373D1D9FB"},
      {"utf16", 0x10000, "D800DC00 444767C5CDEF"},
      {"utf16", 0x1F600, "D83DDE00 545777D5DDFF"},
  }));
  const Font font = font_of({draw(code, {".158A#"})});
  const Bytes bytes = encode(font, "fbm", "replacement=false encoding=" + encoding).bytes;
  CHECK(Bytes(bytes.begin() + 10, bytes.end()) == bytes_of(entry));
  CHECK(decode(bytes).font.glyphs == font.glyphs);
}

TEST_CASE("FBM: all 16 shades have their bytes") {
  const Bytes bytes =
      encode(font_of({draw(' ', {".123456789ABCDE#"})}), "fbm", "replacement=false").bytes;
  CHECK(Bytes(bytes.begin() + 14, bytes.end()) == bytes_of("0003090B 2123292B 8183898B A1A3A9AB"));
}

TEST_CASE("FBM: wrong check bits are reported, and the glyph is still read") {
  const Decoded decoded = decode(bytes_of("46424D01 01000000 0302 | 41000000 40AB40C16343"));
  CHECK(codes_of(decoded.warnings) == Rows{"corrupt"});
  CHECK(picture_of(decoded.font.glyphs.at(0).bitmap) == kShades);
}

TEST_CASE("FBM: a count past the file's end is refused before anything is allocated") {
  CHECK_THROWS_WITH(decode(bytes_of("46424D01 FFFFFFFF FFFF 41000000")),
                    Contains("FBM") && Contains("byte"));
}

TEST_CASE("FBM: narrow glyphs are centred on the common baseline") {
  Glyph dot = draw('.', {"#"});
  dot.advance = 3;
  dot.left = 1;
  const Font font = encode(font_of({dot, draw('W', {"#...#", "#.#.#", ".#.#."})}), "fbm").font;
  CHECK(picture_of(font.glyphs[0].bitmap) == Rows{".....", ".....", "..#.."});
}

TEST_CASE("FBM: a cell that cuts ink names the glyph") {
  const Encoded encoded =
      encode(font_of({draw('W', {"#####"}), draw('i', {"#"})}), "fbm", "cell=3x1");
  REQUIRE(codes_of(encoded.warnings) == Rows{"clipped"});
  CHECK(encoded.warnings[0].characters == std::vector<char32_t>{'W'});
}

}  // namespace fontkiln::test
