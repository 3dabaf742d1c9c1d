#include <algorithm>

#include "core/limits.hpp"
#include "formats/brfnt/blocks.hpp"

namespace fontkiln::brfnt {
namespace {

Bitmap read_pixels(const Sheets& sheets, int sheet_index, Point corner, Size size) {
  const Texture& texture = *sheets.texture;
  const ByteSpan sheet = sheets.sheet(sheet_index);
  Bitmap bitmap(size.width, size.height);
  if (texture.colour) bitmap.colour.resize(bitmap.coverage.size());
  for (int y = 0; y < std::min(size.height, sheets.grid.sheet.height - corner.y); ++y) {
    for (int x = 0; x < std::min(size.width, sheets.grid.sheet.width - corner.x); ++x) {
      const int index = texture.texel_index(sheets.grid.sheet.width, corner.x + x, corner.y + y);
      const Texel texel = texture.unpack(texture.load(sheet, index));
      bitmap.at(x, y) = texel.coverage;
      if (texture.colour) bitmap.colour[bitmap.index(x, y)] = texel.colour;
    }
  }
  if (std::all_of(bitmap.colour.begin(), bitmap.colour.end(),
                  [](Rgb it) { return it == kWhite; })) {
    bitmap.colour = {};
  }
  return bitmap;
}

Glyph read_glyph(const File& file, int index, char32_t code) {
  const Grid& grid = file.sheets.grid;
  const Widths widths = file.widths[index].value_or(file.info.default_widths);
  const Size size = {std::min(widths.width, grid.cell.width), grid.cell.height};
  return {code, widths.advance, widths.left, file.sheets.baseline,
          read_pixels(file.sheets, index / grid.cells_per_sheet(), grid.corner_of(index), size)};
}

void describe_file(const File& file, std::string_view encoding, Decoded& out) {
  const FontInfo& info = file.info;
  const Sheets& sheets = file.sheets;
  out.font.ascent = info.ascent;
  out.font.descent = info.nominal_height - info.ascent;
  out.font.line_height = info.line_feed;
  out.rules.first_drawn = 0x20;
  out.options = {{"texture", cat(sheets.texture->name)},
                 {"encoding", cat(encoding)},
                 {"byte-order", file.endian == Endian::big ? "big" : "little"},
                 {"version", "0x" + hex(file.version, 4)},
                 {"nominal-width", cat(info.nominal_width)},
                 {"nominal-height", cat(info.nominal_height)}};
  for (const auto& [name, value] : out.options) out.note(name, value);
  out.note("font type", info.type);
  out.note("line feed", info.line_feed);
  out.note("ascent", info.ascent);
  out.note("fallback index", info.fallback_index);
  out.note("cell", cat(sheets.grid.cell.width, "x", sheets.grid.cell.height));
  out.note("baseline", sheets.baseline);
  out.note("widest character", sheets.widest);
  out.note("sheets", sheets.count);
  out.note("sheet size", cat(sheets.grid.sheet.width, "x", sheets.grid.sheet.height));
  out.note("cells on a sheet", cat(sheets.grid.columns, "x", sheets.grid.rows));
  if (!encoding.starts_with("utf")) out.reader.encoding = encoding_named(encoding);
  if (!sheets.texture->name.starts_with('i') || file.offset_size == 8) {
    out.reader.refusal = "the C reader draws the textures i4, i8, ia4 and ia8, with 32-bit offsets";
  }
  if (sheets.grid.overflows())
    out.reader.refusal = "the C reader needs cells within the sheet. Convert the font first";
  out.sections = file.sections;
  out.warnings = file.warnings;
  if (file.offset_size == 8) {
    warn(out.warnings, "irregular", "this file has 64-bit offsets; a saved copy has 32-bit ones");
  }
}

void read_glyphs(const File& file, const Encoding& encoding, Decoded& out) {
  const Sheets& sheets = file.sheets;
  const int cells = static_cast<int>(
      std::min<int64_t>(kNoGlyph, int64_t{sheets.count} * sheets.grid.cells_per_sheet()));
  const auto unmapped = std::count(file.glyph_of.begin(), file.glyph_of.end(), kNoGlyph);
  const int64_t area = int64_t{sheets.grid.cell.width} * sheets.grid.cell.height;
  PixelBudget().spend(std::ssize(file.glyph_of) - unmapped,
                      sheets.texture->colour ? 4 * area : area);

  std::vector<bool> used(cells);
  std::vector<char32_t> too_wide;
  for (uint32_t code = 0; code <= encoding.last_code(); ++code) {
    const int index = file.glyph_of[code];
    if (index == kNoGlyph) continue;
    if (index >= cells) {
      fail_damaged(kName, file.info.first_map_block,
                   cat("code 0x", hex(code, 4), " maps to glyph ", index, " of ", cells));
    }
    const char32_t character = encoding.character_of(code);
    out.font.glyphs.push_back(read_glyph(file, index, character));
    if (index == file.info.fallback_index && !out.font.fallback) out.font.fallback = character;
    if (file.widths[index] && file.widths[index]->width > sheets.grid.cell.width) {
      too_wide.push_back(character);
    }
    used[index] = true;
  }
  warn_about(out.warnings, "irregular",
             "these glyphs are wider than the cell, and are cut to its width", too_wide);

  if (file.info.fallback_index >= cells) {
    warn(out.warnings, "irregular", "the fallback glyph is not in the sheets");
  } else if (!out.font.fallback) {
    out.font.glyphs.push_back(read_glyph(file, file.info.fallback_index, kUncoded));
    out.font.fallback = kUncoded;
    used[file.info.fallback_index] = true;
  }
  int uncoded = 0;
  for (int index = 0; index < cells; ++index) {
    uncoded += !used[index] && file.widths[index] && !ink_box(read_glyph(file, index, 0)).empty();
  }
  if (uncoded > 0)
    warn(out.warnings, "uncoded", cat("glyphs without a code are left out: ", uncoded));
  sort_font(out.font);
}

Match probe(ByteSpan bytes) {
  const std::string_view magic = as_text(bytes).substr(0, 4);
  for (const std::string_view known : {"RFNT", "TNFR", "RFNA", "ANFR", "RFNU"}) {
    if (magic == known) return Match::yes;
  }
  return Match::no;
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  const std::string_view magic = as_text(bytes).substr(0, 4);
  if (magic == "RFNA" || magic == "ANFR") {
    fail(Failure::unsupported,
         "this is an RFNA font archive (.brfna), whose sheets are grouped and compressed. "
         "Only a plain BRFNT can be opened");
  }
  if (magic == "RFNU") {
    fail(Failure::unsupported,
         "this BRFNT was dumped from memory (RFNU), so it has addresses in place of offsets. "
         "Open the file from the disc");
  }
  const File file = read_file(bytes);
  // The console takes any unknown encoding for CP1252.
  const std::string_view encoding = kEncodingNames[std::min(file.info.encoding, 3)];
  Decoded out;
  describe_file(file, encoding, out);
  read_glyphs(file, encoding_named(encoding), out);
  return out;
}

[[maybe_unused]] std::optional<Bitmap> texture(ByteSpan bytes, const Reading& /*reading*/,
                                               int index) {
  const Sheets sheets = read_file(bytes).sheets;
  if (index < 0 || index >= sheets.count) return std::nullopt;
  return read_pixels(sheets, index, {0, 0}, sheets.grid.sheet);
}

}  // namespace

constexpr Format kFormat = {
    .id = "brfnt",
    .name = kName,
    .summary = "Texture sheets for Wii games, in grey or colour",
    .audience = Audience::game,
    .extensions = "brfnt",
    .alignment = 32,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
    .texture = unless_viewer(texture),
};

}  // namespace fontkiln::brfnt
