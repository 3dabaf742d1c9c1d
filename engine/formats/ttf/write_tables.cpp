// Writes the outlines and the metrics, and collects all tables.
#include <algorithm>

#include "core/text.hpp"
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

/// How far from the pen, in pixels, 16 bits reach.
constexpr int kReach = INT16_MAX / kUnit;

/// What several tables say of all glyphs, in pixels.
struct Extremes {
  Box ink;
  int widest = 0;
  int least_right_bearing = kReach;
  int64_t advances = 0;
  int advancing = 0;
  int64_t points = 0;
  int64_t contours = 0;

  bool is_monospaced() const { return advances == int64_t{widest} * advancing; }
};

struct Glyphs {
  ByteWriter glyf = ByteWriter(kName, Endian::big);
  ByteWriter hmtx = ByteWriter(kName, Endian::big);
  std::vector<int> offsets = {0};
  /// How many glyphs state their advance. Those after them have the last.
  size_t metrics = 0;
  Extremes extremes;
};

void write_pixels(ByteWriter& out, std::initializer_list<int> lengths) {
  for (const int length : lengths) out.s16(int64_t{length} * kUnit, "metrics, in 64ths of a pixel");
}

/// Returns the flags that say how it is written, as they are for x.
int write_step(ByteWriter& out, int pixels) {
  const int units = pixels * kUnit;
  if (units == 0) return kSameX;
  if (std::abs(units) > UINT8_MAX) {
    write_pixels(out, {pixels});
    return 0;
  }
  out.u8(std::abs(units), "step");
  return units > 0 ? kShortX | kSameX : kShortX;
}

/// Returns the number of points.
int64_t write_outline(ByteWriter& out, const Outline& outline, const Box& ink) {
  out.s16(std::ssize(outline), "number of contours");
  write_pixels(out, {ink.left, ink.bottom(), ink.right(), ink.top});
  int64_t points = 0;
  for (const Contour& contour : outline)
    out.u16((points += std::ssize(contour)) - 1, "number of corners");
  out.u16(0, "instructions");
  ByteWriter xs(kName, Endian::big);
  ByteWriter ys(kName, Endian::big);
  Point last;
  for (const Contour& contour : outline) {
    for (const Point point : contour) {
      out.u8(kOnCurve | write_step(xs, point.x - last.x) | write_step(ys, point.y - last.y) << 1,
             "flags");
      last = point;
    }
  }
  out.bytes(xs.take());
  out.bytes(ys.take());
  // A browser pads so when it unpacks a WOFF2, and its offsets must still fit.
  out.zeros(-out.size() % 4);
  return points;
}

Glyphs write_glyphs(std::span<const Glyph* const> glyphs, std::vector<Outline>& outlines) {
  Glyphs out;
  Extremes& all = out.extremes;
  for (out.metrics = glyphs.size(); out.metrics > 1; --out.metrics) {
    if (glyphs[out.metrics - 2]->advance != glyphs.back()->advance) break;
  }
  for (const Glyph* glyph : glyphs) {
    const Box ink = ink_box(*glyph);
    out.glyf.about(glyph->code);
    for (const int length : {ink.left, ink.right(), ink.top, ink.bottom()})
      out.glyf.checked(length, -kReach, kReach, "distance from the pen");
    out.glyf.checked(glyph->advance, 0, kReach, "advance");
    const Outline& outline = outlines.emplace_back(trace(*glyph));
    if (!outline.empty()) {
      all.points = std::max(all.points, write_outline(out.glyf, outline, ink));
      all.least_right_bearing = std::min(all.least_right_bearing, glyph->advance - ink.right());
    }
    out.offsets.push_back(static_cast<int>(out.glyf.size()));
    if (outlines.size() <= out.metrics) write_pixels(out.hmtx, {glyph->advance});
    write_pixels(out.hmtx, {ink.left});
    all.ink = unite(all.ink, ink);
    all.contours = std::max<int64_t>(all.contours, std::ssize(outline));
    if (glyph->code == kUncoded) continue;
    all.widest = std::max(all.widest, glyph->advance);
    all.advances += glyph->advance;
    all.advancing += glyph->advance > 0;
  }
  return out;
}

