#include "core/bytes.hpp"

#include <cstring>

#include "core/limits.hpp"

namespace fontkiln {

[[gnu::flatten]] Bytes zeros(size_t count) { return Bytes(count); }

uint32_t checksum(ByteSpan bytes) {
  uint64_t hash = 0;
  for (; bytes.size() >= sizeof hash; bytes = bytes.subspan(sizeof hash)) {
    uint64_t word = 0;
    std::memcpy(&word, bytes.data(), sizeof word);
    hash = (hash ^ hash >> 32 ^ word) * 0x9E3779B97F4A7C15;
  }
  for (const uint8_t byte : bytes) hash = (hash ^ byte) * 0x9E3779B97F4A7C15;
  return hash >> 32;
}

void fail_damaged(std::string_view format, uint64_t offset, std::string_view reason) {
  fail(Failure::damaged, "damaged ", format, " at byte ", offset, ": ", reason);
}

ByteReader ByteReader::at(uint64_t offset, std::string_view what) const {
  if (offset > size()) {
    damaged(what, " is said to be at byte ", offset, ", but the file has only ", size());
  }
  ByteReader moved = *this;
  moved.position_ = static_cast<size_t>(offset);
  return moved;
}

void ByteReader::require(uint64_t count, std::string_view what) const {
  if (count > remaining()) {
    damaged("the file is cut short: ", what, " needs ", count, " bytes and ", remaining(),
            " are left");
  }
}

ByteSpan ByteReader::bytes(uint64_t count, std::string_view what) {
  require(count, what);
  const ByteSpan taken = data_.subspan(position_, static_cast<size_t>(count));
  position_ += taken.size();
  return taken;
}

uint64_t ByteReader::number(int size) {
  const ByteSpan field = bytes(size);
  uint64_t value = 0;
  for (int i = 0; i < size; ++i) {
    value = value << 8 | field[endian_ == Endian::big ? i : size - 1 - i];
  }
  return value;
}

int64_t ByteWriter::checked(int64_t value, int64_t least, int64_t most,
                            std::string_view field) const {
  if (value >= least && value <= most) return value;
  fail(Failure::does_not_fit, "the ", field, code_ ? " of " + describe(*code_) : "", " is ", value,
       ", but ", format_, " holds ", least, " to ", most, ". Choose a smaller size",
       code_ ? ", leave the character out" : "", " or use another format");
}

std::span<uint8_t> ByteWriter::zeros(size_t count) {
  data_.resize(data_.size() + count);
  return std::span(data_).last(count);
}

void ByteWriter::reserve(int64_t total) {
  check_file_size(total, cat("with these characters at this size, the ", format_, " file"));
  data_.reserve(static_cast<size_t>(total));
}

void ByteWriter::put(int64_t value, int size) {
  for (int i = 0; i < size; ++i) {
    data_.push_back(static_cast<uint8_t>(value >> 8 * (endian_ == Endian::big ? size - 1 - i : i)));
  }
}

}  // namespace fontkiln
