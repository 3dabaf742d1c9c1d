#include "core/font.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <tuple>

#include "core/bytes.hpp"

namespace fontkiln {
namespace {

bool code_before(const Glyph& glyph, char32_t code) { return glyph.code < code; }

uint64_t key_of(const KerningPair& pair) { return uint64_t{pair.left} << 32 | pair.right; }

/// Sorts by key and keeps the first of equal items, telling `on_repeat` of the others.
template <class Item, class Key, class OnRepeat>
void sort_unique(std::vector<Item>& items, Key key, OnRepeat on_repeat) {
  const auto out_of_order = [&](const Item& a, const Item& b) { return key(a) >= key(b); };
  if (std::adjacent_find(items.begin(), items.end(), out_of_order) == items.end()) return;
  std::vector<std::pair<uint64_t, size_t>> order;
  for (size_t i = 0; i < items.size(); ++i) order.emplace_back(key(items[i]), i);
  std::sort(order.begin(), order.end());
  std::vector<Item> sorted;
  for (const auto& [item_key, index] : order) {
    if (!sorted.empty() && key(sorted.back()) == item_key) {
      on_repeat(items[index]);
    } else {
      sorted.push_back(std::move(items[index]));
    }
  }
  items = std::move(sorted);
}

/// In place, which spares a large font as many allocations as it has glyphs.
void crop(Glyph& glyph, const Box& box) {
  Bitmap& bitmap = glyph.bitmap;
  uint8_t* to = bitmap.coverage.data();
  // Whole rows move as one.
  const int together = box.width == bitmap.width ? box.height : 1;
  for (int y = 0; y < box.height; y += together) {
    const size_t count = size_t{1} * together * box.width;
    std::memmove(to, &bitmap.at(box.left - glyph.left, glyph.top - box.top + y), count);
    to += count;
  }
  bitmap.coverage.resize(to - bitmap.coverage.data());
  // A glyph that was mostly margin gives its memory back.
  if (bitmap.coverage.capacity() > 2 * bitmap.coverage.size()) bitmap.coverage.shrink_to_fit();
  std::tie(glyph.left, glyph.top) = std::pair(box.left, box.top);
  std::tie(bitmap.width, bitmap.height) = std::pair(box.width, box.height);
}

}  // namespace

Bitmap::Bitmap(int columns, int rows)
    : width(columns), height(rows), coverage(zeros(static_cast<size_t>(columns) * rows)) {}

const Mapping* find_mapping(std::span<const Mapping> ascending, char32_t code) {
  const auto found = std::partition_point(ascending.begin(), ascending.end(),
                                          [&](Mapping it) { return it.to < code; });
  return found != ascending.end() && found->to == code ? &*found : nullptr;
}

const Glyph* Font::find(char32_t code) const {
  const auto found = std::lower_bound(glyphs.begin(), glyphs.end(), code, code_before);
  return found != glyphs.end() && found->code == code ? &*found : nullptr;
}

void Font::put(Glyph glyph) {
  const auto place = std::lower_bound(glyphs.begin(), glyphs.end(), glyph.code, code_before);
  if (place != glyphs.end() && place->code == glyph.code) {
    *place = std::move(glyph);
  } else {
    glyphs.insert(place, std::move(glyph));
  }
}

int Font::kerning_between(char32_t left, char32_t right) const {
  const uint64_t key = key_of({left, right});
  const auto found = std::partition_point(kerning.begin(), kerning.end(),
                                          [&](const auto& pair) { return key_of(pair) < key; });
  return found != kerning.end() && key_of(*found) == key ? found->adjustment : 0;
}

std::vector<char32_t> sort_font(Font& font) {
  std::vector<char32_t> repeated;
  sort_unique(
      font.glyphs, [](const Glyph& glyph) { return uint64_t{glyph.code}; },
      [&](const Glyph& glyph) { repeated.push_back(glyph.code); });
  sort_unique(font.kerning, key_of, [](const KerningPair&) {});
  return repeated;
}

Box unite(const Box& a, const Box& b) {
  if (b.empty()) return a;
  if (a.empty()) return b;
  const int left = std::min(a.left, b.left);
  const int top = std::max(a.top, b.top);
  return {left, top, std::max(a.right(), b.right()) - left, top - std::min(a.bottom(), b.bottom())};
}

Box ink_box(const Glyph& glyph) {
  const Bitmap& bitmap = glyph.bitmap;
  const auto row_blank = [&](int y) {
    for (int x = 0; x < bitmap.width; ++x) {
      if (bitmap.at(x, y) != 0) return false;
    }
    return true;
  };
  int top = 0;
  int bottom = bitmap.height;
  while (top < bottom && row_blank(top)) ++top;
  if (top == bottom) return {};
  while (row_blank(bottom - 1)) --bottom;

  const auto column_blank = [&](int x) {
    for (int y = top; y < bottom; ++y) {
      if (bitmap.at(x, y) != 0) return false;
    }
    return true;
  };
  int left = 0;
  int right = bitmap.width;
  while (column_blank(left)) ++left;
  while (column_blank(right - 1)) --right;
  return {glyph.left + left, glyph.top - top, right - left, bottom - top};
}

Box ink_box(const Font& font) {
  Box box;
  for (const Glyph& glyph : font.glyphs) {
    if (box.empty() || unite(box, glyph.box()) != box) box = unite(box, ink_box(glyph));
  }
  return box;
}

void supply_metrics(Font& font) {
  const Box ink = font.ascent == 0 ? ink_box(font) : Box();
  if (ink.top <= 0) return;
  font.ascent = ink.top;
  font.descent = std::max(font.descent, -ink.bottom());
  font.line_height = std::max(font.line_height, font.ascent + font.descent);
}

Box font_box(const Font& font) {
  Box box;
  for (const Glyph& glyph : font.glyphs) box = unite(box, glyph.box());
  return box;
}

void take_line_from(const Box& box, Font& font) {
  font.ascent = std::max(0, box.top);
  font.descent = std::max(0, -box.bottom());
  font.line_height = font.ascent + font.descent;
}

void absorb_line_gap(Font& font) {
  font.ascent += (font.line_height - font.ascent - font.descent) / 2;
  font.descent = font.line_height - font.ascent;
}

void trim_glyphs(Font& font) {
  for (Glyph& glyph : font.glyphs) reframe(glyph, ink_box(glyph));
}

void reframe(Glyph& glyph, const Box& box) {
  if (box == glyph.box()) return;
  if (!box.empty() && unite(box, glyph.box()) == glyph.box() && glyph.bitmap.colour.empty())
    return crop(glyph, box);
  const Bitmap& old = glyph.bitmap;
  Bitmap framed(box.width, box.height);
  if (!old.colour.empty()) framed.colour.resize(framed.coverage.size());
  const int left = std::max(box.left, glyph.left);
  const int width = std::min(box.right(), glyph.box().right()) - left;
  const int bottom = std::max(box.bottom(), glyph.box().bottom());
  for (int y = std::min(box.top, glyph.top); width > 0 && y > bottom; --y) {
    const size_t from = old.index(left - glyph.left, glyph.top - y);
    const size_t to = framed.index(left - box.left, box.top - y);
    std::copy_n(&old.coverage[from], width, &framed.coverage[to]);
    if (!old.colour.empty()) std::copy_n(&old.colour[from], width, &framed.colour[to]);
  }
  glyph.left = box.left;
  glyph.top = box.top;
  glyph.bitmap = std::move(framed);
}

Glyph hollow_box(int advance, const Box& box) {
  Glyph glyph{kUncoded, advance, box.left, box.top, Bitmap(box.width, box.height)};
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) {
      const bool edge = x == 0 || y == 0 || x == box.width - 1 || y == box.height - 1;
      glyph.bitmap.at(x, y) = edge ? 255 : 0;
    }
  }
  return glyph;
}

uint8_t with_gamma(int coverage, double gamma) {
  return static_cast<uint8_t>(std::lround(255 * std::pow(coverage / 255.0, 1 / gamma)));
}

bool is_coloured(const Bitmap& bitmap) {
  for (size_t i = 0; i < bitmap.colour.size(); ++i) {
    if (bitmap.coverage[i] != 0 && bitmap.colour[i] != kWhite) return true;
  }
  return false;
}

}  // namespace fontkiln
