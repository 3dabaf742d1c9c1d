#include "source/raster_settings.hpp"

#include <cmath>
#include <numbers>

#include "core/bits.hpp"
#include "source/overlaps.hpp"
#include "source/retouch.hpp"
#include "source/shaped_glyphs.hpp"
#include FT_OUTLINE_H

namespace fontkiln {
namespace {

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
  if (depth == 8 && source.pitch == bitmap.width) {
    std::copy_n(source.buffer, bitmap.coverage.size(), bitmap.coverage.data());
    return bitmap;
  }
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

void keep_stubs(FT_Outline& outline) {
  outline.flags &= ~FT_OUTLINE_IGNORE_DROPOUTS;
  outline.flags |= FT_OUTLINE_SMART_DROPOUTS | FT_OUTLINE_INCLUDE_STUBS;
  // TrueType hints state a rule of their own in the first point, which would go before the flags.
  for (auto& tag : std::span(outline.tags, outline.n_points)) tag &= ~FT_CURVE_TAG_HAS_SCANMODE;
}

/// Level strokes gain, and the glyph keeps its top and bottom.
void thicken(FT_Outline& outline, FT_Pos by) {
  FT_BBox box;
  FT_Outline_Get_CBox(&outline, &box);
  const FT_Pos height = box.yMax - box.yMin;
  if (height <= 2 * std::abs(by)) return;
  for (FT_Vector& point : std::span(outline.points, outline.n_points))
    point.y = box.yMin + FT_MulDiv(point.y - box.yMin, height - by, height);
  FT_Outline_EmboldenXY(&outline, 0, by);
}

void style_outline(FT_GlyphSlot slot, const RasterSettings& raster, char32_t code) {
  if (raster.stretch != 65536) {
    const FT_Matrix stretch = {.xx = raster.stretch, .xy = 0, .yx = 0, .yy = 65536};
    FT_Outline_Transform(&slot->outline, &stretch);
    slot->advance.x = FT_MulFix(slot->linearHoriAdvance >> 10, raster.stretch);
  }
  if (raster.thicken != 0) thicken(slot->outline, raster.thicken);
  if (raster.embolden != 0) {
    FT_Outline_EmboldenXY(&slot->outline, raster.embolden, 0);
    if (slot->advance.x != 0) {
      slot->advance.x += raster.embolden;
    } else {
      // The pen has passed a wider letter, and the mark stays over it.
      FT_Outline_Translate(&slot->outline, -raster.embolden, 0);
    }
  }
  if (raster.shear != 0) {
    const FT_Matrix shear = {.xx = 65536, .xy = raster.shear, .yx = 0, .yy = 65536};
    FT_Outline_Transform(&slot->outline, &shear);
  }
  if (raster.keeps_stubs) keep_stubs(slot->outline);
  FT_BBox box;
  FT_Outline_Get_CBox(&slot->outline, &box);
  check_glyph_size((int64_t{box.xMax} - box.xMin) >> 6, (int64_t{box.yMax} - box.yMin) >> 6, code);
}

std::optional<Glyph> glyph_in(FT_GlyphSlot slot, char32_t code) {
  const FT_Bitmap& source = slot->bitmap;
  constexpr unsigned kBlankEdges = 2;
  if (std::max(source.width, source.rows) > kMaxGlyphSize + kBlankEdges) {
    check_glyph_size(source.width, source.rows, code);
  }
  const bool far = std::max(std::abs(slot->bitmap_left), std::abs(slot->bitmap_top)) > kMaxMetric;
  if (far || (depth_of(source) == 0 && source.width != 0 && source.rows != 0)) return std::nullopt;
  return Glyph{code, to_pixels(slot->advance.x), slot->bitmap_left, slot->bitmap_top,
               copy_pixels(source)};
}

/// `to_level` and back, in 16 bits so that the compiler does many at a time.
void round_to_depth(std::span<uint8_t> pixels, int depth) {
  const uint16_t full = (1 << depth) - 1;
  const uint16_t step = 255 / full;
  for (uint8_t& pixel : pixels) {
    const uint16_t scaled = pixel * full + 128;
    pixel = (static_cast<uint16_t>(scaled + (scaled >> 8)) >> 8) * step;
  }
}

}  // namespace

RasterSettings raster_settings(const Options& options, const HintingChoice& choice, int depth) {
  RasterSettings raster;
  // The one-bit renderer gives a picture without hints lumps and uneven sides.
  const bool thresholded = options.has("threshold") || (depth == 1 && options.has("icons"));
  raster.mono = choice.exact || (depth == 1 && !thresholded);
  raster.keeps_strokes = options.text("hinting") == "best" && !choice.exact;
  raster.keeps_stubs = choice.hairline;
  raster.retouching = choice.retouching;
  raster.embolden = std::lround(options.decimal("embolden") * 64);
  raster.thicken = std::lround(options.decimal("thicken") * 64);
  raster.stretch = options.integer("stretch") * 65536 / 100;
  raster.shear = std::lround(std::tan(options.decimal("slant") * std::numbers::pi / 180) * 65536);
  if (choice.exact || choice.hinting == "none") {
    raster.load_flags = FT_LOAD_NO_HINTING;
  } else if (choice.hinting == "light") {
    raster.load_flags = FT_LOAD_TARGET_LIGHT;
  } else {
    raster.load_flags = (raster.mono ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL) |
                        (choice.hinting == "auto" ? FT_LOAD_FORCE_AUTOHINT : 0);
  }
  if (choice.hinting != "native" || raster.embolden != 0 || raster.shear != 0 ||
      raster.thicken != 0 || raster.stretch != 65536) {
    raster.load_flags |= FT_LOAD_NO_BITMAP;
  }
  const double gamma = options.decimal("gamma");
  const int threshold = options.integer("threshold", 112);
  for (int value = 0; value < 256; ++value) {
    const int toned = with_gamma(std::min(255, value * choice.strength / 100), gamma);
    raster.tone[value] =
        thresholded ? from_level(toned >= threshold, 1) : from_level(to_level(toned, depth), depth);
  }
  if (!thresholded && gamma == 1 && choice.strength == 100 && 8 % depth == 0)
    raster.plain_depth = depth;
  raster.faintest = thresholded || raster.mono ? 255 : from_level(1, depth);
  return raster;
}

void ink(Glyph& glyph, const Outline& outline, const RasterSettings& raster) {
  const bool coarse = raster.keeps_strokes && !raster.mono && raster.faintest > from_level(1, 4);
  const Bitmap grey = coarse ? glyph.bitmap : Bitmap();
  if (raster.plain_depth != 0) {
    round_to_depth(glyph.bitmap.coverage, raster.plain_depth);
  } else {
    for (uint8_t& pixel : glyph.bitmap.coverage) pixel = raster.tone[pixel];
  }
  if (raster.keeps_strokes) {
    if (coarse) keep_hairlines(glyph.bitmap, grey, raster.faintest);
    keep_dots(glyph, outline, raster.faintest);
  }
  reframe(glyph, ink_box(glyph));
}

// Not inlined, so that WebAssembly engines optimise it while a large font is still being drawn.
[[gnu::noinline]] std::optional<Drawn> draw(FT_Face face, MappedGlyph wanted,
                                            const RasterSettings& raster) {
  FT_GlyphSlot slot = face->glyph;
  const Joins joins = raster.closes_joins ? joins_of(face, wanted.index) : Joins();
  if (FT_Load_Glyph(face, wanted.index, raster.load_flags) != 0) return std::nullopt;
  const bool is_outline = slot->format == FT_GLYPH_FORMAT_OUTLINE;
  Outline outline;
  if (is_outline) {
    style_outline(slot, raster, wanted.code);
    if (raster.closes_joins) close_joins(slot, joins);
    if (raster.keeps_strokes || raster.room != 0) outline = Outline(slot);
    if (FT_Render_Glyph(slot, raster.mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) != 0) {
      return std::nullopt;
    }
  }
  std::optional<Glyph> glyph = glyph_in(slot, wanted.code);
  if (!glyph) return std::nullopt;
  // A variable font cannot merge its contours, and need not say that they overlap.
  if (is_outline && !raster.mono && FT_HAS_MULTIPLE_MASTERS(face) &&
      (slot->outline.flags & FT_OUTLINE_OVERLAP) == 0)
    mend_overlaps(*glyph, Outline(slot));
  // The greys of a font that has only bitmaps are the user's own, and are not rounded in silence.
  if (FT_IS_SCALABLE(face)) {
    ink(*glyph, outline, raster);
  } else {
    reframe(*glyph, ink_box(*glyph));
  }
  if (is_outline && raster.retouching.evens_diagonals) even_diagonals(*glyph, outline, raster);
  if (is_outline && raster.retouching.parts_letters) part_from_next(*glyph, raster.retouching);
  check_glyph_size(glyph->bitmap.width, glyph->bitmap.height, wanted.code);
  if (raster.room != 0 && glyph->bitmap.width > raster.room && !outline.points.empty()) {
    *glyph = narrowed(*glyph, outline, raster);
  }
  const bool vanished = is_outline && glyph->box().empty() && Outline(slot).has_area();
  return Drawn{std::move(*glyph), vanished};
}

}  // namespace fontkiln
