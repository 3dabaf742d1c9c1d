#include "fonts.hpp"

namespace fontkiln::test {
namespace {

const Rows kL = {"#..", "#..", "#..", "###"};

Glyph placed(Glyph glyph, int left, int top, int advance) {
  std::tie(glyph.left, glyph.top, glyph.advance) = std::tuple(left, top, advance);
  return glyph;
}

}  // namespace

TEST_CASE("an outline gives its pixels and its metrics, at any depth and hinting") {
  const Bytes ttf = ttf_of({placed(draw('L', kL), 1, 3, 5)});
  const std::string depth = GENERATE("1", "4", "8");
  const std::string hinting = GENERATE("none", "native");
  const Converted out =
      run({.sources = {{ttf, "text=L hinting=" + hinting}}, .format_options = "bpp=" + depth});
  CHECK(out.font.glyphs == std::vector{placed(draw('L', kL), 1, 3, 5)});
  CHECK(std::tuple(out.font.ascent, out.font.descent, out.size) == std::tuple(8, 2, 10));
  CHECK(out.warnings.empty());
}

TEST_CASE("a pixel that an outline covers by half is half ink") {
  const Converted out = run({.sources = {{ttf_of({draw('I', {"##.#", "##.#"})}), "text=I size=5"}},
                             .format_options = "bpp=4"});
  CHECK_THAT(ink_at(out, 'I').at(0), Matches("#[78]"));
}

TEST_CASE("the size can be that of the line or of the capitals") {
  const Bytes ttf = ttf_of({draw('H', {"#.#", "#.#", "###", "#.#", "#.#"})});
  CHECK(bar_at(run({{{ttf, "text=H size=10 size-by=cap"}}}), 'H') == 10);
  CHECK(run({{{ttf, "text=H size=20 size-by=line"}}}).font.line_height == 20);
}

TEST_CASE("every hinting draws every style of an outline") {
  const Bytes ttf =
      ttf_of({draw('H', {"#.#", "###", "#.#"}), draw('o', {"###", "#.#", "###"}), bar('l', 7)});
  const std::string hinting = GENERATE("auto", "light", "best");
  const std::string style = GENERATE("", "embolden=1", "slant=12", "stretch=150 thicken=0.5");
  const Converted out = run({{{ttf, "text=Hlo size=17 hinting=" + hinting + " " + style}}});
  // 7 pixels at 10 px are 11.9 at 17.
  CHECK(std::abs(bar_at(out, 'l') - 12) <= 1);
  CHECK(characters_of(out.font) == U"Hlo");
}

TEST_CASE("kerning is scaled, and is only between glyphs that are chosen") {
  const Bytes ttf =
      ttf_of({bar('A', 3), bar('V', 4), bar('W', 5)}, {{'A', 'V', -1}, {'A', 'W', -2}});
  CHECK(run({{{ttf, "text=AV size=20"}}, "lvgl"}).font.kerning ==
        std::vector<KerningPair>{{'A', 'V', -2}});
}

TEST_CASE("a glyph that has only colour is left out, and so is its kerning") {
  const Bytes ttf =
      ttf_of({bar('A', 3), {'B', 4}, bar('H', 7), bar('n', 5), bar('o', 5), bar('x', 5)},
             {{'A', 'B', -1}}, {{"COLR", Bytes(14)}});
  const Converted out = run({{{ttf, "text=AB hinting=best"}}, "mfnt"});
  CHECK(characters_of(out.font) == U"A");
  CHECK(out.font.kerning.empty());
  CHECK(codes_of(out.warnings) == std::vector<std::string>{"missing"});
}

TEST_CASE("an outline font that is cut short is damaged") {
  Bytes ttf = ttf_of({draw('L', kL)});
  ttf.resize(ttf.size() - 40);
  CHECK_THROWS_WITH(run({{{ttf}}}), Contains("damaged"));
}

}  // namespace fontkiln::test
