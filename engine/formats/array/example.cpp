// The code that draws a text in one layout.
#include "c/writing.hpp"
#include "formats/array/array.hpp"

namespace fontkiln::array {
namespace {

constexpr std::string_view kRead = R"(#ifdef __AVR__
#include <avr/pgmspace.h>
#define READ(it) \
  (sizeof(it) == 1 ? pgm_read_byte(&(it)) : sizeof(it) == 2 ? pgm_read_word(&(it)) : pgm_read_dword(&(it)))
#else
#define READ(it) (it)
#endif

)";

constexpr std::string_view kTakeUtf8 = R"(    if (code >= 0xC0) {
      code &= code >= 0xF0 ? 0x07 : code >= 0xE0 ? 0x0F : 0x1F;
      while ((*text & 0xC0) == 0x80) code = code << 6 | (*text++ & 0x3F);
    }
)";

std::string library_example(const FinishedFont& font, const Library& library,
                            const std::string& text) {
  const std::string name = c::symbol(font);
  const bool is_sfont = library.preset == "sfont";
  return cat("#include \"", is_sfont ? "GUI_Paint.h" : library.header, "\"\n",
             font.decoded.is_static
                 ? cat("#include \"", c::file_stem(font), ".h\"")
                 : cat("\nextern ", is_sfont ? "" : "const ", library.type, " ", name, ";"),
             "\n\nvoid show_text(void) {\n",
             is_sfont ? cat("  // With ST's board packages, call BSP_LCD_SetFont(&", name,
                            ").\n"
                            "  Paint_DrawString_EN(0, 0, ",
                            text, ", &", name, ", WHITE, BLACK);\n")
                      : cat("  char text[] = ", text,
                            ";\n  ssd1306_SetCursor(0, 0);\n  ssd1306_WriteString(text, ", name,
                            ", White);\n  ssd1306_UpdateScreen();\n"),
             "}\n");
}

/// The same steps as `Layout::place_of`, with the constants folded.
std::string pixel_function(const Layout& layout) {
  const Packing& packing = layout.packing;
  Size size = layout.cell;
  // Each coordinate of the stored glyph is x or y, counted from one of its ends.
  std::pair<const char*, bool> column = {"x", layout.is_mirrored};
  std::pair<const char*, bool> row = {"y", false};
  for (int turn = 0; turn < layout.turns; ++turn) {
    std::swap(column, row);
    std::swap(size.width, size.height);
    column.second = !column.second;
  }
  const auto spelled = [](std::pair<const char*, bool> it, int length) {
    return it.second ? cat(length - 1, " - ", it.first) : cat(it.first);
  };
  const char* along = packing.is_columns ? "row" : "column";
  const char* line = packing.is_columns ? "column" : "row";
  const std::string page = cat(along, " / ", packing.pixels_in_word());
  const std::string bit = cat(along, " % ", packing.pixels_in_word(),
                              packing.depth > 1 ? cat(" * ", packing.depth) : "");
  const std::string type = word_type(packing.word_bits);
  return cat("static int level_at(const ", type,
             " *glyph, int x, int y) {\n  const int column = ", spelled(column, size.width),
             ";\n  const int row = ", spelled(row, size.height), ";\n  const ", type,
             " word = READ(glyph[", layout.widths == Widths::prefix ? "1 + " : "",
             packing.is_paged ? cat(page, " * ", size.width, " + ", line)
                              : cat(line, " * ", packing.words_in_line(size), " + ", page),
             "]);\n  return (", layout.is_inverted ? "~" : "", "word >> (",
             packing.is_low_bit_first ? bit : cat(packing.word_bits - packing.depth, " - ", bit),
             ")) & ", (1 << packing.depth) - 1, ";\n}\n\n");
}

std::string find_function(const std::string& name, const Layout& layout, size_t count) {
  const int first = layout.first.value_or(' ');
  return cat(
      "// The glyph's place in the array, or -1.\nstatic long index_of(uint32_t code) {\n",
      layout.has_codes
          ? cat("  long low = 0, high = ", count,
                ";\n  while (low < high) {\n"
                "    const long middle = (low + high) / 2;\n    const uint32_t found = READ(",
                name,
                "_codes[middle]);\n    if (found == code) return middle;\n"
                "    if (found < code) low = middle + 1; else high = middle;\n  }\n  return -1;\n")
          : cat("  return code - ", first, " < ", count, " ? (long)code - ", first, " : -1;\n"),
      "}\n\n");
}

std::string text_function(const std::string& name, const Layout& layout) {
  const bool is_fixed = layout.widths == Widths::none;
  const std::string width = is_fixed ? cat(layout.cell.width)
                            : layout.widths == Widths::prefix
                                ? "(int)READ(glyph[0])"
                                : cat("READ(", name, "_widths[index])");
  return cat(
      "// Draws from the top left corner, and returns where the text ends.\n"
      "int draw_text(int left, int top, const char *text) {\n  while (*text != 0) {\n"
      "    uint32_t code = (uint8_t)*text++;\n",
      layout.has_codes ? kTakeUtf8 : "", "    const long index = index_of(code);\n",
      is_fixed ? cat("    if (index < 0) left += ", layout.cell.width + layout.spacing, ";\n") : "",
      "    if (index < 0) continue;\n    const ", word_type(layout.packing.word_bits),
      " *glyph = ", name, " + index * ", layout.words_in_glyph(),
      ";\n    const int width = ", width, ";\n    for (int y = 0; y < ", layout.cell.height,
      "; y++) {\n"
      "      for (int x = 0; x < width; x++) {\n        const int level = level_at(glyph, x, y);\n"
      "        if (level != 0) set_pixel(left + x, top + y, level);\n      }\n    }\n    ",
      layout.spacing == 0
          ? "left += width"
          : cat(is_fixed ? "" : "if (width > 0) ", "left += width + ", layout.spacing),
      ";\n  }\n  return left;\n}\n\n");
}

std::string declarations(const FinishedFont& font, const Layout& layout) {
  if (font.decoded.is_static) return cat("#include \"", c::file_stem(font), ".h\"\n\n");
  const auto declared = [&](int bits, const char* ending) {
    return cat("extern const ", word_type(bits), " ", c::symbol(font), ending, "[];\n");
  };
  const std::vector<Glyph>& glyphs = font.decoded.font.glyphs;
  return cat("#include <stdint.h>\n\n", declared(layout.packing.word_bits, ""),
             layout.widths == Widths::table ? declared(8, "_widths") : "",
             layout.has_codes && !glyphs.empty()
                 ? declared(bits_for_codes(glyphs.back().code), "_codes")
                 : "",
             "\n");
}

}  // namespace

File example(const FinishedFont& font) {
  const Layout layout = layout_in(font.decoded);
  const auto& page = font.decoded.reader.encoding;
  const std::string text = c::sample_literal(font, page ? &*page : nullptr);
  if (layout.library != nullptr)
    return text_file("example.c", library_example(font, *layout.library, text));
  const std::string name = c::symbol(font);
  const size_t count =
      font.decoded.sections.front().length * 8 / layout.packing.word_bits / layout.words_in_glyph();
  return text_file(
      "example.c",
      cat(declarations(font, layout), "// Supply this for your display. Full ink has the level ",
          (1 << layout.packing.depth) - 1, ".\nvoid set_pixel(int x, int y, int level);\n\n", kRead,
          pixel_function(layout), find_function(name, layout, count), text_function(name, layout),
          "void show_text(void) { draw_text(0, 0, ", text, "); }\n"));
}

}  // namespace fontkiln::array
