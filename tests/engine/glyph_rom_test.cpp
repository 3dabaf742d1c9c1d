#include "support.hpp"

namespace fontkiln::test {
namespace {

const Rows kA = {"........", "....#...", "...###..", "..#####.", ".###.###", ".##...##",
                 ".##...##", ".#######", ".#######", ".##...##", ".##...##", ".##...##",
                 ".##...##", "........", "........", "........"};
constexpr std::string_view kRows = "00081C3E7763637F7F63636363000000";

Bytes part(const Bytes& bytes, int at, int length) {
  return {bytes.begin() + at, bytes.begin() + at + length};
}

}  // namespace

TEST_CASE("Glyph ROM: the 8x16 A has its header, slot and record") {
  const Bytes bytes =
      encode(font_of({draw('A', kA)}), "rom", "name=DEFAULT_FONT spacing-x=1 spacing-y=2").bytes;
  REQUIRE(bytes.size() == 10240);
  CHECK(part(bytes, 0, 26) ==
        bytes_of("44454641554C545F464F4E5400000000 0001 08 10 00000000 01 02"));
  CHECK(part(bytes, 512, 8) == bytes_of("00000800 00000820"));
  CHECK(part(bytes, 772, 4) == bytes_of("00001020"));
  CHECK(part(bytes, 1532, 4) == bytes_of("000027E0"));
  CHECK(part(bytes, 0x1020, 32) == bytes_of(cat("AABBCC41 00000000 00000010 00000000", kRows)));
}

TEST_CASE("Glyph ROM: the size field can be where the document's dumps have it") {
  const Bytes bytes = encode(font_of({draw('A', kA)}), "rom", "size-field=12").bytes;
  CHECK(part(bytes, 0x1020, 32) == bytes_of(cat("AABBCC41 00000000 00000000 00000010", kRows)));
  CHECK(picture_of(decode(bytes).font.find('A')->bitmap) == kA);
  CHECK(decode(bytes).options.at("size-field") == "12");
}

TEST_CASE("Glyph ROM: a ninth column takes a second byte") {
  const Bytes bytes =
      encode(font_of({draw('A', {"........#", "#########"})}), "rom", "cell=9x14").bytes;
  REQUIRE(bytes.size() == 14336);
  CHECK(part(bytes, 772, 4) == bytes_of("00001430"));
  CHECK_THAT(std::string(as_text(part(bytes, 0x1440, 32))),
             Contains(std::string("\x00\x80\xFF\x80", 4)));
}

TEST_CASE("Glyph ROM: it fills a chip, and refuses one that is too small") {
  const Font font = font_of({draw('A', kA)});
  CHECK(encode(font, "rom", "fill=32k").bytes.size() == 32768);
  CHECK_THROWS_WITH(encode(font, "rom", "fill=8k"), Contains("10240"));
}

}  // namespace fontkiln::test
