#include "core/limits.hpp"
#include "formats/lvgl/lvgl.hpp"

namespace fontkiln::lvgl {
namespace {

struct Head {
  int blocks;
  int size;
  int common_advance;
  int offset_size;
  int advance_unit;
  int place_bits;
  int size_bits;
  int advance_bits;
};

/// A reader that stands after the block's name, and cannot leave the block.
ByteReader next_block(ByteSpan bytes, std::string_view name, std::vector<Section>& sections) {
  const size_t start = sections.empty() ? 0 : sections.back().offset + sections.back().length;
  const std::string what = cat("the block \"", name, "\"");
  ByteReader in = ByteReader(bytes, kName).at(start, what);
  const uint32_t length = ByteReader(in).u32();
  if (length < 8) in.damaged(what, " has no length");
  if (as_text(in.bytes(length, what)).substr(4, 4) != name)
    fail_damaged(kName, start, what + " is missing");
  sections.push_back({std::string(name), start, length});
  return ByteReader(bytes.first(start + length), kName).at(start + 8, what);
}

Head read_head(ByteReader in, Tables& tables) {
  Head head = {};
  in.u32();
  head.blocks = in.u16();
  head.size = in.u16();
  const int ascent = in.u16();
  tables.base_line = -in.s16();
  tables.line_height = ascent + tables.base_line;
  in.bytes(10);
  head.common_advance = in.u16();
  tables.kerning.scale = in.u16();
  head.offset_size = in.u8() == 0 ? 2 : 4;
  tables.kerning.id_size = in.u8() == 0 ? 1 : 2;
  head.advance_unit = in.u8() == 0 ? 16 : 1;
  tables.bpp = in.u8();
  for (int* bits : {&head.place_bits, &head.size_bits, &head.advance_bits}) {
    *bits = in.u8();
    if (*bits > 20) in.damaged("a glyph's field has ", *bits, " bits");
  }
  tables.coding = in.u8();
  if (in.u8() != 0) refuse_subpixels();
  in.u8();
  if (in.remaining() >= 4) tables.underline = {in.s16(), in.u16()};
  return head;
}

std::vector<int> read_numbers(ByteReader& in, uint64_t count, int size) {
  in.require(count * size, "a list");
  std::vector<int> numbers(static_cast<size_t>(count));
  for (int& number : numbers) number = static_cast<int>(in.number(size));
  return numbers;
}

std::vector<Range> read_ranges(ByteReader in) {
  const uint64_t start = in.position() - 8;
  const uint32_t count = in.u32();
  if (count > kMaxRanges) in.damaged("there are ", count, " ranges, and at most ", kMaxRanges);
  std::vector<Range> ranges(count);
  for (Range& range : ranges) {
    const uint64_t offset = start + in.u32();
    range = {in.u32(), in.u16(), in.u16()};
    const int entries = in.u16();
    const int type = in.u8();
    in.u8();
    if (type > Range::kListedCodes) in.damaged("there is no range of the type ", type);
    range.type = static_cast<Range::Type>(type);
    if (type == Range::kConsecutive) continue;
    ByteReader lists = in.at(offset, "a range's list");
    if (range.lists_codes()) range.codes = read_numbers(lists, entries, 2);
    if (range.lists_ids()) range.ids = read_numbers(lists, entries, range.id_size());
  }
  return ranges;
}

Record read_record(ByteReader in, const Head& head) {
  Record record = {in.position(), head.advance_bits + 2 * (head.place_bits + head.size_bits)};
  BitReader bits(in);
  const auto number = [&](int count) { return static_cast<int>(bits.bits(count)); };
  const auto place = [&] {
    const int value = number(head.place_bits);
    return 2 * value >= 1 << head.place_bits ? value - (1 << head.place_bits) : value;
  };
  record.advance =
      head.advance_unit * (head.advance_bits > 0 ? number(head.advance_bits) : head.common_advance);
  record.box = {place(), place(), number(head.size_bits), number(head.size_bits)};
  record.box.top += record.box.height;
  return record;
}

void read_kerning(ByteReader in, Kerning& kerning) {
  const int form = in.u8();
  in.bytes(3);
  uint64_t count = 0;
  if (form == 0) {
    count = in.u32();
    check_kerning_size(static_cast<size_t>(std::min<uint64_t>(count, in.remaining())));
    kerning.pair_ids = read_numbers(in, 2 * count, kerning.id_size);
  } else if (form == 3) {
    const int glyphs = in.u16();
    kerning.left_count = in.u8();
    kerning.right_count = in.u8();
    kerning.left_classes = read_numbers(in, glyphs, 1);
    kerning.right_classes = read_numbers(in, glyphs, 1);
    count = uint64_t{1} * kerning.left_count * kerning.right_count;
  } else {
    in.damaged("there is no kerning of the form ", form);
  }
  kerning.values = read_numbers(in, count, 1);
  for (int& value : kerning.values) value = (value ^ 0x80) - 0x80;
}

}  // namespace

void refuse_subpixels() {
  fail(Failure::unsupported,
       "this LVGL font uses subpixel rendering, which cannot be read. Make it again from its "
       "outline font");
}

Match probe(ByteSpan bytes) {
  const std::string_view text = as_text(bytes);
  if (text.size() < 8 || text.substr(4, 4) != "head") return Match::no;
  const uint64_t next = uint64_t{ByteReader(bytes, kName).u32()} + 4;
  const bool has_map = next < text.size() && text.substr(next, 4) == "cmap";
  return has_map ? Match::yes : Match::perhaps;
}

Decoded read_binary(ByteSpan bytes, const Reading& /*reading*/) {
  constexpr int kBlocksWithKerning = 4;
  Tables tables;
  std::vector<Section> sections;
  const Head head = read_head(next_block(bytes, "head", sections), tables);
  tables.ranges = read_ranges(next_block(bytes, "cmap", sections));
  ByteReader offsets = next_block(bytes, "loca", sections);
  const ByteReader glyphs = next_block(bytes, "glyf", sections);
  const uint32_t count = offsets.u32();
  PixelBudget().spend(count, 0);
  for (uint32_t id = 0; id < count; ++id) {
    const uint64_t offset = sections.back().offset + offsets.number(head.offset_size);
    tables.records.push_back(id == 0 ? Record() : read_record(glyphs.at(offset, "a glyph"), head));
  }
  if (head.blocks >= kBlocksWithKerning)
    read_kerning(next_block(bytes, "kern", sections), tables.kerning);
  Decoded out = decode_tables(tables, bytes.first(glyphs.size()), sections[1].offset);
  out.font.size = std::min(head.size, kMaxMetric);
  out.sections = std::move(sections);
  out.options["form"] = "bin";
  return out;
}

}  // namespace fontkiln::lvgl
