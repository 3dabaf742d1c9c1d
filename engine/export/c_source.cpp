#include "export/c_source.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "export/c_checks.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

constexpr std::pair<std::string_view, std::string_view> kReaders[] = {
#include "device_readers.inc"
};

/// Letters and digits of the font's name, joined by single underscores.
std::string plain_name(const Shipment& font) {
  constexpr size_t kLongest = 48;
  const std::string& given = font.options.text("name");
  std::string name;
  for (const char32_t code : from_utf8(given.empty() ? font.decoded.font.name : given)) {
    if (is_letter(code) || is_digit(code)) {
      name += static_cast<char>(code);
    } else if (code > 0x7F) {
      name += "u" + hex(code, 4);
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  name.resize(std::min(name.size(), kLongest));
  if (name.ends_with('_')) name.pop_back();
  return name.empty() ? std::string(font.format.id) : name;
}

std::string macro_prefix(const Shipment& font) {
  std::string name = identifier(font);
  for (char& letter : name) letter = is_letter(letter) ? static_cast<char>(letter & ~0x20) : letter;
  return name;
}

/// Only a line's end can end such a comment, and only a backslash, in either spelling, extends it.
std::string comment(std::string_view label, std::string_view text) {
  const std::string line = printable(text);
  if (line.empty()) return {};
  return cat("// ", label, line, line.ends_with('\\') || line.ends_with("?\?/") ? "." : "", "\n");
}

std::string provenance(const Shipment& font) {
  const Font& decoded = font.decoded.font;
  const auto stated = [&](const char* name, const std::string& otherwise) {
    return font.options.has(name) ? font.options.text(name) : otherwise;
  };
  return cat("// ", font.format.name, " font, ", font.bytes.size(),
             " bytes, written by Fontkiln.\n", comment("Source: ", stated("source", decoded.name)),
             comment("Notice: ", stated("copyright", decoded.copyright)),
             comment("Command: ", font.options.text("command")));
}

std::string array_rows(ByteSpan bytes) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string rows;
  for (size_t i = 0; i < bytes.size(); ++i) {
    rows += i % 16 == 0 ? "\n  0x" : " 0x";
    rows += {kDigits[bytes[i] >> 4], kDigits[bytes[i] & 15], ','};
  }
  return rows + "\n";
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

std::string reader_name(const Shipment& font) {
  if (!font.decoded.reader.refusal.empty()) fail(Failure::unsupported, font.decoded.reader.refusal);
  return cat("fontkiln_", font.format.id, ".h");
}

/// The first line of the text. Octal escapes end after three digits, unlike hexadecimal ones, and
/// escaped question marks make no trigraphs.
std::string string_literal(const Shipment& font) {
  constexpr size_t kLongest = 60;
  std::string_view text = font.options.text("text");
  std::u32string line = from_utf8(take_line(text)).substr(0, kLongest);
  std::erase_if(line, is_control);
  const std::string bytes = to_utf8(line);
  std::string literal;
  for (const uint8_t byte : as_bytes(bytes)) {
    if (byte < ' ' || byte > '~') {
      literal += cat("\\", byte >> 6, byte >> 3 & 7, byte & 7);
      continue;
    }
    if (byte == '"' || byte == '\\' || (byte == '?' && literal.ends_with('?'))) literal += '\\';
    literal += static_cast<char>(byte);
  }
  return cat("\"", literal, "\"");
}

/// Where the format has no baseline and the caller knows none, the capitals stand on it.
int baseline_of(const Shipment& font) {
  const Font& decoded = font.decoded.font;
  if (default_limits(font.format).baseline) return decoded.ascent;
  const int raised = measure_capitals(decoded).value_or(Capitals{0, 0}).baseline;
  return font.options.integer("baseline", decoded.ascent - raised);
}

/// What the readers' UTF-8 calls turn characters into codes by. Empty if they are the same.
std::string code_rows(const Shipment& font) {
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

std::string code_table(const Shipment& font) {
  const std::string rows = code_rows(font);
  const std::string name = identifier(font) + "_codes";
  const std::string macro = cat("#define ", macro_prefix(font), "_CODES ");
  if (rows.empty()) return macro + "0\n";
  return cat("// For the reader's UTF-8 calls: a count, then each character with its code.\n",
             "#if defined(__AVR__)\n__attribute__((progmem, unused))\n#elif defined(__GNUC__)\n",
             "__attribute__((unused))\n#endif\nstatic const uint16_t ", name, "[] = {", rows,
             "};\n", macro, name, "\n");
}

std::string mamefont_name(const Shipment& font) {
  const std::string name = plain_name(font);
  return is_digit(name[0]) ? "font_" + name : name;
}

}  // namespace

std::string identifier(const Shipment& font) {
  const std::string name = lower_case(plain_name(font));
  return name.starts_with("font_") ? name : "font_" + name;
}

Exported c_header(const Shipment& font) {
  const std::string name = identifier(font);
  const std::string macro = macro_prefix(font);
  const ReaderNeeds& reader = font.decoded.reader;
  const auto define = [&](const char* suffix, int64_t value) {
    return cat("#define ", macro, suffix, " ", value, "\n");
  };
  return text_file(
      name + ".h",
      cat(provenance(font), macro_lines("// Before including the reader: ", reader),
          comment("Strings are spelled in: ", reader.encoding ? reader.encoding->name() : "utf-8"),
          "#ifndef ", macro, "_H\n#define ", macro, "_H\n\n#include <stdint.h>\n\n",
          macro_checks(name, reader), size_check(name, font.bytes.size()),
          define("_SIZE", std::ssize(font.bytes)), define("_SCRATCH", reader.scratch),
          define("_ASCENT", font.decoded.font.ascent), define("_BASELINE", baseline_of(font)),
          define("_LINE_HEIGHT", font.decoded.font.line_height), "\n",
          placement(font.format.alignment), "static const uint8_t ", name, "[", macro, "_SIZE] = {",
          array_rows(font.bytes), "};\n\n", code_table(font), "\n#endif\n"));
}

Exported c_reader(const Shipment& font) {
  const std::string name = reader_name(font);
  for (const auto& [file, text] : kReaders) {
    if (file == name) return text_file(name, text);
  }
  fail(Failure::unsupported, font.format.name, " has no C reader");
}

Exported c_example(const Shipment& font) {
  const std::string name = identifier(font);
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
          font.format.id, "_draw_utf8(&font, ", macro, "_CODES, ", string_literal(font), ", 0, ",
          macro, "_ASCENT, set_pixel, display);\n}\n"));
}

