#include <algorithm>
#include <array>

#include "formats/lvgl/lvgl.hpp"

namespace fontkiln::lvgl {
namespace {

constexpr size_t kPointer = 4;

void write_numbers(std::span<const int> numbers, int size, ByteWriter& out) {
  for (const int number : numbers) {
    for (int i = 0; i < size; ++i) out.u8(number >> 8 * i & 0xFF, "byte");
  }
}

void write_record(const Record& record, bool is_large, ByteWriter& out) {
  const auto index = static_cast<int64_t>(record.index);
  out.u32(is_large ? index : index | int64_t{record.advance} << 20, "bitmap index");
  if (is_large) out.u32(record.advance, "advance");
  const Box& box = record.box;
  const int fields[] = {box.width, box.height, box.left, box.bottom()};
  write_numbers(fields, is_large ? 2 : 1, out);
}

}  // namespace

bool Tables::is_large() const {
  return std::any_of(records.begin(), records.end(), [](const Record& it) {
    const Box& box = it.box;
    return it.index >= 1 << 20 || it.advance >= 1 << 12 || std::max(box.width, box.height) > 0xFF ||
           std::max(signed_bits(box.left), signed_bits(box.bottom())) > 8;
  });
}

void write_lists(const Range& range, ByteWriter& out) {
  write_numbers(range.codes, 2, out);
  write_numbers(range.ids, range.id_size(), out);
}

void write_kerning_arrays(const Kerning& kerning, ByteWriter& out) {
  write_numbers(kerning.pair_ids, kerning.id_size, out);
  for (const auto* list : {&kerning.left_classes, &kerning.right_classes, &kerning.values})
    write_numbers(*list, 1, out);
}

Bytes image_of(const Tables& tables, ByteSpan pixels, std::vector<Section>& sections) {
  constexpr size_t kStructs = 24 + 36;
  ByteWriter out(kName);
  const auto end_section = [&](const char* name) {
    const size_t start = sections.empty() ? 0 : sections.back().offset + sections.back().length;
    sections.push_back({name, start, out.size() - start});
  };
  out.bytes(pixels);
  end_section("bitmaps");
  const bool is_large = tables.is_large();
  for (const Record& record : tables.records) write_record(record, is_large, out);
  end_section("glyphs");
  for (const Range& range : tables.ranges) {
    out.u32(range.start, "code");
    write_numbers(std::array{range.length, range.first_id}, 2, out);
    out.zeros(2 * kPointer);
    write_numbers(std::array<int, 2>{range.list_length(), range.type}, 2, out);
  }
  for (const Range& range : tables.ranges) write_lists(range, out);
  end_section("character map");
  write_kerning_arrays(tables.kerning, out);
  if (!tables.kerning.values.empty()) out.zeros((tables.kerning.has_classes() ? 4 : 3) * kPointer);
  end_section("kerning");
  out.zeros(kStructs);
  end_section("structs");
  return out.take();
}

}  // namespace fontkiln::lvgl
