#include "c/other_code.hpp"
#include "c/source.hpp"
#include "c/writing.hpp"
#include "export/export.hpp"
#include "support.hpp"

namespace fontkiln::test {
namespace {

std::string exported(std::string_view kind, const Settings& settings) {
  const Bytes font = encode(font_of({draw('A', {"#.", ".#"})}), "mfnt").bytes;
  return std::string(as_text(export_file(font, kind, settings).bytes));
}

}  // namespace

TEST_CASE("C arrays are read through macros, conditions and escapes") {
  const c::Source source = c::read_source(R"(#define BIT(n) (1 << n)
#if BIT(2) == 4
const uint8_t a[] = {BIT(3) | 1, 'A', 010, /* 5 */ 0x10};
#else
const uint8_t a[] = {0};
#endif
const uint8_t b[4] = "\1\x41" "B";)",
                                          "", c::Unknown::off);
  REQUIRE(source.declarations.size() == 2);
  CHECK(source.declarations[0].bytes() == Bytes{9, 65, 8, 16});
  CHECK(source.declarations[1].bytes() == Bytes{1, 65, 66, 0});
}

TEST_CASE("names become symbols that C takes, and long ones stay apart") {
  CHECK(c::symbol("Menu 12") == "Menu_12");
  CHECK(c::symbol("8x8") == "font_8x8");
  for (const std::string taken : {"int", "wchar_t", "static_assert", "uint16_t", "NULL"})
    CHECK(c::symbol(taken) == "font_" + taken);
  CHECK(c::symbol("interior_t") == "interior_t");
  const std::string side(40, 'a');
  CHECK(c::symbol(side + " 1 " + side) != c::symbol(side + " 2 " + side));
  const std::string long_one = c::identifier("основной_шрифт_12", "");
  CHECK(c::identifier(long_one, "") == long_one);
}

TEST_CASE("a user's text cannot end a comment or continue it") {
  CHECK(c::comment("A: ", "x\ny\\") == "// A: x y\\.\n");
}

TEST_CASE("what a C file has besides its font is found") {
  const std::string font = R"(#ifndef MENU
#define MENU 1
#endif
extern const int other;
static const uint8_t bits[] PROGMEM = {1};
static cache_t cache;
#if V8
const font_t menu = {
#else
font_t menu = {
#endif
  (uint8_t *)bits, &cache};
)";
  const auto lost = [&](const std::string& more) {
    return c::lost_by_rewriting(font + more, "font_t menu;", "menu");
  };
  CHECK(lost("").empty());
  CHECK(lost("static const uint8_t logo[] PROGMEM = {1};") == "logo");
  CHECK(lost("void show(void) { use(&menu); }") == "show");
  CHECK(lost("extern \"C\" {\nint count;\n}") == "count");
  CHECK(lost("#define ICON \"\\x80\"\n") == "ICON");
}

TEST_CASE("each form that holds a font opens as that font") {
  const std::string kind = GENERATE("h", "hex", "srec");
  const Decoded opened =
      decode(as_bytes(exported(kind, {{"name", "a b"}, {"address", "0x1FFF0"}})));
  CHECK(opened.image == encode(font_of({draw('A', {"#.", ".#"})}), "mfnt").bytes);
}

TEST_CASE("Intel HEX and S-records begin at the address") {
  // The extended address 0x0002, and "MFnt".
  CHECK_THAT(exported("hex", {{"address", "0x20000"}}),
             Contains(":020000040002F8") && Contains("0000004D466E74"));
  CHECK_THAT(exported("srec", {{"address", "0x20000"}}), Contains("0200004D466E74"));
}

TEST_CASE("a header defines its icons, and the example spells its text in octal") {
  CHECK_THAT(exported("h", {{"name", "ui"}, {"icons", "wi-fi 80"}}),
             Contains("#define FONT_UI_ICON_WI_FI \"\\x80\"\n"));
  CHECK_THAT(exported("example", {{"text", "é\""}}), Contains(R"("\303\251\"")"));
  CHECK_THROWS_WITH(exported("doc", {}), Contains("Choose from: h hex"));
}

}  // namespace fontkiln::test
