#include "core/bits.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace fontkiln {
namespace {

/// In this form the compiler does many at a time.
void pack_nibbles(const uint8_t* __restrict pixels, std::span<uint8_t> bytes) {
  for (size_t at = 0; at < bytes.size(); ++at) {
    uint16_t pair = 0;
    std::memcpy(&pair, pixels + 2 * at, sizeof pair);
    bytes[at] = (pair & 0xF0) | pair >> 12;
  }
}

static_assert(std::endian::native == std::endian::little);

}  // namespace

void BitReader::pixels(Bitmap& bitmap, int depth) {
  const int full = (1 << depth) - 1;
  const int step = 255 / full;
  const bool is_even = step * full == 255;
  const uint8_t* next =
      in_.bytes((uint64_t{bitmap.coverage.size()} * depth + 7 - left_) / 8).data();
  // A store to a pixel might change a member for all that the compiler knows, but not these.
  unsigned held = byte_;
  int left = left_;
  for (uint8_t& pixel : bitmap.coverage) {
    if (left < depth) {
      held = held << 8 | *next++;
      left += 8;
    }
    left -= depth;
    const int level = static_cast<int>(held >> left) & full;
    pixel = is_even ? static_cast<uint8_t>(level * step) : from_level(level, depth);
  }
  byte_ = static_cast<int>(held & 0xFF);
  left_ = left;
}

void BitWriter::bits(unsigned value, int count) {
  while (count > 0) {
    if (spare_ == 0) {
      data_.push_back(0);
      spare_ = 8;
    }
    const int taken = std::min(count, spare_);
    count -= taken;
    spare_ -= taken;
    data_.back() |= (value >> count & ((1U << taken) - 1)) << spare_;
  }
}

void BitWriter::pixels(const Bitmap& bitmap, int depth) {
  const std::span<const uint8_t> coverage = bitmap.coverage;
  const size_t pairs = spare_ == 0 && depth == 4 ? coverage.size() / 2 : 0;
  const size_t start = data_.size();
  if (start == 0) data_.reserve(coverage.size() * depth / 8 + 1);
  data_.resize(start + pairs);
  pack_nibbles(coverage.data(), std::span(data_).subspan(start));
  for (const uint8_t rest : coverage.subspan(2 * pairs)) bits(rest >> (8 - depth), depth);
}

void BitWriter::append(const BitWriter& other) {
  const size_t total = size() + other.size();
  const size_t start = data_.size();
  const size_t count = other.data_.size();
  if (count == 0) return;
  data_.resize(start + count);
  uint8_t* __restrict to = &data_[start];
  const uint8_t* from = other.data_.data();
  const int spare = spare_;
  if (spare != 0) to[-1] |= from[0] >> (8 - spare);
  for (size_t i = 0; i + 1 < count; ++i) to[i] = (from[i] << 8 | from[i + 1]) >> (8 - spare);
  to[count - 1] = from[count - 1] << spare;
  data_.resize((total + 7) / 8);
  spare_ = static_cast<int>(8 * data_.size() - total);
}

}  // namespace fontkiln
