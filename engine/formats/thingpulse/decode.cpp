#include <algorithm>

#include "c/source.hpp"
#include "formats/thingpulse/thingpulse.hpp"

namespace fontkiln::thingpulse {
namespace {

struct Header {
  int width;
  int height;
  int first;
  int count;

  int pages() const { return divide_up(height, 8); }
  int data_start() const { return kHeaderSize + kEntrySize * count; }
};

struct Entry {
  int offset;
  int length;
  int advance;
};

struct Table {
  Header header;
  std::vector<Entry> entries;
};

Table read_table(ByteSpan bytes) {
  ByteReader in(bytes, kName, Endian::big);
  Table table = {{.width = in.u8(), .height = in.u8(), .first = in.u8(), .count = in.u8()}};
  for (int i = 0; i < table.header.count; ++i) {
    Entry entry = {.offset = in.u16(), .length = in.u8(), .advance = in.u8()};
    // The library takes a length of 0 for that of the whole glyph.
    if (entry.length == 0) entry.length = entry.advance * table.header.pages();
    if (entry.offset == kNoData) entry.length = 0;
    table.entries.push_back(entry);
  }
  return table;
}

/// The format has no signature. It is told by a jump table whose glyphs follow each other.
std::string_view font_in(const c::Declaration& array) {
  if (!array.is_of_bytes() || array.numbers.size() < kHeaderSize) return {};
  const size_t size = kHeaderSize + kEntrySize * (array.numbers[3] & 0xFF);
  if (array.numbers.size() < size) return {};
  const auto start = std::span(array.numbers).first(size);
  const auto [header, entries] = read_table(Bytes(start.begin(), start.end()));
  int end = 0;
  int inked = 0;
  int following = 0;
  for (const Entry& entry : entries) {
    if (entry.length == 0) continue;
    ++inked;
    following += entry.offset == end && entry.length <= (entry.advance + 2) * header.pages();
    end = entry.offset + entry.length;
  }
  // A few entries may do so by chance, but then the array does not end with them.
  constexpr int kConvincing = 8;
  const bool is_whole = header.count > 0 && size + end == array.numbers.size();
  const bool is_font = header.width > 0 && header.height > 0 && 2 * following >= inked &&
                       (following >= kConvincing || is_whole);
  return is_font ? array.array_name : "";
}

Decoded decode(const c::Source& source, const c::Declaration& array, const Reading& reading) {
  Decoded out;
  out.image = array.bytes();
  const auto [header, entries] = read_table(out.image);
  source.credit(array, out.font);
  const Encoding encoding = source.code_page(array, reading.code_page, out);
  out.reader.encoding = encoding;
  for (int code = header.first; code < std::min(header.first + header.count, 256); ++code) {
    const auto [offset, length, advance] = entries[code - header.first];
    if (length == 0 && advance == 0) continue;
    const size_t start = length == 0 ? 0 : header.data_start() + offset;
    const ByteSpan data =
        ByteReader(out.image, kName).at(start, "a glyph").bytes(length, "a glyph");
    const Size size = {std::max(advance, divide_up(length, header.pages())), header.height};
    const char32_t character = encoding.character_of(code);
    out.font.glyphs.push_back(
        {character, advance, 0, header.height, unpack_words(data, size, kPacking)});
    out.extents.push_back({character, start, data.size()});
  }
  sort_font(out.font);
  out.font.ascent = out.font.line_height = header.height;
  out.note("width", header.width);
  out.note("height", header.height);
  out.note("first code", header.first);
  out.note("count", header.count);
  const auto data_start = static_cast<size_t>(header.data_start());
  out.sections = {{"header", 0, kHeaderSize},
                  {"jump table", kHeaderSize, data_start - kHeaderSize},
                  {"glyphs", data_start, out.image.size() - data_start}};
  return out;
}

constexpr InC kInC = {"", font_in, decode};

}  // namespace

constexpr Format kFormat = {
    .id = "thingpulse",
    .name = kName,
    .summary = "1-bit, for the SSD1306 library of ESP8266 and ESP32",
    .audience = Audience::display_library,
    .extensions = "h",
    .writer = unless_viewer(&kWriter),
    .in_c = &kInC,
};

}  // namespace fontkiln::thingpulse
