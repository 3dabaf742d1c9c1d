#include "support.hpp"
#include "transform/box_drawing.hpp"
#include "transform/restyle.hpp"
#include "transform/squeeze.hpp"
#include "transform/subset.hpp"

namespace fontkiln::test {

TEST_CASE("a subset takes its kerning and its fallback to the new codes") {
  Font font = font_of({draw('?', {"#"}), draw('A', {"#."}), draw('V', {".#"})});
  font.kerning = {{'A', '?', 1}, {'A', 'V', -1}};
  font.fallback = '?';
  const Font out = subset(font, std::vector<Mapping>{{'V', 1}, {'A', 2}});
  CHECK(out.kerning == std::vector<KerningPair>{{2, 1, -1}});
  CHECK(out.fallback == kUncoded);
  CHECK(picture_of(out.find(kUncoded)->bitmap) == Rows{"#"});
}

TEST_CASE("merging keeps the font's own glyph") {
  Font font = font_of({draw('A', {"#"})});
  merge(font, font_of({draw('A', {"##"}), draw('B', {"###"})}));
  CHECK(font.glyphs == std::vector{draw('A', {"#"}), draw('B', {"###"})});
}

TEST_CASE("monospace centres each glyph, and spacing leaves a mark on its letter") {
  Glyph mark = draw(0x301, {"#"});
  std::tie(mark.advance, mark.left) = std::pair(0, -3);
  Font font = font_of({draw('a', {"#####"}), draw('i', {"#"}), mark});
  make_monospaced(font);
  add_spacing(font, 2);
  CHECK(std::pair(font.find('i')->left, font.find('i')->advance) == std::pair(2, 7));
  CHECK(std::pair(font.find(0x301)->left, font.find(0x301)->advance) == std::pair(-5, 0));
}

TEST_CASE("pixels are emboldened and slanted") {
  Font font = font_of({draw('l', {"#", "#"})});
  embolden(font, 1);
  slant(font, 45);
  CHECK(picture_of(font.glyphs[0].bitmap) == Rows{".##", "##."});
}

TEST_CASE("squeezing takes equal columns before it closes a gap") {
  const Bitmap wide = draw(0, {"##...##...##", "############"}).bitmap;
  CHECK(picture_of(squeezed(wide, 5)) == Rows{"#.#.#", "#####"});
  CHECK(picture_of(squeezed(wide, 1)) == Rows{"#", "#"});
}

TEST_CASE("box drawing reaches the edges of its cell") {
  CHECK(picture_of(draw_box(U'┼', {3, 3}, 1)) == Rows{".#.", "###", ".#."});
  CHECK(picture_of(draw_box(U'▄', {2, 4}, 1)) == Rows{"..", "..", "##", "##"});
}

TEST_CASE("fitting warns of each thing that it takes away") {
  Font font = font_of({draw('A', {"8#"}), draw(U'ż', {"##"})});
  font.kerning = {{'A', 'A', -1}};
  Warnings warnings;
  fit(font, {.fixed_cell = true}, Size{1, 1}, {}, warnings);
  CHECK(codes_of(warnings) ==
        std::vector<std::string>{"unencodable", "kerning-lost", "grey-lost", "clipped"});
}

}  // namespace fontkiln::test
