#include <ft2build.h>

#include "support.hpp"
#include FT_FREETYPE_H

namespace fontkiln::test {

TEST_CASE("BDF: FreeType reads the same pixels and metrics") {
  std::mt19937 random(1);
  const int depth = GENERATE(1, 2, 4, 8);
  const Encoded encoded = encode(random_font(random, {.size = 19, .glyphs = 30, .stride = 400}),
                                 "bdf", cat("bpp=", depth));
  FT_Library library = nullptr;
  FT_Face face = nullptr;
  REQUIRE(FT_Init_FreeType(&library) == 0);
  REQUIRE(FT_New_Memory_Face(library, encoded.bytes.data(), std::ssize(encoded.bytes), 0, &face) ==
          0);
  REQUIRE(FT_Select_Size(face, 0) == 0);
  CHECK(face->size->metrics.ascender == 19 * 64);
  Font read;
  for (const Glyph& glyph : encoded.font.glyphs) {
    REQUIRE(FT_Load_Char(face, glyph.code, FT_LOAD_DEFAULT) == 0);
    const FT_GlyphSlotRec& slot = *face->glyph;
    Bitmap bitmap(static_cast<int>(slot.bitmap.width), static_cast<int>(slot.bitmap.rows));
    const int full = (1 << depth) - 1;
    for (int i = 0; i < bitmap.width * bitmap.height; ++i) {
      const int bit = i % bitmap.width * depth;
      bitmap.coverage[i] = (slot.bitmap.buffer[i / bitmap.width * slot.bitmap.pitch + bit / 8] >>
                                (8 - depth - bit % 8) &
                            full) *
                           255 / full;
    }
    read.put({glyph.code, static_cast<int>(slot.advance.x / 64), slot.bitmap_left, slot.bitmap_top,
              bitmap});
  }
  FT_Done_FreeType(library);
  check_same_glyphs(read, encoded.font);
}

TEST_CASE("BDF: a name cannot add lines to the file") {
  Font font = font_of({draw('A', {"#"})});
  font.name = "X\"\nENDPROPERTIES\nCHARS 0";
  CHECK(decode(encode(font, "bdf").bytes).font.glyphs == font.glyphs);
}

TEST_CASE("BDF: an unknown character set is reported") {
  std::string text(as_text(encode(font_of({draw('A', {"#"})}), "bdf").bytes));
  text.replace(text.rfind("ISO10646"), 8, "Runic");
  CHECK(codes_of(decode(Bytes(text.begin(), text.end())).warnings) ==
        std::vector<std::string>{"charmap"});
}

TEST_CASE("BDF: a file that ends inside a glyph is an error") {
  Bytes bytes = encode(font_of({draw('A', {"#", "#", "#"})}), "bdf").bytes;
  bytes.resize(as_text(bytes).find("BITMAP") + 10);
  CHECK_THROWS_WITH(decode(bytes), Contains("BDF"));
}

}  // namespace fontkiln::test
