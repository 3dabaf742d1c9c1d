#include "formats/ttf/ttf.hpp"

#include "export/export.hpp"
#include "fonts.hpp"

namespace fontkiln::test {
namespace {

using ttf::Contour;
using ttf::Outline;

/// What FreeType draws of the file, and HarfBuzz finds of its kerning.
Font drawn_at(const Bytes& file, int size, const std::string& hinting = "none") {
  const Given source = {file, cat("size=", size, " range=all hinting=", hinting)};
  return decode(run({.sources = {source}, .format = "ttf"}).bytes).font;
}

}  // namespace

TEST_CASE("contours run clockwise around ink, with a point only where they turn") {
  CHECK(ttf::trace(draw('L', {"#..", "#..", "###"})) ==
        Outline{{{0, 3}, {1, 3}, {1, 1}, {3, 1}, {3, 0}, {0, 0}}});
  CHECK(ttf::trace(draw('O', {"###", "#.#", "###"})) ==
        Outline{{{0, 3}, {3, 3}, {3, 0}, {0, 0}}, {{1, 1}, {2, 1}, {2, 2}, {1, 2}}});
  CHECK(ttf::trace(draw('x', {"#.", ".#"})) ==
        Outline{{{0, 2}, {1, 2}, {1, 1}, {0, 1}}, {{1, 1}, {2, 1}, {2, 0}, {1, 0}}});
  CHECK(ttf::trace(draw(' ', {".."})).empty());
}

TEST_CASE("the contours of any glyph enclose its ink once, and turn at every point") {
  std::mt19937 random(GENERATE(1, 2, 3));
  for (const Glyph& glyph :
       encode(random_font(random, {.size = 20, .glyphs = 40}), "ttf").font.glyphs) {
    int twice_area = 0;
    for (const Contour& contour : ttf::trace(glyph)) {
      for (size_t i = 0; i < contour.size(); ++i) {
        const auto [a, b, c] = std::tie(contour[i], contour[(i + 1) % contour.size()],
                                        contour[(i + 2) % contour.size()]);
        twice_area += b.x * a.y - a.x * b.y;
        REQUIRE((a.x == b.x) != (a.y == b.y));
        REQUIRE((a.x == b.x) != (b.x == c.x));
      }
    }
    const auto& pixels = glyph.bitmap.coverage;
    CHECK(twice_area == 2 * std::count(pixels.begin(), pixels.end(), 255));
  }
}

TEST_CASE("FreeType draws our outlines as the pixels, and HarfBuzz finds their kerning") {
  const std::string format = GENERATE("ttf", "woff2");
  std::mt19937 random(GENERATE(1, 2));
  const Encoded encoded =
      encode(random_font(random, {.size = 23, .glyphs = 30, .stride = 2}), format);
  const Font drawn = drawn_at(encoded.bytes, encoded.font.size);
  check_same_glyphs(drawn, encoded.font);
  REQUIRE(!encoded.font.kerning.empty());
  CHECK(drawn.kerning == encoded.font.kerning);
  CHECK(std::tie(drawn.ascent, drawn.descent, drawn.line_height) ==
        std::tie(encoded.font.ascent, encoded.font.descent, encoded.font.line_height));
}

TEST_CASE("at twice its size a font of ours has pixels twice as large") {
  const Encoded encoded = encode(font_of({draw('r', {"##", "#."})}), "ttf");
  CHECK(picture_of(drawn_at(encoded.bytes, 2 * encoded.font.size).find('r')->bitmap) ==
        Rows{"####", "####", "##..", "##.."});
}

TEST_CASE("names, licences, the fallback and kerning in both directions come back") {
  Font font = font_of({draw('?', {"#"}), draw('A', {"##"}), draw(0x5D0, {"#"}), draw(0x5D1, {"#"}),
                       draw(0x1F600, {"#"})});
  font.name = "Sans 😀";
  font.copyright = "© Somebody";
  font.credits = "Licence: OFL\nLicence at: https://example.org\nAlso from: Icons\nLicence: MIT\n";
  font.fallback = '?';
  font.kerning = {{'A', '?', -1}, {0x5D0, 0x5D1, 2}};
  const Decoded read = decode(encode(font, GENERATE("ttf", "woff2"), "family=Mine").bytes);
  CHECK(std::tie(read.font.name, read.font.copyright, read.font.credits) ==
        std::tie(font.name, font.copyright, font.credits));
  CHECK(read.font.fallback == '?');
  CHECK(read.font.kerning == font.kerning);
  CHECK(read.options.at("family") == "Mine");
  CHECK(characters_of(read.font) == characters_of(font));
}

TEST_CASE("tables that outgrow their 16 bits take their longer forms") {
  Font font = font_of({draw('A', {"#"})});
  for (char32_t code = 0x4E00; code < 0x4E00 + 2 * 9000; code += 2)
    font.glyphs.push_back(draw(code, {"#"}));
  for (int left = 0; left < 200; ++left) {
    for (int right = 0; right < 200; ++right)
      font.kerning.push_back(
          {font.glyphs[left + 1].code, font.glyphs[right + 1].code, right == left ? -2 : -1});
  }
  const Font read = decode(encode(font, "ttf").bytes).font;
  CHECK(characters_of(read) == characters_of(font));
  CHECK(read.kerning == font.kerning);
  font.glyphs.resize(201);
  const Encoded fewer = encode(font, "ttf");
  CHECK(drawn_at(fewer.bytes, fewer.font.size).kerning == font.kerning);
}

TEST_CASE("greys are cut with a warning, and what 16 bits cannot reach is refused") {
  const Encoded cut = encode(font_of({draw('A', {"#87"})}), "ttf");
  CHECK(codes_of(cut.warnings) == Rows{"grey-lost"});
  CHECK(picture_of(decode(cut.bytes).font.find('A')->bitmap) == Rows{"##"});
  Glyph far = draw('A', {"#"});
  far.left = 600;
  CHECK_THROWS_WITH(encode(font_of({far}), "ttf"), Contains("U+0041") && Contains("511"));
}

TEST_CASE("a family's name stays a string in the style sheet") {
  const Bytes font = encode(font_of({draw('A', {"#"})}), "woff2", R"(family=a";}</style>\)").bytes;
  const std::string sheet(as_text(export_file(font, "example", {{"name", "my font"}}).bytes));
  CHECK_THAT(sheet, Contains(R"(font-family: "a\22 ;}\3C /style>\5C ";)") &&
                        Contains(R"(url("my%20font.woff2"))"));
}

}  // namespace fontkiln::test
