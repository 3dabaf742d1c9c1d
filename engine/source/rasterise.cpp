#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/bits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "source/freetype.hpp"
#include FT_OUTLINE_H

namespace fontkiln {
namespace {

/// How outlines become pixels.
struct Brush {
  FT_Int32 load_flags = FT_LOAD_DEFAULT;
  bool mono = false;
  /// In 64ths of a pixel.
  FT_Pos embolden = 0;
  /// The tangent of the slant, in 65536ths.
  FT_Fixed shear = 0;
  /// From FreeType's coverage to the font's.
  std::array<uint8_t, 256> tone = {};
};

Brush make_brush(const Options& options, int depth, bool exact_pixels) {
  Brush brush;
  const bool thresholded = options.has("threshold");
  const std::string& hinting = options.text("hinting");
  brush.mono = exact_pixels || (depth == 1 && !thresholded);
  brush.embolden = std::lround(options.decimal("embolden") * 64);
  brush.shear = std::lround(std::tan(options.decimal("slant") * std::numbers::pi / 180) * 65536);
  if (exact_pixels || hinting == "none") {
    brush.load_flags = FT_LOAD_NO_HINTING;
  } else if (hinting == "light") {
    brush.load_flags = FT_LOAD_TARGET_LIGHT;
  } else {
    brush.load_flags = (brush.mono ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL) |
                       (hinting == "auto" ? FT_LOAD_FORCE_AUTOHINT : 0);
  }
  if (hinting != "native" || brush.embolden != 0 || brush.shear != 0) {
    brush.load_flags |= FT_LOAD_NO_BITMAP;
  }
  const double gamma = options.decimal("gamma");
  const int threshold = options.integer("threshold");
  for (int value = 0; value < 256; ++value) {
    const int toned = with_gamma(value, gamma);
    brush.tone[value] =
        thresholded ? from_level(toned >= threshold, 1) : from_level(to_level(toned, depth), depth);
  }
  return brush;
}

int depth_of(const FT_Bitmap& bitmap) {
  switch (bitmap.pixel_mode) {
    case FT_PIXEL_MODE_MONO:
      return 1;
    case FT_PIXEL_MODE_GRAY2:
      return 2;
    case FT_PIXEL_MODE_GRAY4:
      return 4;
    case FT_PIXEL_MODE_GRAY:
      return 8;
    default:
      return 0;
  }
}

Bitmap copy_pixels(const FT_Bitmap& source) {
  Bitmap bitmap(static_cast<int>(source.width), static_cast<int>(source.rows));
  const int depth = depth_of(source);
  const size_t pitch = std::abs(source.pitch);
  for (int y = 0; y < bitmap.height && bitmap.width > 0; ++y) {
    const uint8_t* row = source.buffer + pitch * (source.pitch < 0 ? bitmap.height - 1 - y : y);
    if (depth == 8) {
      std::copy_n(row, bitmap.width, &bitmap.at(0, y));
    } else {
      unpack_row({row, pitch}, depth, bitmap, y);
    }
  }
  return bitmap;
}

bool render_outline(FT_GlyphSlot slot, const Brush& brush, char32_t code) {
  if (brush.embolden != 0) {
    FT_Outline_EmboldenXY(&slot->outline, brush.embolden, 0);
    if (slot->advance.x != 0) slot->advance.x += brush.embolden;
  }
  if (brush.shear != 0) {
    const FT_Matrix shear = {.xx = 65536, .xy = brush.shear, .yx = 0, .yy = 65536};
    FT_Outline_Transform(&slot->outline, &shear);
  }
  FT_BBox box;
  FT_Outline_Get_CBox(&slot->outline, &box);
  check_glyph_size((int64_t{box.xMax} - box.xMin) >> 6, (int64_t{box.yMax} - box.yMin) >> 6, code);
  return FT_Render_Glyph(slot, brush.mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) == 0;
}

/// Nothing if the glyph is damaged.
/// Not inlined, so that WebAssembly engines optimise it while a large font is still being drawn.
[[gnu::noinline]] std::optional<Glyph> draw(FT_Face face, MappedGlyph wanted, const Brush& brush) {
  FT_GlyphSlot slot = face->glyph;
  if (FT_Load_Glyph(face, wanted.index, brush.load_flags) != 0) return std::nullopt;
  if (slot->format == FT_GLYPH_FORMAT_OUTLINE && !render_outline(slot, brush, wanted.code)) {
    return std::nullopt;
  }
  const FT_Bitmap& source = slot->bitmap;
  constexpr unsigned kBlankEdges = 2;
  if (std::max(source.width, source.rows) > kMaxGlyphSize + kBlankEdges) {
    check_glyph_size(source.width, source.rows, wanted.code);
  }
  const bool far = std::max(std::abs(slot->bitmap_left), std::abs(slot->bitmap_top)) > kMaxMetric;
  if (far || (depth_of(source) == 0 && source.width != 0 && source.rows != 0)) return std::nullopt;
  Glyph glyph = {wanted.code, to_pixels(slot->advance.x), slot->bitmap_left, slot->bitmap_top,
                 copy_pixels(source)};
  // The greys of a font that has only bitmaps are the user's own, and are not rounded in silence.
  if (FT_IS_SCALABLE(face)) {
    for (uint8_t& pixel : glyph.bitmap.coverage) pixel = brush.tone[pixel];
  }
  reframe(glyph, ink_box(glyph));
  check_glyph_size(glyph.bitmap.width, glyph.bitmap.height, wanted.code);
  return glyph;
}

Font empty_font(FT_Face face, const Brush& brush) {
  const FT_Size_Metrics& metrics = face->size->metrics;
  Font font;
  font.name = name_of(face);
  font.copyright = copyright_of(face);
  font.ascent = to_pixels(metrics.ascender);
  font.descent = to_pixels(-metrics.descender);
  font.line_height = metrics.height > 0 ? to_pixels(metrics.height) : font.ascent + font.descent;
  font.bold = (face->style_flags & FT_STYLE_FLAG_BOLD) != 0 || brush.embolden > 0;
  font.italic = (face->style_flags & FT_STYLE_FLAG_ITALIC) != 0 || brush.shear != 0;
  return font;
}

/// Glyphs that came out without ink although they are not spaces.
void judge_blanks(FT_Face face, Font& font, std::vector<char32_t> blank, Warnings& warnings) {
  if (blank.empty() || !has_colour_glyphs(face)) return;
  std::sort(blank.begin(), blank.end());
  if (ink_box(font).empty()) {
    fail(Failure::unsupported, "this font has these characters only as colour pictures, as emoji ",
         "fonts do: ", describe(blank),
         ". Choose a monochrome font, such as Noto Emoji or Symbola");
  }
  std::erase_if(font.glyphs, [&](const Glyph& glyph) {
    return std::binary_search(blank.begin(), blank.end(), glyph.code);
  });
  warn_about(warnings, "missing", "left out, because the font has them only in colour", blank);
}

}  // namespace

Font Face::rasterise(const Order& order, Warnings& warnings, const Progress& progress) {
  Brush brush = make_brush(options_, order.depth, false);
  if (scalable()) {
    set_outline_size(face_.get(), order.sizing, index_of('H'),
                     pixel_size_ != 0 ? FT_LOAD_NO_HINTING : brush.load_flags);
  } else {
    select_size(order.sizing);
    brush.load_flags = FT_LOAD_DEFAULT;
  }
  if (pixel_size_ != 0 && size() % pixel_size_ == 0) {
    brush = make_brush(options_, order.depth, true);
  } else if (pixel_size_ != 0) {
    warn(warnings, "pixel-size",
         cat("this is a pixel font, which is exact at ", pixel_size_, " px and its multiples, ",
             "but not at ", size(), " px"));
  }
  warnings.insert(warnings.end(), charmap_warnings_.begin(), charmap_warnings_.end());

  FT_Face face = face_.get();
  Font font = empty_font(face, brush);
  font.glyphs.reserve(order.characters.size());
  std::vector<MappedGlyph> drawn;
  std::vector<char32_t> codes;
  std::vector<char32_t> damaged;
  std::vector<char32_t> blank;
  PixelBudget budget;
  for (size_t i = 0; i < order.characters.size(); ++i) {
    if (i % 256 == 255) report(progress, "Drawing", i, order.characters.size());
    const auto [from, to] = order.characters[i];
    const unsigned index = index_of(from);
    std::optional<Glyph> glyph = index != 0 ? draw(face, {to, index}, brush) : std::nullopt;
    if (!glyph) {
      damaged.push_back(from);
      continue;
    }
    budget.spend(1, std::ssize(glyph->bitmap.coverage));
    if (glyph->box().empty() && !is_space(from) && !is_control(from)) blank.push_back(to);
    font.glyphs.push_back(std::move(*glyph));
    drawn.push_back({from, index});
    codes.push_back(to);
  }
  warn_about(warnings, "corrupt", "left out, because the font's glyph is damaged", damaged);
  judge_blanks(face, font, std::move(blank), warnings);
  if (order.kerning && scalable()) font.kerning = extract_kerning(face, drawn, codes, progress);
  sort_font(font);
  return font;
}

}  // namespace fontkiln
