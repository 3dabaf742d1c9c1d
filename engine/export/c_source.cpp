#include "export/c_source.hpp"

#include "c/writing.hpp"
#include "core/text.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

std::string macro_prefix(const FinishedFont& font) { return c::upper_case(c::identifier(font)); }

/// Tells the reader which values its macros must have, and stops if they have others already.
std::string macro_checks(std::string_view name, const ReaderNeeds& reader) {
  std::string lines;
  for (const auto& [macro, value] : reader.required) {
    const std::string needed = cat(macro, "_NEEDED");
    lines +=
        cat("#if (defined(", macro, ") && ", macro, " != ", value, ") || (defined(", needed,
            ") && ", needed, " != ", value, ")\n#error \"", name, " needs ", macro, " to be ",
            value, ". Include it before the reader, and keep fonts that need another value in ",
            "another file\"\n#else\n#define ", needed, " ", value, "\n#endif\n");
  }
  return lines.empty() ? lines : lines + "\n";
}

std::string placement(int alignment) {
  std::string lines =
      cat("#if defined(__AVR__)\n__attribute__((progmem, unused))\n",
          "#elif defined(__GNUC__)\n__attribute__((aligned(", alignment, "), unused))\n");
  if (alignment > 1) {
    lines += cat("#elif defined(_MSC_VER)\n__declspec(align(", alignment, "))\n",
                 "#elif defined(__cplusplus) && __cplusplus >= 201103L\nalignas(", alignment, ")\n",
                 "#elif defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L\n_Alignas(",
                 alignment, ")\n");
  }
  return lines + "#endif\n";
}

std::string macro_lines(std::string_view prefix, const ReaderNeeds& reader) {
  std::string lines;
  for (const std::string& macro : reader.macros) lines += cat(prefix, "#define ", macro, "\n");
  return lines;
}

std::string reader_name(const FinishedFont& font) {
  if (!font.decoded.reader.refusal.empty()) fail(Failure::unsupported, font.decoded.reader.refusal);
  return cat("fontkiln_", font.format.id, ".h");
}

/// Where the format has no baseline and the caller knows none, the capitals stand on it.
int baseline_of(const FinishedFont& font) {
  const Font& decoded = font.decoded.font;
  if (default_capacity(font.format).baseline) return decoded.ascent;
  const int raised = measure_capitals(decoded).value_or(Capitals{0, 0}).baseline;
  return font.options.integer("baseline", decoded.ascent - raised);
}

/// What the readers' UTF-8 calls turn characters into codes by. Empty if they are the same.
std::string code_rows(const FinishedFont& font) {
  const auto& encoding = font.decoded.reader.encoding;
  if (!encoding || encoding->name() == Encoding().name()) return {};
  std::string rows;
  int count = 0;
  for (const Glyph& glyph : font.decoded.font.glyphs) {
    const auto code = encoding->code_of(glyph.code);
    if (!code || glyph.code < 0x80 || glyph.code > 0xFFFF) continue;
    if (font.decoded.blank_is_absent && !is_space(glyph.code) && ink_box(glyph).empty()) continue;
    rows += cat(count++ % 6 == 0 ? "\n  " : " ", glyph.code, ", ", *code, ",");
  }
  return cat("\n  ", count, ",", rows, "\n");
}

std::string code_table(const FinishedFont& font) {
  const std::string rows = code_rows(font);
  const std::string name = c::identifier(font) + "_codes";
  const std::string macro = cat("#define ", macro_prefix(font), "_CODES ");
  if (rows.empty()) return macro + "0\n";
  return cat("// For the reader's UTF-8 calls: a count, then each character with its code.\n",
             "#if defined(__AVR__)\n__attribute__((progmem, unused))\n#elif defined(__GNUC__)\n",
             "__attribute__((unused))\n#endif\nstatic const uint16_t ", name, "[] = {", rows,
             "};\n", macro, name, "\n");
}

}  // namespace

File c_header(const FinishedFont& font) {
  const std::string name = c::identifier(font);
  const std::string macro = macro_prefix(font);
  const ReaderNeeds& reader = font.decoded.reader;
  const auto define = [&](const char* suffix, int64_t value) {
    return cat("#define ", macro, suffix, " ", value, "\n");
  };
  return text_file(
      name + ".h",
      cat(c::provenance(font), macro_lines("// Before including the reader: ", reader),
          c::comment(c::kSpellingLabel, reader.encoding ? reader.encoding->name() : "utf-8"),
          "#ifndef ", macro, "_H\n#define ", macro, "_H\n\n#include <stdint.h>\n\n",
          macro_checks(name, reader), c::size_check(name, font.bytes.size()),
          define("_SIZE", std::ssize(font.bytes)), define("_SCRATCH", reader.scratch),
          define("_ASCENT", font.decoded.font.ascent), define("_BASELINE", baseline_of(font)),
          define("_LINE_HEIGHT", font.decoded.font.line_height), "\n",
          placement(font.format.alignment), "static const uint8_t ", name, "[", macro, "_SIZE] = {",
          c::byte_rows(font.bytes), "};\n\n", code_table(font), c::icon_macros(font),
          "\n#endif\n"));
}

