#include "characters/selection.hpp"
#include "core/text_file.hpp"
#include "render/render.hpp"
#include "support.hpp"

namespace fontkiln::test {

TEST_CASE("a range may be spelled in the ways people type it") {
  const std::string spelling = GENERATE("0x20-0x7E", "0X20 - 0x7e", "U+0020..U+007E", "u+20-7e",
                                        "32-126", " 32 - 64 , 65..126 ", "ASCII", "ascii,0x41,");
  INFO(spelling);
  const Selection selection = select(spelling, {});
  REQUIRE(selection.listed.size() == 95);
  CHECK(selection.listed.front() == Mapping{' ', ' '});
  CHECK(selection.listed.back() == Mapping{'~', '~'});
}

TEST_CASE("a range can be moved") {
  CHECK(select("0xF000-0xF001=>0x80", {}).listed ==
        std::vector<Mapping>{{0xF000, 0x80}, {0xF001, 0x81}});
}

TEST_CASE("a bad range is quoted in its error") {
  const std::string spelling =
      GENERATE("0x7E-0x20", "asci", "0x110000", "0x20-", "0x20-0x7E=>0x10FFFF");
  CHECK_THROWS_WITH(select(spelling, {}), Contains(spelling));
}

TEST_CASE("controls and byte-order marks in a text are not glyphs") {
  CHECK(select("", U"\uFEFFb\r\n\ta\u2028a").listed ==
        std::vector<Mapping>{{'a', 'a'}, {'b', 'b'}});
}

TEST_CASE("a text file may be UTF-8 or UTF-16, with or without a mark") {
  const std::string hex =
      GENERATE("41 C3A9 F09F9880", "EFBBBF 41 C3A9 F09F9880", "FFFE 4100 E900 3DD800DE",
               "FEFF 0041 00E9 D83DDE00", "4100 E900 3DD800DE");
  INFO(hex);
  CHECK(decode_text_file(bytes_of(hex)) == U"A\u00E9\U0001F600");
}

TEST_CASE("a legacy text file needs its encoding stated") {
  const Bytes russian = bytes_of("C4 E0 21");
  CHECK_THROWS_WITH(decode_text_file(russian), Contains("--text-encoding"));
  CHECK(decode_text_file(russian, "Windows-1251") == U"\u0414\u0430!");
  CHECK(decode_text_file(bytes_of("82 A0"), "shift_jis") == U"\u3042");
}

TEST_CASE("text wraps between words, and reports what the font lacks") {
  Font font = font_of({draw(' ', {"."}), draw('a', {"#."})});
  font.line_height = 2;
  const Rendered rendered = render(font, {}, U"aa a\r\nza", {.wrap = 5});
  CHECK(rendered.baselines == std::vector{1, 3, 5});
  const Rows rows = picture_of(rendered.picture);
  CHECK(rows.at(0).starts_with("#.#."));
  CHECK(rows.at(2).starts_with("#..."));
  REQUIRE(rendered.missing.size() == 1);
  CHECK(rendered.missing[0].code == 'z');
}

}  // namespace fontkiln::test
