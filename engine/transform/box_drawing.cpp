#include "transform/box_drawing.hpp"

#include <algorithm>

#include "core/limits.hpp"

namespace fontkiln {
namespace {

Box line_rows(const Font& font) {
  return {0, font.ascent + (font.line_height - font.ascent - font.descent) / 2, 1,
          std::max(1, font.line_height)};
}

Font without(Font font, std::span<const Mapping> boxes) {
  for (Glyph& glyph : font.glyphs) {
    if (is_among(boxes, glyph.code)) reframe(glyph, {});
  }
  return font;
}

void construct(Font& font, std::span<const Mapping> boxes, const Box& cell, int depth) {
  for (const auto [from, to] : boxes) {
    if (font.find(to) == nullptr) continue;
    check_glyph_size(cell.width, cell.height, to);
    font.put({to, cell.width, 0, cell.top, draw_box(from, {cell.width, cell.height}, depth)});
  }
}

}  // namespace

void reserve_boxes(Font& font, std::span<const Mapping> boxes, int width) {
  if (boxes.empty()) return;
  const Box ink = ink_box(without(font, boxes));
  const Box rows = ink.empty() ? line_rows(font) : ink;
  for (const Mapping it : boxes) font.put({it.to, width, 0, rows.top, Bitmap(width, rows.height)});
}

std::optional<Cell> construct_in_cell(Font& font, std::span<const Mapping> boxes,
                                      const Capacity& capacity, std::optional<Size> fixed) {
  if (boxes.empty() || font.glyphs.empty()) return std::nullopt;
  Cell cell = plan_cell(font, fixed);
  const Font letters = without(font, boxes);
  const Box ink = ink_box(letters);
  if (!ink.empty() && (ink.top > cell.top || ink.bottom() < cell.top - cell.size.height)) {
    cell.top = plan_cell(letters, cell.size).top;
  }
  // Lines cannot cross a gap between cells, so the cell takes it in.
  if (capacity.lines == Lines::apart) {
    cell.size.height = std::clamp(font.line_height, cell.size.height, capacity.max_size);
  }
  construct(font, boxes, {0, cell.top, cell.size.width, cell.size.height}, capacity.depth);
  return cell;
}

void construct_in_line(Font& font, std::span<const Mapping> boxes, const Capacity& capacity) {
  if (boxes.empty()) return;
  Box cell;
  int advance = 0;
  for (const Glyph& glyph : font.glyphs) {
    cell = unite(cell, glyph.box());
    if (is_among(boxes, glyph.code)) advance = std::max(advance, glyph.advance);
  }
  if (capacity.lines == Lines::stated) cell = line_rows(font);
  if (capacity.lines == Lines::apart) {
    cell.height = std::max(cell.height, std::min(font.line_height, capacity.max_size));
  }
  cell.width = advance;
  if (!cell.empty()) construct(font, boxes, cell, capacity.depth);
}

}  // namespace fontkiln
