// Reads a font that we wrote as the pixels that it was made of. FreeType reads all others.
#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

constexpr size_t kDirectoryStart = 12;

[[noreturn]] void fail_changed() {
  fail(Failure::unsupported,
       "another program has changed the outlines, so they are no longer pixels");
}

int to_pixels(int units) {
  if (units % kUnit != 0) fail_changed();
  return units / kUnit;
}

std::vector<int> read_flags(ByteReader& in, size_t count) {
  std::vector<int> flags;
  while (flags.size() < count) {
    const int flag = in.u8();
    if ((flag & kOnCurve) == 0) fail_changed();
    // Edges are level and upright in turn, so there is little to repeat.
    const int repeats = (flag & kRepeat) != 0 ? in.u8() : 0;
    if (repeats > 2) fail_changed();
    flags.insert(flags.end(), 1 + repeats, flag);
  }
  return flags;
}

Outline read_outline(ByteSpan bytes) {
  if (bytes.empty()) return {};
  ByteReader in(bytes, kName, Endian::big);
  const int contours = in.s16();
  if (contours < 0) fail_changed();
  in.bytes(8);
  std::vector<int> ends = {0};
  for (int i = 0; i < contours; ++i) {
    ends.push_back(in.u16() + 1);
    if (ends[i + 1] <= ends[i]) in.damaged("a contour has no points");
  }
  in.bytes(in.u16(), "a glyph's instructions");
  const std::vector<int> flags = read_flags(in, ends.back());
  Contour points(flags.size());
  for (const bool is_y : {false, true}) {
    for (int place = 0, i = 0; i < std::ssize(flags); ++i) {
      const bool is_same = (flags[i] >> is_y & kSameX) != 0;
      const bool is_short = (flags[i] >> is_y & kShortX) != 0;
      place += to_pixels(is_short ? (is_same ? in.u8() : -in.u8()) : is_same ? 0 : in.s16());
      if (std::abs(place) > kMaxMetric) in.damaged("a point is too far from the pen");
      (is_y ? points[i].y : points[i].x) = place;
    }
  }
  Outline outline;
  for (int i = 0; i < contours; ++i)
    outline.emplace_back(points.begin() + ends[i], points.begin() + ends[i + 1]);
  return outline;
}

/// Empty if the font lacks it.
ByteSpan table_named(const Tables& tables, std::string_view tag) {
  for (const File& it : tables) {
    if (it.name == tag) return it.bytes;
  }
  return {};
}

ByteReader read_at(const Tables& tables, std::string_view tag, size_t offset) {
  return ByteReader(table_named(tables, tag), kName, Endian::big)
      .at(offset, cat("the table ", tag));
}

/// The glyph for missing characters comes first.
std::vector<Glyph> read_glyphs(const Tables& tables, std::u32string_view characters,
                               std::vector<Extent>& extents) {
  const bool is_long = read_at(tables, "head", 50).u16() != 0;
  ByteReader loca = read_at(tables, "loca", 0);
  ByteReader hmtx = read_at(tables, "hmtx", 0);
  ByteReader glyf = read_at(tables, "glyf", 0);
  const auto next_offset = [&] { return is_long ? loca.u32() : 2U * loca.u16(); };
  const size_t metrics = read_at(tables, "hhea", 34).u16();
  std::vector<Glyph> glyphs;
  PixelBudget budget;
  glyf.bytes(next_offset(), "a glyph");
  for (int advance = 0; glyphs.size() <= characters.size();) {
    if (glyphs.size() < metrics) advance = to_pixels(hmtx.u16());
    hmtx.s16();
    const char32_t code = glyphs.empty() ? kUncoded : characters[glyphs.size() - 1];
    const size_t start = glyf.position();
    // When FreeType unpacks a WOFF2, it lets the last glyph end past the table.
    uint64_t end = next_offset();
    if (glyphs.size() == characters.size()) end = std::min<uint64_t>(end, glyf.size());
    const ByteSpan bytes = glyf.bytes(end - start, "a glyph");
    Glyph& glyph = glyphs.emplace_back(Glyph{code, advance});
    fill(read_outline(bytes), glyph);
    budget.spend(1, std::ssize(glyph.bitmap.coverage));
    if (code != kUncoded) extents.push_back({code, start, bytes.size()});
  }
  return glyphs;
}

