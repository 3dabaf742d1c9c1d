#include <array>

#include "core/bits.hpp"
#include "core/text.hpp"
#include "formats/glyph_rom/glyph_rom.hpp"

namespace fontkiln::glyph_rom {

std::string header_name(std::string_view name) {
  std::string ascii;
  for (const char32_t code : from_utf8(name)) {
    ascii += code >= ' ' && code <= '~' ? static_cast<char>(code) : '?';
  }
  return ascii.substr(0, kNameSize);
}

namespace {

struct Header {
  std::string_view name;
  int revision;
  Size cell;
  uint32_t header_offset;
  int spacing_x;
  int spacing_y;
};

struct Rom {
  Header header;
  std::array<uint32_t, kCodes> slots;
  /// What to take off a slot to get a place in the file. Nothing if no slot leads to a record.
  std::optional<uint32_t> base;
};

bool is_record(ByteSpan bytes, Size cell, int64_t offset) {
  return offset >= int64_t{kTableEnd} &&
         offset + int64_t{kRecordHeaderSize} + bitmap_size(cell) <= std::ssize(bytes) &&
         as_text(bytes).substr(static_cast<size_t>(offset)).starts_with(kRecordMark);
}

Rom read_rom(ByteSpan bytes) {
  ByteReader in(bytes, kName, Endian::big);
  in.require(kRecordsOffset, "the header with its address table");
  Rom rom = {.header = {.name = as_text(in.bytes(kNameSize)),
                        .revision = in.u16(),
                        .cell = {.width = in.u8(), .height = in.u8()},
                        .header_offset = in.u32(),
                        .spacing_x = in.u8(),
                        .spacing_y = in.u8()},
             .slots = {},
             .base = {}};
  ByteReader table = in.at(kTableOffset, "the address table");
  for (uint32_t& slot : rom.slots) slot = table.u32();
  if (bitmap_size(rom.header.cell) == 0) return rom;
  for (const uint32_t base : {uint32_t{0}, rom.header.header_offset}) {
    for (const int64_t slot : rom.slots) {
      if (!rom.base && is_record(bytes, rom.header.cell, slot - base)) rom.base = base;
    }
  }
  return rom;
}

Match probe(ByteSpan bytes) {
  if (bytes.size() >= kRecordsOffset && read_rom(bytes).base) return Match::yes;
  const bool usual_first_slot =
      bytes.size() >= kTableOffset + 4 &&
      ByteReader(bytes.subspan(kTableOffset), kName, Endian::big).u32() == kRecordsOffset;
  return usual_first_slot ? Match::perhaps : Match::no;
}

void describe_header(const Header& header, size_t file_size, Decoded& out) {
  out.font.name = header_name(header.name.substr(0, header.name.find('\0')));
  out.font.ascent = header.cell.height;
  out.font.line_height = header.cell.height + header.spacing_y;
  out.rules.missing_advance = header.cell.width + header.spacing_x;
  out.blank_is_absent = true;
  out.address = header.header_offset;
  out.options = {{"name", out.font.name},
                 {"revision", cat(header.revision)},
                 {"cell", cat(header.cell.width, "x", header.cell.height)},
                 {"header-offset", cat(header.header_offset)},
                 {"spacing-x", cat(header.spacing_x)},
                 {"spacing-y", cat(header.spacing_y)}};
  for (const auto& [name, value] : out.options) out.note(name, value);
  const size_t end = std::min(file_size, rom_size(header.cell));
  out.sections = {{"header", 0, kTableOffset},
                  {"address table", kTableOffset, kTableEnd - kTableOffset},
                  {"unused", kTableEnd, kRecordsOffset - kTableEnd},
                  {"glyphs", kRecordsOffset, end - kRecordsOffset}};
  if (file_size == end) return;
  out.options["fill"] = cat(file_size);
  out.sections.push_back({"fill", end, file_size - end});
}

Decoded decode(ByteSpan bytes, const Reading& reading) {
  const Encoding& code_page = reading.code_page;
  const Rom rom = read_rom(bytes);
  if (!rom.base) fail_damaged(kName, kTableOffset, "no address in the table leads to a glyph");
  const Size cell = rom.header.cell;
  Decoded out;
  describe_header(rom.header, bytes.size(), out);
  out.reader.encoding = code_page;
  if (*rom.base != 0) {
    warn(out.warnings, "irregular",
         "the addresses include the header offset, so it is subtracted from them");
  }

  std::vector<char32_t> lost;
  std::vector<char32_t> mislabelled;
  for (int code = 0; code < kCodes; ++code) {
    const char32_t character = code_page.character_of(code);
    const int64_t offset = int64_t{rom.slots[code]} - *rom.base;
    if (rom.slots[code] == 0 || rom.slots[code] == UINT32_MAX) continue;
    if (!is_record(bytes, cell, offset)) {
      lost.push_back(character);
      continue;
    }
    ByteReader in =
        ByteReader(bytes, kName, Endian::big).at(offset + kRecordMark.size(), "a glyph");
    const int stated_code = in.u8();
    in.u32();
    const int64_t size_at_8 = in.u32();
    const int64_t size_at_12 = in.u32();
    const int64_t size = size_at_8 != 0 ? size_at_8 : size_at_12;
    if (stated_code != code || (size != padded_size(cell) && size != bitmap_size(cell))) {
      mislabelled.push_back(character);
    }
    out.options.emplace("size-field", size_at_8 == 0 && size_at_12 != 0 ? "12" : "8");
    Bitmap bitmap(cell.width, cell.height);
    for (int y = 0; y < cell.height; ++y)
      unpack_row(in.bytes(divide_up(cell.width, 8)), 1, bitmap, y);
    out.font.glyphs.push_back(
        {character, out.rules.missing_advance, 0, cell.height, std::move(bitmap)});
    const auto start = static_cast<size_t>(offset);
    out.extents.push_back({character, start, in.position() - start});
  }
  warn_about(out.warnings, "corrupt",
             "the ROM is damaged or cut short; these addresses lead to no glyph", lost);
  warn_about(out.warnings, "irregular",
             "the records of these characters state a different code or size", mislabelled);
  sort_font(out.font);
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "rom",
    .name = kName,
    .summary = "256 fixed cells, as a ROM for the 68000",
    .audience = Audience::boot_screen,
    .extensions = "rom",
    .alignment = 2,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::glyph_rom
