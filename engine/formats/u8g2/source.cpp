#include "c/writing.hpp"
#include "formats/u8g2/u8g2.hpp"

namespace fontkiln::u8g2 {
namespace {

/// The libraries read fonts from flash on these two, whether or not their header is included here.
/// But U8g2_for_Adafruit_GFX reads single bytes, which an ESP8266 gives only from RAM.
constexpr std::string_view kSection = R"(#ifndef U8G2_FONT_SECTION
#define FONTKILN_DEFINED_SECTION
#ifdef __has_include
#if __has_include(<U8g2_for_Adafruit_GFX.h>) && !defined(FONTKILN_U8G2_IN_RAM)
#define FONTKILN_U8G2_IN_RAM
#endif
#endif
#if defined(__AVR__)
#define U8G2_FONT_SECTION(name) __attribute__((section(".progmem." name)))
#elif defined(ESP8266) && !defined(FONTKILN_U8G2_IN_RAM)
#define U8G2_FONT_SECTION(name) __attribute__((section(".text." name)))
#else
#define U8G2_FONT_SECTION(name)
#endif
#endif

)";

constexpr std::string_view kEndOfSection = R"(
#ifdef FONTKILN_DEFINED_SECTION
#undef FONTKILN_DEFINED_SECTION
#undef U8G2_FONT_SECTION
#endif
)";

}  // namespace

std::string source_of(const Font& font, ByteSpan bytes, std::string_view given, bool is_header) {
  const std::string name = c::symbol(given);
  const std::string array =
      cat("const uint8_t ", name, "[", bytes.size(), "] U8G2_FONT_SECTION(\"", name, "\")");
  return cat(c::provenance(kName, bytes.size(), font), is_header ? "#pragma once\n" : "",
             "#include <stdint.h>\n\n", c::size_check(name, bytes.size()), kSection,
             is_header ? "static " : cat("extern ", array, ";\n"), array, " = {",
             c::byte_rows(bytes), "};\n", kEndOfSection);
}

File example(const FinishedFont& font) {
  const std::string name = c::symbol(font);
  const std::string text = c::sample_literal(font);
  const int baseline = font.decoded.font.ascent;
  const std::string place = cat("0, ", baseline, ", ", text, ");\n\n");
  // A static array is not found by its name from another file, and bare bytes have no name.
  const std::string declaration =
      font.decoded.symbol.empty() ? source_of(font.decoded.font, font.bytes, name, false)
      : font.decoded.is_static    ? cat("#include \"", c::file_stem(font), ".h\"")
                                  : cat("extern const uint8_t ", name, "[];");
  return text_file(
      "example.cpp",
      cat(declaration, "\n\n// U8g2 for Arduino\nu8g2.setFont(", name, ");\nu8g2.drawUTF8(", place,
          "// u8g2 in C\nu8g2_SetFont(&u8g2, ", name, ");\nu8g2_DrawUTF8(&u8g2, ", place,
          "// Arduino_GFX\ngfx->setUTF8Print(true);\n", "gfx->setFont(", name,
          ");\ngfx->setCursor(0, ", baseline, ");\ngfx->print(", text,
          ");\n\n// LovyanGFX\nstatic const lgfx::U8g2font wrapped(", name,
          ");\nlcd.setFont(&wrapped);\nlcd.drawString(", text, ", 0, 0);\n"));
}

}  // namespace fontkiln::u8g2
