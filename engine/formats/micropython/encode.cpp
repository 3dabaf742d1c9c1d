#include <algorithm>
#include <array>

#include "c/writing.hpp"
#include "core/credits.hpp"
#include "core/text.hpp"
#include "formats/micropython/micropython.hpp"

namespace fontkiln::micropython {
namespace {

constexpr std::array<Option, 2> kOptions = {{
    {.name = "packing",
     .type = OptionType::choice,
     .initial = "rows",
     .help = "Whether a byte holds pixels of a row or of a column. Writer needs rows",
     .choices = "rows|columns",
     .rare = true},
    {.name = "reverse",
     .type = OptionType::flag,
     .initial = "false",
     .help = "Reverse the bits of each byte",
     .rare = true},
}};

constexpr std::array kDepths = {1};

constexpr std::string_view kFindInRange = R"(
def _find(code):
    if code < min_ch() or code > max_ch():
        return 0
    at = 2 * (code - min_ch() + 1)
    return _index[at] | _index[at + 1] << 8
)";

constexpr std::string_view kFindInList = R"(
def _field(at):
    return _codes[at] | _codes[at + 1] << 8 | _codes[at + 2] << 16

def _find(code):
    low = 0
    high = len(_codes) // 6
    while low < high:
        middle = (low + high) // 2
        found = _field(6 * middle)
        if found == code:
            return _field(6 * middle + 3)
        if found < code:
            low = middle + 1
        else:
            high = middle
    return 0
)";

Capacity capacity(const Options& /*options*/) {
  return {.encoding = Encoding(kLastCharacter),
          .overhang = false,
          .fallback = true,
          .lines = Lines::apart,
          .fills_line = true};
}

void prepare(Font& font, const Job& job) {
  std::vector<char32_t> widened;
  for (Glyph& glyph : font.glyphs) {
    if (glyph.advance > 0) continue;
    glyph = {glyph.code, 1, 0, font.ascent, Bitmap(1, font.line_height)};
    widened.push_back(glyph.code);
  }
  warn_about(job.warnings, "advance",
             "a frame buffer cannot be empty, so these characters get an advance of 1 px", widened);
  if (!font.fallback && font.find('?') != nullptr) font.fallback = '?';
  if (font.fallback) return;
  const Glyph* digit = font.find('0');
  const Box frame = (digit != nullptr ? *digit : font.glyphs.back()).box();
  const Box ink = ink_box(font);
  font.put(hollow_box(frame.width, {0, ink.top, std::max(1, frame.width - 1), ink.height}));
  reframe(font.glyphs.back(), frame);
  font.fallback = kUncoded;
}

std::string literal_lines(ByteSpan bytes, std::string_view comment = {}) {
  constexpr size_t kInLine = 20;
  std::string lines = comment.empty() ? "" : cat("    # ", comment, "\n");
  for (size_t at = 0; at < bytes.size(); at += kInLine) {
    lines += "    b'";
    for (const uint8_t byte : bytes.subspan(at, std::min(kInLine, bytes.size() - at)))
      lines += "\\x" + hex(byte, 2);
    lines += "'\n";
  }
  return lines;
}

struct Records {
  std::string lines;
  /// Of each glyph that has a code.
  std::vector<std::pair<char32_t, int64_t>> offsets;
  int64_t size = 0;
};

Records records_of(const Font& font, const Packing& packing) {
  Records out;
  const auto add = [&](const Glyph& glyph, std::string_view comment) {
    ByteWriter record(kName);
    record.u16(glyph.advance, "width");
    record.bytes(pack_words<uint8_t>(glyph.bitmap, packing));
    out.size += std::ssize(record);
    out.lines += literal_lines(record.take(), comment);
  };
  add(*font.find(*font.fallback), "For missing characters");
  for (const Glyph& glyph : font.glyphs) {
    if (glyph.code == kUncoded) continue;
    out.offsets.emplace_back(glyph.code, out.size);
    add(glyph, describe(glyph.code));
  }
  return out;
}

/// As font_to_py has it, with the offsets of the first record and of the end.
Bytes dense_index(const Records& records) {
  ByteWriter out(kName);
  for (const auto& [code, offset] : records.offsets) {
    out.pad_to(size_t{2} * (code - records.offsets.front().first + 1));
    out.u16(offset, "offset");
  }
  out.u16(records.size, "offset");
  return out.take();
}

Bytes sorted_index(const Records& records) {
  ByteWriter out(kName);
  out.checked(records.size, 0, 1 << 8 * kWideField, "number of bytes");
  for (const auto& [code, offset] : records.offsets) {
    for (const int64_t field : {int64_t{code}, offset}) {
      out.u16(field & UINT16_MAX, "field");
      out.u8(field >> 16, "field");
    }
  }
  return out.take();
}

