#include "export/records.hpp"

#include <algorithm>

#include "c/writing.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr int64_t kRecordBytes = 16;

int64_t start_address(const FinishedFont& font) {
  const int64_t address = font.options.wide("address", font.decoded.address);
  if (address + std::ssize(font.bytes) > int64_t{1} << 32) {
    fail(Failure::does_not_fit, "at the address 0x", hex(address, 8), " the font's ",
         font.bytes.size(), " bytes pass the end of 32-bit memory. Choose a lower address");
  }
  return address;
}

/// Calls `write(address, data)` for each record. None crosses a multiple of the record size.
template <class Write>
void for_each_record(ByteSpan bytes, int64_t address, Write write) {
  while (!bytes.empty()) {
    const size_t size = std::min<size_t>(bytes.size(), kRecordBytes - address % kRecordBytes);
    write(address, bytes.first(size));
    bytes = bytes.subspan(size);
    address += static_cast<int64_t>(size);
  }
}

/// Spells the `size` bytes of `head`, the data, and the byte that brings their sum to `total`.
std::string with_checksum(uint64_t head, int size, ByteSpan data, unsigned total) {
  std::string line = hex(head, 2 * size);
  for (; head != 0; head >>= 8) total -= head & 0xFF;
  for (const uint8_t byte : data) {
    line += hex(byte, 2);
    total -= byte;
  }
  return line + hex(total & 0xFF, 2) + "\n";
}

std::string intel_record(int type, int64_t address, ByteSpan data) {
  return ":" +
         with_checksum(uint64_t{data.size()} << 24 | (address & 0xFFFF) << 8 | type, 4, data, 0);
}

std::string s_record(int type, int address_size, int64_t address, ByteSpan data) {
  const uint64_t count = address_size + data.size() + 1;
  return cat("S", type,
             with_checksum(count << 8 * address_size | address, 1 + address_size, data, 0xFF));
}

}  // namespace

File intel_hex(const FinishedFont& font) {
  constexpr int kData = 0;
  constexpr int kEnd = 1;
  constexpr int kUpperAddress = 4;
  std::string text;
  int64_t upper = 0;
  for_each_record(font.bytes, start_address(font), [&](int64_t address, ByteSpan data) {
    if (address >> 16 != upper) {
      upper = address >> 16;
      text += intel_record(kUpperAddress, 0,
                           Bytes{static_cast<uint8_t>(upper >> 8), static_cast<uint8_t>(upper)});
    }
    text += intel_record(kData, address, data);
  });
  return text_file(c::identifier(font) + ".hex", text + intel_record(kEnd, 0, {}));
}

File s_records(const FinishedFont& font) {
  const int64_t start = start_address(font);
  const int64_t last = start + std::ssize(font.bytes) - 1;
  // S1, S2 and S3 have addresses of 2, 3 and 4 bytes, and are closed by S9, S8 and S7.
  const int size = last > 0xFFFFFF ? 4 : last > 0xFFFF ? 3 : 2;
  std::string text = s_record(0, 2, 0, as_bytes(c::identifier(font).substr(0, 20)));
  for_each_record(font.bytes, start, [&](int64_t address, ByteSpan data) {
    text += s_record(size - 1, size, address, data);
  });
  return text_file(c::identifier(font) + ".srec", text + s_record(11 - size, size, 0, {}));
}

}  // namespace fontkiln
