#include "formats/mamefont/cells.hpp"

#include <algorithm>

namespace fontkiln::mame {
namespace {

/// The metrics that one table form can express.
struct Room {
  int least_gap;
  int most_gap;
  int extra;
  int step_back;
  int width;
};

Room room_of(Dialect dialect, TableForm form) {
  if (dialect == Dialect::draft) return {0, 0, 63, 0, 63};
  if (dialect == Dialect::legacy) {
    if (!form.proportional) return {0, 15, 0, 0, kMaxSize};
    return form.large ? Room{-16, -16, 31, 7, kMaxSize} : Room{0, 0, 3, 3, 16};
  }
  if (!form.proportional) return {-32, 31, 0, 0, kMaxSize};
  return form.large ? Room{-32, 31, 15, 15, kMaxSize} : Room{-32, 31, 3, 3, 16};
}

/// A cell cannot begin right of the pen, and has at least one column.
int left_edge(const Glyph& glyph) { return std::min(glyph.left, 0); }
int right_edge(const Glyph& glyph) { return std::max(glyph.box().right(), left_edge(glyph) + 1); }

}  // namespace

void frame_rows(Font& font, Dialect dialect, Warnings& warnings) {
  const int tallest = dialect == Dialect::draft ? 63 : kMaxSize;
  Box rows;
  for (const Glyph& glyph : font.glyphs) rows = unite(rows, glyph.box());
  if (rows.height > std::min(tallest, font.line_height)) rows = ink_box(font);
  const int most_line_gap = dialect == Dialect::legacy ? 15 : 63;
  if (rows.height > tallest) {
    const auto reach = [&](auto further) {
      return describe(std::max_element(font.glyphs.begin(), font.glyphs.end(), further)->code);
    };
    fail(Failure::does_not_fit, "the glyphs span ", rows.height, " rows, from the top of ",
         reach([](const Glyph& a, const Glyph& b) { return ink_box(a).top < ink_box(b).top; }),
         " to the bottom of ", reach([](const Glyph& a, const Glyph& b) {
           return ink_box(a).bottom() > ink_box(b).bottom();
         }),
         ", but MameFont holds ", tallest, ". Choose a smaller size or use another format");
  }
  rows.height = std::clamp(font.line_height - most_line_gap, std::max(1, rows.height), tallest);
  const int line_height = std::clamp(font.line_height, rows.height, rows.height + most_line_gap);
  if (line_height != font.line_height) {
    warn(warnings, "line-height",
         cat("the line height becomes ", line_height, " instead of ", font.line_height,
             ", to suit glyphs that span ", rows.height, " rows"));
  }
  for (Glyph& glyph : font.glyphs) {
    reframe(glyph, {glyph.left, rows.top, glyph.bitmap.width, rows.height});
    glyph.top = rows.height;
  }
  font.ascent = rows.height;
  font.descent = 0;
  font.line_height = line_height;
}

Cells make_cells(std::span<const CodedGlyph> glyphs, Dialect dialect, TableForm form) {
  const Room room = room_of(dialect, form);
  const std::string name = cat("MameFont's ", form.name(), " table");
  ByteWriter limits(name);
  int least_gap = room.most_gap;
  for (const auto& [code, glyph] : glyphs) {
    const int advance = glyphs.front().glyph->advance;
    limits.about(glyph->code);
    if (!form.proportional) limits.checked(glyph->advance, advance, advance, "advance");
    // A draft cell may have no columns, which is how a glyph gets an advance of 0.
    const bool vanishes =
        dialect == Dialect::draft && glyph->advance == 0 && ink_box(*glyph).empty();
    const int gap = vanishes ? 0 : glyph->advance - right_edge(*glyph);
    limits.checked(std::min(gap, 0), room.least_gap, 0, "gap to the next glyph");
    least_gap = std::min(least_gap, gap);
  }

  Cells out = {.cells = {}, .gap = std::max(least_gap, room.least_gap)};
  for (const auto& [code, source] : glyphs) {
    Glyph glyph = *source;
    const int left = left_edge(glyph);
    const int rightmost = glyph.advance - out.gap;
    const int right = std::clamp(right_edge(glyph), rightmost - room.extra, rightmost);
    limits.about(glyph.code);
    limits.checked(-left, 0, room.step_back, "reach to the left of the pen");
    limits.checked(right - left, 0, room.width, "width");
    out.widened |= right > right_edge(glyph);
    reframe(glyph, {left, glyph.top, right - left, glyph.bitmap.height});
    const Box ink = ink_box(glyph);
    const int height = glyph.bitmap.height;
    out.cells.push_back({.code = static_cast<int>(code),
                         .character = glyph.code,
                         .bitmap = std::move(glyph.bitmap),
                         .extra = rightmost - right,
                         .step_back = -left,
                         .ink_top = ink.empty() ? height : height - ink.top,
                         .ink_bottom = ink.empty() ? 0 : height - ink.bottom()});
  }
  return out;
}

Target pack_area(const Cell& cell, const Area& area) {
  Target target = {Bytes(area.byte_count()), Bytes(area.byte_count())};
  area.for_each_pixel([&](int x, int y, int byte, int shift) {
    target.bytes[byte] |= cell.bitmap.at(x, y) >> (8 - area.depth) << shift;
    target.care[byte] |= ((1 << area.depth) - 1) << shift;
  });
  return target;
}

std::vector<Area> areas_for(const Cell& cell, const Header& header) {
  const auto area = [&](int top, int bottom) {
    return Area{cell.bitmap.width, top, bottom, header.columns, header.depth, header.far_first};
  };
  const bool has_top = header.alt_top > 0 && header.alt_top <= cell.ink_top;
  const bool has_bottom = header.alt_bottom < header.height && header.alt_bottom >= cell.ink_bottom;
  std::vector<Area> areas;
  if (has_top && has_bottom) areas.push_back(area(header.alt_top, header.alt_bottom));
  if (has_bottom) areas.push_back(area(0, header.alt_bottom));
  if (has_top) areas.push_back(area(header.alt_top, header.height));
  areas.push_back(area(0, header.height));
  return areas;
}

}  // namespace fontkiln::mame
