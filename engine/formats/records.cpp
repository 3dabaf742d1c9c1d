#include <algorithm>
#include <numeric>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/wrappers.hpp"

namespace fontkiln {
namespace {

/// Gathers the data of hexadecimal records, from the lowest address on.
class Image {
 public:
  void add(int64_t address, ByteSpan data) {
    if (data.empty()) return;
    records_.emplace_back(address, data.size());
    data_.insert(data_.end(), data.begin(), data.end());
    first_ = std::min(first_, address);
    end_ = std::max(end_, address + std::ssize(data));
  }

  Bytes take() const {
    if (records_.empty()) return {};
    check_file_size(end_ - first_, "the image");
    Bytes bytes(static_cast<size_t>(end_ - first_), 0xFF);
    const uint8_t* from = data_.data();
    for (const auto& [address, size] : records_) {
      std::copy_n(from, size, &bytes[static_cast<size_t>(address - first_)]);
      from += size;
    }
    return bytes;
  }

 private:
  /// Their addresses and sizes.
  std::vector<std::pair<int64_t, size_t>> records_;
  Bytes data_;
  int64_t first_ = INT64_MAX;
  int64_t end_ = 0;
};

}  // namespace

Bytes unwrap_records(std::string_view text, bool intel) {
  const std::string_view format = intel ? "Intel HEX" : "S-record file";
  Image image;
  int64_t segment = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const size_t offset = text.size() - rest.size();
    const std::string_view line = trim(take_line(rest));
    if (line.empty()) continue;
    const Bytes record =
        parse_hex(line.substr(std::min<size_t>(intel ? 1 : 2, line.size()))).value_or(Bytes());
    const auto sum = static_cast<uint8_t>(std::accumulate(record.begin(), record.end(), 0U));
    if (record.size() < 4 || record.size() != record[0] + (intel ? 5U : 1U) ||
        sum != (intel ? 0 : 0xFF)) {
      fail_damaged(format, offset, "a record's length or checksum is wrong");
    }
    ByteReader in(ByteSpan(record).subspan(1, record.size() - 2), format, Endian::big);
    if (intel) {
      const int address = in.u16();
      const int type = in.u8();
      if (type == 1) return image.take();
      if (type == 0) image.add(segment + address, in.bytes(in.remaining()));
      if (type == 2 || type == 4) segment = int64_t{in.u16()} << (type == 2 ? 4 : 16);
    } else if (line[1] >= '1' && line[1] <= '3') {
      const auto address = static_cast<int64_t>(in.number(line[1] - '0' + 1));
      image.add(address, in.bytes(in.remaining()));
    }
  }
  if (intel) fail_damaged(format, text.size(), "the file is cut short before its end record");
  return image.take();
}

}  // namespace fontkiln
