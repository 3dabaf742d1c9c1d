#include "formats/brfnt/sheets.hpp"

#include <algorithm>

namespace fontkiln::brfnt {
namespace {

/// Not inlined, so that WebAssembly engines optimise it while a large font is still being written.
[[gnu::noinline]] void draw_plain(const Bitmap& bitmap, Point at, const Texture& texture,
                                  int sheet_width, std::span<uint8_t> sheet,
                                  const std::array<uint32_t, 256>& whites) {
  // Local copies, which a store to the sheet cannot alias.
  const Texture layout = texture;
  const Size size = {bitmap.width, bitmap.height};
  const uint8_t* pixels = bitmap.coverage.data();
  for (int y = 0; y < size.height; ++y, pixels += size.width) {
    const int row = layout.texel_index(sheet_width, 0, at.y + y);
    for (int x = 0; x < size.width; ++x) {
      layout.store(sheet, row + layout.texel_index(0, at.x + x, 0), whites[pixels[x]]);
    }
  }
}

/// Filtering blends in transparent neighbours, so the ring around the glyph takes its edge's
/// colour.
void draw_coloured(const Bitmap& bitmap, Point at, const Texture& texture, Size sheet_size,
                   std::span<uint8_t> sheet) {
  for (int y = -1; y <= bitmap.height && at.y + y < sheet_size.height; ++y) {
    for (int x = -1; x <= bitmap.width && at.x + x < sheet_size.width; ++x) {
      const Rgb colour =
          bitmap.colour_at(std::clamp(x, 0, bitmap.width - 1), std::clamp(y, 0, bitmap.height - 1));
      const Texel texel = {colour, bitmap.contains(x, y) ? bitmap.at(x, y) : uint8_t{0}};
      texture.store(sheet, texture.texel_index(sheet_size.width, at.x + x, at.y + y),
                    texture.pack(texel));
    }
  }
}

}  // namespace

Layout measure_cell(const Font& font) {
  Layout layout;
  Box rows;
  for (const Glyph& glyph : font.glyphs) {
    rows = unite(rows, {0, glyph.top, 1, glyph.bitmap.height});
    layout.grid.cell.width = std::max({1, layout.grid.cell.width, glyph.bitmap.width});
    layout.widest_advance = std::max(layout.widest_advance, glyph.advance);
  }
  layout.grid.cell.height = std::max(1, rows.height);
  layout.baseline = rows.top;
  return layout;
}

Layout choose_layout(const Font& font, const Texture& texture, std::optional<Size> wanted) {
  Layout best = measure_cell(font);
  const Size cell = best.grid.cell;
  for (int width = kMinSheetSize; width <= kMaxSheetSize; width *= 2) {
    for (int height = kMinSheetSize; height <= kMaxSheetSize; height *= 2) {
      const Grid grid = {
          cell, width / (cell.width + 1), height / (cell.height + 1), {width, height}};
      if (grid.cells_per_sheet() == 0 || wanted.value_or(grid.sheet) != grid.sheet) continue;
      const int count = divide_up(static_cast<int>(font.glyphs.size()), grid.cells_per_sheet());
      const int64_t bytes = int64_t{count} * texture.sheet_bytes(grid.sheet);
      if (std::pair(bytes, count) >= std::pair(best.bytes, best.sheet_count)) continue;
      best = {grid, best.baseline, best.widest_advance, count, bytes};
    }
  }
  if (best.sheet_count == 0) {
    fail(Failure::does_not_fit,
         "the sheet's width and height must be powers of two, and larger than a cell of ",
         cell.width, "x", cell.height, " pixels");
  }
  return best;
}

void write_sheets(ByteWriter& out, std::span<const CodedGlyph> glyphs, const Layout& layout,
                  const Texture& texture) {
  std::array<uint32_t, 256> whites;
  for (int coverage = 0; coverage < 256; ++coverage) {
    whites[coverage] = texture.pack({kWhite, static_cast<uint8_t>(coverage)});
  }
  const Grid& grid = layout.grid;
  std::span<uint8_t> sheet;
  for (int index = 0; index < std::ssize(glyphs); ++index) {
    if (index % grid.cells_per_sheet() == 0) {
      sheet = out.zeros(texture.sheet_bytes(grid.sheet));
      for (int i = 0; whites[0] != 0 && i < grid.sheet.width * grid.sheet.height; ++i) {
        texture.store(sheet, i, whites[0]);
      }
    }
    const Glyph& glyph = *glyphs[index].glyph;
    Point at = grid.corner_of(index);
    at.y += layout.baseline - glyph.top;
    if (glyph.bitmap.colour.empty()) {
      draw_plain(glyph.bitmap, at, texture, grid.sheet.width, sheet, whites);
    } else {
      draw_coloured(glyph.bitmap, at, texture, grid.sheet, sheet);
    }
  }
}

}  // namespace fontkiln::brfnt
