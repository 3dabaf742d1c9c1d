#include <algorithm>
#include <array>

#include "formats/mfnt/mfnt.hpp"

namespace fontkiln::mfnt {
namespace {

struct Header {
  int flags;
  int filler;
  int index_offset;
  int pair_count;
  int kerning_offset;
};

Header read_header(ByteReader& in) {
  in.require(kHeaderSize, "the header");
  in.bytes(kSignature.size());
  const Header header = {.flags = in.u8(),
                         .filler = in.u8(),
                         .index_offset = in.u16(),
                         .pair_count = in.u16(),
                         .kerning_offset = in.u16()};
  if (header.index_offset < static_cast<int>(kHeaderSize)) {
    fail_damaged(kName, 6, "the glyph index is said to be inside the header");
  }
  return header;
}

using Index = std::array<int, kCodes>;

Index read_index(const ByteReader& file, const Header& header) {
  ByteReader in = file.at(header.index_offset, "the glyph index");
  in.require(kIndexSize, "the glyph index");
  Index index;
  for (int& offset : index) offset = in.u16();
  return index;
}

void read_plain(ByteReader& in, int stride, Bitmap& bitmap, std::vector<Step>* steps) {
  if (stride * 8 < bitmap.width) in.damaged(stride, " bytes cannot hold a row of ", bitmap.width);
  for (int y = 0; y < bitmap.height; ++y) {
    if (steps != nullptr)
      steps->push_back({in.position() * 8, size_t{8} * stride, "plain row", {}});
    const ByteSpan row = in.bytes(stride, "a bitmap row");
    for (int x = 0; x < bitmap.width; ++x) {
      bitmap.at(x, y) = from_level(row[x / 8] >> x % 8 & 1, 1);
      if (steps != nullptr) steps->back().pixels.push_back(y * bitmap.width + x);
    }
  }
}

Glyph read_glyph(ByteReader& in, const Header& header, std::vector<Step>* steps) {
  in.require(6, "a glyph record");
  const Size size = {.width = in.u8(), .height = in.u8()};
  const int stride_or_word = in.u8();
  Glyph glyph = {.code = 0,
                 .advance = in.s8(),
                 .left = in.s8(),
                 .top = in.s8(),
                 .bitmap = Bitmap(size.width, size.height)};
  if (glyph.box().empty()) return glyph;
  ((header.flags & kPacked) != 0 ? unpack : read_plain)(in, stride_or_word, glyph.bitmap, steps);
  return glyph;
}

bool ascends(ByteSpan pairs, size_t count, size_t size) {
  const auto key = [&](size_t i) { return pairs[i * size] << 8 | pairs[i * size + 1]; };
  for (size_t i = 1; i < count; ++i) {
    if (key(i - 1) >= key(i)) return false;
  }
  return true;
}

/// No field tells 3-byte pairs from 4-byte ones; the room that they have and their order do.
int pair_size(ByteSpan bytes, const Header& header, const Index& index) {
  const auto start = static_cast<size_t>(header.kerning_offset);
  size_t end = bytes.size();
  const auto stop_at = [&](size_t offset) { end = offset > start ? std::min(end, offset) : end; };
  stop_at(header.index_offset);
  for (const int offset : index) stop_at(offset);
  const ByteSpan room = bytes.subspan(start, end - start);
  const size_t count = header.pair_count;
  if (room.size() < 4 * count || !ascends(room, count, 4)) return 3;
  return room.size() == 4 * count || !ascends(room, count, 3) ? 4 : 3;
}

void read_kerning(ByteSpan bytes, const Header& header, const Index& index,
                  const Encoding& code_page, Decoded& out) {
  ByteReader in = ByteReader(bytes, kName).at(header.kerning_offset, "the kerning list");
  const int size = pair_size(bytes, header, index);
  const size_t length = static_cast<size_t>(size) * header.pair_count;
  out.options["kerning-bytes"] = cat(size);
  if (size == 4) out.reader.macros = {"FK_MFNT_KERNING_BYTES 4"};
  if (header.pair_count > 0) out.reader.required = {{"FK_MFNT_KERNING_BYTES", size}};
  out.sections.push_back({"kerning", in.position(), length});
  if (!ascends(ByteReader(in).bytes(length, "the kerning list"), header.pair_count, size)) {
    warn(out.warnings, "irregular", "the kerning pairs are out of order, so firmware misses some");
  }
  for (int i = 0; i < header.pair_count; ++i) {
    out.font.kerning.push_back({.left = code_page.character_of(in.u8()),
                                .right = code_page.character_of(in.u8()),
                                .adjustment = size == 3 ? in.s8() : in.s16()});
  }
}

Match probe(ByteSpan bytes) {
  return as_text(bytes).starts_with(kSignature) ? Match::yes : Match::no;
}

Decoded decode(ByteSpan bytes, const Reading& reading) {
  const Encoding& code_page = reading.code_page;
  ByteReader file(bytes, kName);
  const Header header = read_header(file);
  const Index index = read_index(file, header);
  Decoded out;
  Font& font = out.font;
  font.bold = (header.flags & kBold) != 0;
  font.italic = (header.flags & kItalic) != 0;
  out.reader.encoding = code_page;
  out.rules = {.first_drawn = 1, .draws_space = false};
  out.options = {{"compress", spell((header.flags & kPacked) != 0)},
                 {"bold", spell(font.bold)},
                 {"italic", spell(font.italic)},
                 {"pad", spell((header.flags & kPacked) == 0)}};
  out.note("flags", "0x" + hex(header.flags, 2));
  out.note("index offset", header.index_offset);
  out.note("kerning pairs", header.pair_count);
  out.note("kerning offset", header.kerning_offset);
  out.sections = {{"header", 0, kHeaderSize},
                  {"index", static_cast<size_t>(header.index_offset), kIndexSize}};
  if ((header.flags & kKerned) != 0 && header.pair_count > 0) {
    read_kerning(bytes, header, index, code_page, out);
  } else if (header.pair_count > 0) {
    warn(out.warnings, "irregular", "the kerning pairs are ignored, because their flag is off");
  }

  size_t first = bytes.size();
  size_t end = 0;
  for (int code = 0; code < kCodes; ++code) {
    if (index[code] == 0) continue;
    ByteReader in = file.at(index[code], cat("the glyph of code ", code));
    const size_t start = in.position();
    Glyph& glyph = font.glyphs.emplace_back(read_glyph(in, header, nullptr));
    glyph.code = code_page.character_of(code);
    out.extents.push_back({glyph.code, start, in.position() - start});
    out.reader.scratch = std::max(out.reader.scratch, 2 * divide_up(glyph.bitmap.width, 8));
    first = std::min(first, start);
    end = std::max(end, in.position());
    // The file has no line metrics, so the glyphs' boxes stand in for them.
    if (glyph.box().empty()) continue;
    font.ascent = std::max(font.ascent, glyph.top);
    font.descent = std::max(font.descent, -glyph.box().bottom());
  }
  if (end > 0) out.sections.push_back({"glyphs", first, end - first});
  font.line_height = font.ascent + font.descent;
  sort_font(font);
  return out;
}

[[maybe_unused]] std::vector<Step> explain(ByteSpan bytes, uint32_t code) {
  ByteReader file(bytes, kName);
  const Header header = read_header(file);
  ByteReader in = file.at(read_index(file, header).at(code), "the glyph");
  std::vector<Step> steps;
  read_glyph(in, header, &steps);
  return steps;
}

}  // namespace

constexpr Format kFormat = {
    .id = "mfnt",
    .name = kName,
    .summary = "1-bit with kerning, for MSynth and MWatch",
    .audience = Audience::own_code,
    .role = Role::first_choice,
    .extensions = "mfnt|fnt",
    .alignment = 2,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
    .explain = unless_viewer(explain),
};

}  // namespace fontkiln::mfnt
