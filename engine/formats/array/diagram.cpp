// A picture in SVG of how a glyph's words map to its pixels.
#include <algorithm>
#include <map>

#include "c/writing.hpp"
#include "formats/array/array.hpp"

namespace fontkiln::array {
namespace {

constexpr int kPixel = 12;
/// Of a larger cell only the top left corner is shown.
constexpr int kMostPixels = 24;

/// A letter that shows which way round it is.
const Glyph* sample_of(const Font& font) {
  const auto has_ink = [](const Glyph& it) { return !ink_box(it).empty(); };
  for (const char32_t code : {'R', 'F', '2'}) {
    if (const Glyph* glyph = font.find(code); glyph != nullptr && has_ink(*glyph)) return glyph;
  }
  const auto found = std::find_if(font.glyphs.begin(), font.glyphs.end(), has_ink);
  return found != font.glyphs.end() ? &*found : nullptr;
}

std::string rectangle(int x, int y, int width, int height, std::string_view look) {
  return cat("<rect x=\"", x * kPixel, "\" y=\"", y * kPixel, "\" width=\"", width * kPixel,
             "\" height=\"", height * kPixel, "\" ", look, "/>\n");
}

struct WordPlace {
  Box pixels;
  /// The pixel that has the word's highest bits.
  int x = 0;
  int y = 0;
  int shift = -1;
};

}  // namespace

File diagram(const FinishedFont& font) {
  const Layout layout = layout_in(font.decoded);
  const Size shown = {std::min(layout.cell.width, kMostPixels),
                      std::min(layout.cell.height, kMostPixels)};
  const Glyph* sample = sample_of(font.decoded.font);
  std::string shapes;
  std::map<int, WordPlace> words;
  for (int y = 0; y < shown.height; ++y) {
    for (int x = 0; x < shown.width; ++x) {
      const auto [word, shift] = layout.place_of(x, y);
      WordPlace& place = words[word];
      place.pixels = unite(place.pixels, {x, -y, 1, 1});
      if (shift > place.shift) place = {place.pixels, x, y, shift};
      if (sample != nullptr && sample->bitmap.contains(x, y) && sample->bitmap.at(x, y) > 127)
        shapes += rectangle(x, y, 1, 1, R"(fill="#38bdf8" opacity=".55")");
    }
  }
  for (const auto& [word, place] : words) {
    const Box& box = place.pixels;
    shapes += rectangle(box.left, -box.top, box.width, box.height,
                        R"(fill="none" stroke="currentColor" opacity=".5")");
    shapes += cat("<text x=\"", place.x * kPixel + kPixel / 2, "\" y=\"", place.y * kPixel + 9,
                  "\" font-size=\"", word < 100 ? 9 : 6, "\">", word, "</text>\n");
  }
  const int width = shown.width * kPixel + 2;
  const int height = shown.height * kPixel + 2;
  return text_file(
      c::identifier(font) + "_layout.svg",
      cat(R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" fill="currentColor" font-family="sans-serif" )",
          "text-anchor=\"middle\" width=\"", width, "\" height=\"", height, "\" viewBox=\"-1 -1 ",
          width, " ", height, "\">\n<title>Each frame is one ", word_type(layout.packing.word_bits),
          " of a glyph. Its index stands at the end that has the high bits.",
          shown == layout.cell ? "" : " This is the top left corner of the cell.", "</title>\n",
          shapes, "</svg>\n"));
}

}  // namespace fontkiln::array
