#include "render/render.hpp"
#include "support.hpp"

namespace fontkiln::test {
namespace {

const Rows kExample = {"####....#.#.", "####....#.#.", "####.##.....", "#..##..##..#"};

/// A packed font in which these codes share one record.
Bytes file_with(std::string_view record, int first = 'A', int last = 'A') {
  Bytes bytes = bytes_of("4D466E74 0100 0C00 0000 0C02");
  bytes.resize(524);
  for (int code = first; code <= last; ++code) {
    bytes[12 + 2 * code] = 0x0C;
    bytes[13 + 2 * code] = 0x02;
  }
  for (const uint8_t byte : bytes_of(record)) bytes.push_back(byte);
  return bytes;
}

Font kerned() {
  Font font = font_of({draw('A', {"##."}), draw('V', {".##"})});
  font.kerning = {{'A', 'V', -1}};
  return font;
}

}  // namespace

TEST_CASE("MFnt: the worked example decodes at both word lengths") {
  const Glyph glyph =
      decode(file_with(GENERATE("0C04040D0004 7F6885BA6640", "0C04030D0004 BC2886B3A664")))
          .font.glyphs.at(0);
  CHECK(picture_of(glyph.bitmap) == kExample);
  CHECK(std::tie(glyph.advance, glyph.left, glyph.top) == std::tuple(13, 0, 4));
}

TEST_CASE("MFnt: the worked example packs into no more than its 12 bytes") {
  CHECK(encode(font_of({draw('A', kExample)}), "mfnt").bytes.size() <= 524 + 12);
}

TEST_CASE("MFnt: a kerning entry is left, right and adjustment, in 3 bytes or 4") {
  const Bytes three = encode(kerned(), "mfnt").bytes;
  const auto at = three.begin() + (three[10] | three[11] << 8);
  CHECK(Bytes(at, at + 3) == bytes_of("41 56 FF"));
  CHECK((three[4] & 0x08) != 0);
  const Bytes four = encode(kerned(), "mfnt", "kerning-bytes=4").bytes;
  CHECK(four.size() == three.size() + 1);
  CHECK(decode(four).options.at("kerning-bytes") == "4");
}

TEST_CASE("MFnt: bold and italic are flags 4 and 2") {
  CHECK(encode(font_of({draw('A', {"#"})}), "mfnt", "bold=true compress=false").bytes[4] == 4);
  CHECK(encode(font_of({draw('A', {"#"})}), "mfnt", "italic=true compress=false").bytes[4] == 2);
}

TEST_CASE("MFnt: text is drawn with kerning, unless that is off") {
  const Decoded decoded = decode(encode(kerned(), "mfnt", "pad=false").bytes);
  CHECK(picture_of(render(decoded.font, decoded.rules, U"AV").picture).at(0) == "##.##");
  CHECK(picture_of(render(decoded.font, decoded.rules, U"AV", {.kerning = false}).picture).at(0) ==
        "##..##");
}

TEST_CASE("MFnt: an advance past its field is an error that names the glyph") {
  Font font = kerned();
  font.glyphs[1].advance = 128;
  CHECK_THROWS_WITH(encode(font, "mfnt"),
                    Contains("U+0056") && Contains("advance") && Contains("127"));
}

TEST_CASE("MFnt: a file past 64 KB is an error, not a wrapped offset") {
  std::mt19937 random(1);
  CHECK_THROWS_WITH(
      encode(random_font(random, {.size = 120, .glyphs = 200, .stride = 1, .monospaced = true}),
             "mfnt", "compress=false"),
      Contains("6553") && Contains("smaller size"));
}

TEST_CASE("MFnt: many codes that share a huge, cut-off glyph are refused") {
  CHECK_THROWS_WITH(decode(file_with("FFFF08 7F0000 00", 0, 255)),
                    Contains("MFnt") && Contains("byte"));
}

}  // namespace fontkiln::test
