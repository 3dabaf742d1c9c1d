#include "formats/brfnt/blocks.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln::brfnt {
namespace {

constexpr size_t kCodes = 0x10000;

Widths read_widths(ByteReader& in) {
  return {.left = in.s8(), .width = in.u8(), .advance = in.s8()};
}

/// Offsets point at a block's body, just after its tag and length.
ByteReader open_block(const ByteReader& from, const File& file, uint64_t body,
                      std::string_view tag) {
  if (body < kBlockHeaderSize) from.damaged("there is no ", tag, " block");
  ByteReader in = from.at(body - kBlockHeaderSize, cat("a ", tag, " block"));
  if (as_text(ByteReader(in).bytes(4)) != tag_in(file.endian, tag)) {
    in.damaged("a ", tag, " block is expected");
  }
  in.bytes(kBlockHeaderSize, "a block header");
  return in;
}

void read_sections(ByteReader& in, File& file) {
  in.require(16, "the header");
  in.bytes(4);
  file.mark = in.u16();
  file.version = in.u16();
  const uint32_t length = in.u32();
  const size_t header_size = in.u16();
  const int block_count = in.u16();
  if (length > in.size()) {
    fail_damaged(kName, in.size(),
                 cat("the file is cut short: its header promises ", length, " bytes"));
  }
  if (file.version != 0x0104 && file.version != 0x0102) {
    fail(Failure::unsupported, "this BRFNT has version 0x", hex(file.version, 4),
         "; only 0x0104 and 0x0102 are known");
  }
  if (file.mark != kByteOrderMark) {
    warn(file.warnings, "irregular",
         "the byte-order mark of the BRFNT that was opened is wrong, so a console refuses that "
         "file. A file that Fontkiln writes has the right mark");
  }
  file.sections.push_back({"header", 0, std::min(header_size, in.size())});
  in = in.at(header_size, "the first block");
  for (int i = 0; i < block_count && in.remaining() > 0; ++i) {
    ByteReader block = in;
    const std::string tag = tag_in(file.endian, as_text(block.bytes(4, "a block header")));
    const uint32_t size = block.u32();
    if (size < kBlockHeaderSize) in.damaged("a block has the length ", size);
    file.sections.push_back({printable(tag), in.position(), size});
    in.bytes(size, cat("the block ", printable(tag)));
  }
}

void read_info(const ByteReader& whole, File& file) {
  const auto block = std::find_if(file.sections.begin(), file.sections.end(),
                                  [](const Section& section) { return section.name == "FINF"; });
  if (block == file.sections.end()) whole.damaged("there is no FINF block");
  if (block->length == 0x2C) file.offset_size = 8;
  ByteReader in = whole.at(block->offset + kBlockHeaderSize, "FINF");
  file.info = {.type = in.u8(),
               .line_feed = in.s8(),
               .fallback_index = in.u16(),
               .default_widths = read_widths(in),
               .encoding = in.u8(),
               .sheets_block = in.number(file.offset_size),
               .first_widths_block = in.number(file.offset_size),
               .first_map_block = in.number(file.offset_size)};
  if (block->length < 0x20) return;
  file.info.nominal_height = in.u8();
  file.info.nominal_width = in.u8();
  file.info.ascent = in.u8();
}

void read_sheets(const ByteReader& whole, File& file) {
  ByteReader in = open_block(whole, file, file.info.sheets_block, "TGLP");
  Sheets& sheets = file.sheets;
  Grid& grid = sheets.grid;
  grid.cell = {.width = in.u8(), .height = in.u8()};
  sheets.baseline = in.s8();
  sheets.widest = in.u8();
  sheets.bytes_each = in.u32();
  sheets.count = in.u16();
  const size_t format = in.u16();
  if (format >= kTextures.size()) in.damaged("unknown texture format ", format);
  sheets.texture = &kTextures[format];
  grid.columns = in.u16();
  grid.rows = in.u16();
  grid.sheet = {.width = in.u16(), .height = in.u16()};
  // Four times the console's limit, which re-releases pass.
  if (std::max(grid.sheet.width, grid.sheet.height) > 4 * kMaxSheetSize) {
    in.damaged("a sheet is said to be ", grid.sheet.width, "x", grid.sheet.height, " pixels");
  }
  const Size spanned = grid.spanned();
  if (grid.columns == 0 || spanned.width - grid.cell.width > grid.sheet.width || grid.rows == 0 ||
      spanned.height - grid.cell.height > grid.sheet.height) {
    in.damaged(grid.columns, "x", grid.rows, " cells do not fit the sheet");
  }
  if (grid.overflows())
    warn(file.warnings, "irregular", "the last cells reach past the sheet, and are blank there");
  if (sheets.bytes_each < static_cast<size_t>(sheets.texture->sheet_bytes(grid.sheet))) {
    in.damaged(sheets.bytes_each, " bytes cannot hold a sheet");
  }
  const uint64_t start = in.number(file.offset_size);
  sheets.data = in.at(start, "the first sheet")
                    .bytes(uint64_t{sheets.bytes_each} * sheets.count, "the sheet data");
}

/// Calls `read(in, first, last)` for each block, which returns the offset of the next.
template <class Read>
void follow_chain(const ByteReader& whole, const File& file, uint64_t body, std::string_view tag,
                  Read read) {
  // Real blocks hardly overlap. Ranges that add up to many times all codes mean a loop.
  int64_t budget = 64 * kCodes;
  std::vector<bool> visited(whole.size() + 1);
  for (ByteReader in = whole; body != 0;) {
    in = open_block(in, file, body, tag);
    if (visited[in.position()]) in.damaged("the chain of ", tag, " blocks loops");
    visited[in.position()] = true;
    const int first = in.u16();
    const int last = in.u16();
    if (last < first) in.damaged("a ", tag, " block's range runs backwards");
    if ((budget -= last - first + 1) < 0) in.damaged("the ", tag, " blocks overlap too often");
    body = read(in, first, last);
  }
}

void read_width_chain(const ByteReader& whole, File& file) {
  file.widths.resize(kCodes);
  follow_chain(whole, file, file.info.first_widths_block, "CWDH",
               [&](ByteReader& in, int first, int last) {
                 const uint64_t next = in.number(file.offset_size);
                 in.require(uint64_t{3} * (last - first + 1), "the table of widths");
                 for (int index = first; index <= last; ++index) {
                   const Widths widths = read_widths(in);
                   if (!file.widths[index]) file.widths[index] = widths;
                 }
                 return next;
               });
}

/// The glyph indices of the codes from `first` on.
std::vector<uint16_t> read_map(ByteReader& in, int type, int first, int last, Warnings& warnings) {
  std::vector<uint16_t> glyphs(last - first + 1, kNoGlyph);
  if (type == static_cast<int>(MapType::direct)) {
    int index = in.u16();
    for (uint16_t& glyph : glyphs) glyph = std::min(index++, kNoGlyph);
  } else if (type == static_cast<int>(MapType::table)) {
    for (uint16_t& glyph : glyphs) glyph = in.u16();
  } else if (type == static_cast<int>(MapType::scan)) {
    const int count = in.u16();
    if (count > last - first + 1) in.damaged("a CMAP block has more entries than codes");
    bool ascending = true;
    for (int i = 0, previous = -1; i < count; ++i) {
      const int code = in.u16();
      const int index = in.u16();
      if (code >= first && code <= last) glyphs[code - first] = index;
      ascending &= code > previous;
      previous = code;
    }
    if (!ascending)
      warn(warnings, "irregular", "a CMAP is out of order, so a console misses codes");
  } else {
    in.damaged("unknown CMAP type ", type);
  }
  return glyphs;
}

void read_map_chain(const ByteReader& whole, File& file) {
  file.glyph_of.assign(kCodes, kNoGlyph);
  std::vector<bool> decided(kCodes);
  follow_chain(whole, file, file.info.first_map_block, "CMAP",
               [&](ByteReader& in, int first, int last) {
                 const int type = in.u16();
                 in.u16();
                 const uint64_t next = in.number(file.offset_size);
                 const auto glyphs = read_map(in, type, first, last, file.warnings);
                 // The first block whose range holds a code decides, even without a glyph for it.
                 for (int code = first; code <= last; ++code) {
                   if (!decided[code]) file.glyph_of[code] = glyphs[code - first];
                   decided[code] = true;
                 }
                 return next;
               });
}

}  // namespace

File read_file(ByteSpan bytes) {
  File file;
  file.endian = as_text(bytes).starts_with("RFNT") ? Endian::big : Endian::little;
  const ByteReader whole(bytes, kName, file.endian);
  ByteReader in = whole;
  read_sections(in, file);
  read_info(whole, file);
  read_sheets(whole, file);
  if (file.info.nominal_height == 0 || file.info.nominal_width == 0) {
    file.info.nominal_height = std::max(1, file.sheets.grid.cell.height);
    file.info.nominal_width = std::max(1, file.sheets.grid.cell.width);
    file.info.ascent = std::max(0, file.sheets.baseline);
  }
  read_width_chain(whole, file);
  read_map_chain(whole, file);
  return file;
}

}  // namespace fontkiln::brfnt
