#pragma once

#include <array>

#include "core/format.hpp"

// A font's pixels as TrueType outlines. WOFF2 wraps the same tables.
namespace fontkiln::ttf {

constexpr std::string_view kName = "TrueType";
/// Font units in a pixel. FreeType counts in 64ths too, so at the font's own size nothing is
/// scaled.
constexpr int kUnit = 64;
/// Our own table, which sorts first. It says that the outlines are pixels, and names the fallback.
constexpr std::string_view kOwnTag = "FKLN";
constexpr uint32_t kNoFallback = UINT32_MAX;

/// A corner of a pixel, from the pen. Upwards is positive.
struct Point {
  int x = 0;
  int y = 0;
  bool operator==(const Point&) const = default;
};

/// Clockwise around ink. Its edges are level or upright.
using Contour = std::vector<Point>;
using Outline = std::vector<Contour>;

/// Has a point only where an edge turns.
Outline trace(const Glyph& glyph);
/// Gives the glyph the pixels that the outline encloses.
void fill(const Outline& outline, Glyph& glyph);

/// The flags of a point in the table `glyf`. Those for y are twice those for x.
constexpr int kOnCurve = 1;
constexpr int kShortX = 2;
constexpr int kRepeat = 8;
constexpr int kSameX = 16;

/// Named by their tags, and ascending by them.
using Tables = std::vector<File>;
/// The tables that `read_tables` looks at.
constexpr std::array<std::string_view, 10> kReadTags = {kOwnTag, "GPOS", "cmap", "glyf", "head",
                                                        "hhea",  "hmtx", "loca", "name", "post"};

/// A font that is ready to be wrapped.
struct Sfnt {
  Tables tables;
  /// By the glyphs' indices.
  std::vector<Outline> outlines;
  bool has_long_offsets = false;
};

/// The characters that have glyphs, ascending. The first has the index 1.
using Characters = std::span<const Glyph>;

/// `is_for_web` leaves out what no browser reads.
Sfnt write_tables(const Font& font, const Job& job, bool is_for_web);
/// Joins the tables, and puts the checksum of the whole into `head`.
Bytes assemble(Tables& tables);
Decoded read_tables(const Tables& tables);

Bytes write_cmap(Characters characters);
/// The character of each glyph from index 1 on.
std::u32string read_cmap(ByteSpan table);

/// Empty if the font has no kerning.
Bytes write_gpos(const Font& font);
/// The older table of kerning, which is all that FreeType reads. Empty if it cannot hold the pairs.
Bytes write_kern(const Font& font);
std::vector<KerningPair> read_gpos(ByteSpan table, std::u32string_view characters);

Bytes write_names(const Font& font, std::string_view family);
/// Gives the font its name and its credits, and returns the family.
std::string read_names(ByteSpan table, Font& font);

/// The three fields that let a reader bisect `count` entries of `size` bytes.
void write_search_range(ByteWriter& out, size_t count, int size);
/// A field of 16 bits for each value, whether it has a sign or not.
void write_words(ByteWriter& out, std::initializer_list<int64_t> values);

/// The em in pixels.
int em_of(const Font& font);
/// What a program draws for a missing character, where the font has no fallback.
Glyph missing_glyph(int em);

// The parts of a writer that WOFF2 has too.
inline constexpr std::array kDepths = {1};
constexpr Option kFamilyOption = {
    .name = "family",
    .help = "The name by which programs and style sheets know the font. By default its own name"};
constexpr Option kKerningOption = {
    .name = "kerning", .type = OptionType::flag, .initial = "true", .help = "Store kerning pairs"};
Capacity capacity(const Options& options);
void prepare(Font& font, const Job& job);
File font_face(const FinishedFont& font);
File name_icons(std::string_view identifier, std::span<const Icon> icons);

/// Keeps a decoder out of the viewer. A page needs none for these formats.
constexpr decltype(Format::decode) unless_in_page(
    [[maybe_unused]] decltype(Format::decode) decode) {
#ifdef FONTKILN_VIEWER
  return [](ByteSpan, const Reading&) -> Decoded {
    fail(Failure::unsupported, "a page shows this font by itself: name it in @font-face");
  };
#else
  return decode;
#endif
}

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::ttf
