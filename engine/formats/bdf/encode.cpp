#include <algorithm>
#include <array>

#include "core/bits.hpp"
#include "core/credits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/bdf/bdf.hpp"

namespace fontkiln::bdf {
namespace {

constexpr std::array<Option, 1> kOptions = {{
    {.name = "bpp",
     .type = OptionType::choice,
     .initial = "1",
     .help = "Bits per pixel. Many tools read only 1",
     .choices = "1|2|4|8"},
}};

constexpr std::array kDepths = {1, 2, 4, 8};

Capacity capacity(const Options& options) {
  return {.depth = options.integer("bpp"), .encoding = Encoding(kLastCharacter), .fallback = true};
}

std::string quoted(std::string_view text) {
  std::string out = "\"";
  for (const char letter : printable(text)) out.append(letter == '"' ? 2 : 1, letter);
  return out + '"';
}

std::string spell_box(const Box& box) {
  return cat(box.width, " ", box.height, " ", box.left, " ", box.bottom());
}

/// A field of an X logical font description, which cannot hold its own separators.
std::string xlfd_field(std::string_view text) {
  std::string field;
  for (const char letter : text.substr(0, 64)) {
    if (is_letter(letter) || is_digit(letter) || letter == ' ') field += letter;
  }
  return trim(field).empty() ? "Untitled" : field;
}

std::string header_of(const Font& font, int depth, int size) {
  Box bounds;
  int64_t advances = 0;
  bool monospaced = true;
  for (const Glyph& glyph : font.glyphs) {
    bounds = unite(bounds, glyph.box());
    advances += std::abs(glyph.advance);
    monospaced &= glyph.advance == font.glyphs.front().advance;
  }
  const char* weight = font.bold ? "Bold" : "Medium";
  const char* slant = font.italic ? "I" : "R";
  const char* spacing = monospaced ? "M" : "P";
  const int64_t average = advances * 10 / std::ssize(font.glyphs);

  std::vector<std::string> properties = {
      "FAMILY_NAME " + quoted(font.name.empty() ? "Untitled" : font.name),
      "WEIGHT_NAME " + quoted(weight),
      "SLANT " + quoted(slant),
      cat("PIXEL_SIZE ", size),
      cat("POINT_SIZE ", size * 10),
      "RESOLUTION_X 72",
      "RESOLUTION_Y 72",
      "SPACING " + quoted(spacing),
      cat("AVERAGE_WIDTH ", average),
      "CHARSET_REGISTRY \"ISO10646\"",
      "CHARSET_ENCODING \"1\"",
      cat("FONT_ASCENT ", font.ascent),
      cat("FONT_DESCENT ", font.descent)};
  if (!font.copyright.empty()) properties.push_back("COPYRIGHT " + quoted(font.copyright));
  if (font.fallback.value_or(kUncoded) != kUncoded) {
    properties.push_back(cat("DEFAULT_CHAR ", *font.fallback));
  }
  if (font.line_height != font.ascent + font.descent) {
    properties.push_back(cat(kLineHeightProperty, " ", font.line_height));
  }

  std::string out = cat("STARTFONT ", depth == 1 ? "2.1" : "2.3", "\n",
                        credits_as_comments(font.credits, "COMMENT "), "FONT -Fontkiln-",
                        xlfd_field(font.name), "-", weight, "-", slant, "-Normal--", size, "-",
                        size * 10, "-72-72-", spacing, "-", average, "-ISO10646-1\n");
  out += cat("SIZE ", size, " 72 72", depth == 1 ? "" : cat(" ", depth), "\nFONTBOUNDINGBOX ",
             spell_box(bounds), "\nSTARTPROPERTIES ", properties.size(), "\n");
  for (const std::string& property : properties) out += property + "\n";
  return out + cat("ENDPROPERTIES\nCHARS ", font.glyphs.size(), "\n");
}

std::string entry_of(const Glyph& glyph, int depth, int size) {
  const std::string name = cat(glyph.code > 0xFFFF ? "u" : "uni", hex(glyph.code, 4));
  std::string out = glyph.code == kUncoded ? cat("STARTCHAR ", kUncodedName, "\nENCODING -1")
                                           : cat("STARTCHAR ", name, "\nENCODING ", glyph.code);
  // Readers trip over a box that has rows but no columns.
  const Box box = glyph.box().empty() ? Box{} : glyph.box();
  out += cat("\nSWIDTH ", glyph.advance * 1000 / size, " 0\nDWIDTH ", glyph.advance, " 0\nBBX ",
             spell_box(box), "\nBITMAP\n");
  const size_t stride = divide_up(box.width * depth, 8);
  const Bytes rows = pack_rows(glyph.bitmap, depth);
  std::string lines(2 * rows.size() + box.height, '\n');
  char* at = lines.data();
  for (size_t column = 0; const uint8_t byte : rows) {
    *at++ = kHexDigits[byte >> 4];
    *at++ = kHexDigits[byte & 15];
    at += ++column % stride == 0;
  }
  append(out, {lines, "ENDCHAR\n"});
  return out;
}

Written encode(const Font& font, const Job& job) {
  const int size = std::max(1, font.ascent + font.descent);
  ByteWriter out(kName);
  out.text(header_of(font, job.capacity.depth, size));
  for (const Glyph& glyph : font.glyphs) {
    out.about(glyph.code);
    out.checked(glyph.advance, -kMaxMetric, kMaxMetric, "advance");
    out.text(entry_of(glyph, job.capacity.depth, size));
    check_file_size(static_cast<int64_t>(out.size()), "with these characters, the BDF file");
  }
  out.text("ENDFONT\n");
  return out.take();
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"A font editor or another converter",
     "FontForge, X11, bdfconv, rpi-rgb-led-matrix, CircuitPython"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .encode = encode,
    .consumers = kConsumers,
};

}  // namespace fontkiln::bdf
