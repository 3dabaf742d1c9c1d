#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "sheet/sheet.hpp"

namespace fontkiln {
namespace {

/// Ink is whatever is opaque in a picture with transparency, and otherwise the rarer of light and
/// dark.
Bitmap ink_of(const Bitmap& picture) {
  Bitmap ink(picture.width, picture.height);
  ink.coverage = picture.coverage;
  if (std::count(ink.coverage.begin(), ink.coverage.end(), 0) > 0) return ink;
  std::transform(picture.colour.begin(), picture.colour.end(), ink.coverage.begin(), luminance);
  const auto light =
      std::count_if(ink.coverage.begin(), ink.coverage.end(), [](int it) { return it >= 128; });
  if (2 * light > std::ssize(ink.coverage)) {
    for (uint8_t& pixel : ink.coverage) pixel = 255 - pixel;
  }
  return ink;
}

}  // namespace

Font read_grid(const Bitmap& picture, Size cell, char32_t first) {
  if (picture.width % cell.width != 0 || picture.height % cell.height != 0) {
    fail(Failure::usage, "a picture of ", picture.width, "x", picture.height,
         " is not a whole number of cells of ", cell.width, "x", cell.height);
  }
  const int columns = picture.width / cell.width;
  const int count = columns * (picture.height / cell.height);
  PixelBudget().spend(count, int64_t{cell.width} * cell.height);
  const Bitmap ink = ink_of(picture);
  Font font;
  font.ascent = font.line_height = cell.height;
  for (int i = 0; i < count; ++i) {
    Glyph glyph = {first + i, cell.width, 0, cell.height, Bitmap(cell.width, cell.height)};
    for (int y = 0; y < cell.height; ++y) {
      const size_t from = ink.index(i % columns * cell.width, i / columns * cell.height + y);
      std::copy_n(&ink.coverage[from], cell.width, &glyph.bitmap.at(0, y));
    }
    const bool drawn = is_space(glyph.code) || !ink_box(glyph).empty();
    if (drawn && is_scalar(glyph.code)) font.glyphs.push_back(std::move(glyph));
  }
  return font;
}

}  // namespace fontkiln
