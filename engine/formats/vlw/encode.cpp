#include <algorithm>
#include <array>

#include "c/writing.hpp"
#include "core/text.hpp"
#include "formats/vlw/vlw.hpp"

namespace fontkiln::vlw {
namespace {

constexpr char32_t kNoBreakSpace = 0xA0;
constexpr std::array kDepths = {8};

/// Processing makes a space as wide as "i", and leaves none in a font without that letter.
Capacity capacity(const Options& /*options*/) {
  return {.depth = 8, .encoding = Encoding(kLineMark - 1), .lines = Lines::apart, .needed = U" i"};
}

/// The header's descent. One that is less than the line's narrows the libraries' space.
int stated_descent(const Font& font) {
  const Glyph* space = font.find(' ');
  int descent = font.descent;
  while (space != nullptr && descent > 0 && space_for(font.ascent + descent) > space->advance)
    --descent;
  return descent;
}

/// LovyanGFX takes its space from the size, where that is more than the line. So a wide space is
/// right there only if the size is overstated. Any other font states its true size.
int stated_size(const Font& font, int height) {
  const int size = font.size != 0 ? font.size : height;
  const Glyph* space = font.find(' ');
  if (space == nullptr || space_for(std::max(size, height)) >= space->advance) return size;
  return divide_up(7 * space->advance, 2);
}

/// The libraries that draw another space than the font's, each with its width.
std::string wrong_spaces(const Font& font, int wanted) {
  const int height = font.ascent + stated_descent(font);
  const int tft = space_for(height);
  const int lovyan = space_for(std::max(stated_size(font, height), height));
  if (tft == wanted && lovyan == wanted) return {};
  std::string list;
  const auto add = [&](const char* library, int width) {
    if (width != wanted) list += cat(list.empty() ? "" : ", ", library, " draws ", width, " px");
  };
  add("TFT_eSPI", tft);
  add("LovyanGFX", lovyan);
  if (const Glyph* letter = font.find('i')) add("Processing", letter->advance);
  return list;
}

/// The libraries agree on the baseline only if the line covers all ink.
void prepare(Font& font, const Job& job) {
  trim_glyphs(font);
  absorb_line_gap(font);
  const Box ink = font_box(font);
  font.ascent = std::max({1, font.ascent, ink.top});
  font.descent = std::max({0, font.line_height - font.ascent, -ink.bottom()});
  font.line_height = font.ascent + font.descent;
  const Glyph* space = font.find(' ');
  const int wanted = space != nullptr ? space->advance : 0;
  const std::string wrong = space != nullptr ? wrong_spaces(font, wanted) : "";
  if (wrong.empty()) return;
  if (font.find(kNoBreakSpace) == nullptr) font.put({kNoBreakSpace, wanted});
  warn_about(job.warnings, "advance",
             cat("the space is ", wanted, " px wide, but ", wrong,
                 ". With these libraries, print U+00A0 in place of this character"),
             {' '});
}

void write_record(const Glyph& glyph, ByteWriter& out) {
  out.about(glyph.code);
  const auto byte = [&](int value, const char* name) { return out.checked(value, 0, 255, name); };
  for (const int64_t number :
       {int64_t{glyph.code}, byte(glyph.bitmap.height, "height"), byte(glyph.bitmap.width, "width"),
        byte(glyph.advance, "advance"), out.checked(glyph.top, INT16_MIN, INT16_MAX, "top"),
        out.checked(glyph.left, INT8_MIN, INT8_MAX, "left bearing"), int64_t{0}}) {
    out.u32(static_cast<uint32_t>(number), "number");
  }
}

Written encode(const Font& font, const Job& /*job*/) {
  constexpr size_t kLongestName = 200;
  const int descent = stated_descent(font);
  const bool is_marked = descent < font.descent;
  const auto count = static_cast<int>(font.glyphs.size()) + is_marked;
  int64_t pixels = 0;
  for (const Glyph& glyph : font.glyphs) pixels += std::ssize(glyph.bitmap.coverage);
  ByteWriter out(kName, Endian::big);
  out.reserve(pixels + static_cast<int64_t>(kHeaderSize + kRecordSize * count));
  for (const int number :
       {count, kVersion, stated_size(font, font.ascent + descent), 0, font.ascent, descent})
    out.u32(number, "header");
  for (const Glyph& glyph : font.glyphs) write_record(glyph, out);
  if (is_marked) write_record({kLineMark, 0, 0, -font.descent}, out);
  for (const Glyph& glyph : font.glyphs) out.bytes(glyph.bitmap.coverage);
  // Java spells the characters above U+FFFF in a way of its own.
  std::u32string letters = from_utf8(font.name).substr(0, kLongestName);
  std::erase_if(letters, [](char32_t it) { return it == 0 || it > 0xFFFF; });
  const std::string name = to_utf8(letters);
  for (int twice = 0; twice < 2; ++twice) {
    out.u16(std::ssize(name), "name");
    out.text(name);
  }
  out.u8(1, "smoothness");
  return out.take();
}

File example(const FinishedFont& font) {
  const std::string array = c::identifier(font);
  const std::string file = c::file_stem(font);
  const std::string text = c::sample_literal(font);
  return text_file("example.cpp",
                   cat("#include \"", array,
                       ".h\"\n\n// TFT_eSPI with SMOOTH_FONT, and LovyanGFX\ntft.loadFont(", array,
                       ");\ntft.drawString(", text, ", 0, 0);\n\n// TFT_eSPI, from /", file,
                       ".vlw on its file system\ntft.loadFont(\"", file,
                       "\", LittleFS);\n\n// Processing, from data/", file,
                       ".vlw\n// textFont(loadFont(\"", file, ".vlw\"));\n"));
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"TFT_eSPI, LovyanGFX", "M5Stack, M5GFX, Processing, Arduino, ESP32, TFT, ILI9341, ST7789"},
};

constexpr Writer kWriter = {
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .example = example,
    .advice = "Put the font header beside your sketch, or the file on the device's file system.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::vlw
