#include <algorithm>
#include <array>

#include "core/bits.hpp"
#include "core/limits.hpp"
#include "formats/glyph_rom/glyph_rom.hpp"

namespace fontkiln::glyph_rom {
namespace {

constexpr std::array<Option, 8> kOptions = {{
    {.name = "cell",
     .type = OptionType::size,
     .help = "Cell size. By default the smallest that holds every glyph",
     .least = 1,
     .most = 255},
    {.name = "name", .help = "Up to 16 ASCII characters. By default the font's name"},
    {.name = "fill",
     .type = OptionType::integer,
     .help = "Add zeros up to this size, such as a chip's: 32768 or 32k",
     .most = kMaxFileBytes},
    {.name = "spacing-x",
     .type = OptionType::integer,
     .initial = "0",
     .help = "Pixels between cells",
     .most = 255},
    {.name = "spacing-y",
     .type = OptionType::integer,
     .help = "Pixels between lines. By default what keeps the font's line height",
     .most = 255},
    {.name = "revision",
     .type = OptionType::integer,
     .initial = "1",
     .help = "The font's revision number",
     .most = UINT16_MAX,
     .rare = true},
    {.name = "header-offset",
     .type = OptionType::integer,
     .initial = "0",
     .help = "The ROM's address in the machine. It is stored, and added to nothing",
     .most = UINT32_MAX,
     .rare = true},
    {.name = "size-field",
     .type = OptionType::choice,
     .initial = "8",
     .help = "Where a record states its size. The original document's dumps have 12",
     .choices = "8|12",
     .rare = true},
}};

constexpr std::array kDepths = {1};

Capacity capacity(const Options& options) {
  return {.code_page = true,
          .fixed_cell = true,
          .baseline = false,
          .overhang = false,
          .lines = options.has("cell") || options.has("spacing-y") ? Lines::packed : Lines::apart,
          .cell_gap = options.integer("spacing-x")};
}

void prepare(Font& font, const Job& job) {
  const std::string& name = job.options.text("name");
  if (header_name(name) != name) {
    fail(Failure::does_not_fit, "the name \"", name, "\" does not fit: a Glyph ROM holds up to ",
         kNameSize, " printable ASCII characters");
  }
  font.name = name.empty() ? header_name(font.name) : name;

  const Box cell = font.glyphs.front().box();
  for (int code = 0; code < kCodes; ++code) {
    const char32_t character = job.capacity.encoding.character_of(code);
    if (font.find(character) != nullptr) continue;
    // A DOS page may have ¶ and § at two codes each.
    const char32_t symbol = job.capacity.encoding.dos_symbol(code);
    const Glyph* twin = symbol != 0 ? font.find(symbol) : nullptr;
    font.put({character, 0, cell.left, cell.top,
              twin != nullptr ? twin->bitmap : Bitmap(cell.width, cell.height)});
  }
  for (Glyph& glyph : font.glyphs) glyph.advance = cell.width + job.options.integer("spacing-x");
  // A cell that the user fixed is a character cell of their display, with no gap below it.
  const int gap = job.options.has("cell") ? 0 : std::max(0, font.line_height - cell.height);
  font.line_height = cell.height + job.options.integer("spacing-y", gap);
}

Written encode(const Font& font, const Job& job) {
  const Glyph& any = font.glyphs.front();
  const Size cell = {any.bitmap.width, any.bitmap.height};
  const int64_t record_size = int64_t{kRecordHeaderSize} + padded_size(cell);
  const auto fill = static_cast<size_t>(job.options.wide("fill"));
  if (fill != 0 && fill < rom_size(cell)) {
    fail(Failure::does_not_fit, "the ROM has ", rom_size(cell), " bytes, more than the fill of ",
         fill, ". Choose a smaller cell or a larger fill");
  }

  ByteWriter out(kName, Endian::big);
  out.text(font.name);
  out.pad_to(kNameSize);
  out.u16(job.options.wide("revision"), "revision");
  out.u8(cell.width, "cell width");
  out.u8(cell.height, "cell height");
  out.u32(job.options.wide("header-offset"), "header offset");
  out.u8(any.advance - cell.width, "horizontal spacing");
  out.u8(font.line_height - cell.height, "vertical spacing");
  out.pad_to(kTableOffset);
  for (int code = 0; code < kCodes; ++code) {
    out.u32(int64_t{kRecordsOffset} + code * record_size, "address");
  }
  out.pad_to(kRecordsOffset);
  for (const auto& [code, glyph] : by_code(font, job.capacity.encoding)) {
    const size_t start = out.size();
    out.text(kRecordMark);
    out.u8(code, "code");
    out.pad_to(start + job.options.integer("size-field"));
    out.u32(padded_size(cell), "bitmap size");
    out.pad_to(start + kRecordHeaderSize);
    out.bytes(pack_rows(glyph->bitmap, 1));
    out.pad_to(start + static_cast<size_t>(record_size));
  }
  out.pad_to(std::max(fill, out.size()));
  return out.take();
}

#include "readers/fontkiln_rom.inc"

}  // namespace

constexpr Consumer kConsumers[] = {
    {"A character ROM", "68000, m68k, EPROM, homebrew computer"},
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

}  // namespace fontkiln::glyph_rom