/// Python takes "coding:" in the first two lines for the file's encoding, so those are our own.
std::string opening(const Font& font, size_t size) {
  return cat("# ", kName, " font, ", size, c::kSignature, "\n#\n",
             credit_line(cat("# ", c::kSourceLabel), font.name),
             credit_line(cat("# ", c::kNoticeLabel), font.copyright),
             credits_as_comments(font.credits, "# "));
}

Written encode(const Font& font, const Job& job) {
  const bool is_rows = job.options.text("packing") == "rows";
  const bool is_reversed = job.options.flag("reverse");
  const Records records = records_of(font, packing_of(is_rows, is_reversed));
  const char32_t first = records.offsets.front().first;
  const char32_t last = records.offsets.back().first;
  const bool is_dense =
      records.size <= UINT16_MAX && last - first + 3 <= kWideField * records.offsets.size();
  const Bytes index = is_dense ? dense_index(records) : sorted_index(records);
  const auto [narrowest, widest] =
      std::minmax_element(font.glyphs.begin(), font.glyphs.end(),
                          [](auto& a, auto& b) { return a.advance < b.advance; });

  const size_t size = static_cast<size_t>(records.size) + index.size();
  std::string text = opening(font, size);
  const auto define = [&](const char* name, const Piece& value) {
    text += join({"\ndef ", name, "():\n    return ", value, "\n"});
  };
  const auto truth = [](bool it) { return it ? "True" : "False"; };
  const int height = font.line_height;
  define("height", height);
  define("baseline", std::max(0, font.ascent));
  define("max_width", widest->advance);
  define("hmap", truth(is_rows));
  define("reverse", truth(is_reversed));
  define("monospaced", truth(narrowest->advance == widest->advance));
  define("min_ch", first);
  define("max_ch", last);
  text += cat(
      "\n_font = (\n", records.lines, ")\n\n", is_dense ? "_index" : "_codes", " = (\n",
      literal_lines(index), ")\n\n_view = memoryview(_font)\n",
      is_dense ? kFindInRange : kFindInList,
      "\ndef get_ch(ch):\n    at = _find(ord(ch))\n    width = _font[at] | _font[at + 1] << 8\n",
      "    end = at + 2 + ",
      is_rows ? cat("(width + 7) // 8 * ", height) : cat("width * ", divide_up(height, 8)),
      "\n    return _view[at + 2:end], ", height, ", width\n");
  return {Bytes(text.begin(), text.end()), size};
}

std::string literal(std::u32string_view text) {
  std::string out;
  for (const char32_t code : text) {
    const bool is_plain = code >= ' ' && code <= '~' && code != '"' && code != '\\';
    out += is_plain        ? std::string(1, static_cast<char>(code))
           : code > 0xFFFF ? "\\U" + hex(code, 8)
                           : "\\u" + hex(code, 4);
  }
  return cat("\"", out, "\"");
}

File name_icons(std::string_view identifier, std::span<const Icon> icons) {
  const std::vector<std::string> names = c::icon_constants("ICON_", icons);
  std::string lines = "\n";
  for (size_t i = 0; i < icons.size(); ++i)
    lines += cat(names[i], " = ", literal({&icons[i].code, 1}), "\n");
  return text_file(cat(identifier, "_icons.py"), lines);
}

File example(const FinishedFont& font) {
  constexpr size_t kLongest = 60;
  std::string_view text = font.options.text("text");
  const std::string stem = c::file_stem(font);
  const bool is_name = c::symbol(stem) == stem;
  return text_file(
      "example.py",
      cat("from writer import Writer\n",
          is_name ? cat("import ", stem, " as font")
                  : cat("font = __import__(", literal(from_utf8(stem)), ")"),
          "\n\n# display is your display's driver, which is a FrameBuffer.\n"
          "writer = Writer(display, font, verbose=False)\nWriter.set_textpos(display, 0, 0)\n"
          "writer.printstring(",
          literal(from_utf8(take_line(text)).substr(0, kLongest)), ")\ndisplay.show()\n"));
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"MicroPython",
     "Writer, nano-gui, font_to_py, framebuf, Raspberry Pi Pico, RP2040, ESP32, OLED, SSD1306, "
     "e-paper"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .example = example,
    .advice = "Copy the module to your board, with writer.py from micropython-font-to-py.",
    .name_icons = name_icons,
    .consumers = kConsumers,
};

}  // namespace fontkiln::micropython
