// Plain arrays, ThingPulse and MicroPython. The expected words are worked out from the pictures.
#include "core/text.hpp"
#include "fonts.hpp"

namespace fontkiln::test {
namespace {

Font letter_f() { return font_of({draw('F', {"###", "#..", "##.", "#.."})}); }

std::string text_of(const Bytes& bytes) { return std::string(as_text(bytes)); }

/// The glyphs' words, as a little-endian machine has them.
Bytes memory_of(const Font& font, std::string_view options) {
  const Decoded decoded = decode(encode(font, "array", options).bytes);
  const Section& glyphs = decoded.sections.front();
  return {decoded.image.begin(), decoded.image.begin() + static_cast<long>(glyphs.length)};
}

Error failure_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("it did not fail");
}

}  // namespace

TEST_CASE("an array has its words as the layout says") {
  const auto [options, words] = GENERATE(table<std::string, std::string>({
      {"", "E0 80 C0 80"},
      {"bit-order=lsb", "07 01 03 01"},
      {"word=16", "00E0 0080 00C0 0080"},
      {"invert=true", "1F 7F 3F 7F"},
      {"mirror=true", "E0 20 60 20"},
      {"rotate=90", "F0 50 10"},
      {"rotate=180", "20 60 20 E0"},
      {"bpp=2", "FC C0 F0 C0"},
      {"preset=columns", "0F 05 01"},
      {"preset=columns bit-order=msb", "F0 A0 80"},
      {"preset=columns bpp=4", "FF 0F 0F | FF 0F 00"},
      {"preset=columns bpp=4 order=columns", "FF FF | 0F 0F | 0F 00"},
      {"widths=prefix", "03 E0 80 C0 80"},
  }));
  INFO(options);
  CHECK(memory_of(letter_f(), options) == bytes_of(words));
}

TEST_CASE("a library's array has a cell for every printable character") {
  const Bytes sfont = memory_of(letter_f(), "preset=sfont");
  REQUIRE(sfont.size() == 95 * 4);
  CHECK(Bytes(sfont.begin() + ('F' - ' ') * 4L, sfont.begin() + ('G' - ' ') * 4L) ==
        bytes_of("E0 80 C0 80"));
  CHECK_THAT(text_of(encode(letter_f(), "array", "preset=sfont").bytes),
             Contains("font_table, 3, 4}"));
  CHECK(memory_of(letter_f(), "preset=ssd1306").size() == 95 * 4 * 2);
}

TEST_CASE("what an array or its library cannot hold is refused with the way out") {
  const Font wide = font_of({draw('W', {std::string(17, '#')})});
  const Error too_wide = failure_of([&] { encode(wide, "array", "preset=ssd1306"); });
  CHECK(too_wide.failure() == Failure::does_not_fit);
  CHECK_THAT(too_wide.what(), Contains("17 px wide") && Contains("cell"));
  CHECK_THROWS_WITH(encode(letter_f(), "array", "preset=sfont bpp=2"),
                    Contains("cannot draw") && Contains("bpp=2"));
  const Font accented = font_of({draw('e', {"#"}), draw(U'é', {"#"})});
  CHECK(codes_of(encode(accented, "array", "preset=ssd1306").warnings) == Rows{"unencodable"});
}

TEST_CASE("the libraries' own files open by their structs") {
  const Decoded sfont = decode(
      as_bytes("const uint8_t T[] = {0,0, 0x80,0x40};\nsFONT Font2 = {T, 2, /* high */ 2};"));
  CHECK(picture_of(sfont.font.find('!')->bitmap) == Rows{"#.", ".#"});
  const Decoded proportional = decode(
      as_bytes("static const uint16_t D[] = {0, 0xA000};\nstatic const uint8_t W[] = {1, 3};\n"
               "const SSD1306_Font_t F = {.width = 3, .height = 1, .data = D, .char_width = W};"));
  CHECK(proportional.font.find(' ')->advance == 1);
  CHECK(picture_of(proportional.font.find('!')->bitmap) == Rows{"#.#"});
}

TEST_CASE("a bare array is read in the layout that the user gives") {
  std::string text = "DECLARE(font) = {9, 9";
  for (int glyph = 0; glyph < 10; ++glyph) text += ", 0x0F, 0x05, 0x01";
  const Converted read =
      run({{{text_file("", text + "};").bytes, "layout=cell=3x4,preset=columns,first=48,skip=2"}}});
  CHECK(ink_at(read, '9') == Rows{"###", "#..", "##.", "#.."});
  CHECK(characters_of(decode(read.bytes).font) == U"0123456789");
  CHECK_THROWS_WITH(run({{{text_file("", text + "};").bytes, "layout=preset=columns"}}}),
                    Contains("cell=8x16"));
}

TEST_CASE("a ThingPulse font has a header, a jump table, and columns without their last zeros") {
  const Font font = font_of({draw('A', {"#..", "##."}), draw('C', {"..", ".."})});
  const Encoded encoded = encode(font, "thingpulse", "all-codes=false");
  CHECK(decode(encoded.bytes).image ==
        bytes_of("03 02 41 03 | 0000 02 03 | FFFF 00 00 | FFFF 00 02 | 03 02"));
}

TEST_CASE("a ThingPulse glyph of more than 255 bytes is refused") {
  CHECK_NOTHROW(encode(font_of({draw('A', Rows(40, std::string(51, '#')))}), "thingpulse"));
  CHECK_THROWS_WITH(encode(font_of({draw('A', Rows(40, std::string(52, '#')))}), "thingpulse"),
                    Contains("260 bytes") && Contains("smaller size"));
}

TEST_CASE("a MicroPython glyph is as wide as its advance, so ink that overhangs gets room") {
  Glyph overhanging = draw('j', {".#", "#."});
  overhanging.left = -1;
  overhanging.advance = 1;
  const Encoded encoded = encode(font_of({draw('?', {"###", "..#"}), overhanging}), "micropython");
  CHECK(codes_of(encoded.warnings) == Rows{"advance"});
  CHECK_THAT(text_of(encoded.bytes), Contains(R"(b'\x02\x00\x40\x80')"));
  CHECK(decode(encoded.bytes).font.fallback == '?');
}

TEST_CASE("a MicroPython module is read as text, and its program is never run") {
  const std::string module = R"(import os
os.remove("everything")
def height():
    return 2
def max_width():
    return 3
def hmap():
    return True
def reverse():
    return False
def min_ch():
    return 65
def max_ch():
    return 65
_font =\
b'\x01\x00\x80\x80'\
b'\x03\x00\xa0@'
_index =\
b'\x00\x00\x04\x00\x08\x00'
)";
  CHECK(picture_of(decode(as_bytes(module)).font.find('A')->bitmap) == Rows{"#.#", ".#."});
  CHECK_THROWS_WITH(decode(as_bytes(module.substr(0, module.find("_index")))),
                    Contains("cut short"));
}

TEST_CASE("a MicroPython font of more than 64 KB, or of scattered characters, comes back") {
  check_round_trip("micropython", "", {.size = 40, .glyphs = 900, .first = 0x4E00, .stride = 1});
  check_round_trip("micropython", "", {.first = 0xF000, .stride = 3000});
  check_round_trip("array", "codes=true widths=table", {.first = 0xF000, .stride = 3000});
}

}  // namespace fontkiln::test
