#include <algorithm>
#include <array>
#include <map>

#include "core/bits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/psf/psf.hpp"

namespace fontkiln::psf {
namespace {

constexpr size_t kFewest = 256;
constexpr size_t kMost = 512;
constexpr Size kLargestCell = {64, 128};
/// Before kbd 2.6, and in older kernels.
constexpr int kLargestOldCell = 32;
constexpr size_t kLargestOldFile = 65536;

constexpr std::array<Option, 3> kOptions = {{
    {.name = "cell",
     .type = OptionType::size,
     .help = "The size of every glyph. By default the smallest that holds them all",
     .least = 1,
     .most = kMaxGlyphSize},
    {.name = "version",
     .type = OptionType::choice,
     .initial = "2",
     .help = "1 is for cells 8 pixels wide, and for kernels that know no other",
     .choices = "2|1"},
    {.name = "table",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Say which characters each glyph is for. Without that, positions are a code page's"},
}};

constexpr std::array kDepths = {1};

Capacity capacity(const Options& options) {
  const bool has_table = options.flag("table");
  const bool is_first = options.text("version") == "1";
  if (const auto cell = options.size("cell"); is_first && cell && cell->width != 8)
    refuse_option("version", "PSF 1 has only cells 8 pixels wide", {{"version", "2", true}});
  return {.encoding = Encoding(!has_table ? 0xFF
                               : is_first ? kReplacementCharacter
                                          : kLastCharacter),
          .code_page = !has_table,
          .fixed_cell = true,
          .baseline = false,
          .overhang = false,
          .fallback = has_table,
          .lines = Lines::packed};
}

void prepare(Font& font, const Job& /*job*/) {
  font.line_height = font.ascent;
  if (!font.fallback) return;
  Glyph fallback = *font.find(*font.fallback);
  if (font.glyphs.back().code == kUncoded) font.glyphs.pop_back();
  font.fallback = fallback.code = kReplacementCharacter;
  if (font.find(kReplacementCharacter) == nullptr) font.put(std::move(fallback));
}

struct Position {
  /// Empty while it is free.
  Bytes rows;
  std::u32string characters;
};

/// Kernels that skip the table find ASCII and Latin-1 at their own codes, and draw position 0 for
/// anything else. The console clears the screen with position 32.
std::vector<Position> positions_of(const Font& font) {
  const auto is_ascii = [](size_t code) { return code > ' ' && code <= '~'; };
  std::vector<Position> positions(kFewest);
  std::map<Bytes, size_t> known;
  const auto put = [&](Bytes rows, size_t at) {
    positions.resize(std::max(positions.size(), at + 1));
    positions[at].rows = rows;
    return known.emplace(std::move(rows), at).first->second;
  };
  const Bitmap& cell = font.glyphs.front().bitmap;
  put(pack_rows(Bitmap(cell.width, cell.height), 1), ' ');
  for (const Glyph& glyph : font.glyphs) {
    const bool is_fallback = glyph.code == kReplacementCharacter;
    if (!is_ascii(glyph.code) && (glyph.code < 0xA0 || glyph.code > 0xFF) && !is_fallback) continue;
    Bytes rows = pack_rows(glyph.bitmap, 1);
    if (is_ascii(glyph.code) || !known.contains(rows))
      put(std::move(rows), is_fallback ? 0 : glyph.code);
  }
  // The console shows unmapped ASCII by position, so those places are the last to be given away.
  std::vector<size_t> order;
  for (const bool last : {false, true}) {
    for (size_t at = 1; at <= kMost; ++at) {
      const size_t place = at < kFewest ? at : at == kFewest ? 0 : at - 1;
      if (is_ascii(place) == last && (place >= kFewest || positions[place].rows.empty()))
        order.push_back(place);
    }
  }
  size_t taken = 0;
  for (const Glyph& glyph : font.glyphs) {
    Bytes rows = pack_rows(glyph.bitmap, 1);
    const auto found = known.find(rows);
    size_t at = is_ascii(glyph.code) ? glyph.code : found != known.end() ? found->second : SIZE_MAX;
    if (at == SIZE_MAX)
      at = put(std::move(rows), taken < order.size() ? order[taken++] : positions.size());
    positions[at].characters += glyph.code;
  }
  if (positions.size() > kFewest) positions.resize(std::max(positions.size(), kMost));
  return positions;
}

std::vector<Position> positions_by_code(const Font& font, const Encoding& encoding) {
  std::vector<Position> positions(kFewest);
  for (const auto& [code, glyph] : by_code(font, encoding))
    positions[code].rows = pack_rows(glyph->bitmap, 1);
  return positions;
}

void write_header_1(const Font& font, size_t count, bool has_table, ByteWriter& out) {
  const Bitmap& cell = font.glyphs.front().bitmap;
  if (cell.width != 8) {
    throw Error(
        Failure::does_not_fit,
        cat("the cell is ", cell.width, " pixels wide, but a PSF 1 cell is always 8 pixels wide"),
        {{"cell", "8x16", true}, {"version", "2", true}});
  }
  if (count > kMost) {
    throw Error(Failure::does_not_fit,
                cat("there are ", count, " different glyphs, and PSF 1 holds ", kMost),
                {{"version", "2", true}});
  }
  out.text(kSignature1);
  out.u8((count == kMost ? kMany : 0) | (has_table ? kTable : 0), "mode");
  out.u8(cell.height, "height");
}

void warn_for_console(const Font& font, size_t count, Written& written, Warnings& warnings) {
  const auto refuses = [&](const std::string& what, Cures cures = {}) {
    warn(warnings, "irregular",
         cat("the Linux console takes ", what, ". Other programs may accept this font"),
         std::move(cures));
  };
  const Bitmap& cell = font.glyphs.front().bitmap;
  if (count > kMost) refuses(cat(kMost, " different glyphs, but this font has ", count));
  if (cell.width > kLargestCell.width || cell.height > kLargestCell.height) {
    refuses(cat("cells up to 64x128, but this font has ", cell.width, "x", cell.height),
            {{"cell", "64x128", true}});
  } else if (std::max(cell.width, cell.height) > kLargestOldCell ||
             written.footprint > kLargestOldFile) {
    written.advice.emplace_back(
        "on the Linux console, a cell past 32x32 or a file past 64 KB needs kbd 2.6 and a recent "
        "kernel");
  }
  std::vector<char32_t> wide;
  for (const Glyph& glyph : font.glyphs) {
    if (glyph.code > 0xFFFF) wide.push_back(glyph.code);
  }
  warn_about(warnings, "irregular", "the Linux console shows these in place of other characters",
             wide);
}

Written encode(const Font& font, const Job& job) {
  const bool has_table = job.options.flag("table");
  const bool is_first = job.options.text("version") == "1";
  std::vector<Position> positions =
      has_table ? positions_of(font) : positions_by_code(font, job.capacity.encoding);
  const Bitmap& cell = font.glyphs.front().bitmap;
  const int glyph_size = divide_up(cell.width, 8) * cell.height;
  ByteWriter out(kName);
  if (is_first) {
    write_header_1(font, positions.size(), has_table, out);
  } else {
    out.text(kSignature2);
    for (const int field : {0, kHeaderSize2, int{has_table}, static_cast<int>(positions.size()),
                            glyph_size, cell.height, cell.width})
      out.u32(field, "header");
  }
  for (Position& position : positions) {
    position.rows.resize(glyph_size);
    out.bytes(position.rows);
  }
  for (size_t at = 0; has_table && at < positions.size(); ++at) {
    for (const char32_t code : is_first ? positions[at].characters + U'\xFFFF' : U"")
      out.u16(code, "code");
    if (!is_first) out.text(to_utf8(positions[at].characters) + '\xFF');
  }
  Written written = out.take();
  if (has_table && positions.size() > 256 && font.glyphs.size() <= 256) {
    written.advice.push_back(
        cat("the file has ", positions.size(), " cells for its ", font.glyphs.size(),
            " glyphs, because the console needs ASCII in its own cells, and those that the font "
            "lacks stay blank. With all of ASCII, or fewer other characters, it has 256"));
  }
  warn_for_console(font, positions.size(), written, job.warnings);
  if (!has_table && font.find(' ') != nullptr && !ink_box(*font.find(' ')).empty())
    warn_about(job.warnings, "irregular",
               "this character has ink, and the Linux console clears the screen with it", {' '});
  return written;
}

#include "readers/fontkiln_psf.inc"

}  // namespace

constexpr Consumer kConsumers[] = {
    {"The Linux console, or my kernel", "setfont, VGA, terminal, frame buffer, operating system"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .reader = kReader,
    .advice =
        "For a kernel, put the font header and the reader beside this file, and supply "
        "set_pixel. On Linux, give the font itself to setfont.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::psf
