// What the tables share, and the file that holds them.
#include <algorithm>
#include <bit>

#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

uint32_t sum_of(ByteSpan bytes) {
  uint32_t sum = 0;
  for (size_t i = 0; i < bytes.size(); ++i) sum += uint32_t{bytes[i]} << (24 - i % 4 * 8);
  return sum;
}

}  // namespace

void write_words(ByteWriter& out, std::initializer_list<int64_t> values) {
  for (const int64_t value : values)
    out.u16(out.checked(value, INT16_MIN, UINT16_MAX, "field") & UINT16_MAX, "field");
}

void write_search_range(ByteWriter& out, size_t count, int size) {
  const auto searched = static_cast<int64_t>(std::bit_floor(count));
  write_words(out, {searched * size, std::countr_zero(std::bit_floor(count)),
                    (static_cast<int64_t>(count) - searched) * size});
}

int em_of(const Font& font) {
  constexpr int kLargest = 16384 / kUnit;
  return std::clamp(font.size > 0 ? font.size : font.ascent + font.descent, 1, kLargest);
}

Glyph missing_glyph(int em) {
  const int width = std::max(3, em / 2 - 1);
  const int height = std::max(3, em * 2 / 3);
  return hollow_box(width + 2, {1, height, width, height});
}

Bytes assemble(Tables& tables) {
  ByteWriter out(kName, Endian::big);
  write_words(out, {1, 0, std::ssize(tables)});
  write_search_range(out, tables.size(), 16);
  int64_t offset = 12 + 16 * std::ssize(tables);
  for (const File& table : tables) {
    out.text(table.name);
    for (const int64_t field :
         {int64_t{sum_of(table.bytes)}, offset, int64_t{std::ssize(table.bytes)}})
      out.u32(field, "table");
    offset += (std::ssize(table.bytes) + 3) / 4 * 4;
  }
  out.reserve(offset);
  Bytes file = out.take();
  uint32_t rest = 0xB1B0AFBA - sum_of(file);
  for (const File& table : tables) rest -= sum_of(table.bytes);
  for (File& table : tables) {
    for (int i = 0; table.name == "head" && i < 4; ++i)
      table.bytes[8 + i] = rest >> (24 - 8 * i) & 0xFF;
    file.insert(file.end(), table.bytes.begin(), table.bytes.end());
    file.resize((file.size() + 3) / 4 * 4);
  }
  return file;
}

}  // namespace fontkiln::ttf
