#include "codec/zip.hpp"

#include <lodepng.h>

#include <array>
#include <cstdlib>
#include <memory>

#include "core/limits.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr std::string_view kName = "ZIP archive";
constexpr uint64_t kMostEntries = 10'000;

/// A number that is too large for its field, or whose writer did not know it yet, is among these.
void read_extras(ByteReader in, ZipEntry& entry) {
  while (in.remaining() >= 4) {
    const int id = in.u16();
    const size_t length = in.u16();
    ByteReader field(in.bytes(std::min(length, in.remaining())), kName);
    for (uint64_t* number : {&entry.size, &entry.packed_size, &entry.offset}) {
      if (id == 1 && *number == UINT32_MAX) *number = field.number(8);
    }
  }
}

ZipEntry read_entry(ByteReader& in) {
  if (as_text(in.bytes(4, "the directory")) != "PK\1\2")
    in.damaged("the directory has no entry here");
  ZipEntry entry;
  in.u32();
  entry.flags = in.u16();
  entry.method = in.u16();
  in.u32();
  entry.checksum = in.u32();
  entry.packed_size = in.u32();
  entry.size = in.u32();
  const std::array lengths = {in.u16(), in.u16(), in.u16()};
  in.bytes(8);
  entry.offset = in.u32();
  entry.name = as_text(in.bytes(lengths[0], "a name"));
  read_extras(ByteReader(in.bytes(lengths[1]), kName), entry);
  in.bytes(lengths[2]);
  return entry;
}

/// Empty if the data is damaged, or gives more than `most` bytes, which `is_more` then tells.
Bytes inflated(ByteSpan packed, size_t most, bool* is_more = nullptr) {
  LodePNGDecompressSettings settings = lodepng_default_decompress_settings;
  settings.max_output_size = most + 1;
  unsigned char* out = nullptr;
  size_t size = 0;
  const unsigned error = lodepng_inflate(&out, &size, packed.data(), packed.size(), &settings);
  const std::unique_ptr<unsigned char, void (*)(void*)> owned(out, std::free);
  if (is_more != nullptr) *is_more = size > most;
  return error == 0 ? Bytes(out, out + size) : Bytes();
}

}  // namespace

std::optional<Bytes> gunzip(ByteSpan file) {
  constexpr size_t kHeader = 10;
  constexpr size_t kTrailer = 8;
  enum { kChecked = 2, kExtra = 4, kNamed = 8, kCommented = 16 };
  const std::string_view text = as_text(file);
  if (!text.starts_with("\x1F\x8B\x08") || file.size() < kHeader + kTrailer) return std::nullopt;
  const size_t end = file.size() - kTrailer;
  size_t start = kHeader + ((file[3] & kExtra) != 0 ? 2 + file[10] + 256 * file[11] : 0);
  for (const int flag : {kNamed, kCommented}) {
    if ((file[3] & flag) != 0) start = std::min(text.find('\0', start), end) + 1;
  }
  start += file[3] & kChecked;
  ByteReader trailer(file.subspan(end), kName);
  const uint32_t checksum = trailer.u32();
  const uint32_t size = trailer.u32();
  if (start > end) return std::nullopt;
  // In a file that is cut short, the stated size is any number.
  bool is_more = false;
  Bytes bytes =
      inflated(file.subspan(start, end - start), std::min<size_t>(size, kMaxFileBytes), &is_more);
  if (is_more) check_file_size(size, "unpacked, the file");
  if (bytes.size() != size || lodepng_crc32(bytes.data(), size) != checksum) return std::nullopt;
  return bytes;
}

bool is_zip(ByteSpan bytes) {
  return as_text(bytes).starts_with("PK\3\4") || as_text(bytes).starts_with("PK\5\6");
}

std::vector<ZipEntry> list_zip(ByteSpan archive) {
  const ByteReader file(archive, kName);
  const size_t end = as_text(archive).rfind("PK\5\6");
  if (end == std::string_view::npos)
    fail_damaged(kName, archive.size(), "it is cut short before its directory");
  ByteReader in = file.at(end + 10, "the directory's end");
  uint64_t count = in.u16();
  in.u32();
  uint64_t start = in.u32();
  constexpr size_t kLocator = 20;
  if (end >= kLocator && as_text(archive).substr(end - kLocator).starts_with("PK\6\7")) {
    in = file.at(file.at(end - kLocator + 8, "the locator").number(8), "the directory's end");
    in.bytes(32);
    count = in.number(8);
    in.number(8);
    start = in.number(8);
  }
  if (count > kMostEntries) {
    fail(Failure::limit, "the ZIP archive has more files than the limit of ", kMostEntries);
  }
  std::vector<ZipEntry> entries;
  for (in = file.at(start, "the directory"); entries.size() < count;)
    entries.push_back(read_entry(in));
  return entries;
}

std::vector<File> unpack_all(ByteSpan archive) {
  const std::vector<ZipEntry> entries = list_zip(archive);
  uint64_t total = 0;
  for (const ZipEntry& entry : entries) total += std::min<uint64_t>(entry.size, UINT32_MAX);
  check_file_size(static_cast<int64_t>(total), "unpacked, the archive");
  std::vector<File> files;
  files.reserve(entries.size());
  for (const ZipEntry& entry : entries)
    files.push_back({std::string(entry.name), unpack_zip(archive, entry)});
  return files;
}

Bytes unpack_zip(ByteSpan archive, const ZipEntry& entry) {
  constexpr int kDeflate = 8;
  if ((entry.flags & 1) != 0 || (entry.method != 0 && entry.method != kDeflate)) {
    fail(Failure::unsupported,
         "the archive is encrypted or unusually packed. Save it again without a password");
  }
  ByteReader in = ByteReader(archive, kName).at(entry.offset, "a file");
  in.bytes(26, "a file's header");
  const int name_length = in.u16();
  in.bytes(name_length + in.u16(), "a file's header");
  const ByteSpan packed = in.bytes(entry.packed_size, "a file");
  Bytes bytes =
      entry.method == 0 ? Bytes(packed.begin(), packed.end()) : inflated(packed, entry.size);
  if (bytes.size() != entry.size || lodepng_crc32(bytes.data(), bytes.size()) != entry.checksum) {
    fail_damaged(kName, entry.offset,
                 cat(printable(entry.name), " does not match its size or checksum"));
  }
  return bytes;
}

}  // namespace fontkiln
