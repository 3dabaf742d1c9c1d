#include "codec/png.hpp"
#include "sheet/sheet.hpp"
#include "support.hpp"

namespace fontkiln::test {

TEST_CASE("every format gives back the fitted font, at sizes around byte boundaries") {
  const int size = GENERATE(2, 7, 8, 9, 17, 33);
  for (const Format* format : formats())
    check_round_trip(format->id, "", {.size = size, .glyphs = 8});
}

TEST_CASE("every choice and switch of every format gives back the fitted font") {
  for (const Format* format : formats()) {
    for (const Option& option : format->writer->options) {
      const bool is_flag = option.type == OptionType::flag;
      for (std::string_view rest = is_flag ? "true|false" : option.choices; !rest.empty();) {
        const std::string_view choice = rest.substr(0, rest.find('|'));
        rest.remove_prefix(std::min(rest.size(), choice.size() + 1));
        const Shape shape = {
            .size = 9, .glyphs = choice == "max" ? 2 : 10, .monospaced = choice.ends_with("mono")};
        const bool needs_cell = format->id == "psf" && choice == "1";
        check_round_trip(format->id, cat(option.name, "=", choice, needs_cell ? " cell=8x16" : ""),
                         shape);
      }
    }
  }
}

TEST_CASE("options with free values give back the fitted font") {
  check_round_trip("fbm", "cell=9x20");
  check_round_trip("psf", "version=1 cell=8x20");
  check_round_trip("psf", "", {.size = 5, .glyphs = 600, .stride = 40});
  check_round_trip("bmfont", "page=32x32 padding=2 spacing=0", {.glyphs = 40, .coloured = true});
  check_round_trip("bmfont", "syntax=binary outline=2 shadow=1", {.first = 0xF000, .stride = 3000});
  check_round_trip(
      "rom",
      "cell=17x7 name=NAME fill=32k spacing-x=2 spacing-y=3 revision=7 header-offset=0xE00000");
  check_round_trip("brfnt", "sheet=32x32 nominal-width=20 nominal-height=30", {.glyphs = 30});
  check_round_trip("brfnt", "texture=ia8 outline=2 shadow=1");
  check_round_trip("brfnt",
                   "texture=rgb5a3 outline=1 shadow=2 fill-color=#ff8000 outline-color=#0000ff "
                   "shadow-color=#202020");
}

TEST_CASE("MameFont gives back the fitted font in every combination of layouts") {
  const std::string dialect = GENERATE("current", "legacy");
  const std::string table =
      GENERATE("small-mono", "small-proportional", "large-mono", "large-proportional");
  const std::string bpp = GENERATE("1", "2");
  const std::string packing = GENERATE("rows", "columns");
  const std::string order = GENERATE("near", "far");
  check_round_trip("mame",
                   cat("dialect=", dialect, " table=", table, " bpp=", bpp, " packing=", packing,
                       " pixel-order=", order),
                   {.size = 10, .glyphs = 6, .monospaced = table.ends_with("mono")});
}

TEST_CASE("every texture gives back what it holds of a coloured font, in both byte orders") {
  const std::string texture = GENERATE("i4", "i8", "ia4", "ia8", "rgb565", "rgb5a3", "rgba8");
  const std::string order = GENERATE("big", "little");
  check_round_trip("brfnt", cat("texture=", texture, " byte-order=", order), {.coloured = true});
}

TEST_CASE("high and scattered codes come back") {
  check_round_trip("mfnt", "", {.glyphs = 256, .first = 0, .stride = 1});
  check_round_trip("mame", "", {.size = 5, .glyphs = 256, .first = 0, .stride = 1});
  check_round_trip("fbm", "encoding=utf16", {.first = 0xF000, .stride = 3000});
  check_round_trip("fbm", "encoding=utf8", {.first = 0xF000, .stride = 3000});
  check_round_trip("bdf", "", {.first = 0xF000, .stride = 3000});
  for (const int stride : {1, 2, 3, 300})
    check_round_trip("brfnt", "", {.size = 4, .glyphs = 100, .first = 0x400, .stride = stride});
}

TEST_CASE("a PNG sheet gives back the font") {
  std::mt19937 random(GENERATE(1, 2, 3));
  const Font font =
      random_font(random, {.glyphs = 40, .stride = 900, .coloured = GENERATE(false, true)});
  const Font read = read_sheet(read_png(write_png(draw_sheet(font)))).value().font;
  check_same_glyphs(read, font);
  CHECK(read.glyphs.size() == font.glyphs.size());
  CHECK(std::tie(read.name, read.ascent, read.descent, read.line_height) ==
        std::tie(font.name, font.ascent, font.descent, font.line_height));
}

}  // namespace fontkiln::test
