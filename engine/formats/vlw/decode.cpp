#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/vlw/vlw.hpp"

namespace fontkiln::vlw {
namespace {

int take(ByteReader& in, int least, int most, std::string_view what) {
  const ByteReader place = in;
  const auto number = static_cast<int32_t>(in.u32());
  if (number < least || number > most) place.damaged(what, " is ", number);
  return number;
}

int take_metric(ByteReader& in, std::string_view what) {
  return take(in, -kMaxMetric, kMaxMetric, what);
}

struct Record {
  char32_t code;
  int advance;
  Box box;
};

struct Table {
  int version;
  int size;
  int ascent;
  int descent;
  std::vector<Record> records;
};

/// Leaves `in` at the bitmaps, which it has seen to be there.
Table read_table(ByteReader& in) {
  const int count = take(in, 1, kMaxGlyphs, "the count of glyphs");
  Table table = {take(in, 1, kVersion, "the version"), take_metric(in, "the size")};
  in.u32();
  table.ascent = take_metric(in, "the ascent");
  table.descent = take_metric(in, "the descent");
  in.require(kRecordSize * count, "the table of glyphs");
  uint64_t pixels = 0;
  for (int i = 0; i < count; ++i) {
    Record& it = table.records.emplace_back();
    it.code = take(in, 0, kLastCharacter, "a code");
    it.box.height = take(in, 0, kMaxMetric, "a height");
    it.box.width = take(in, 0, kMaxMetric, "a width");
    it.advance = take_metric(in, "an advance");
    it.box.top = take_metric(in, "a bearing");
    it.box.left = take_metric(in, "a bearing");
    in.u32();
    pixels += uint64_t{1} * it.box.width * it.box.height;
  }
  in.require(pixels, "the bitmaps");
  return table;
}

/// There is no signature, and a lower version would fit too many other files.
Match probe(ByteSpan bytes) {
  if (bytes.size() < kHeaderSize || bytes[0] != 0) return Match::no;
  ByteReader in(bytes, kName, Endian::big);
  const uint32_t version = in.at(4, "the version").u32();
  if (version == 0 || version > kVersion) return Match::no;
  try {
    read_table(in);
    return version == kVersion ? Match::yes : Match::perhaps;
  } catch (const Error&) {
    return version >= kOldestVersion ? Match::perhaps : Match::no;
  }
}

/// Only if the trailer is as Processing writes it.
std::string name_in(ByteReader in) {
  std::string_view names[2];
  for (std::string_view& name : names) {
    if (in.remaining() < 2 || ByteReader(in).u16() + size_t{2} > in.remaining()) return {};
    name = as_text(in.bytes(in.u16()));
  }
  return in.remaining() <= 1 ? printable(names[0]) : "";
}

/// Whether the libraries measure the line by this glyph.
bool is_counted(char32_t code) {
  return code > 0xFF || (code > ' ' && code < 0xA0 && code != 0x7F);
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  ByteReader in(bytes, kName, Endian::big);
  const Table table = read_table(in);
  const size_t bitmaps = in.position();
  Decoded out;
  Font& font = out.font;
  font.descent = table.descent;
  PixelBudget budget;
  for (const auto& [code, advance, box] : table.records) {
    check_glyph_size(box.width, box.height, code);
    budget.spend(1, int64_t{box.width} * box.height);
    if (is_counted(code)) font.descent = std::max(font.descent, -box.bottom());
    const size_t offset = in.position();
    const ByteSpan pixels = in.bytes(uint64_t{1} * box.width * box.height);
    if ((code == kLineMark && box.empty()) || !is_scalar(code)) continue;
    Glyph& glyph = font.glyphs.emplace_back(
        Glyph{code, advance, box.left, box.top, Bitmap(box.width, box.height)});
    glyph.bitmap.coverage.assign(pixels.begin(), pixels.end());
    // Processing puts a blank glyph far from the pen.
    if (ink_box(glyph).empty()) reframe(glyph, {});
    out.extents.push_back({code, offset, pixels.size()});
  }
  sort_font(font);
  font.name = name_in(in);
  font.size = std::max(0, table.size);
  font.ascent = table.ascent;
  font.line_height = font.ascent + font.descent;
  const int space = std::clamp(space_for(table.ascent + table.descent), 0, kMaxGlyphSize);
  out.rules.space = space;
  out.rules.placeholder =
      hollow_box(space + 1, {0, table.ascent, space, std::clamp(table.ascent, 0, kMaxMetric)});
  out.note("version", table.version);
  out.note("size", table.size);
  out.note("space in TFT_eSPI", space);
  out.note("space in LovyanGFX", space_for(std::max(table.size, table.ascent + table.descent)));
  out.sections = {{"header", 0, kHeaderSize},
                  {"glyphs", kHeaderSize, bitmaps - kHeaderSize},
                  {"bitmaps", bitmaps, in.position() - bitmaps},
                  {"names", in.position(), in.remaining()}};
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "vlw",
    .name = kName,
    .summary = "Smooth, for TFT_eSPI, LovyanGFX and Processing",
    .audience = Audience::display_library,
    .extensions = "vlw",
    .alignment = 1,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::vlw