/// A character, and the bits of OS/2 by which Windows learns that the font has its script.
struct Script {
  char32_t letter;
  int unicode_range;
  int code_page;
};

constexpr Script kScripts[] = {{U'A', 0, 0},    {U'é', 1, 0},    {U'Ł', 2, 1},    {U'İ', 2, 4},
                               {U'Ω', 7, 3},    {U'Б', 9, 2},    {0x5D0, 11, 5},  {0x631, 13, 6},
                               {0xE01, 24, 16}, {U'あ', 49, 17}, {U'ア', 50, 17}, {U'한', 56, 19},
                               {U'这', 59, 18}, {U'這', 59, 20}};

Bytes os_2(const Font& font, Characters characters, const Extremes& all) {
  uint64_t ranges = 0;
  uint32_t pages = 1;
  for (const Script& it : kScripts) {
    if (font.find(it.letter) == nullptr) continue;
    ranges |= uint64_t{1} << it.unicode_range;
    pages |= 1U << it.code_page;
  }
  const auto height_of = [&](char32_t code) {
    const Glyph* glyph = font.find(code);
    return glyph != nullptr ? std::max(0, ink_box(*glyph).top) : 0;
  };
  constexpr int kRegularWithTypoMetrics = 0xC0;
  const int em = em_of(font);
  ByteWriter out(kName, Endian::big);
  write_words(out, {4, all.advances * kUnit / std::max(1, all.advancing), 400, 5, 0});
  // Subscripts and superscripts keep the size, at which alone they are sharp.
  write_pixels(out, {em, em, 0, em / 6, em, em, 0, em / 3, 1, em / 3 + 1, 0});
  // PANOSE, of which programs read only whether it is monospaced.
  write_words(out, {0x200, all.is_monospaced() ? 9 : 0, 0, 0, 0});
  out.u32(static_cast<uint32_t>(ranges), "ranges");
  out.u32(static_cast<uint32_t>(ranges >> 32), "ranges");
  out.zeros(8);
  out.text("NONE");
  write_words(out,
              {kRegularWithTypoMetrics, std::min<char32_t>(characters.front().code, UINT16_MAX),
               std::min<char32_t>(characters.back().code, UINT16_MAX)});
  write_pixels(out, {font.ascent, -font.descent, font.line_height - font.ascent - font.descent});
  // Windows cuts off what lies beyond these two.
  write_pixels(out,
               {std::max(font.ascent, all.ink.top), std::max(font.descent, -all.ink.bottom())});
  out.u32(pages, "code pages");
  out.zeros(4);
  write_pixels(out, {height_of('x'), height_of('H')});
  write_words(out, {0, ' ', font.kerning.empty() ? 1 : 2});
  return out.take();
}

Bytes head(const Font& font, const Box& ink, bool has_long_offsets, bool is_for_web) {
  constexpr int kWholeSizesFromThePen = 0xB;
  constexpr int kRepacked = 1 << 11;
  const int em = em_of(font);
  ByteWriter out(kName, Endian::big);
  write_words(out, {1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5,
                    kWholeSizesFromThePen | (is_for_web ? kRepacked : 0)});
  write_pixels(out, {em});
  // Both dates are the start of 1970, so the same font always has the same bytes.
  write_words(out, {0, 0, 0x7C25, 0xB080, 0, 0, 0x7C25, 0xB080});
  write_pixels(out, {ink.left, ink.bottom(), ink.right(), ink.top});
  write_words(out, {0, em, 2, has_long_offsets, 0});
  return out.take();
}

