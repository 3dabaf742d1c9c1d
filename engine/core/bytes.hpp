#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace fontkiln {

using ByteSpan = std::span<const uint8_t>;
using Bytes = std::vector<uint8_t>;

enum class Endian { little, big };

inline std::string_view as_text(ByteSpan bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline ByteSpan as_bytes(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

constexpr int divide_up(int value, int divisor) { return (value + divisor - 1) / divisor; }
constexpr int round_up(int value, int step) { return divide_up(value, step) * step; }

/// `Bytes(count)`, for code that is built for size, where that fills in one byte at a time.
Bytes zeros(size_t count);

/// Quick, and the same in every build. For telling most unequal things apart.
uint32_t checksum(ByteSpan bytes);

[[noreturn]] void fail_damaged(std::string_view format, uint64_t offset, std::string_view reason);

/// A cursor whose reads fail, with the format's name and the offset, instead of overrunning.
class ByteReader {
 public:
  ByteReader(ByteSpan data, std::string_view format, Endian endian = Endian::little)
      : data_(data), format_(format), endian_(endian) {}

  size_t position() const { return position_; }
  size_t size() const { return data_.size(); }
  size_t remaining() const { return data_.size() - position_; }

  /// A second cursor, at the place that the file gives for `what`.
  ByteReader at(uint64_t offset, std::string_view what) const;
  /// Fails unless `count` more bytes follow.
  void require(uint64_t count, std::string_view what) const;
  ByteSpan bytes(uint64_t count, std::string_view what = "a field");

  int u8() { return bytes(1)[0]; }
  int s8() { return static_cast<int8_t>(u8()); }
  int u16() { return static_cast<int>(number(2)); }
  int s16() { return static_cast<int16_t>(u16()); }
  uint32_t u32() { return static_cast<uint32_t>(number(4)); }
  uint64_t number(int size);

  template <class... Pieces>
  [[noreturn]] void damaged(const Pieces&... pieces) const {
    fail_damaged(format_, position_, cat(pieces...));
  }

 private:
  ByteSpan data_;
  std::string_view format_;
  Endian endian_;
  size_t position_ = 0;
};

/// Collects bytes, and refuses a number that does not fit its field.
class ByteWriter {
 public:
  explicit ByteWriter(std::string_view format, Endian endian = Endian::little)
      : format_(format), endian_(endian) {}

  size_t size() const { return data_.size(); }
  /// Names the glyph that the following fields belong to, for errors.
  void about(std::optional<char32_t> code) { code_ = code; }
  /// Returns `value`, having checked it for a field that is packed by hand.
  int64_t checked(int64_t value, int64_t least, int64_t most, std::string_view field) const;

  void u8(int64_t value, std::string_view field) { put(checked(value, 0, 255, field), 1); }
  void s8(int64_t value, std::string_view field) { put(checked(value, -128, 127, field), 1); }
  void u16(int64_t value, std::string_view field) { put(checked(value, 0, 65535, field), 2); }
  void s16(int64_t value, std::string_view field) { put(checked(value, -32768, 32767, field), 2); }
  void u32(int64_t value, std::string_view field) { put(checked(value, 0, UINT32_MAX, field), 4); }
  void bytes(ByteSpan bytes) { data_.insert(data_.end(), bytes.begin(), bytes.end()); }
  void text(std::string_view text) { bytes(as_bytes(text)); }
  /// Appends zeros, and returns them for filling in before the next write.
  std::span<uint8_t> zeros(size_t count);
  void pad_to(size_t size) { zeros(size - data_.size()); }
  /// Checks the finished size against the limit before allocating it.
  void reserve(int64_t total);

  Bytes take() { return std::move(data_); }

 private:
  void put(int64_t value, int size);

  Bytes data_;
  std::string_view format_;
  Endian endian_;
  std::optional<char32_t> code_;
};

}  // namespace fontkiln
