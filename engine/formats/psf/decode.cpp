#include <algorithm>

#include "core/bits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/psf/psf.hpp"

namespace fontkiln::psf {
namespace {

struct Header {
  int version;
  size_t size;
  bool has_table;
  uint32_t count;
  Size cell;

  int stride() const { return divide_up(cell.width, 8); }
  size_t glyph_size() const { return size_t{1} * stride() * cell.height; }
};

Header read_header(ByteSpan bytes) {
  ByteReader in(bytes, kName);
  if (as_text(in.bytes(2, "the header")) == kSignature1) {
    const int mode = in.u8();
    const int height = in.u8();
    if (mode > (kMany | kSequences) || height == 0) in.damaged("there is no such mode or height");
    return {1, 4, mode >= kTable, (mode & kMany) != 0 ? 512U : 256U, {8, height}};
  }
  in.bytes(2, "the header");
  if (const uint32_t version = in.u32(); version != 0)
    fail(Failure::unsupported, "this PSF 2 font has the unknown revision ", version);
  Header header = {2, in.u32(), (in.u32() & 1) != 0, in.u32()};
  const uint32_t glyph_size = in.u32();
  const uint32_t height = in.u32();
  const uint32_t width = in.u32();
  check_glyph_size(width, height, ' ');
  header.cell = {static_cast<int>(width), static_cast<int>(height)};
  if (header.size < kHeaderSize2 || glyph_size == 0 || glyph_size != header.glyph_size())
    in.damaged("the sizes in the header do not agree");
  PixelBudget().spend(header.count, int64_t{width} * height);
  return header;
}

struct Table {
  /// Each character with its position, in the file's order.
  std::vector<std::pair<char32_t, size_t>> characters;
  size_t sequences = 0;
};

Table read_table(ByteReader& in, const Header& header) {
  // Neither byte occurs in UTF-8.
  const uint32_t end = header.version == 1 ? 0xFFFF : 0xFF;
  const uint32_t sequence = end - 1;
  Table table;
  for (size_t position = 0; position < header.count; ++position) {
    for (bool is_single = true;;) {
      ByteReader start = in;
      uint32_t code = in.number(3 - header.version);
      if (code == end) break;
      if (code == sequence) {
        is_single = false;
        ++table.sequences;
        continue;
      }
      if (header.version == 2) {
        std::string_view rest = as_text(ByteReader(start).bytes(start.remaining()));
        const auto character = take_utf8(rest);
        if (!character) start.damaged("the table is not in UTF-8");
        in.bytes(in.remaining() - rest.size());
        code = *character;
      }
      if (is_single && is_scalar(code)) table.characters.emplace_back(code, position);
      PixelBudget().spend(std::ssize(table.characters), 0);
    }
  }
  return table;
}

/// The signature of version 1 is also a letter in UTF-16.
Match probe(ByteSpan bytes) {
  if (as_text(bytes).starts_with(kSignature2)) return Match::yes;
  if (!as_text(bytes).starts_with(kSignature1) || bytes.size() < 4 || bytes[2] > 5)
    return Match::no;
  try {
    const Header header = read_header(bytes);
    ByteReader in =
        ByteReader(bytes, kName).at(header.size + header.count * header.glyph_size(), "");
    if (header.has_table) read_table(in, header);
    return header.has_table || in.remaining() == 0 ? Match::yes : Match::perhaps;
  } catch (const Error&) {
    return Match::perhaps;
  }
}

void warn_of_unmapped(ByteSpan glyphs, const Header& header, const Table& table,
                      Warnings& warnings) {
  std::vector<bool> is_mapped(header.count);
  for (const auto& [code, position] : table.characters) is_mapped[position] = true;
  int lost = 0;
  for (size_t position = 0; position < header.count; ++position) {
    const ByteSpan rows = glyphs.subspan(position * header.glyph_size(), header.glyph_size());
    lost += !is_mapped[position] &&
            std::any_of(rows.begin(), rows.end(), [](int it) { return it != 0; });
  }
  if (lost > 0) warn(warnings, "uncoded", cat("glyphs without a character are left out: ", lost));
  if (table.sequences > 0)
    warn(warnings, "uncoded", cat("sequences of characters are left out: ", table.sequences));
}

Decoded decode(ByteSpan bytes, const Reading& reading) {
  const Header header = read_header(bytes);
  const auto [width, height] = header.cell;
  ByteReader in = ByteReader(bytes, kName).at(header.size, "the first glyph");
  const ByteSpan glyphs = in.bytes(uint64_t{header.count} * header.glyph_size(), "the glyphs");
  Decoded out = {.font = {.ascent = height, .line_height = height},
                 .options = {{"cell", cat(width, "x", height)},
                             {"version", cat(header.version)},
                             {"table", spell(header.has_table)}},
                 .rules = {.missing_advance = width},
                 .sections = {{"header", 0, header.size},
                              {"glyphs", header.size, glyphs.size()},
                              {"table", in.position(), in.remaining()}}};
  Table table = header.has_table ? read_table(in, header) : Table();
  if (!header.has_table) {
    for (uint32_t code = 0; code < std::min(header.count, 256U); ++code)
      table.characters.emplace_back(reading.code_page.character_of(code), code);
    out.reader.encoding = reading.code_page;
    out.blank_is_absent = true;
  }
  warn_of_unmapped(glyphs, header, table, out.warnings);
  PixelBudget().spend(std::ssize(table.characters), int64_t{width} * height);
  // Of two positions for one character, the console takes the later.
  std::reverse(table.characters.begin(), table.characters.end());
  for (const auto& [code, position] : table.characters) {
    const size_t offset = position * header.glyph_size();
    Glyph& glyph = out.font.glyphs.emplace_back(Glyph{code, width, 0, height, {width, height}});
    for (int y = 0; y < height; ++y)
      unpack_row(glyphs.subspan(offset + size_t{1} * y * header.stride()), 1, glyph.bitmap, y);
    out.extents.push_back({glyph.code, header.size + offset, header.glyph_size()});
  }
  sort_font(out.font);
  if (out.font.find(kReplacementCharacter) != nullptr) out.font.fallback = kReplacementCharacter;
  out.note("version", header.version);
  out.note("positions", header.count);
  out.note("cell", out.options["cell"]);
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "psf",
    .name = kName,
    .summary = "Fixed cells, for the Linux console and hobby kernels",
    .audience = Audience::boot_screen,
    .extensions = "psf|psfu",
    .alignment = 4,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::psf