File c_array(const FinishedFont& font) {
  const std::string name = c::identifier(font);
  return text_file(
      name + ".h",
      cat(c::provenance(font), "#pragma once\n#include <stdint.h>\n\n",
          "#if defined(__AVR__)\n#include <avr/pgmspace.h>\n#elif defined(ESP8266)\n",
          "#include <pgmspace.h>\n#elif !defined(PROGMEM)\n#define PROGMEM\n#endif\n\n",
          c::size_check(name, font.bytes.size()), "const uint8_t ", name, "[] PROGMEM = {",
          c::byte_rows(font.bytes), "};\n", c::icon_macros(font)));
}

File c_icons(const FinishedFont& font) {
  if (!font.options.has("icons")) fail(Failure::usage, "the font has no icons by name");
  if (const auto name_icons = font.format.writer->name_icons)
    return name_icons(c::identifier(font), read_icon_list(font.options.text("icons")));
  return text_file(c::identifier(font) + "_icons.h", "#pragma once\n" + c::icon_macros(font));
}

File c_reader(const FinishedFont& font) {
  return text_file(reader_name(font), font.format.writer->reader);
}

File arduino_example(const FinishedFont& font) {
  const std::string name = c::identifier(font);
  const std::string macro = macro_prefix(font);
  const std::string calls = cat("fk_", font.format.id);
  return text_file(
      name + ".ino",
      cat("#include <Arduino.h>\n\n", macro_lines("", font.decoded.reader), "#include \"", name,
          ".h\"\n#include \"", reader_name(font), "\"\n", R"(
// Makes print and println draw UTF-8 text into a buffer of pages, as an SSD1306 has.
class FontPrinter : public Print {
 public:
  FontPrinter(uint8_t *buffer, int width, int height)
      : buffer_(buffer), width_(width), height_(height) {}

  bool begin() { return )",
          calls, "_open(&font_, ", name, ", sizeof ", name, R"(, scratch_, sizeof scratch_); }

  // The top left corner of the next character.
  void setCursor(int x, int y) {
    x_ = x;
    y_ = y;
    last_ = length_ = 0;
  }

  size_t write(uint8_t byte) override {
    if (byte == '\n') setCursor(0, y_ + )",
          macro, R"(_LINE_HEIGHT);
    if (byte == '\n' || byte == '\r') return 1;
    pair_[length_++] = byte;
    pair_[length_] = 0;
    const uint8_t lead = pair_[last_];
    if (length_ - last_ == (lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1)) draw();
    return 1;
  }
  using Print::write;

 private:
  int measure(const char *text) { return )",
          calls, "_measure_utf8(&font_, ", macro, R"(_CODES, text); }

  void draw() {
    const char *text = pair_ + last_;
    const int advance = measure(text);
    // With the character before it, so that the two are kerned.
    x_ += measure(pair_) - last_advance_ * (last_ > 0) - advance;
    x_ += )",
          calls, "_draw_pages_utf8(&font_, ", macro, "_CODES, text, x_, y_ + ", macro, R"(_ASCENT,
                                 buffer_, width_, height_);
    last_ = length_ -= last_;
    last_advance_ = advance;
    memmove(pair_, text, length_);
  }

  fk_font font_ = {};
  uint8_t scratch_[)",
          macro, R"(_SCRATCH + 1];
  uint8_t *buffer_;
  int width_, height_, x_ = 0, y_ = 0, last_advance_ = 0;
  // The bytes of the last character, then those of the next so far.
  char pair_[9];
  uint8_t last_ = 0, length_ = 0;
};

// With Adafruit_SSD1306, pass display.getBuffer() after display.begin(), and call display.display().
uint8_t screen[128 * 64 / 8];
FontPrinter printer(screen, 128, 64);

void setup() {
  if (!printer.begin()) return;
  printer.println()",
          c::sample_literal(font), R"();
  printer.print(42);
}

void loop() {}
)"));
}

File c_example(const FinishedFont& font) {
  const std::string name = c::identifier(font);
  const std::string macro = macro_prefix(font);
  const ReaderNeeds& reader = font.decoded.reader;
  const bool scratch = reader.scratch > 0;
  return text_file(
      "example.c",
      cat(macro_lines("", reader), "#include \"", name, ".h\"\n#include \"", reader_name(font),
          "\"\n\n", "// Yours: called for each pixel with ink. Alpha 255 is full ink.\n",
          "void set_pixel(void *display, int x, int y, uint8_t alpha, uint8_t grey);\n\n",
          "int show_text(void *display) {\n",
          scratch ? cat("  uint8_t scratch[", macro, "_SCRATCH];\n") : "", "  fk_font font;\n",
          "  if (!fk_", font.format.id, "_open(&font, ", name, ", sizeof ", name, ", ",
          scratch ? "scratch, sizeof scratch" : "NULL, 0", ")) return -1;\n", "  return fk_",
          font.format.id, "_draw_utf8(&font, ", macro, "_CODES, ", c::sample_literal(font), ", 0, ",
          macro, "_ASCENT, set_pixel, display);\n}\n"));
}

}  // namespace fontkiln