Exported mamefont_header(const Shipment& font) {
  const std::string name = mamefont_name(font);
  return text_file(
      name + ".hpp",
      cat("#pragma once\n\n", provenance(font), font.format.library_notes(font.bytes, name),
          size_check(name, font.bytes.size()), R"(
#include <stdint.h>

#ifdef MAMEFONT_USE_PROGMEM
#include <avr/pgmspace.h>
#endif

#ifndef MAMEFONT_PROGMEM
#define FONTKILN_DEFINED_PROGMEM
#ifdef PROGMEM
#define MAMEFONT_PROGMEM PROGMEM
#else
#define MAMEFONT_PROGMEM
#endif
#endif

const uint8_t )",
          name, "_blob[] MAMEFONT_PROGMEM = {", array_rows(font.bytes), R"(};

#ifdef FONTKILN_DEFINED_PROGMEM
#undef FONTKILN_DEFINED_PROGMEM
#undef MAMEFONT_PROGMEM
#endif
)"));
}

Exported mamefont_json(const Shipment& font) {
  const std::string name = mamefont_name(font);
  std::string numbers;
  for (size_t i = 0; i < font.bytes.size(); ++i) {
    numbers += cat(i == 0 ? "" : ",", i % 16 == 0 ? "\n    " : " ", font.bytes[i]);
  }
  return text_file(name + ".json", cat("{\n  \"format\": \"MameFont\",\n  \"name\": \"", name,
                                       "\",\n  \"blob\": [", numbers, "\n  ]\n}\n"));
}

}  // namespace fontkiln
