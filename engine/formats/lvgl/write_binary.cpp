#include <algorithm>

#include "formats/lvgl/plan.hpp"

namespace fontkiln::lvgl {
namespace {

constexpr int kBlockStart = 8;

struct Fields {
  int advance_unit = 16;
  int advance = 0;
  int place = 1;
  int size = 1;

  int total() const { return advance + 2 * (place + size); }
};

Fields fields_of(std::span<const Record> records) {
  Fields fields;
  for (const Record& it : records) {
    if (it.advance % 16 != 0) fields.advance_unit = 1;
    fields.place = std::max({fields.place, signed_bits(it.box.left), signed_bits(it.box.bottom())});
    fields.size = std::max(fields.size, unsigned_bits(std::max(it.box.width, it.box.height)));
  }
  const auto [least, most] = std::minmax_element(
      records.begin(), records.end(), [](auto& a, auto& b) { return a.advance < b.advance; });
  if (least->advance != most->advance)
    fields.advance = unsigned_bits(most->advance / fields.advance_unit);
  return fields;
}

void begin_block(std::string_view name, size_t content, ByteWriter& out) {
  out.u32(static_cast<int64_t>(kBlockStart + content), "size of a block");
  out.text(name);
}

void write_block(std::string_view name, ByteWriter& content, ByteWriter& out) {
  begin_block(name, content.size(), out);
  out.bytes(content.take());
}

void write_head(const Font& font, const Tables& tables, const Fields& fields, bool long_offsets,
                ByteWriter& out) {
  Box ink;
  for (const Record& it : tables.records) ink = unite(ink, it.box);
  const int ascent = tables.line_height - tables.base_line;
  begin_block("head", kHeadSize - kBlockStart, out);
  out.u32(1, "version");
  out.u16(tables.kerning.values.empty() ? 3 : 4, "number of blocks");
  out.u16(font.size != 0 ? font.size : tables.line_height, "size");
  out.u16(ascent, "ascent");
  for (const int it : {-tables.base_line, ascent, -tables.base_line, 0, ink.bottom(), ink.top})
    out.s16(it, "height");
  out.u16(fields.advance == 0 ? tables.records[1].advance / fields.advance_unit : 0, "advance");
  out.u16(tables.kerning.scale, "kerning scale");
  for (const int it : {int{long_offsets}, tables.kerning.id_size - 1, int{fields.advance_unit == 1},
                       tables.bpp, fields.place, fields.size, fields.advance, tables.coding, 0, 0})
    out.u8(it, "field");
  out.s16(tables.underline.position, "underline position");
  out.u16(tables.underline.thickness, "underline thickness");
}

void write_map(std::span<const Range> ranges, ByteWriter& out) {
  constexpr int kRangeSize = 16;
  ByteWriter block(kName);
  ByteWriter lists(kName);
  block.u32(std::ssize(ranges), "number of ranges");
  for (const Range& range : ranges) {
    block.u32(static_cast<int64_t>(kBlockStart + 4 + kRangeSize * ranges.size() + lists.size()),
              "offset");
    block.u32(range.start, "code");
    for (const int it : {range.length, range.first_id, range.list_length()}) block.u16(it, "range");
    block.u8(range.type, "type");
    block.zeros(1);
    write_lists(range, lists);
  }
  block.bytes(lists.take());
  write_block("cmap", block, out);
}

void write_kerning(const Kerning& kerning, ByteWriter& out) {
  ByteWriter block(kName);
  block.u32(kerning.has_classes() ? 3 : 0, "form");
  if (kerning.has_classes()) {
    block.u16(std::ssize(kerning.left_classes), "number of glyphs");
    block.u8(kerning.left_count, "number of classes");
    block.u8(kerning.right_count, "number of classes");
  } else {
    block.u32(std::ssize(kerning.values), "number of pairs");
  }
  write_kerning_arrays(kerning, block);
  write_block("kern", block, out);
}

void write_glyph(const Record& record, const Fields& fields, const BitWriter& bitmap,
                 BitWriter& bits) {
  bits.bits(record.advance / fields.advance_unit, fields.advance);
  for (const int it : {record.box.left, record.box.bottom()}) bits.bits(it, fields.place);
  for (const int it : {record.box.width, record.box.height}) bits.bits(it, fields.size);
  bits.append(bitmap);
}

}  // namespace

Written write_binary(const Font& font, Tables& tables, std::span<const BitWriter> bitmaps) {
  const size_t count = tables.records.size();
  const Fields fields = fields_of(std::span(tables.records).subspan(1));
  // The decoder of runs reads a byte too far, and the loader keeps only what glyphs with pixels
  // have.
  size_t followed = tables.coding == kPlain ? 0 : count - 1;
  while (followed > 0 && bitmaps[followed].size() == 0) --followed;
  std::vector<size_t> offsets = {kBlockStart, kBlockStart};
  size_t loaded = 0;
  for (size_t id = 1; id < count; ++id) {
    const size_t size = (fields.total() + bitmaps[id].size() + 7) / 8 + (id == followed);
    offsets.push_back(offsets.back() + size);
    tables.records[id].index = loaded;
    if (bitmaps[id].size() > 0) loaded += size - fields.total() / 8;
  }
  const bool long_offsets = offsets[count - 1] > UINT16_MAX;

  ByteWriter out(kName);
  write_head(font, tables, fields, long_offsets, out);
  write_map(tables.ranges, out);
  begin_block("loca", 4 + count * (long_offsets ? 4 : 2), out);
  out.u32(static_cast<int64_t>(count), "number of glyphs");
  for (const size_t offset : std::span(offsets).first(count))
    (out.*(long_offsets ? &ByteWriter::u32 : &ByteWriter::u16))(static_cast<int64_t>(offset),
                                                                "offset");
  out.reserve(static_cast<int64_t>(out.size() + offsets.back()));
  begin_block("glyf", offsets.back() - kBlockStart, out);
  BitWriter bits;
  for (size_t id = 1; id < count; ++id) {
    bits.clear();
    write_glyph(tables.records[id], fields, bitmaps[id], bits);
    out.bytes(bits.data());
    out.zeros(id == followed);
  }
  if (!tables.kerning.values.empty()) write_kerning(tables.kerning, out);
  return out.take();
}

}  // namespace fontkiln::lvgl
