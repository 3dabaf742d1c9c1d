#include "formats/mamefont/search/padding.hpp"
#include "support.hpp"

namespace fontkiln::test {
namespace {

/// The column bytes that a draft program makes, for a glyph of 8 rows with the table 81, 3C.
Bytes run_draft(int width, std::string_view program) {
  const Bytes file =
      bytes_of(cat("01 04 41 01 08 00 02 00 | 0000", hex(width, 2), "00 | 81 3C |", program));
  const Bitmap bitmap = decode(file).font.glyphs.at(0).bitmap;
  Bytes columns(width);
  for (int x = 0; x < width; ++x) {
    for (int y = 0; y < 8; ++y) columns[x] |= (bitmap.at(x, y) & 1) << y;
  }
  return columns;
}

size_t section_length(const Decoded& decoded, std::string_view name) {
  for (const Section& section : decoded.sections) {
    if (section.name == name) return section.length;
  }
  FAIL("no section " << name);
  return 0;
}

}  // namespace

TEST_CASE("MameFont: the worked F decodes") {
  const Glyph f =
      decode(
          bytes_of(
              "00 00 46 46 07 07 21 02 00 00 07 01 | 00 FF | FF 03 7F 00 | C0 C1 82 62 FF FF FF"))
          .font.glyphs.at(0);
  CHECK(picture_of(f.bitmap) == Rows{"########", "########", "##......", "##......", "#######.",
                                     "#######.", "##......", "##......"});
  CHECK(f.advance == 9);
}

TEST_CASE("MameFont: the worked draft A decodes") {
  const Decoded decoded =
      decode(bytes_of("01 04 41 01 08 02 02 00 | 00 00 05 01 | 7C 12 | 00 01 F8 D1"));
  CHECK(decoded.options.at("dialect") == "draft");
  CHECK(picture_of(decoded.font.glyphs.at(0).bitmap) ==
        Rows{"..#..", ".#.#.", "#...#", "#...#", "#####", "#...#", "#...#", "....."});
}

TEST_CASE("MameFont: each draft instruction makes its bytes") {
  const auto [program, columns] = GENERATE(table<std::string, std::string>({
      {"00 01", "81 3C"},
      {"01 41", "3C 78 F0"},
      {"01 48", "3C F0"},
      {"01 51", "3C 79 F3"},
      {"01 58", "3C F1"},
      {"01 61", "3C 1E 0F"},
      {"01 70", "3C 9E"},
      {"01 78", "3C 8F"},
      {"00 01 81", "81 3C 81 3C"},
      {"00 01 90", "81 3C 81"},
      {"00 01 C1", "81 3C 3C 81"},
      {"00 01 D0", "81 3C 81"},
      {"01 E2", "3C 3C 3C 3C"},
      {"01 F0", "3C 3D"},
      {"01 FA", "3C 30"},
  }));
  INFO(program);
  CHECK(run_draft(static_cast<int>(bytes_of(columns).size()), program) == bytes_of(columns));
}

TEST_CASE("MameFont: a draft font that no table can encode says so") {
  std::mt19937 random(1);
  std::vector<Glyph> glyphs;
  for (char32_t code = 'A'; code < 'K'; ++code) {
    glyphs.push_back({code, 16, 0, 16, Bitmap(16, 16)});
    for (uint8_t& pixel : glyphs.back().bitmap.coverage) pixel = random() % 2 * 255;
  }
  CHECK_THROWS_WITH(encode(font_of(glyphs), "mame", "dialect=draft"),
                    Contains("no literal") && Contains("dialect=current"));
}

TEST_CASE("MameFont: switched-off instructions are not written") {
  std::mt19937 random(3);
  Font font = random_font(random, {.size = 40, .glyphs = 20});
  // A pattern that recurs far back, and a slow slope.
  font.put({'0', 40, 0, 40, Bitmap(40, 40)});
  Bitmap& bitmap = const_cast<Glyph*>(font.find('0'))->bitmap;
  for (int i = 0; i < 1600; ++i)
    bitmap.coverage[i] = i < 320 ? random() % 2 * 255 : bitmap.coverage[i - 320];
  const auto listing = [&](std::string_view options) {
    const Bytes bytes = encode(font, "mame", options).bytes;
    const Opened opened = open_bitmap_font(bytes);
    std::string names;
    for (const Glyph& glyph : font.glyphs) {
      for (const Step& step : opened.explain(bytes, glyph.code)) names += step.text.substr(0, 4);
    }
    return names;
  };
  CHECK_THAT(listing(""), Contains("CPX") && Contains("SFI"));
  CHECK_THAT(listing("cpx=false sfi=false"), !Contains("CPX") && !Contains("SFI"));
}

TEST_CASE("MameFont: 8-bit indices refuse a glyph past 127 bytes") {
  CHECK_THROWS_WITH(
      encode(font_of({draw('A', Rows(40, std::string(40, '#')))}), "mame", "narrow-index=true"),
      Contains("U+0041") && Contains("127"));
}

TEST_CASE("MameFont: the listing of a code past the table is an error") {
  const Bytes bytes = encode(font_of({draw('!', {"#"})}), "mame").bytes;
  CHECK_THROWS_WITH(open_bitmap_font(bytes).explain(bytes, 'A'), Contains("U+0041"));
}

TEST_CASE("MameFont: equal glyphs share one program") {
  const Rows rows = {"#..#.###", ".##.#..#", "#.#..#..", "...##.#."};
  const auto bytecode = [&](std::vector<Glyph> glyphs) {
    return section_length(decode(encode(font_of(std::move(glyphs)), "mame").bytes), "bytecode");
  };
  CHECK(bytecode({draw('A', rows), draw('B', rows)}) <= bytecode({draw('A', rows)}));
}

TEST_CASE("MameFont and MFnt: a listing accounts for every pixel once") {
  std::mt19937 random(2);
  const Bytes bytes = encode(random_font(random, {}), GENERATE("mame", "mfnt"), "").bytes;
  const Opened opened = open_bitmap_font(bytes);
  for (const Glyph& glyph : opened.decoded.font.glyphs) {
    std::vector<int> made(glyph.bitmap.coverage.size());
    for (const Step& step : opened.explain(bytes, glyph.code)) {
      for (const int pixel : step.pixels) ++made.at(pixel);
    }
    for (size_t i = 0; i < made.size(); ++i)
      REQUIRE((made[i] == 1 || (made[i] == 0 && glyph.bitmap.coverage[i] == 0)));
  }
}

TEST_CASE("choosing padding keeps the pixels while the draft's table is longer than it may be") {
  Bytes entries;
  for (int byte = 0; byte < 256; byte += 2) entries.push_back(byte);
  mame::Table table(true);
  table.assign(entries);
  mame::Random random;
  for (int trial = 0; trial < 50; ++trial) {
    mame::Target target = {Bytes(12), Bytes(12, 0x7F)};
    for (uint8_t& byte : target.bytes) byte = 2 * random.below(64);
    Bytes pixels = mame::choose_padding(target, table, {.draft = true}, 12, random).target.bytes;
    for (uint8_t& byte : pixels) byte &= 0x7F;
    CHECK(pixels == target.bytes);
  }
}

}  // namespace fontkiln::test
