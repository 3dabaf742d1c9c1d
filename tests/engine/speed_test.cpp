// The short cuts for large jobs give what the long way gives.
#include "codec/png.hpp"
#include "fonts.hpp"
#include "source/compose.hpp"
#include "source/face.hpp"
#include "source/harfbuzz.hpp"

namespace fontkiln::test {
namespace {

/// Many different glyphs, from U+4E00 on.
Bytes large_font(int count) {
  std::mt19937 random(5);
  std::vector<Glyph> glyphs;
  for (int i = 0; i < count; ++i) {
    Rows rows(4, "#...");
    for (std::string& row : rows) row[1 + random() % 3] = '#';
    glyphs.push_back(draw(0x4E00 + i, rows));
  }
  return ttf_of(glyphs, {}, {}, 'Z');
}

Recipe recipe_of(const Bytes& font, const std::string& source, const std::string& format = "bdf") {
  return {.sources = {{font, settings_of("range=all hinting=none " + source)}}, .format = format};
}

}  // namespace

TEST_CASE("LodePNG reads a page as it was drawn") {
  std::mt19937 random(GENERATE(1, 2, 3));
  const auto [width, height] =
      GENERATE(table<int, int>({{1, 1}, {1, 40}, {70, 3}, {300, 260}, {8192, 5}}));
  const int shades = GENERATE(1, 2, 256);
  Bitmap page(width, height);
  page.colour.resize(page.coverage.size());
  const bool is_coloured = random() % 2 == 0;
  for (size_t at = 0; at < page.coverage.size(); ++at) {
    // Runs, and repeats of what stood a row or two before.
    const size_t back = random() % 4 == 0 ? 0 : at % 200 < 100 ? 1 : 2 * width - 1;
    const bool repeats = back != 0 && back <= at;
    page.coverage[at] = repeats ? page.coverage[at - back] : random() % shades * 255;
    if (is_coloured)
      page.colour[at] = repeats ? page.colour[at - back]
                                : Rgb{7, page.coverage[at], static_cast<uint8_t>(at % 2)};
  }
  CHECK(read_png(write_page_png(page)) == page);
}

TEST_CASE("a character that is said to stand alone is no accent, and no part of another") {
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  std::vector<char32_t> wrong;
  for (char32_t code = 0; code <= kLastCharacter; ++code) {
    hb_codepoint_t first = 0;
    hb_codepoint_t second = 0;
    hb_unicode_decompose(unicode, code, &first, &second);
    if (second != 0 && stands_alone(second)) wrong.push_back(second);
    if (stands_alone(code) && is_accent(code)) wrong.push_back(code);
  }
  CHECK(wrong.empty());
}

TEST_CASE("a quick u8g2 font holds a glyph that is too long in the widths that suit the others") {
  constexpr int kSide = 30;
  Rows halves(kSide, std::string(kSide, '#'));
  std::fill_n(halves.begin() + 10, 10, std::string(kSide, '.'));
  std::mt19937 random(1);
  Rows noise = halves;
  for (std::string& row : noise)
    for (char& pixel : row) pixel = random() % 2 == 0 ? '#' : '.';
  constexpr int kCount = 1100;
  std::vector<Glyph> glyphs;
  glyphs.reserve(kCount);
  for (int i = 0; i < kCount; ++i) glyphs.push_back(draw(0x4E00 + i, i == 1 ? noise : halves));
  const Encoded source = encode(font_of(glyphs), "bdf");
  const Converted quick =
      convert({.sources = {{source.bytes, {}}}, .format = "u8g2", .is_provisional = true});
  CHECK(quick.is_provisional);
  check_same_glyphs(decode(quick.bytes).font, source.font);
}

TEST_CASE("kept glyphs are used only for the same way of drawing") {
  const Bytes font = large_font(100);
  const Bytes other = large_font(101);
  for (const std::string options : {"size=10", "size=20", "size=10 slant=20", "size=10",
                                    "size=10 embolden=1", "size=10 range=0x4E00-0x4E50=>0x100"}) {
    for (const Bytes* file : {&font, &other}) {
      Recipe recipe = recipe_of(*file, options);
      const Bytes afresh = convert(recipe).bytes;
      recipe.aids.keeps_glyphs = true;
      for (int round = 0; round < 2; ++round) CHECK(convert(recipe).bytes == afresh);
    }
  }
}

TEST_CASE("it makes no difference which batches a helper draws") {
  const Bytes font = large_font(3300);
  Recipe recipe = recipe_of(font, "size=13 slant=10");
  const Bytes alone = convert(recipe).bytes;
  std::map<int, Bytes> drawn;
  const Helpers helpers = {
      [&](ByteSpan file, ByteSpan task, int batches) {
        int batch = batches + 2;
        Face::draw_batches(
            file, task, [&] { return batch -= 3; },
            [&](ByteSpan bytes) {
              drawn[batch] = {bytes.begin(), bytes.end()};
            });
      },
      [&](int batch) { return drawn.contains(batch) ? drawn[batch] : Bytes(); }};
  recipe.aids.helpers = &helpers;
  CHECK(convert(recipe).bytes == alone);
  CHECK(drawn.size() == 9);
}

TEST_CASE("a size that is estimated from a sample is the largest that fits") {
  const Bytes font = large_font(3300);
  const std::string format = GENERATE("u8g2", "fbm");
  const auto at_size = [&](int size) {
    return convert(recipe_of(font, cat("size=", size), format));
  };
  const size_t budget = at_size(20).footprint;
  Recipe recipe = recipe_of(font, "", format);
  recipe.settings["fit-bytes"] = cat(budget);
  const Converted found = convert(recipe);
  REQUIRE(found.size >= 20);
  CHECK(found.bytes == at_size(found.size).bytes);
  CHECK(found.footprint <= budget);
  CHECK(at_size(found.size + 1).footprint > budget);
}

}  // namespace fontkiln::test
