#include <algorithm>

#include "c/source.hpp"
#include "core/bits.hpp"
#include "core/limits.hpp"
#include "formats/gfx/gfx.hpp"

namespace fontkiln::gfx {
namespace {

constexpr std::string_view kType = "GFXfont";

struct Range {
  int first;
  int last;
  int entry;
};

/// LovyanGFX alone takes more than one.
std::vector<Range> ranges_of(const c::Source& source, const c::Struct& font) {
  const size_t count = font.number("range_num", 0, UINT16_MAX);
  const int first = font.number("first", 0, UINT16_MAX);
  if (count == 0) return {{first, font.number("last", first, UINT16_MAX), 0}};
  const auto items = font.target("range").structs();
  if (items.size() < count) font.damaged("it states ", count, " ranges and has ", items.size());
  std::vector<Range> ranges;
  for (const c::Value& item : items.first(count)) {
    const c::Struct range(source, item, "start end base");
    const int start = range.number("start", 0, UINT16_MAX);
    ranges.push_back(
        {start, range.number("end", start, UINT16_MAX), range.number("base", 0, UINT16_MAX)});
  }
  return ranges;
}

struct Entry {
  int offset;
  Size size;
  int advance;
  int x;
  int y;
};

Entry entry_of(const c::Struct& entry, size_t bitmap_size) {
  const auto offset = [&](const char* name) { return entry.number(name, INT8_MIN, INT8_MAX); };
  const auto length = [&](const char* name) { return entry.number(name, 0, UINT8_MAX); };
  const Entry out = {entry.number("bitmapOffset", 0, INT32_MAX),
                     {length("width"), length("height")},
                     length("xAdvance"),
                     offset("xOffset"),
                     offset("yOffset")};
  const size_t bytes = divide_up(out.size.width * out.size.height, 8);
  if (bytes > 0 && out.offset + bytes > bitmap_size)
    entry.damaged("a glyph's pixels end past the bitmap's ", bitmap_size, " bytes");
  return out;
}

void lay_out(ByteSpan bitmap, std::span<const Entry> entries, std::span<const Range> ranges,
             Decoded& out) {
  ByteWriter image(kName);
  image.bytes(bitmap);
  for (const auto& [offset, size, advance, x, y] : entries) {
    image.u16(offset & UINT16_MAX, "offset");
    for (const int field : {size.width, size.height, advance, x, y})
      image.u8(field & 0xFF, "field");
  }
  out.sections = {{"bitmap", 0, bitmap.size()},
                  {"glyphs", bitmap.size(), kEntrySize * entries.size()},
                  {"font", image.size(), kStructSize}};
  image.zeros(2);
  image.u16(ranges.front().first, "first code");
  image.u16(ranges.back().last, "last code");
  image.u8(out.font.line_height, "line height");
  out.image = image.take();
}

Decoded decode(const c::Source& source, const c::Declaration& declaration, const Reading& reading) {
  const c::Struct font(source, declaration, "bitmap glyph first last yAdvance range_num range");
  const Bytes bitmap = font.target("bitmap").bytes();
  std::vector<Entry> entries;
  for (const c::Value& item : font.target("glyph").structs()) {
    entries.push_back(entry_of({source, item, "bitmapOffset width height xAdvance xOffset yOffset"},
                               bitmap.size()));
  }
  const std::vector<Range> ranges = ranges_of(source, font);
  Decoded out;
  source.credit(declaration, out.font);
  // Codes above 255 are Unicode's.
  if (std::all_of(ranges.begin(), ranges.end(), [](Range it) { return it.last <= 0xFF; }))
    out.reader.encoding = source.code_page(declaration, reading.code_page, out);
  const Encoding encoding = out.reader.encoding.value_or(Encoding(0xFFFF));
  PixelBudget budget;
  std::vector<char32_t> beyond;
  for (const auto [first, last, first_entry] : ranges) {
    for (int code = first; code <= last; ++code) {
      const size_t index = first_entry + code - first;
      const char32_t character = encoding.character_of(code);
      const Entry entry = index < entries.size() ? entries[index] : Entry{};
      const int area = entry.size.width * entry.size.height;
      budget.spend(1, area);
      if (index >= entries.size()) beyond.push_back(character);
      if (area == 0 && entry.advance == 0) continue;
      Glyph& glyph =
          out.font.glyphs.emplace_back(Glyph{character, entry.advance, entry.x, flipped(entry.y),
                                             Bitmap(entry.size.width, entry.size.height)});
      const size_t offset = area > 0 ? entry.offset : 0;
      ByteReader in = ByteReader(bitmap, kName).at(offset, "a glyph");
      BitReader(in).pixels(glyph.bitmap, 1);
      out.extents.push_back({character, offset, in.position() - offset});
    }
  }
  warn_about(out.warnings, "irregular",
             "the table ends early, so firmware reads past its end for these characters", beyond);
  sort_font(out.font);
  take_line_from(font_box(out.font), out.font);
  out.font.line_height = font.number("yAdvance", 0, UINT8_MAX);
  out.note("first", ranges.front().first);
  out.note("last", ranges.back().last);
  out.note("yAdvance", out.font.line_height);
  lay_out(bitmap, entries, ranges, out);
  return out;
}

std::string_view font_in(const c::Declaration& declaration) {
  return declaration.array_name.empty() ? declaration.name(kType) : "";
}

bool is_part(const c::Declaration& array) {
  return (array.has_word("GFXglyph") && !array.array_name.empty()) ||
         (array.is_of_bytes() && array.array_name.ends_with("Bitmaps"));
}

constexpr InC kInC = {"", font_in, decode, is_part};

}  // namespace

constexpr Format kFormat = {
    .id = "gfx",
    .name = kName,
    .summary = "1-bit, also for TFT_eSPI, LovyanGFX and GxEPD2",
    .audience = Audience::display_library,
    .extensions = "h",
    .writer = unless_viewer(&kWriter),
    .in_c = &kInC,
};

}  // namespace fontkiln::gfx
