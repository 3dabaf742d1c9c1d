#include "pipeline/open/foreign.hpp"

#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr Foreign kType1 = {
    "a PostScript Type 1 font, which is not read. Convert it to OTF first, as FontForge can",
    Foreign::font};
constexpr Foreign kDfont = {
    "a Macintosh dfont suitcase, which is not read. Take its TTF out first, as FontForge can",
    Foreign::font};
constexpr Foreign kWebPage = {"a web page. The download saved the page instead of the file",
                              Foreign::text};

/// In lower case.
constexpr std::pair<std::string_view, Foreign> kSignatures[] = {
    {"\xFF\xD8\xFF", {"a JPEG picture"}},
    {"gif87a", {"a GIF picture"}},
    {"gif89a", {"a GIF picture"}},
    {"%pdf-", {"a PDF document"}},
    {"pk\3\4", {"a ZIP archive. Unpack it first", Foreign::text}},
    {"\x1F\x8B\x08", {"a gzip archive. Unpack it first"}},
    {"\xD0\xCF\x11\xE0",
     {"an old or encrypted Office file. Save it as XLSX or DOCX, without a password"}},
    {"yaz0", {"a Yaz0 archive (.szs). Take the .brfnt out of it first"}},
    {"u\xAA\x38-", {"a U8 archive (.arc). Take the .brfnt out of it first"}},
    {"<!doctype html", kWebPage},
    {"<html", kWebPage},
    {"version https://git-lfs", {"a Git LFS pointer. Fetch the file with git lfs pull"}},
    {"%!ps-adobefont", kType1},
    {"%!fonttype1", kType1},
    {"%!ps-adobe-3.0 resource-font", kType1}};

/// A resource file's data begins at 256, and its map follows that.
bool is_dfont(ByteSpan bytes) {
  if (bytes.size() < 256) return false;
  ByteReader in(bytes, "", Endian::big);
  const uint32_t data = in.u32();
  const uint32_t map = in.u32();
  return data == 256 && map - data == in.u32();
}

}  // namespace

std::optional<Foreign> recognise_foreign(ByteSpan bytes) {
  if (is_dfont(bytes)) return kDfont;
  constexpr size_t kSegmentHeader = 6;
  std::string_view text = as_text(bytes).substr(0, 64);
  if (text.starts_with("\x80\x01") && text.size() > kSegmentHeader)
    text.remove_prefix(kSegmentHeader);
  const std::string start = lower_case(trim(text));
  for (const auto& [signature, foreign] : kSignatures) {
    if (start.starts_with(signature)) return foreign;
  }
  return std::nullopt;
}

}  // namespace fontkiln
