#pragma once

#include "core/decoded.hpp"

namespace fontkiln {

struct ZipEntry {
  std::string_view name;
  int flags = 0;
  int method = 0;
  uint32_t checksum = 0;
  uint64_t packed_size = 0;
  uint64_t size = 0;
  uint64_t offset = 0;
};

bool is_zip(ByteSpan bytes);
std::vector<ZipEntry> list_zip(ByteSpan archive);
/// The caller limits the entry's stated size, and no more than that is unpacked.
Bytes unpack_zip(ByteSpan archive, const ZipEntry& entry);

/// Every file of an archive, if together they are within the limit of a file's size.
std::vector<File> unpack_all(ByteSpan archive);

/// Nothing unless it is a gzip file that unpacks within the limit of a file's size.
std::optional<Bytes> gunzip(ByteSpan file);

}  // namespace fontkiln