Bytes hhea(const Font& font, const Glyphs& glyphs, int missing_advance) {
  const Extremes& all = glyphs.extremes;
  ByteWriter out(kName, Endian::big);
  write_words(out, {1, 0});
  write_pixels(out, {font.ascent, -font.descent, font.line_height - font.ascent - font.descent,
                     std::max(all.widest, missing_advance), all.ink.left,
                     all.ink.empty() ? 0 : all.least_right_bearing, all.ink.right()});
  write_words(out, {1, 0, 0, 0, 0, 0, 0, 0, static_cast<int64_t>(glyphs.metrics)});
  return out.take();
}

Bytes loca(std::span<const int> offsets, bool is_long) {
  ByteWriter out(kName, Endian::big);
  for (const int offset : offsets)
    is_long ? out.u32(offset, "offset") : out.u16(offset / 2, "offset");
  return out.take();
}

Bytes words(std::initializer_list<int64_t> values) {
  ByteWriter out(kName, Endian::big);
  write_words(out, values);
  return out.take();
}

}  // namespace

Sfnt write_tables(const Font& font, const Job& job, bool is_for_web) {
  const Characters characters =
      std::span(font.glyphs).first(font.glyphs.size() - (font.glyphs.back().code == kUncoded));
  ByteWriter(kName).checked(std::ssize(characters), 0, UINT16_MAX - 1, "number of glyphs");
  const Glyph box = missing_glyph(em_of(font));
  const Glyph* fallback = font.fallback ? font.find(*font.fallback) : nullptr;
  std::vector<const Glyph*> all = {fallback != nullptr ? fallback : &box};
  for (const Glyph& glyph : characters) all.push_back(&glyph);

  Sfnt out;
  Glyphs glyphs = write_glyphs(all, out.outlines);
  const Extremes& extremes = glyphs.extremes;
  out.has_long_offsets = glyphs.offsets.back() / 2 > UINT16_MAX;
  // Sanitizers refuse an empty table.
  if (glyphs.offsets.back() == 0) glyphs.glyf.zeros(1);
  const uint32_t own = fallback != nullptr ? fallback->code : kNoFallback;
  const Underline underline = font.underline.value_or(Underline{-1, 1});
  // A font without instructions gets FreeType's own hinting, which would move pixels. These only
  // turn on dropout control.
  const Bytes prep = {0xB8, 0x01, 0xFF, 0x85, 0xB0, 0x04, 0x8D};
  const std::string family =
      printable(job.options.has("family") ? job.options.text("family") : job.name);
  const auto add = [&](std::string_view tag, Bytes bytes) {
    if (!bytes.empty()) out.tables.push_back({std::string(tag), std::move(bytes)});
  };
  add(kOwnTag, words({1, font.bold | font.italic << 1, own >> 16, own & UINT16_MAX}));
  add("GPOS", write_gpos(font));
  add("OS/2", os_2(font, characters, extremes));
  add("cmap", write_cmap(characters));
  add("glyf", glyphs.glyf.take());
  add("head", head(font, extremes.ink, out.has_long_offsets, is_for_web));
  add("hhea", hhea(font, glyphs, all[0]->advance));
  add("hmtx", glyphs.hmtx.take());
  if (!is_for_web) add("kern", write_kern(font));
  add("loca", loca(glyphs.offsets, out.has_long_offsets));
  add("maxp", words({1, 0, std::ssize(all), extremes.points, extremes.contours, 0, 0, 1, 0, 0, 0, 0,
                     1, std::ssize(prep), 0, 0}));
  add("name", write_names(font, family.empty() ? "font" : family));
  add("post",
      words({3, 0, 0, 0, int64_t{underline.position} * kUnit, int64_t{underline.thickness} * kUnit,
             0, extremes.is_monospaced(), 0, 0, 0, 0, 0, 0, 0, 0}));
  add("prep", prep);
  return out;
}

}  // namespace fontkiln::ttf
