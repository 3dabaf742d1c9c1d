#include "core/bits.hpp"

#include <algorithm>

namespace fontkiln {

void BitReader::pixels(Bitmap& bitmap, int depth) {
  const int full = (1 << depth) - 1;
  const int step = 255 / full;
  const bool is_even = step * full == 255;
  for (uint8_t& pixel : bitmap.coverage) {
    if (left_ >= depth && is_even) {
      left_ -= depth;
      pixel = static_cast<uint8_t>((byte_ >> left_ & full) * step);
    } else {
      pixel = from_level(static_cast<int>(bits(depth)), depth);
    }
  }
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
  const size_t in_byte = 8 / depth;
  const size_t whole = spare_ == 0 && 8 % depth == 0 ? coverage.size() / in_byte : 0;
  const size_t start = data_.size();
  if (start == 0) data_.reserve(whole + 1);
  data_.resize(start + whole);
  const uint8_t* pixel = coverage.data();
  for (uint8_t& byte : std::span(data_).subspan(start)) {
    int value = 0;
    for (size_t i = 0; i < in_byte; ++i) value = value << depth | to_level(*pixel++, depth);
    byte = static_cast<uint8_t>(value);
  }
  for (const uint8_t rest : coverage.subspan(whole * in_byte)) bits(to_level(rest, depth), depth);
}

void BitWriter::append(const BitWriter& other) {
  const size_t total = size() + other.size();
  const size_t start = data_.size();
  data_.resize(start + other.data_.size());
  uint8_t* at = data_.data() + start;
  const int spare = spare_;
  for (const uint8_t byte : other.data_) {
    if (spare != 0) at[-1] |= byte >> (8 - spare);
    *at++ = static_cast<uint8_t>(byte << spare);
  }
  data_.resize((total + 7) / 8);
  spare_ = static_cast<int>(8 * data_.size() - total);
}

}  // namespace fontkiln
