#include "formats/mamefont/mamefont.hpp"

namespace fontkiln::mame {
namespace {

/// A field of the low bits of a byte, stored with `least` as zero.
void biased(ByteWriter& out, int value, int least, int most, std::string_view field) {
  out.u8(out.checked(value, least, most, field) - least, field);
}

void write_draft_header(ByteWriter& out, const Header& header) {
  out.u8(1, "version");
  out.u8(header.form.entry_size(), "entry size");
  out.u8(header.first_code, "first code");
  out.u8(header.entry_count, "number of codes from the first to the last");
  biased(out, header.height, 0, 63, "height");
  biased(out, header.line_gap, 0, 63, "gap between lines");
  out.u8(header.table_size, "table size");
  out.zeros(1);
}

void write_header(ByteWriter& out, const Header& header) {
  if (header.dialect == Dialect::draft) return write_draft_header(out, header);
  const bool legacy = header.dialect == Dialect::legacy;
  out.u8(legacy ? 1 : 0, "version");
  out.u8((header.columns ? kColumnsFlag : 0) | (header.far_first ? kFarFirstFlag : 0) |
             (header.depth == 2 ? kTwoBitFlag : 0) | (header.form.large ? kLargeFlag : 0) |
             (header.form.proportional ? kProportionalFlag : 0),
         "flags");
  out.u8(header.first_code, "first code");
  out.u8(header.first_code + header.entry_count - 1, "last code");
  if (legacy) biased(out, header.table_size / 2, 1, 32, "table size");
  biased(out, header.widest, 1, kMaxSize, "width");
  biased(out, header.height, 1, kMaxSize, "height");
  if (legacy) {
    const int64_t gap = out.checked(header.form.proportional ? 0 : header.gap, 0, 15, "gap");
    out.u8(out.checked(header.line_gap, 0, 15, "gap between lines") << 4 | gap, "gaps");
    return;
  }
  biased(out, header.gap, -32, 31, "gap");
  biased(out, header.line_gap, 0, 63, "gap between lines");
  out.zeros(1);
  biased(out, header.alt_top, 0, 63, "alternative top");
  biased(out, header.alt_bottom, 1, kMaxSize, "alternative bottom");
  biased(out, header.table_size / 2, 1, 32, "table size");
}

void write_entry(ByteWriter& out, const Header& header, const Entry& entry) {
  const Area& area = entry.area;
  if (header.dialect == Dialect::draft) {
    out.u16(entry.start, "program's start");
    out.u8(area.width, "width");
    out.u8(entry.extra | (area.columns ? 0 : 0x80), "gap");
  } else if (header.form.large) {
    out.u16(entry.start | (area.top != 0 ? kUseAltTop : 0) |
                (area.bottom != header.height ? kUseAltBottom : 0),
            "program's start");
    if (!header.form.proportional) return;
    out.u8(area.width - 1, "width");
    out.u8(entry.extra | entry.step_back << (header.dialect == Dialect::current ? 4 : 5), "gap");
  } else {
    out.u8(entry.start / 2, "program's start");
    if (!header.form.proportional) return;
    out.u8((area.width - 1) | entry.extra << 4 | entry.step_back << 6, "width");
  }
}

}  // namespace

Bytes write_blob(const Blob& blob, ByteSpan bytecode) {
  const Header& header = blob.header;
  ByteWriter out(kName);
  write_header(out, header);
  for (const std::optional<Entry>& entry : blob.entries) {
    if (entry) {
      write_entry(out, header, *entry);
    } else {
      out.bytes(Bytes(header.form.entry_size(), 0xFF));
    }
  }
  out.bytes(Bytes(out.size() % 2, 0xFF));
  out.bytes(blob.table);
  out.bytes(bytecode);
  return out.take();
}

}  // namespace fontkiln::mame
