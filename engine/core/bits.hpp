#pragma once

#include "core/bytes.hpp"
#include "core/font.hpp"

namespace fontkiln {

/// Reads bits, the most significant of each byte first.
class BitReader {
 public:
  explicit BitReader(ByteReader& in) : in_(in) {}

  bool bit() {
    if (left_ == 0) {
      byte_ = in_.u8();
      left_ = 8;
    }
    return (byte_ >> --left_ & 1) != 0;
  }

  /// In bits from the start of the file.
  size_t position() const { return in_.position() * 8 - left_; }

 private:
  ByteReader& in_;
  int byte_ = 0;
  int left_ = 0;
};

/// Writes bits, the most significant of each byte first. The last byte ends in zeros.
class BitWriter {
 public:
  void bits(unsigned value, int count) {
    while (count-- > 0) {
      if (used_ == 0) data_.push_back(0);
      data_.back() |= (value >> count & 1) << (7 - used_);
      used_ = (used_ + 1) % 8;
    }
  }

  void end_byte() { used_ = 0; }
  const Bytes& data() const { return data_; }

 private:
  Bytes data_;
  int used_ = 0;
};

/// Rows on whole bytes, with the leftmost pixel in the top bits.
inline Bytes pack_rows(const Bitmap& bitmap, int depth) {
  BitWriter out;
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) out.bits(to_level(bitmap.at(x, y), depth), depth);
    out.end_byte();
  }
  return out.data();
}

/// Fills row `y` from one row of `pack_rows`.
inline void unpack_row(ByteSpan row, int depth, Bitmap& bitmap, int y) {
  for (int x = 0; x < bitmap.width; ++x) {
    const int bit = x * depth;
    bitmap.at(x, y) = from_level(row[bit / 8] >> (8 - depth - bit % 8) & ((1 << depth) - 1), depth);
  }
}

}  // namespace fontkiln
