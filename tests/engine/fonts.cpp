#include "fonts.hpp"

namespace fontkiln::test {
namespace {

constexpr int kUnitsInPixel = 100;

using Point = std::pair<int, int>;
using Contour = std::vector<Point>;

void append_words(Bytes& out, std::initializer_list<int64_t> words) {
  for (const int64_t word : words)
    out.insert(out.end(), {static_cast<uint8_t>(word >> 8), static_cast<uint8_t>(word)});
}

Bytes words(std::initializer_list<int64_t> all) {
  Bytes out;
  append_words(out, all);
  return out;
}

/// A square for each pixel.
std::vector<Contour> contours_of(const Glyph& glyph) {
  std::vector<Contour> contours;
  for (int y = 0; y < glyph.bitmap.height; ++y) {
    for (int x = 0; x < glyph.bitmap.width; ++x) {
      const int left = kUnitsInPixel * (glyph.left + x);
      const int top = kUnitsInPixel * (glyph.top - y);
      const int right = left + kUnitsInPixel;
      const int bottom = top - kUnitsInPixel;
      if (glyph.bitmap.at(x, y) != 0)
        contours.push_back({{left, bottom}, {left, top}, {right, top}, {right, bottom}});
    }
  }
  return contours;
}

/// Appends a glyph of the table glyf, and returns its left bearing.
int append_outline(Bytes& glyf, const std::vector<Contour>& contours) {
  Contour points;
  for (const Contour& it : contours) points.insert(points.end(), it.begin(), it.end());
  if (points.empty()) return 0;
  const int left = std::min_element(points.begin(), points.end())->first;
  append_words(glyf, {std::ssize(contours), left, -1000, 3000, 3000});
  int64_t end = -1;
  for (const Contour& it : contours) append_words(glyf, {end += std::ssize(it)});
  append_words(glyf, {0});
  glyf.insert(glyf.end(), points.size(), 1);
  for (const auto axis : {&Point::first, &Point::second}) {
    int last = 0;
    for (const Point& it : points) append_words(glyf, {it.*axis - std::exchange(last, it.*axis)});
  }
  glyf.resize((glyf.size() + 3) / 4 * 4);
  return left;
}

Bytes sfnt_of(const std::map<std::string, Bytes>& tables) {
  Bytes file = words({1, 0, std::ssize(tables), 0, 0, 0});
  Bytes bodies;
  for (const auto& [tag, table] : tables) {
    const int64_t offset = 12 + 16 * std::ssize(tables) + std::ssize(bodies);
    file.insert(file.end(), tag.begin(), tag.end());
    append_words(file, {0, 0, offset >> 16, offset, std::ssize(table) >> 16, std::ssize(table)});
    bodies.insert(bodies.end(), table.begin(), table.end());
    bodies.resize((bodies.size() + 3) / 4 * 4);
  }
  file.insert(file.end(), bodies.begin(), bodies.end());
  return file;
}

}  // namespace

Bytes ttf_of(const std::vector<Glyph>& glyphs, const std::vector<KerningPair>& kerning,
             std::map<std::string, Bytes> more_tables, char32_t sliver) {
  std::map<std::string, Bytes>& tables = more_tables;
  std::map<char32_t, int64_t> indices;
  tables["loca"] = words({0, 0});
  const auto add = [&](int advance, const std::vector<Contour>& contours) {
    append_words(tables["hmtx"], {advance, append_outline(tables["glyf"], contours)});
    append_words(tables["loca"], {std::ssize(tables["glyf"]) >> 16, std::ssize(tables["glyf"])});
    return std::ssize(tables["hmtx"]) / 4 - 1;
  };
  add(500, {});
  indices[sliver] = add(333, {{{13, 0}, {141, 677}, {207, 677}, {71, 0}}});
  for (const Glyph& it : glyphs)
    indices[it.code] = add(kUnitsInPixel * it.advance, contours_of(it));

  const int64_t mapped = std::ssize(indices);
  tables["cmap"] = words({0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + 12 * mapped, 0, 0, 0, mapped});
  for (const auto& [code, index] : indices)
    append_words(tables["cmap"], {code >> 16, code, code >> 16, code, 0, index});
  const int64_t pairs = std::ssize(kerning);
  if (pairs > 0) tables["kern"] = words({0, 1, 0, 14 + 6 * pairs, 1, pairs, 0, 0, 0});
  for (const auto& [left, right, pixels] : kerning)
    append_words(tables["kern"], {indices.at(left), indices.at(right), kUnitsInPixel * pixels});
  tables["head"] = words({1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 1, 1000, 0, 0, 0, 0,
                          0, 0, 0, 0, 0, 0, 1000,   1000,   0, 8,    2, 1, 0});
  tables["hhea"] =
      words({1, 0, 800, -200, 0, 1000, 0, 0, 1000, 1, 0, 0, 0, 0, 0, 0, 0, mapped + 1});
  tables["maxp"] = words({1, 0, mapped + 1, 999, 250, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0});
  return sfnt_of(tables);
}

Converted run(const Case& given) {
  Recipe recipe = {.format = given.format,
                   .settings = settings_of(given.options),
                   .format_settings = settings_of(given.format_options),
                   .edits = given.edits};
  for (const auto& [bytes, options] : given.sources) {
    Settings settings = settings_of(options);
    const bool is_outline = bytes.size() > 1 && bytes[0] == 0 && bytes[1] == 1;
    if (is_outline) settings.insert({{"size", "10"}, {"hinting", "none"}});
    recipe.sources.push_back({bytes, settings});
  }
  if (!given.table.empty()) recipe.settings["table"] = given.table;
  return convert(recipe, {}, true);
}

Rows ink_at(const Converted& converted, char32_t code) {
  const Glyph* found = converted.font.find(code);
  Glyph glyph = found != nullptr ? *found : Glyph();
  reframe(glyph, ink_box(glyph));
  return picture_of(glyph.bitmap);
}

std::u32string characters_of(const Font& font) {
  std::u32string codes;
  for (const Glyph& glyph : font.glyphs) codes += glyph.code;
  return codes;
}

Glyph bar(char32_t code, int height) { return draw(code, Rows(height, ".#.")); }

int bar_at(const Converted& converted, char32_t code) {
  return static_cast<int>(ink_at(converted, code).size());
}

}  // namespace fontkiln::test
