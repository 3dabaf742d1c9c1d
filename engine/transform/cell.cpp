#include <algorithm>

#include "core/limits.hpp"
#include "transform/fit.hpp"

namespace fontkiln {
namespace {

/// The start of a window of `length`, as near to `wanted` as shows the most of `first` to `end`.
int place_window(int wanted, int length, int first, int end) {
  return std::clamp(wanted, std::min(first, end - length), std::max(first, end - length));
}

std::optional<Box> shared_columns(const Font& font) {
  int advance = 0;
  Box columns;
  for (const Glyph& glyph : font.glyphs) {
    if (glyph.advance == 0) continue;
    if (advance != 0 && glyph.advance != advance) return std::nullopt;
    advance = glyph.advance;
    columns = unite(columns, glyph.box());
  }
  return unite(columns, {0, 1, std::max(1, advance), 1});
}

Size smallest_cell(const Font& font, const Box& boxes, const std::optional<Box>& shared) {
  Size cell = {shared ? shared->width : 1, std::max(1, boxes.height)};
  const Glyph* widest = &font.glyphs.front();
  for (const Glyph& glyph : font.glyphs) {
    if (const int width = std::max(glyph.advance, ink_box(glyph).width); width > cell.width) {
      cell.width = width;
      widest = &glyph;
    }
  }
  if (cell.width > kMaxGlyphSize || cell.height > kMaxGlyphSize) {
    fail(Failure::does_not_fit, "the glyphs need a cell of ", cell.width, "x", cell.height,
         " (the widest is ", describe(widest->code), "), but the limit is ", kMaxGlyphSize,
         " each way. Choose a smaller size");
  }
  return cell;
}

/// The top of the cell. It follows the line metrics, so that fonts of other characters line up.
int cell_top(const Font& font, Size cell, const Box& boxes) {
  if (boxes.height == cell.height) return boxes.top;
  for (const Glyph& glyph : font.glyphs) {
    const bool is_cell = Size{glyph.bitmap.width, glyph.bitmap.height} == cell;
    if (is_cell && glyph.top == font.ascent && font.descent == 0) return glyph.top;
  }
  const int bottom = -font.descent - (cell.height - font.ascent - font.descent + 1) / 2;
  const Box ink = ink_box(font);
  return cell.height +
         (ink.empty() ? bottom : place_window(bottom, cell.height, ink.bottom(), ink.top));
}

}  // namespace

bool is_among(std::span<const Mapping> characters, char32_t code) {
  return find_mapping(characters, code) != nullptr;
}

Size ink_cell(const Font& font, std::span<const Mapping> excepted) {
  Box all;
  int widest = 0;
  for (const Glyph& glyph : font.glyphs) {
    if (is_among(excepted, glyph.code)) continue;
    const Box ink = ink_box(glyph);
    all = unite(all, ink);
    widest = std::max(widest, ink.width);
  }
  return {widest, all.height};
}

Cell plan_cell(const Font& font, std::optional<Size> fixed) {
  const Box boxes = font_box(font);
  const std::optional<Box> shared = shared_columns(font);
  const Size size = fixed ? *fixed : smallest_cell(font, boxes, shared);
  PixelBudget().spend(std::ssize(font.glyphs), int64_t{size.width} * size.height);
  return {size, cell_top(font, size, boxes), shared};
}

void fit_to_cell(Font& font, const Cell& planned, Warnings& warnings) {
  const auto& [cell, top, shared] = planned;
  std::vector<char32_t> clipped;
  for (Glyph& glyph : font.glyphs) {
    const Box ink = ink_box(glyph);
    // Centring the advance, not the ink, keeps the bearings that make text look even.
    int left =
        shared ? shared->left + (shared->width - cell.width) / 2 : (glyph.advance - cell.width) / 2;
    if (glyph.bitmap.width == cell.width) left = glyph.left;
    if (!ink.empty()) left = place_window(left, cell.width, ink.left, ink.right());
    const Box box = {left, top, cell.width, cell.height};
    if (unite(box, ink) != box) clipped.push_back(glyph.code);
    reframe(glyph, box);
    glyph.left = 0;
    glyph.top = cell.height;
    glyph.advance = cell.width;
  }
  font.ascent = cell.height;
  font.descent = 0;
  warn_about(
      warnings, "clipped",
      cat("ink is cut off by the cell of ", cell.width, "x", cell.height, " in these glyphs"),
      clipped, {{"size", "fit"}, {"condense", "auto"}});
}

}  // namespace fontkiln
