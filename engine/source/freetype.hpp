#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>

#include "core/limits.hpp"
#include "source/face.hpp"

// What the files of this folder share. Nothing outside it includes this header.
namespace fontkiln {

/// Rounds FreeType's 64ths of a pixel.
inline int to_pixels(FT_Pos length) {
  return static_cast<int>(
      std::clamp<int64_t>((int64_t{length} + 32) >> 6, -kMaxMetric, kMaxMetric));
}

/// Empty if the face has no such table.
Bytes sfnt_table(FT_Face face, std::string_view tag);
bool has_colour_glyphs(FT_Face face);

/// Fails if a table of a TrueType or OpenType file ends past the file. FreeType would skip it.
/// Fails too if a WOFF would unpack past the limit.
void check_complete(ByteSpan bytes);

/// A PCF's property, or else this field of its logical description. Empty if it has neither.
std::string x11_property(FT_Face face, const char* name, size_t field);
std::string name_of(FT_Face face);
std::string copyright_of(FT_Face face);
/// Its licence, as `Font::credits` has it.
std::string credits_of(FT_Face face);
bool forbids_embedding(FT_Face face);

/// Characters and their glyphs, whichever kind of map the face has.
std::vector<MappedGlyph> read_charmap(FT_Face face, std::string_view code_page, Warnings& warnings);

/// Applies a named instance, then settings such as "wght=700,wdth=90".
void set_variation(FT_Face face, std::string_view instance, std::string_view axes);
void describe_variation(FT_Face face, FaceInfo& info);

/// The glyph of a character, or 0.
unsigned index_in(std::span<const MappedGlyph> charmap, char32_t code);

/// If the outlines are made of square pixels: how many of them make an em, which need not be a
/// whole number. Otherwise 0.
double detect_pixel_grid(FT_Face face, std::span<const MappedGlyph> charmap);
/// Whether a face with this grid is exact at its present size. Where that size stands for a
/// multiple of the grid that is not whole, the face is scaled to that.
bool set_exact_size(FT_Face face, double grid);

/// Sets the em size that meets `sizing`. `capital` is the glyph of "H", or 0.
void set_outline_size(FT_Face face, const Sizing& sizing, unsigned capital, FT_Int32 load_flags);
/// The size of a face's ready-made bitmaps, measured as `by` says. It selects them.
int strike_size(FT_Face face, int strike, SizeBy by);

/// The kerning of every pair of `glyphs` at the face's present size. Their codes are the source's;
/// `codes` are those that the pairs get.
std::vector<KerningPair> extract_kerning(FT_Face face, std::span<const MappedGlyph> glyphs,
                                         std::span<const char32_t> codes, Warnings& warnings,
                                         const Progress& progress);

}  // namespace fontkiln
