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

  unsigned bits(int count) {
    unsigned value = 0;
    while (count-- > 0) value = value << 1 | static_cast<unsigned>(bit());
    return value;
  }

  /// Fills the bitmap from rows that are not padded.
  void pixels(Bitmap& bitmap, int depth);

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
  /// The lowest `count` bits of the value.
  void bits(unsigned value, int count);
  /// A bitmap that is rounded to this depth, in rows that are not padded.
  void pixels(const Bitmap& bitmap, int depth);
  void append(const BitWriter& other);
  void end_byte() { spare_ = 0; }
  void clear() {
    data_.clear();
    spare_ = 0;
  }

  const Bytes& data() const { return data_; }
  /// In bits.
  size_t size() const { return 8 * data_.size() - spare_; }
  bool operator==(const BitWriter&) const = default;

 private:
  Bytes data_;
  /// The bits of the last byte that are not written yet.
  int spare_ = 0;
};

/// The fewest bits, from 1, that hold the number.
constexpr int unsigned_bits(int64_t number) {
  return number > 1 ? 1 + unsigned_bits(number / 2) : 1;
}

constexpr int signed_bits(int64_t number) {
  return number == 0 || number == -1 ? 1 : 1 + unsigned_bits(number < 0 ? -number - 1 : number);
}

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
