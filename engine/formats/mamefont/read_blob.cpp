#include "formats/mamefont/mamefont.hpp"

namespace fontkiln::mame {
namespace {

/// A byte of which only the bits of `mask` may be set.
int field(ByteReader& in, int mask) {
  const ByteReader at = in;
  const int byte = in.u8();
  if ((byte & ~mask) != 0) at.damaged("reserved bits are set");
  return byte;
}

void read_flags_and_codes(ByteReader& in, Header& header) {
  const int flags =
      field(in, kColumnsFlag | kFarFirstFlag | kTwoBitFlag | kLargeFlag | kProportionalFlag);
  header.columns = (flags & kColumnsFlag) != 0;
  header.far_first = (flags & kFarFirstFlag) != 0;
  header.depth = (flags & kTwoBitFlag) != 0 ? 2 : 1;
  header.form = {(flags & kLargeFlag) != 0, (flags & kProportionalFlag) != 0};
  header.first_code = in.u8();
  header.entry_count = in.u8() - header.first_code + 1;
  if (header.entry_count < 1) in.damaged("the last code is below the first");
}

void read_current(ByteReader& in, Header& header) {
  read_flags_and_codes(in, header);
  header.widest = field(in, 63) + 1;
  header.height = field(in, 63) + 1;
  header.gap = field(in, 63) - 32;
  header.line_gap = field(in, 63);
  field(in, 63);  // yStepBack, which nothing uses
  header.alt_top = field(in, 63);
  header.alt_bottom = field(in, 63) + 1;
  header.table_size = 2 * (field(in, 31) + 1);
}

void read_legacy(ByteReader& in, Header& header) {
  read_flags_and_codes(in, header);
  header.table_size = 2 * (field(in, 31) + 1);
  header.widest = field(in, 63) + 1;
  header.height = field(in, 63) + 1;
  const int gaps = in.u8();
  header.line_gap = gaps >> 4;
  header.gap = gaps & 15;
  if (header.form.proportional) header.gap = header.form.large ? -16 : 0;
}

void read_draft(ByteReader& in, Header& header) {
  if (in.u8() != 4) in.damaged("the entry size is not 4");
  header.first_code = in.u8();
  header.entry_count = in.u8();
  if (header.first_code + header.entry_count > 256) in.damaged("the codes run past 255");
  header.height = field(in, 63);
  header.line_gap = field(in, 63);
  header.table_size = in.u8();
  field(in, 0);
}

void read_large_entry(ByteReader& in, const Header& header, Entry& entry) {
  const int word = in.u16();
  if (header.dialect == Dialect::draft) {
    entry.start = word;
    entry.area.width = field(in, 63);
    const int last = field(in, 0xBF);
    entry.extra = last & 63;
    entry.area.columns = (last & 0x80) == 0;
    return;
  }
  const bool current = header.dialect == Dialect::current;
  entry.start = word & 0x3FFF;
  if (current && (word & kUseAltTop) != 0) entry.area.top = header.alt_top;
  if (current && (word & kUseAltBottom) != 0) entry.area.bottom = header.alt_bottom;
  if (entry.area.height() < 0 || entry.area.bottom > header.height) {
    in.damaged("a glyph's rows lie outside the font's height");
  }
  if (!header.form.proportional) return;
  entry.area.width = field(in, 63) + 1;
  const int last = in.u8();
  entry.extra = current ? last & 15 : last & 31;
  entry.step_back = current ? last >> 4 : last >> 5;
}

std::optional<Entry> read_entry(ByteReader in, const Header& header) {
  if (header.form.large ? ByteReader(in).u16() == 0xFFFF : ByteReader(in).u8() == 0xFF)
    return std::nullopt;
  Entry entry = {
      .area = {header.widest, 0, header.height, header.columns, header.depth, header.far_first}};
  if (header.form.large) {
    read_large_entry(in, header, entry);
    return entry;
  }
  entry.start = 2 * in.u8();
  if (header.form.proportional) {
    const int metrics = in.u8();
    entry.area.width = (metrics & 15) + 1;
    entry.extra = metrics >> 4 & 3;
    entry.step_back = metrics >> 6;
  }
  return entry;
}

}  // namespace

Blob read_blob(ByteSpan bytes, Dialect dialect) {
  Blob blob;
  Header& header = blob.header;
  header.dialect = dialect;
  ByteReader in(bytes, kName);
  in.require(header.size(), "the header");
  in.u8();
  constexpr std::array kReaders = {read_current, read_legacy, read_draft};
  kReaders[static_cast<int>(dialect)](in, header);

  in.require(header.entries_size(), "the glyph table");
  for (int i = 0; i < header.entry_count; ++i) {
    blob.entries.push_back(
        read_entry(in.at(in.position() + size_t{1} * i * header.form.entry_size(), ""), header));
  }
  in.bytes(header.entries_size());
  const ByteSpan table = in.bytes(header.table_size, "the byte table");
  blob.table.assign(table.begin(), table.end());
  blob.code_offset = in.position();
  return blob;
}

}  // namespace fontkiln::mame
