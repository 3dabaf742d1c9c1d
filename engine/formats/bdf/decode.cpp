#include <algorithm>

#include "core/bits.hpp"
#include "core/charset.hpp"
#include "core/credits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "formats/bdf/lines.hpp"

namespace fontkiln::bdf {
namespace {

struct Header {
  int depth = 1;
  Box bounds;
  std::optional<int> advance;
  std::optional<int> ascent;
  std::optional<int> descent;
  std::optional<int> line_height;
  std::optional<int> default_code;
  std::string registry;
  std::string charset;
  std::optional<int> glyph_count;
};

Box read_box(Lines& lines) {
  const Size size = {.width = lines.number("the width"), .height = lines.number("the height")};
  if (size.width < 0 || size.height < 0) lines.damaged("a box has a negative size");
  const int left = lines.number("the x offset");
  return {left, lines.number("the y offset") + size.height, size.width, size.height};
}

int read_depth(Lines& lines) {
  const int depth = lines.number("the depth");
  if (depth != 1 && depth != 2 && depth != 4 && depth != 8) {
    lines.damaged("the depth is not 1, 2, 4 or 8");
  }
  return depth;
}

bool is_slanted(std::string_view slant) {
  return lower_case(slant) == "i" || lower_case(slant) == "o";
}

/// What the font's name says stands until a property says otherwise.
void read_xlfd(std::string_view name, Header& header, Font& font) {
  const auto fields = xlfd_fields(name);
  if (fields.empty()) return;
  font.bold = is_bold_weight(fields[kXlfdWeight]);
  font.italic = is_slanted(fields[kXlfdSlant]);
  header.registry = fields[kXlfdRegistry];
  header.charset = fields[kXlfdRegistry + 1];
}

/// Reads up to the first glyph.
Header read_header(Lines& lines, Decoded& out) {
  constexpr size_t kMostFields = 200;
  Header header;
  Font& font = out.font;
  bool in_properties = false;
  while (!header.glyph_count && Lines(lines).next("CHARS") != "STARTCHAR") {
    const std::string_view key = lines.next();
    if (key == "CHARS") {
      header.glyph_count = lines.number("the number of glyphs", INT32_MAX);
      continue;
    }
    if (key.ends_with("PROPERTIES")) in_properties = key == "STARTPROPERTIES";
    if (lines.has_more() && out.header.size() < kMostFields)
      out.note(printable(key), lines.string());
    if (key == "FONT" && (!in_properties || header.registry.empty()))
      read_xlfd(lines.string(), header, font);
    if (key == "FONT" || key == "FAMILY_NAME") font.name = lines.string();
    if (key == "COPYRIGHT") font.copyright = lines.string();
    if (key == "WEIGHT_NAME") font.bold = is_bold_weight(lines.string());
    if (key == "SLANT") font.italic = is_slanted(lines.string());
    if (key == "CHARSET_REGISTRY") header.registry = lines.string();
    if (key == "CHARSET_ENCODING") header.charset = lines.string();
    if (key == "FONTBOUNDINGBOX" && (!in_properties || header.bounds.empty()))
      header.bounds = read_box(lines);
    if (key == "DWIDTH") header.advance = lines.number(key);
    if (key == "FONT_ASCENT") header.ascent = lines.number(key);
    if (key == "FONT_DESCENT") header.descent = lines.number(key);
    if (key == kLineHeightProperty) header.line_height = lines.number(key);
    if (key == "DEFAULT_CHAR") header.default_code = lines.number(key, INT32_MAX);
    if (key == "BITS_PER_PIXEL") header.depth = read_depth(lines);
    if (key == "SIZE") {
      // The size and the two resolutions come before the optional depth.
      for (int i = 0; i < 3; ++i) lines.skip();
      if (lines.has_more()) header.depth = read_depth(lines);
    }
  }
  font.ascent = header.ascent.value_or(header.bounds.top);
  font.descent = header.descent.value_or(-header.bounds.bottom());
  font.line_height = header.line_height.value_or(font.ascent + font.descent);
  return header;
}

Charset charset_of(const Header& header, const Encoding& code_page, bool has_wide_codes,
                   Warnings& warnings) {
  const auto named = Charset::named(header.registry, header.charset);
  if (named) return overrule(*named, code_page, has_wide_codes, warnings);
  if (code_page.overrules || code_page.name() != Encoding().name()) return Charset(code_page);
  if (!header.registry.empty()) {
    warn(warnings, "charmap",
         cat("the character set ", header.registry, "-", header.charset,
             " is unknown, so its codes are taken as Unicode"),
         {{"source-codepage"}});
  }
  return Charset(Encoding(kLastCharacter));
}

/// Returns whether a row has ink right of the box.
bool read_rows(Lines& lines, int depth, Bitmap& bitmap) {
  bool spills = false;
  const size_t digits = size_t{2} * divide_up(bitmap.width * depth, 8);
  for (int y = 0; y < bitmap.height && digits > 0; ++y) {
    const std::string_view text = lines.next("the end of a bitmap");
    const auto row = parse_hex(text.substr(0, digits));
    if (!row || text.size() < digits) {
      lines.damaged(cat("row ", y + 1, " of a bitmap is not ", digits, " hexadecimal digits"));
    }
    unpack_row(*row, depth, bitmap, y);
    const size_t spare_bits = 4 * digits - static_cast<size_t>(bitmap.width) * depth;
    spills |= (row->back() & ((1 << spare_bits) - 1)) != 0 ||
              text.find_first_not_of('0', digits) != std::string_view::npos;
  }
  return spills;
}

struct Entry {
  /// Its code is the file's own, or kUncoded.
  Glyph glyph;
  Extent extent;
  bool is_fallback = false;
  bool spills = false;
};

Entry read_entry(Lines& lines, const Header& header, PixelBudget& budget) {
  Entry entry = {{}, {0, lines.start(), 0}, lines.string() == kUncodedName};
  char32_t code = kUncoded;
  Box box = header.bounds;
  std::optional<int> advance = header.advance;
  std::string_view key;
  while ((key = lines.next("ENDCHAR")) != "BITMAP" && key != "ENDCHAR") {
    if (key == "STARTCHAR") lines.damaged("a glyph begins inside another");
    if (key == "DWIDTH") advance = lines.number(key);
    if (key == "BBX") box = read_box(lines);
    if (key == "ENCODING") {
      const int stated = lines.number(key, kLastCharacter);
      code = stated < 0 ? kUncoded : stated;
    }
  }
  check_glyph_size(box.width, box.height, code);
  budget.spend(1, int64_t{box.width} * box.height);
  entry.glyph = {code, advance.value_or(box.right()), box.left, box.top,
                 Bitmap(box.width, box.height)};
  if (key == "BITMAP") entry.spills = read_rows(lines, header.depth, entry.glyph.bitmap);
  // Some writers give an empty box a row of zeros.
  while (key != "ENDCHAR" && (key = lines.next("ENDCHAR")) != "ENDCHAR") {
    if (key.find_first_not_of('0') != std::string_view::npos) {
      lines.damaged("a bitmap has more rows than its box");
    }
  }
  entry.extent.length = lines.end() - entry.extent.offset;
  return entry;
}

/// A file may end without ENDFONT, unless it states that more glyphs follow.
std::vector<Entry> read_entries(Lines& lines, const Header& header, Warnings& warnings) {
  PixelBudget budget;
  std::vector<Entry> entries;
  while (true) {
    const bool is_short = std::ssize(entries) < header.glyph_count.value_or(0);
    const std::string_view key = is_short ? lines.next("ENDFONT") : lines.next();
    if (key.empty() || key == "ENDFONT") break;
    if (key != "STARTCHAR") lines.damaged("STARTCHAR or ENDFONT is expected");
    entries.push_back(read_entry(lines, header, budget));
  }
  if (header.glyph_count && *header.glyph_count != std::ssize(entries)) {
    warn(warnings, "irregular",
         cat("CHARS says ", *header.glyph_count, ", but ", entries.size(), " glyphs follow"));
  }
  return entries;
}

Match probe(ByteSpan bytes) {
  std::string storage;
  std::string_view rest =
      ascii_compatible(bytes.first(std::min<size_t>(bytes.size(), 8192)), storage);
  while (trim(rest).starts_with("COMMENT")) take_line(rest = trim(rest));
  return trim(rest).starts_with("STARTFONT") ? Match::yes : Match::no;
}

Decoded decode(ByteSpan bytes, const Reading& reading) {
  const Encoding& code_page = reading.code_page;
  std::string storage;
  const std::string_view text = ascii_compatible(bytes, storage);
  Lines lines(text);
  Decoded out;
  const Header header = read_header(lines, out);
  out.options["bpp"] = cat(header.depth);
#ifndef FONTKILN_VIEWER
  out.font.credits = credits_in_comments(text.substr(0, lines.end()), "COMMENT ");
#endif
  out.sections = {{"header", 0, lines.end()}, {"glyphs", lines.end(), bytes.size() - lines.end()}};

  std::vector<Entry> entries = read_entries(lines, header, out.warnings);
  const bool has_wide_codes = std::any_of(entries.begin(), entries.end(), [](const Entry& it) {
    return it.glyph.code > 0xFF && it.glyph.code != kUncoded;
  });
  const Charset charset = charset_of(header, code_page, has_wide_codes, out.warnings);
  std::vector<char32_t> spilling;
  for (auto& [glyph, extent, is_fallback, spills] : entries) {
    const auto code = charset.character_of(glyph.code);
    if (!code && (glyph.code != kUncoded || !is_fallback)) continue;
    extent.code = glyph.code = code.value_or(kUncoded);
    if (spills) spilling.push_back(glyph.code);
    out.extents.push_back(extent);
    out.font.glyphs.push_back(std::move(glyph));
  }
  if (const size_t left_out = entries.size() - out.extents.size(); left_out > 0)
    warn(out.warnings, "uncoded", cat("glyphs without a code are left out: ", left_out));
  warn_about(out.warnings, "irregular",
             "these glyphs have ink right of their box, which is left out", spilling);
  warn_about(out.warnings, "irregular", "these codes have several glyphs, and the first is used",
             sort_font(out.font));
  const auto stated = charset.character_of(static_cast<uint32_t>(header.default_code.value_or(-1)));
  if (out.font.find(kUncoded) != nullptr) {
    out.font.fallback = kUncoded;
  } else if (stated && out.font.find(*stated) != nullptr) {
    out.font.fallback = stated;
  }
  supply_metrics(out.font);
  out.font.line_height = header.line_height.value_or(out.font.line_height);
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "bdf",
    .name = kName,
    .summary = "Plain text that font editors and other converters read",
    .audience = Audience::own_code,
    .role = Role::interchange,
    .extensions = "bdf",
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::bdf
