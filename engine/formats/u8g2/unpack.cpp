#include <algorithm>

#include "core/limits.hpp"
#include "formats/u8g2/read.hpp"

namespace fontkiln::u8g2 {
namespace {

/// Takes each byte's lowest bit first.
class LowBits {
 public:
  LowBits(ByteSpan bytes, size_t offset) : bytes_(bytes), position_(8 * offset) {}

  int take(int count) {
    if (position_ + count > 8 * bytes_.size())
      fail_damaged(kName, bytes_.size(), "a glyph's runs do not end");
    const size_t at = position_ / 8;
    const int pair = bytes_[at] | (at + 1 < bytes_.size() ? bytes_[at + 1] << 8 : 0);
    const int value = pair >> position_ % 8 & ((1 << count) - 1);
    position_ += count;
    return value;
  }

  int take_signed(int count) { return take(count) - (1 << (count - 1)); }
  size_t position() const { return position_; }

 private:
  ByteSpan bytes_;
  size_t position_;
};

void read_records(ByteReader& in, int code_size, std::vector<Record>& records) {
  while (true) {
    const size_t offset = in.position();
    const auto code = static_cast<uint32_t>(in.number(code_size));
    const int length = code_size == 2 && code == 0 ? 0 : in.u8();
    if (length == 0 && (code_size == 1 || code == 0)) return;
    if (length <= code_size + 1) in.damaged("a record has only ", length, " bytes");
    PixelBudget().spend(std::ssize(records), 0);
    records.push_back({code, offset, static_cast<size_t>(length), in.position(), true});
    in.bytes(length - code_size - 1, "a record");
  }
}

struct Block {
  size_t offset;
  uint32_t last_code;
};

/// Fonts from before 2018 have no table.
std::vector<Block> read_table(ByteReader& in) {
  const size_t length = ByteReader(in).u16();
  size_t offset = in.position();
  if (length == 0 || length % 4 != 0 || length > in.remaining() ||
      in.at(offset + length - 2, "the table").u16() != kEndOfTable) {
    return {{offset, kEndOfTable}};
  }
  std::vector<Block> blocks(length / 4);
  uint32_t highest = 0;
  for (Block& block : blocks) {
    block.offset = offset += in.u16();
    block.last_code = highest = std::max<uint32_t>(highest, in.u16());
  }
  return blocks;
}

}  // namespace

bool is_plausible(ByteSpan bytes) {
  constexpr int kLastMode = 4;
  return bytes.size() > kHeaderSize && bytes[1] <= kLastMode &&
         std::all_of(&bytes[2], &bytes[9], [](int bits) { return bits >= 1 && bits <= 8; });
}

Layout read_layout(ByteSpan bytes) {
  if (!is_plausible(bytes))
    fail_damaged(kName, 0, "the header is cut short, or has invalid fields");
  Layout out = {{{bytes[2], bytes[3]}, bytes[4], bytes[5], bytes[6], bytes[7], bytes[8]}};
  ByteReader in = ByteReader(bytes, kName, Endian::big).at(17, "the header");
  const size_t upper = kHeaderSize + in.u16();
  const size_t lower = kHeaderSize + in.u16();
  const size_t table = kHeaderSize + in.u16();
  read_records(in, 1, out.records);
  if (in.position() != table) in.damaged("the low codes end here, and not at byte ", table);
  for (Record& it : out.records)
    it.is_reached = it.offset >= (it.code >= 'a' ? lower : it.code >= 'A' ? upper : 0);

  const size_t low_count = out.records.size();
  const std::vector<Block> blocks = read_table(in);
  const size_t high = in.position();
  read_records(in, 2, out.records);
  for (Record& it : std::span(out.records).subspan(low_count)) {
    const auto block = std::partition_point(blocks.begin(), blocks.end(),
                                            [&](Block at) { return at.last_code < it.code; });
    it.is_reached = it.code > 0xFF && it.offset >= block->offset;
  }
  out.sections = {{"header", 0, kHeaderSize},
                  {"low codes", kHeaderSize, table - kHeaderSize},
                  {"jump table", table, high - table},
                  {"high codes", high, in.position() - high}};
  const ByteSpan rest = ByteReader(in).bytes(in.remaining());
  if (std::any_of(rest.begin(), rest.end(), [](int byte) { return byte != 0; }))
    in.damaged("more follows the last record");
  return out;
}

Glyph read_glyph(ByteSpan bytes, const Fields& fields, const Record& record, size_t& end,
                 std::vector<Step>* steps) {
  // Drawing does not stop at a record's end, which some fonts make use of.
  constexpr size_t kLongest = 4096;
  LowBits in(bytes.first(std::min(bytes.size(), record.stream + kLongest)), record.stream);
  const Size size = {in.take(fields.width), in.take(fields.height)};
  Glyph glyph = {.left = in.take_signed(fields.x), .top = in.take_signed(fields.y) + size.height};
  glyph.advance = in.take_signed(fields.advance);
  glyph.bitmap = Bitmap(size.width, size.height);
  const int area = size.width * size.height;
  if (steps != nullptr)
    steps->push_back({8 * record.stream, static_cast<size_t>(fields.metrics()), "metrics", {}});
  for (int made = 0; size.width > 0;) {
    const size_t position = in.position();
    const int first = made;
    const int blank = in.take(fields.runs.blank);
    const int ink = in.take(fields.runs.ink);
    int times = 0;
    for (; times == 0 || in.take(1) != 0; ++times) {
      made += blank + ink;
      if (ink == 0) continue;
      // Ink past the box is drawn under it.
      Bitmap& bitmap = glyph.bitmap;
      bitmap.height = std::max(bitmap.height, divide_up(made, size.width));
      if (made > area) check_glyph_size(size.width, bitmap.height, record.code);
      bitmap.coverage.resize(bitmap.index(0, bitmap.height));
      std::fill_n(&bitmap.coverage[made - ink], ink, 255);
    }
    if (steps != nullptr) {
      steps->push_back({position, in.position() - position,
                        cat(blank, " blank, ", ink, " ink", times > 1 ? cat(" × ", times) : "")});
      for (int at = first; at < std::min(made, area); ++at) steps->back().pixels.push_back(at);
    }
    if (made >= area) break;
  }
  end = (in.position() + 7) / 8;
  return glyph;
}

}  // namespace fontkiln::u8g2
