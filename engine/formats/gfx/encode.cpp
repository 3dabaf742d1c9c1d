#include <algorithm>
#include <array>

#include "c/writing.hpp"
#include "core/overlap.hpp"
#include "formats/gfx/gfx.hpp"

namespace fontkiln::gfx {
namespace {

constexpr size_t kMaxBitmap = 65536;
/// LovyanGFX reads on past a glyph until a bit differs, and this byte has both.
constexpr uint8_t kStopper = 0x80;

constexpr std::array<Option, 1> kOptions = {{
    {.name = "overlap",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Let glyphs share bytes. Online editors need it off"},
}};

constexpr std::array kDepths = {1};

Capacity capacity(const Options& /*options*/) {
  return {.encoding = Encoding(0xFFFF), .code_page = true};
}

void prepare(Font& font, const Job& /*job*/) { trim_glyphs(font); }

/// TFT_eSPI and LovyanGFX measure the line without the last entry.
bool last_sets_line(std::span<const CodedGlyph> glyphs) {
  Box others;
  for (const CodedGlyph& it : glyphs.first(glyphs.size() - 1))
    others = unite(others, it.glyph->box());
  return unite(others, glyphs.back().glyph->box()).height != others.height;
}

/// One for each code from the first on. Null where there is no glyph.
std::vector<const Glyph*> entries_of(std::span<const CodedGlyph> glyphs) {
  const uint32_t last = glyphs.back().code;
  const bool is_followed = last != 0xFF && last != 0xFFFF && last_sets_line(glyphs);
  std::vector<const Glyph*> entries(last - glyphs.front().code + 1 + is_followed);
  for (const auto& [code, glyph] : glyphs) entries[code - glyphs.front().code] = glyph;
  return entries;
}

Overlapped bitmap_of(std::span<const Glyph* const> entries, bool overlaps) {
  std::vector<BitWriter> pieces(entries.size());
  Overlapped out;
  for (size_t i = 0; i < entries.size(); ++i) {
    if (entries[i] != nullptr) pieces[i].pixels(entries[i]->bitmap, 1);
    out.offsets.push_back(out.bytes.size());
    out.bytes.insert(out.bytes.end(), pieces[i].data().begin(), pieces[i].data().end());
  }
  if (overlaps) out = overlap(pieces);
  for (size_t i = 0; i < entries.size(); ++i) {
    if (out.offsets[i] + pieces[i].data().size() <= kMaxBitmap || pieces[i].size() == 0) {
      out.offsets[i] = std::min(out.offsets[i], kMaxBitmap - 1);
      continue;
    }
    throw Error(Failure::does_not_fit,
                cat("the bitmaps take ", out.bytes.size(), " bytes, so ",
                    describe(entries[i]->code), " starts past the limit of ", kMaxBitmap,
                    " bytes in ", kName, ". Choose fewer characters or a smaller size"),
                overlaps ? Cures() : Cures{{"overlap", "true", true}});
  }
  out.bytes.push_back(kStopper);
  return out;
}

std::string entry_line(const Glyph* glyph, size_t offset) {
  if (glyph == nullptr) return cat("  { ", offset, ", 0, 0, 0, 0, 0 },\n");
  ByteWriter limits(kName);
  limits.about(glyph->code);
  const int top = limits.checked(glyph->top, flipped(INT8_MAX), flipped(INT8_MIN), "top");
  return cat("  { ", offset, ", ", limits.checked(glyph->bitmap.width, 0, UINT8_MAX, "width"), ", ",
             limits.checked(glyph->bitmap.height, 0, UINT8_MAX, "height"), ", ",
             limits.checked(glyph->advance, 0, UINT8_MAX, "advance"), ", ",
             limits.checked(glyph->left, INT8_MIN, INT8_MAX, "left bearing"), ", ", flipped(top),
             " },  ", c::comment("", describe(glyph->code)));
}

void warn_of_wide_codes(std::span<const CodedGlyph> glyphs, size_t entries, Warnings& warnings) {
  std::vector<char32_t> wide;
  for (const auto& [code, glyph] : glyphs) {
    if (code > 0xFF) wide.push_back(glyph->code);
  }
  const size_t wasted = kEntrySize * (entries - glyphs.size());
  warn_about(warnings, "irregular",
             cat("Adafruit GFX and Arduino_GFX misread this font",
                 wasted > kEntrySize ? cat(", and its gaps take ", wasted, " bytes") : "",
                 ". Only TFT_eSPI and LovyanGFX take codes above 255"),
             wide, {{"codepage", "auto"}});
}

/// These two keep the rows above and below the baseline in signed bytes.
void warn_of_far_ink(const Font& font, Warnings& warnings) {
  std::vector<char32_t> far;
  for (const Glyph& glyph : font.glyphs) {
    const int above = -flipped(glyph.top);
    if (std::max(above, glyph.bitmap.height - above) > INT8_MAX) far.push_back(glyph.code);
  }
  warn_about(warnings, "irregular",
             "TFT_eSPI and LovyanGFX misplace the text, because these glyphs reach too far from "
             "the baseline",
             far, {{"size"}});
}

Written encode(const Font& font, const Job& job) {
  const Encoding& encoding = job.capacity.encoding;
  const std::vector<CodedGlyph> glyphs = by_code(font, encoding);
  const std::vector<const Glyph*> entries = entries_of(glyphs);
  const auto [bitmap, offsets] = bitmap_of(entries, job.options.flag("overlap"));
  warn_of_wide_codes(glyphs, entries.size(), job.warnings);
  std::string table;
  for (size_t i = 0; i < entries.size(); ++i) table += entry_line(entries[i], offsets[i]);

  warn_of_far_ink(font, job.warnings);

  const std::string name = c::symbol(job.name);
  const size_t size = bitmap.size() + kEntrySize * entries.size() + kStructSize;
  const uint32_t first = glyphs.front().code;
  const std::string text =
      cat(c::provenance(kName, size, font), c::code_page_comment(encoding), "#pragma once\n\n",
          c::size_check(name + "Bitmaps", bitmap.size()),
          c::size_check(name + "Glyphs", kEntrySize * entries.size()), "const uint8_t ", name,
          "Bitmaps[] PROGMEM = {", c::byte_rows(bitmap), "};\n\nconst GFXglyph ", name,
          "Glyphs[] PROGMEM = {\n", table, "};\n\nconst GFXfont ", name,
          " PROGMEM = {\n  (uint8_t  *)", name, "Bitmaps,\n  (GFXglyph *)", name, "Glyphs,\n  0x",
          hex(first, 2), ", 0x", hex(first + entries.size() - 1, 2), ", ",
          ByteWriter(kName).checked(font.line_height, 0, UINT8_MAX, "line height"), " };\n");
  return {Bytes(text.begin(), text.end()), size};
}

File example(const FinishedFont& font) {
  const std::string name = c::symbol(font);
  const auto& page = font.decoded.reader.encoding;
  const std::string text = c::sample_literal(font, page ? &*page : nullptr);
  const bool has_high_bytes = page && text != c::sample_literal(font);
  const auto unless_ascii = [&](const char* line) { return has_high_bytes ? line : ""; };
  const std::string in_bytes = cat("// Adafruit GFX, Arduino_GFX and GxEPD2\ndisplay.setFont(&",
                                   name, ");\ndisplay.setCursor(0, ", font.decoded.font.ascent - 1,
                                   ");\ndisplay.print(", text, ");\n\n");
  return text_file(
      "example.cpp",
      cat("#include \"", c::file_stem(font), ".h\"  // After the library's own header.\n\n",
          page ? in_bytes : "", "// TFT_eSPI\n",
          unless_ascii("tft.setAttribute(UTF8_SWITCH, false);\n"), "tft.setFreeFont(&", name,
          ");\ntft.drawString(", text, ", 0, 0);\n\n// LovyanGFX\n",
          unless_ascii("lcd.setAttribute(lgfx::utf8_switch, false);\n"), "lcd.setFont(&", name,
          ");\nlcd.drawString(", text, ", 0, 0);\n"));
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"Adafruit GFX, GxEPD2",
     "Arduino_GFX, TFT_eSPI, LovyanGFX, Arduino, AVR, ESP32, e-paper, e-ink, OLED, SSD1306, "
     "ILI9341, ST7735, ST7789"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .example = example,
    .advice = "Put the header beside your sketch, and take the lines for your library.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::gfx