void read_metrics(const Tables& tables, Decoded& out) {
  Font& font = out.font;
  font.size = to_pixels(read_at(tables, "head", 18).u16());
  ByteReader hhea = read_at(tables, "hhea", 4);
  font.ascent = to_pixels(hhea.s16());
  font.descent = -to_pixels(hhea.s16());
  font.line_height = font.ascent + font.descent + to_pixels(hhea.s16());
  ByteReader post = read_at(tables, "post", 8);
  font.underline = {post.s16() / kUnit, post.s16() / kUnit};
  out.note("size", font.size);
  out.note("units per em", font.size * kUnit);
  out.note("ascender", font.ascent * kUnit);
  out.note("descender", -font.descent * kUnit);
}

Match probe(ByteSpan bytes) {
  const std::string_view start = as_text(bytes);
  const bool is_own = start.starts_with(std::string_view("\0\1\0\0", 4)) &&
                      start.size() > kDirectoryStart &&
                      start.substr(kDirectoryStart).starts_with(kOwnTag);
  return is_own ? Match::yes : Match::no;
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  ByteReader in(bytes, kName, Endian::big);
  const int count = in.at(4, "the header").u16();
  in.bytes(kDirectoryStart);
  Tables tables;
  std::vector<Section> sections = {{"directory", 0, kDirectoryStart + size_t{16} * count}};
  size_t glyph_start = 0;
  for (int i = 0; i < count; ++i) {
    const std::string tag = printable(as_text(in.bytes(8).first(4)));
    const uint32_t offset = in.u32();
    const ByteSpan table = in.at(offset, "a table").bytes(in.u32(), cat("the table ", tag));
    sections.push_back({tag, offset, table.size()});
    if (std::find(kReadTags.begin(), kReadTags.end(), tag) == kReadTags.end() ||
        !table_named(tables, tag).empty())
      continue;
    tables.push_back({tag, {table.begin(), table.end()}});
    if (tag == "glyf") glyph_start = offset;
  }
  Decoded out = read_tables(tables);
  out.sections = std::move(sections);
  for (Extent& extent : out.extents) extent.offset += glyph_start;
  return out;
}

}  // namespace

Decoded read_tables(const Tables& tables) {
  Decoded out;
  Font& font = out.font;
  ByteReader own = read_at(tables, kOwnTag, 0);
  if (own.u16() != 1) fail(Failure::unsupported, "a later version of Fontkiln wrote this font");
  const int style = own.u16();
  font.bold = (style & 1) != 0;
  font.italic = (style & 2) != 0;
  out.options["family"] = read_names(table_named(tables, "name"), font);
  out.note("family", out.options["family"]);
  read_metrics(tables, out);
  const std::u32string characters = read_cmap(table_named(tables, "cmap"));
  font.glyphs = read_glyphs(tables, characters, out.extents);
  font.kerning = read_gpos(table_named(tables, "GPOS"), characters);
  sort_font(font);
  const uint32_t fallback = own.u32();
  if (fallback != kNoFallback && font.find(fallback) != nullptr) font.fallback = fallback;
  if (!font.fallback) out.rules.placeholder = font.glyphs.back();
  if (font.fallback != kUncoded) font.glyphs.pop_back();
  return out;
}

constexpr Format kFormat = {
    .id = "ttf",
    .name = kName,
    .summary = "The pixels as outlines, for design tools and game engines",
    .audience = Audience::game,
    .extensions = "ttf",
    .probe = probe,
    .decode = unless_in_page(decode),
    .writer = unless_viewer(&kWriter),
    .is_outline = true,
};

}  // namespace fontkiln::ttf
