#include <algorithm>
#include <array>

#include "c/writing.hpp"
#include "formats/thingpulse/thingpulse.hpp"

namespace fontkiln::thingpulse {
namespace {

constexpr std::array<Option, 1> kOptions = {{
    {.name = "all-codes",
     .type = OptionType::flag,
     .initial = "true",
     .help = "List the codes 32 to 255. Without that, a missing character may draw rubbish"},
}};

constexpr std::array kDepths = {1};

/// The library ends a text at code 0.
Capacity capacity(const Options& /*options*/) {
  return {.encoding = Encoding().starting_at(1),
          .code_page = true,
          .baseline = false,
          .overhang = false,
          .lines = Lines::apart,
          .fills_line = true};
}

Bytes data_of(const Glyph& glyph) {
  Bytes data = pack_words<uint8_t>(glyph.bitmap, kPacking);
  while (!data.empty() && data.back() == 0) data.pop_back();
  if (data.size() <= UINT8_MAX) return data;
  throw Error(
      Failure::does_not_fit,
      cat(describe(glyph.code), " takes ", data.size(), " bytes, but a ", kName,
          " glyph holds at most ", UINT8_MAX, ". Choose a smaller size or a smaller line height"),
      {{"line-box", "ink"}});
}

/// The library's own function turns UTF-8 into Latin-1. Other code pages need this one.
std::string look_up_function(const std::string& name, std::span<const CodedGlyph> glyphs) {
  std::string cases;
  for (const auto& [code, glyph] : glyphs) {
    if (glyph->code >= 0x80)
      cases += cat("    case 0x", hex(glyph->code, 4), ": return (char)0x", hex(code, 2), ";\n");
  }
  return cat(
      "\n// For setFontTableLookupFunction. It is called with each byte of a text in UTF-8.\n"
      "static inline char ",
      name, R"(_lookup(const uint8_t next) {
  static uint32_t character;
  static uint8_t awaited;
  if (next < 0x80) {
    awaited = 0;
    return (char)next;
  }
  if (next >= 0xC0) {
    awaited = next >= 0xF0 ? 3 : next >= 0xE0 ? 2 : 1;
    character = next & (0x3Fu >> awaited);
    return 0;
  }
  character = character << 6 | (next & 0x3Fu);
  if (awaited == 0 || --awaited > 0) return 0;
  switch (character) {
)",
      cases, "    default: return 0;\n  }\n}\n");
}

Written encode(const Font& font, const Job& job) {
  const std::vector<CodedGlyph> glyphs = by_code(font, job.capacity.encoding);
  const bool has_all = job.options.flag("all-codes");
  const uint32_t first = std::min<uint32_t>(glyphs.front().code, has_all ? ' ' : 0xFF);
  std::vector<const Glyph*> entries((has_all ? 0xFF : glyphs.back().code) - first + 1);
  int widest = 1;
  for (const auto& [code, glyph] : glyphs) {
    entries[code - first] = glyph;
    widest = std::max(widest, glyph->advance);
  }

  std::string table;
  std::string rows;
  size_t offset = 0;
  for (const Glyph* glyph : entries) {
    const Bytes data = glyph != nullptr ? data_of(*glyph) : Bytes();
    const size_t stated = data.empty() ? kNoData : offset;
    const std::string comment =
        glyph != nullptr ? "  " + c::comment("", describe(glyph->code)) : "\n";
    table += cat("  0x", hex(stated >> 8, 2), ", 0x", hex(stated & 0xFF, 2), ", ", data.size(),
                 ", ", glyph != nullptr ? glyph->advance : 0, ",", comment);
    if (!data.empty()) rows += cat(comment, c::byte_rows(data).substr(1));
    offset += data.size();
  }
  const size_t size = kHeaderSize + kEntrySize * entries.size() + offset;
  // The library adds up a glyph's place in 16 bits.
  ByteWriter(kName).checked(static_cast<int64_t>(size), 0, UINT16_MAX, "number of bytes");

  const std::string name = c::symbol(job.name);
  const std::string page = c::code_page_comment(job.capacity.encoding);
  const std::string text = cat(
      c::provenance(kName, size, font), page, "#pragma once\n#include <stdint.h>\n\nconst uint8_t ",
      name, "[] PROGMEM = {\n  ", widest, ", ", font.line_height, ", ", first, ", ", entries.size(),
      ",  // Width, height, first code, count\n\n  // Offset, length, advance\n", table, "\n", rows,
      "};\n", page.empty() ? "" : look_up_function(name, glyphs));
  return {Bytes(text.begin(), text.end()), size};
}

File example(const FinishedFont& font) {
  const std::string name = c::symbol(font);
  const bool has_page = !font.decoded.code_page.empty();
  return text_file(
      "example.cpp",
      cat("#include \"", c::file_stem(font), ".h\"  // After the library's own header.\n\n",
          "display.setFont(", name, ");\n",
          has_page ? cat("display.setFontTableLookupFunction(", name, "_lookup);\n") : "",
          "display.drawString(0, 0, ", c::sample_literal(font), ");\ndisplay.display();\n"));
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"ThingPulse OLED library",
     "esp8266-oled-ssd1306, Heltec, Arduino, ESP8266, ESP32, SSD1306, SH1106"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .encode = encode,
    .example = example,
    .advice = "Put the header beside your sketch.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::thingpulse
