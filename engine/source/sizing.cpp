#include <algorithm>
#include <cmath>

#include "source/freetype.hpp"
#include FT_TRUETYPE_TABLES_H

namespace fontkiln {
namespace {

constexpr int kLargestEm = 1024;

void set_em(FT_Face face, int pixels) {
  if (const FT_Error error = FT_Set_Pixel_Sizes(face, 0, pixels); error != 0) {
    fail(Failure::damaged, "damaged font: it cannot be scaled to ", pixels,
         " px (FreeType error 0x", hex(error, 2), ")");
  }
}

double cap_height_in_units(FT_Face face, unsigned capital) {
  if (capital != 0 && FT_Load_Glyph(face, capital, FT_LOAD_NO_SCALE) == 0 &&
      face->glyph->metrics.horiBearingY > 0) {
    return static_cast<double>(face->glyph->metrics.horiBearingY);
  }
  const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face, FT_SFNT_OS2));
  constexpr double kUsualShare = 0.7;
  const bool stated = os2 != nullptr && os2->version >= 2 && os2->sCapHeight > 0;
  return stated ? os2->sCapHeight : kUsualShare * face->units_per_EM;
}

}  // namespace

void set_outline_size(FT_Face face, const Sizing& sizing, unsigned capital, FT_Int32 load_flags) {
  if (sizing.by == SizeBy::em) return set_em(face, sizing.pixels);
  const bool by_line = sizing.by == SizeBy::line;
  const double units =
      by_line ? std::max<int>(1, face->height) : cap_height_in_units(face, capital);
  const double exact =
      std::clamp<double>(sizing.pixels * face->units_per_EM / units, 1, kLargestEm);
  const auto measure = [&](int em) {
    set_em(face, em);
    if (by_line) return to_pixels(face->size->metrics.height);
    if (capital == 0 || FT_Load_Glyph(face, capital, load_flags) != 0) return sizing.pixels;
    if ((load_flags & FT_LOAD_NO_HINTING) == 0) return to_pixels(face->glyph->metrics.horiBearingY);
    return static_cast<int>(std::lround(units * em / face->units_per_EM));
  };
  // Hinting moves heights by a pixel or so, so the neighbours of the exact size are measured.
  int best = 1;
  double least_error = HUGE_VAL;
  const auto nearest = static_cast<int>(std::lround(exact));
  for (int em = std::max(1, nearest - 3); em <= nearest + 2; ++em) {
    const int excess = measure(em) - sizing.pixels;
    const double error = (excess > 0 ? 100 * excess : -10 * excess) + std::abs(em - exact);
    if (error < least_error) std::tie(best, least_error) = std::pair(em, error);
  }
  set_em(face, best);
}

int strike_size(FT_Face face, int strike, SizeBy by) {
  const FT_Bitmap_Size& size = face->available_sizes[strike];
  if (FT_Select_Size(face, strike) != 0) return 0;
  // FreeType selects a map by itself only if that is Unicode.
  if (face->charmap == nullptr && face->num_charmaps > 0) FT_Set_Charmap(face, face->charmaps[0]);
  if (by == SizeBy::cap && FT_Get_Char_Index(face, 'H') != 0 &&
      FT_Load_Char(face, 'H', FT_LOAD_DEFAULT) == 0) {
    const FT_Bitmap& bitmap = face->glyph->bitmap;
    int inked = 0;
    for (unsigned y = 0; y < bitmap.rows && bitmap.pitch > 0; ++y) {
      const ByteSpan row(bitmap.buffer + size_t{y} * bitmap.pitch, bitmap.pitch);
      inked += std::any_of(row.begin(), row.end(), [](int byte) { return byte != 0; });
    }
    return inked;
  }
  return by == SizeBy::line || size.y_ppem <= 0 ? size.height : to_pixels(size.y_ppem);
}

}  // namespace fontkiln
