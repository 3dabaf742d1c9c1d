#include "formats/woff2/woff2.hpp"
#include "source/face.hpp"

namespace fontkiln::woff2 {
namespace {

Match probe(ByteSpan bytes) {
  const bool is_own = as_text(bytes).starts_with(kSignature) && bytes.size() > kHeaderSize &&
                      bytes[kHeaderSize] == kSpelledTag &&
                      as_text(bytes).substr(kHeaderSize + 1).starts_with(ttf::kOwnTag);
  return is_own ? Match::yes : Match::no;
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  Decoded out = ttf::read_tables(Face::tables_in(bytes, ttf::kReadTags));
  // A glyph has no bytes of its own in what is compressed.
  out.extents.clear();
  ByteReader in = ByteReader(bytes, kName, Endian::big).at(16, "the header");
  out.note("unpacked size", in.u32());
  out.sections = {{"header", 0, kHeaderSize},
                  {"compressed tables", kHeaderSize, bytes.size() - kHeaderSize}};
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "woff2",
    .name = kName,
    .summary = "The pixels as outlines, for a web page",
    .audience = Audience::game,
    .extensions = "woff2",
    .probe = probe,
    .decode = ttf::unless_in_page(decode),
    .writer = unless_viewer(&kWriter),
    .is_outline = true,
};

}  // namespace fontkiln::woff2
