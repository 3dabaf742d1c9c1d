#include <algorithm>

#include "codec/zip.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/wrappers.hpp"

namespace fontkiln {
namespace {

/// Any other archive is none of our business here, so only its first file is looked at.
std::optional<Opened> open_bundle(ByteSpan archive, Reading reading) {
  std::vector<ZipEntry> entries;
  Bytes main;
  try {
    entries = list_zip(archive);
    if (entries.empty() || entries[0].size > kMaxFileBytes) return std::nullopt;
    main = unpack_zip(archive, entries[0]);
  } catch (const Error&) {
    return std::nullopt;
  }
  if (companions_of(main).empty()) return std::nullopt;
  std::vector<File> files = unpack_all(archive);
  files.erase(files.begin());
  reading.companions = files;
  auto opened = open_plain(main, reading, Match::yes);
  if (!opened) return std::nullopt;
  opened->decoded.image = std::move(main);
  opened->companions = std::move(files);
  return opened;
}

}  // namespace

std::optional<Opened> open_archive(ByteSpan file, const Reading& reading) {
  if (is_zip(file)) return open_bundle(file, reading);
  auto bytes = gunzip(file);
  auto opened = bytes ? open_plain(*bytes, reading, Match::yes) : std::nullopt;
  if (opened) opened->decoded.image = std::move(*bytes);
  return opened;
}

}  // namespace fontkiln
