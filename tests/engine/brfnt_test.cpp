#include "support.hpp"

namespace fontkiln::test {
namespace {

uint32_t number(const Bytes& bytes, size_t at, int size) {
  uint32_t value = 0;
  for (int i = 0; i < size; ++i) value = value << 8 | bytes.at(at + i);
  return value;
}

std::string tag(const Bytes& bytes, size_t at) { return std::string(as_text(bytes).substr(at, 4)); }

/// The glyph index that the console finds for a code: the first block whose range holds it decides.
uint32_t console_index(const Bytes& bytes, uint32_t code) {
  for (size_t map = number(bytes, 0x28, 4); map != 0; map = number(bytes, map + 8, 4)) {
    const uint32_t first = number(bytes, map, 2);
    if (code < first || code > number(bytes, map + 2, 2)) continue;
    const uint32_t type = number(bytes, map + 4, 2);
    if (type == 0) return number(bytes, map + 12, 2) + code - first;
    if (type == 1) return number(bytes, map + 12 + size_t{2} * (code - first), 2);
    for (size_t i = 0; i < number(bytes, map + 12, 2) && number(bytes, map + 14 + 4 * i, 2) <= code;
         ++i) {
      if (number(bytes, map + 14 + 4 * i, 2) == code) return number(bytes, map + 16 + 4 * i, 2);
    }
    break;
  }
  return 0xFFFF;
}

Font dots(const std::vector<char32_t>& codes) {
  std::vector<Glyph> glyphs;
  glyphs.reserve(codes.size());
  for (const char32_t code : codes) glyphs.push_back(draw(code, {"#"}));
  return font_of(glyphs);
}

}  // namespace

TEST_CASE("BRFNT: written files keep the rules of the console and of BRFNTify") {
  std::mt19937 random(1);
  const Encoded encoded =
      encode(random_font(random, {.glyphs = 150, .stride = GENERATE(1, 2, 4, 90)}), "brfnt",
             GENERATE("", "texture=rgba8 sheet=64x64"));
  const Bytes& bytes = encoded.bytes;
  CHECK(Bytes(bytes.begin(), bytes.begin() + 8) == bytes_of("52464E54 FEFF 0104"));
  CHECK(number(bytes, 8, 4) == bytes.size());
  size_t at = 0x10;
  std::string tags;
  for (uint32_t block = 0; block < number(bytes, 14, 2); ++block, at += number(bytes, at + 4, 4)) {
    REQUIRE(at % 4 == 0);
    tags += tag(bytes, at);
  }
  CHECK(at == bytes.size());
  CHECK_THAT(tags, Matches("FINFTGLPCWDH(CMAP)+"));
  CHECK(tag(bytes, 0x30) == "TGLP");
  CHECK(number(bytes, 0x4C, 4) == 0x60);
  for (const uint32_t side : {number(bytes, 0x48, 2), number(bytes, 0x4A, 2)})
    CHECK((side >= 32 && side <= 1024 && (side & (side - 1)) == 0));
  CHECK(number(bytes, 0x44, 2) * (bytes[0x38] + 1) <= number(bytes, 0x48, 2));
  CHECK(number(bytes, 0x46, 2) * (bytes[0x39] + 1) <= number(bytes, 0x4A, 2));

  const size_t widths = number(bytes, 0x24, 4);
  CHECK(number(bytes, widths, 2) == 0);
  REQUIRE(number(bytes, widths + 2, 2) + 1 == encoded.font.glyphs.size());
  std::set<uint32_t> indices;
  for (const Glyph& glyph : encoded.font.glyphs) {
    const size_t index = console_index(bytes, glyph.code);
    REQUIRE(bytes.at(widths + 8 + 3 * index + 2) == glyph.advance);
    indices.insert(index);
  }
  CHECK(indices.size() == encoded.font.glyphs.size());
  CHECK(indices.contains(number(bytes, 0x1A, 2)));
  CHECK(console_index(bytes, 0xFFFE) == 0xFFFF);
}

TEST_CASE("BRFNT: a run, a dense range and scattered codes each get their cheapest map") {
  std::vector<char32_t> codes;
  for (char32_t i = 0; i < 60; ++i) codes.push_back(0x20 + i);
  for (char32_t i = 0; i < 90; ++i) {
    if (i % 3 != 1) codes.push_back(0x400 + i);
  }
  codes.insert(codes.end(), {0x2000, 0x3000, 0x4000});
  const Bytes bytes = encode(dots(codes), "brfnt").bytes;
  std::vector<uint32_t> types;
  for (size_t map = number(bytes, 0x28, 4); map != 0; map = number(bytes, map + 8, 4))
    types.push_back(number(bytes, map + 4, 2));
  CHECK(types == std::vector<uint32_t>{0, 1, 2});
}

TEST_CASE("BRFNT: no fixed sheet size gives a smaller file than the chosen one") {
  std::mt19937 random(1);
  const Font font = random_font(random, {.glyphs = 95});
  const size_t chosen = encode(font, "brfnt").bytes.size();
  for (int width = 32; width <= 256; width *= 2) {
    for (int height = 32; height <= 256; height *= 2)
      CHECK(chosen <= encode(font, "brfnt", cat("sheet=", width, "x", height)).bytes.size());
  }
}

TEST_CASE("BRFNT: codes are those of the encoding") {
  CHECK(console_index(encode(dots({'?', 0x3042}), "brfnt", "encoding=sjis").bytes, 0x82A0) == 1);
  CHECK(console_index(encode(dots({'?', 0x20AC}), "brfnt", "encoding=cp1252").bytes, 0x80) == 1);
  CHECK(codes_of(encode(dots({'?', 0x1F600}), "brfnt").warnings) == Rows{"unencodable"});
}

TEST_CASE("BRFNT: an outline surrounds the ink in its own colour") {
  Glyph glyph = *decode(encode(dots({'?'}), "brfnt",
                               "texture=rgba8 outline=1 fill-color=#ff0000 outline-color=#0000ff")
                            .bytes)
                     .font.find('?');
  reframe(glyph, ink_box(glyph));
  REQUIRE(glyph.bitmap.width == 3);
  CHECK(glyph.bitmap.colour_at(1, 1) == Rgb{255, 0, 0});
  CHECK(glyph.bitmap.colour_at(0, 1) == Rgb{0, 0, 255});
  CHECK(glyph.bitmap.at(1, 2) == 255);
  CHECK_THROWS_WITH(encode(dots({'?'}), "brfnt", "outline=1"), Contains("texture"));
}

TEST_CASE("BRFNT: a chain that loops is an error") {
  Bytes bytes = encode(dots({'?', 'A'}), "brfnt").bytes;
  const auto [pointer, next] = GENERATE(table<int, int>({{0x24, 4}, {0x28, 8}}));
  std::copy_n(bytes.begin() + pointer, 4, bytes.begin() + number(bytes, pointer, 4) + next);
  CHECK_THROWS_WITH(decode(bytes), Contains("BRFNT") && Contains("byte"));
}

TEST_CASE("BRFNT: 65,535 codes that share one huge glyph are past the limit") {
  Bytes bytes = encode(font_of({draw('?', Rows(120, std::string(120, '#')))}), "brfnt").bytes;
  bytes.resize(number(bytes, 0x28, 4) - 8);
  for (const uint8_t byte : bytes_of("434D4150 00020014 0000 FFFE 0001 0000 00000000"))
    bytes.push_back(byte);
  bytes.resize(bytes.size() + 0x20000);
  for (int i = 0; i < 4; ++i) bytes[8 + i] = bytes.size() >> (24 - 8 * i);
  CHECK_THROWS_WITH(decode(bytes), Contains("limit"));
}

TEST_CASE("BRFNT: an archive is named") {
  Bytes bytes = encode(dots({'?'}), "brfnt").bytes;
  bytes[3] = 'A';
  CHECK_THROWS_WITH(decode(bytes), Contains("RFNA"));
}

}  // namespace fontkiln::test
