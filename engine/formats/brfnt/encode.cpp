#include <algorithm>

#include "core/text.hpp"
#include "formats/brfnt/sheets.hpp"

namespace fontkiln::brfnt {
namespace {

// BRFNTify reads these places whatever the offsets say.
constexpr int kInfoOffset = 0x10;
constexpr int kSheetsBlockOffset = 0x30;
constexpr int kSheetsOffset = 0x60;

constexpr std::array<Option, 12> kOptions = {{
    {.name = "texture",
     .type = OptionType::choice,
     .initial = "i4",
     .help = "Texture format. Outlines and shadows need one of the last five",
     .choices = "i4|i8|ia4|ia8|rgb565|rgb5a3|rgba8"},
    {.name = "encoding",
     .type = OptionType::choice,
     .initial = "utf16",
     .help = "The encoding of the game's strings",
     .choices = "utf16|utf8|sjis|cp1252"},
    kStyleOptions[0],
    kStyleOptions[1],
    kStyleOptions[2],
    kStyleOptions[3],
    kStyleOptions[4],
    {.name = "nominal-width",
     .type = OptionType::integer,
     .help = "The width that games scale text from. Keep that of the font you replace",
     .least = 1,
     .most = 255,
     .rare = true},
    {.name = "nominal-height",
     .type = OptionType::integer,
     .help = "The height that games scale text from. Keep that of the font you replace",
     .least = 1,
     .most = 255,
     .rare = true},
    {.name = "sheet",
     .type = OptionType::size,
     .help = "Sheet size, in powers of two. By default what gives the smallest file",
     .least = kMinSheetSize,
     .most = kMaxSheetSize,
     .rare = true},
    {.name = "byte-order",
     .type = OptionType::choice,
     .initial = "big",
     .help = "big for the Wii, little for Switch re-releases",
     .choices = "big|little",
     .rare = true},
    {.name = "version",
     .type = OptionType::choice,
     .initial = "0x0104",
     .help = "The version in the header",
     .choices = "0x0104|0x0102",
     .rare = true},
}};

constexpr std::array kDepths = {3, 4, 5, 8};

const Texture& texture_of(const Options& options) {
  return *std::find_if(kTextures.begin(), kTextures.end(), [&](const Texture& texture) {
    return texture.name == options.text("texture");
  });
}

Endian endian_of(const Options& options) {
  return options.text("byte-order") == "big" ? Endian::big : Endian::little;
}

Capacity capacity(const Options& options) {
  return {.depth = texture_of(options).depth,
          .encoding = encoding_named(options.text("encoding")),
          .colour = texture_of(options).colour,
          .fallback = true,
          .utf16 = options.text("encoding") == "utf16" ? std::optional(endian_of(options))
                                                       : std::nullopt};
}

/// All cells have one size, so a single large glyph makes the whole font take more memory.
void warn_of_growth(const Font& font, Size cell, size_t size, const Job& job) {
  const Layout old = measure_cell(*job.original);
  const auto [width, height] = old.grid.cell;
  if (cell.width <= width && cell.height <= height) return;
  std::vector<char32_t> large;
  for (const Glyph& glyph : font.glyphs) {
    const Box box = glyph.box();
    if (!box.empty() &&
        (box.width > width || box.top > old.baseline || box.bottom() < old.baseline - height))
      large.push_back(glyph.code);
  }
  warn_about(job.warnings, "cell-grown",
             cat("every cell grows from ", width, "x", height, " to ", cell.width, "x", cell.height,
                 ", and the file goes from ", job.original_size, " to ", size,
                 " bytes, because of these glyphs"),
             large);
}

/// The console needs a fallback glyph, and BRFNTify drops a glyph that has no code.
void give_fallback_a_code(Font& font, const Encoding& encoding) {
  if (!font.fallback && font.find('?') != nullptr) font.fallback = '?';
  if (font.fallback.value_or(kUncoded) != kUncoded) return;
  if (!font.fallback) {
    const Box ink = ink_box(font);
    const int height = std::clamp(ink.top, 1, std::max(1, ink.height));
    const int width = std::max(1, height / 2);
    font.put(hollow_box(width + 2, {1, ink.empty() ? 1 : ink.top, width, height}));
  }
  Glyph fallback = std::move(font.glyphs.back());
  font.glyphs.pop_back();
  // Control codes are never drawn, so one of them is free where U+FFFD is not.
  const auto is_free = [&](char32_t code) {
    return encoding.code_of(code) && font.find(code) == nullptr;
  };
  fallback.code = kReplacementCharacter;
  for (char32_t control = 0x1F; !is_free(fallback.code) && control > 0; --control) {
    fallback.code = control;
  }
  font.fallback = fallback.code;
  if (is_free(fallback.code)) font.put(std::move(fallback));
}

void prepare(Font& font, const Job& job) {
  give_fallback_a_code(font, job.capacity.encoding);
  paint(font, texture_of(job.options), job);
  font.ascent = std::max(0, font.ascent);
  const int height = job.options.integer("nominal-height", std::max(1, font.ascent + font.descent));
  font.descent = height - font.ascent;
}

void begin_block(ByteWriter& out, Endian endian, std::string_view tag, int64_t length) {
  out.text(tag_in(endian, tag));
  out.u32(length, "block length");
}

Bytes widths_block(std::span<const CodedGlyph> glyphs, Endian endian) {
  const auto count = static_cast<int>(glyphs.size());
  const int length = round_up(16 + 3 * count, 4);
  ByteWriter out(kName, endian);
  begin_block(out, endian, "CWDH", length);
  out.u16(0, "first glyph");
  out.u16(out.checked(count, 1, kNoGlyph, "number of glyphs") - 1, "last glyph");
  out.u32(0, "next block");
  for (const auto& [code, glyph] : glyphs) {
    out.about(glyph->code);
    out.s8(glyph->left, "left bearing");
    out.u8(glyph->bitmap.width, "width");
    out.s8(glyph->advance, "advance");
  }
  out.pad_to(length);
  return out.take();
}

std::vector<int64_t> map_entries(const MapBlock& block, std::span<const CodedGlyph> glyphs) {
  if (block.type == MapType::direct) return {block.glyphs.front()};
  std::vector<int64_t> entries;
  if (block.type == MapType::scan) {
    entries.push_back(std::ssize(block.glyphs));
    for (const int index : block.glyphs) entries.insert(entries.end(), {glyphs[index].code, index});
    return entries;
  }
  for (const int index : block.glyphs) {
    entries.resize(glyphs[index].code - glyphs[block.glyphs.front()].code, kNoGlyph);
    entries.push_back(index);
  }
  return entries;
}

Bytes map_blocks(std::span<const MapBlock> blocks, std::span<const CodedGlyph> glyphs,
                 int64_t offset, Endian endian) {
  ByteWriter out(kName, endian);
  for (const MapBlock& block : blocks) {
    const std::vector<int64_t> entries = map_entries(block, glyphs);
    const int length = round_up(20 + 2 * static_cast<int>(entries.size()), 4);
    const bool is_scan = block.type == MapType::scan;
    offset += length;
    begin_block(out, endian, "CMAP", length);
    out.u16(is_scan ? 0 : glyphs[block.glyphs.front()].code, "first code");
    out.u16(is_scan ? 0xFFFF : glyphs[block.glyphs.back()].code, "last code");
    out.u16(static_cast<int>(block.type), "map type");
    out.zeros(2);
    out.u32(&block == &blocks.back() ? 0 : offset + kBlockHeaderSize, "next block");
    for (const int64_t entry : entries) out.u16(entry, "map entry");
    out.zeros(entries.size() % 2 * 2);
  }
  return out.take();
}

Written encode(const Font& font, const Job& job) {
  const Options& options = job.options;
  const Endian endian = endian_of(options);
  const Texture& texture = texture_of(options);
  const std::vector<CodedGlyph> glyphs = by_code(font, job.capacity.encoding);
  const Bytes widths = widths_block(glyphs, endian);
  const Layout layout = choose_layout(font, texture, options.size("sheet"));
  const Grid& grid = layout.grid;
  const int64_t widths_offset = kSheetsOffset + layout.bytes;
  const int64_t maps_offset = widths_offset + std::ssize(widths);
  const std::vector<MapBlock> plan = plan_maps(glyphs);
  const Bytes maps = map_blocks(plan, glyphs, maps_offset, endian);
  const auto fallback = std::find_if(
      glyphs.begin(), glyphs.end(), [&](auto coded) { return coded.glyph->code == font.fallback; });
  const auto encoding =
      std::find(kEncodingNames.begin(), kEncodingNames.end(), options.text("encoding"));

  ByteWriter out(kName, endian);
  out.reserve(maps_offset + std::ssize(maps));
  out.text(tag_in(endian, "RFNT"));
  out.u16(kByteOrderMark, "byte-order mark");
  out.u16(options.integer("version"), "version");
  out.u32(maps_offset + std::ssize(maps), "file length");
  out.u16(kInfoOffset, "header length");
  out.u16(3 + std::ssize(plan), "number of blocks");

  begin_block(out, endian, "FINF", kSheetsBlockOffset - kInfoOffset);
  out.u8(1, "font type");
  out.s8(font.line_height, "line height");
  out.u16(fallback - glyphs.begin(), "fallback glyph");
  out.s8(0, "default left bearing");
  out.u8(grid.cell.width, "cell width");
  out.s8(std::min(grid.cell.width, INT8_MAX), "default advance");
  out.u8(encoding - kEncodingNames.begin(), "encoding");
  out.u32(kSheetsBlockOffset + kBlockHeaderSize, "TGLP offset");
  out.u32(widths_offset + kBlockHeaderSize, "CWDH offset");
  out.u32(maps_offset + kBlockHeaderSize, "CMAP offset");
  out.u8(font.ascent + font.descent, "nominal height");
  out.u8(options.integer("nominal-width", grid.cell.width), "nominal width");
  out.u8(font.ascent, "ascent");
  out.zeros(1);

  begin_block(out, endian, "TGLP", widths_offset - kSheetsBlockOffset);
  out.u8(grid.cell.width, "cell width");
  out.u8(grid.cell.height, "cell height");
  out.s8(layout.baseline, "baseline");
  out.u8(layout.widest_advance, "widest advance");
  out.u32(texture.sheet_bytes(grid.sheet), "sheet size");
  out.u16(layout.sheet_count, "number of sheets");
  out.u16(&texture - kTextures.data(), "texture format");
  out.u16(grid.columns, "columns");
  out.u16(grid.rows, "rows");
  out.u16(grid.sheet.width, "sheet width");
  out.u16(grid.sheet.height, "sheet height");
  out.u32(kSheetsOffset, "sheet offset");
  out.pad_to(kSheetsOffset);
  write_sheets(out, glyphs, layout, texture);
  out.bytes(widths);
  out.bytes(maps);
  if (job.original != nullptr) warn_of_growth(font, grid.cell, out.size(), job);
  return out.take();
}

#include "readers/fontkiln_brfnt.inc"

}  // namespace

constexpr Consumer kConsumers[] = {
    {"A Wii game", "Nintendo, translation, ROM hack, Mario Kart"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .reader = kReader,
    .consumers = kConsumers,
};

}  // namespace fontkiln::brfnt
