#include <algorithm>

#include "core/bits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "formats/bdf/bdf.hpp"

namespace fontkiln::bdf {
namespace {

/// Walks the file's statements: a keyword and its arguments on each line.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text), rest_(text) {}

  size_t start() const { return start_; }
  size_t end() const { return text_.size() - rest_.size(); }

  /// Moves to the next statement, and returns its keyword.
  std::string_view next(std::string_view awaited) {
    while (!rest_.empty()) {
      start_ = end();
      ++line_;
      arguments_ = trim(take_line(rest_));
      const std::string_view keyword = word();
      if (!keyword.empty() && keyword != "COMMENT") return keyword;
    }
    start_ = end();
    damaged(cat("the file is cut short before ", awaited));
  }

  bool has_more() const { return !arguments_.empty(); }
  void skip() { word(); }

  int number(std::string_view what, int limit = kMaxMetric) {
    const std::string_view text = word();
    const auto value = parse_integer(text);
    if (!value || *value < -limit || *value > limit) {
      damaged(cat(what, " is \"", printable(text.substr(0, 40)), "\", not a number up to ", limit));
    }
    return static_cast<int>(*value);
  }

  /// The rest of the line, unquoted. Inside quotes, a quote is doubled.
  std::string string() const {
    if (arguments_.size() < 2 || !arguments_.starts_with('"')) return printable(arguments_);
    std::string text;
    for (size_t i = 1; i + 1 < arguments_.size(); i += arguments_[i] == '"' ? 2 : 1) {
      text += arguments_[i];
    }
    return printable(text);
  }

  [[noreturn]] void damaged(std::string_view reason) const {
    fail_damaged(kName, start_, cat("line ", line_, ": ", reason));
  }

 private:
  std::string_view word() {
    const std::string_view first = arguments_.substr(0, arguments_.find_first_of(" \t"));
    arguments_ = trim(arguments_.substr(first.size()));
    return first;
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view arguments_;
  size_t start_ = 0;
  int line_ = 0;
};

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
  int glyph_count = 0;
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

Header read_header(Lines& lines, Decoded& out) {
  constexpr size_t kMostFields = 200;
  Header header;
  Font& font = out.font;
  for (std::string_view key = lines.next("CHARS"); key != "CHARS"; key = lines.next("CHARS")) {
    if (lines.has_more() && out.header.size() < kMostFields)
      out.note(printable(key), lines.string());
    if (key == "STARTCHAR") lines.damaged("a glyph comes before CHARS");
    if (key == "FONT" || key == "FAMILY_NAME") font.name = lines.string();
    if (key == "COPYRIGHT") font.copyright = lines.string();
    if (key == "WEIGHT_NAME") font.bold = lower_case(lines.string()) == "bold";
    if (key == "SLANT") font.italic = lines.string() == "I" || lines.string() == "O";
    if (key == "CHARSET_REGISTRY") header.registry = lines.string();
    if (key == "CHARSET_ENCODING") header.charset = lines.string();
    if (key == "FONTBOUNDINGBOX") header.bounds = read_box(lines);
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
  header.glyph_count = lines.number("the number of glyphs", INT32_MAX);
  font.ascent = header.ascent.value_or(header.bounds.top);
  font.descent = header.descent.value_or(-header.bounds.bottom());
  font.line_height = header.line_height.value_or(font.ascent + font.descent);
  return header;
}

Encoding encoding_of(const Header& header, const Encoding& code_page, Warnings& warnings) {
  const std::string name = cat(header.registry, "-", header.charset);
  if (const auto named = Encoding::named(name)) return *named;
  const std::string registry = lower_case(header.registry);
  if (registry.starts_with("iso10646") || registry.starts_with("iso646") || registry == "unicode") {
    return Encoding(kLastCharacter);
  }
  if (code_page.name() != Encoding().name()) return code_page;
  if (!registry.empty()) {
    warn(warnings, "charmap",
         cat("the character set ", name, " is unknown, so its codes are taken as Unicode. ",
             "--source-codepage names an 8-bit set"));
  }
  return Encoding(kLastCharacter);
}

void read_rows(Lines& lines, int depth, Bitmap& bitmap) {
  const size_t digits = size_t{2} * divide_up(bitmap.width * depth, 8);
  for (int y = 0; y < bitmap.height && digits > 0; ++y) {
    const std::string_view text = lines.next("the end of a bitmap");
    const auto row = parse_hex(text.substr(0, digits));
    if (!row || text.size() < digits) {
      lines.damaged(cat("row ", y + 1, " of a bitmap is not ", digits, " hexadecimal digits"));
    }
    unpack_row(*row, depth, bitmap, y);
  }
}

/// The glyph's code is the file's own, or kUncoded.
Glyph read_glyph(Lines& lines, const Header& header, PixelBudget& budget) {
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
  Glyph glyph = {code, advance.value_or(box.right()), box.left, box.top,
                 Bitmap(box.width, box.height)};
  if (key == "ENDCHAR") return glyph;
  read_rows(lines, header.depth, glyph.bitmap);
  // Some writers give an empty box a row of zeros.
  while ((key = lines.next("ENDCHAR")) != "ENDCHAR") {
    if (key.find_first_not_of('0') != std::string_view::npos) {
      lines.damaged("a bitmap has more rows than its box");
    }
  }
  return glyph;
}

Match probe(ByteSpan bytes) {
  std::string storage;
  std::string_view rest =
      ascii_compatible(bytes.first(std::min<size_t>(bytes.size(), 8192)), storage);
  while (trim(rest).starts_with("COMMENT")) take_line(rest = trim(rest));
  return trim(rest).starts_with("STARTFONT") ? Match::yes : Match::no;
}

Decoded decode(ByteSpan bytes, const Encoding& code_page) {
  std::string storage;
  const std::string_view text = ascii_compatible(bytes, storage);
  Lines lines(text);
  Decoded out;
  const Header header = read_header(lines, out);
  const Encoding encoding = encoding_of(header, code_page, out.warnings);
  out.options["bpp"] = cat(header.depth);
  out.sections = {{"header", 0, lines.end()}, {"glyphs", lines.end(), bytes.size() - lines.end()}};

  PixelBudget budget;
  int count = 0;
  int left_out = 0;
  for (std::string_view key; (key = lines.next("ENDFONT")) != "ENDFONT"; ++count) {
    if (key != "STARTCHAR") lines.damaged("STARTCHAR or ENDFONT is expected");
    const size_t start = lines.start();
    const bool is_fallback = lines.string() == kUncodedName;
    Glyph glyph = read_glyph(lines, header, budget);
    if (glyph.code == kUncoded ? !is_fallback : glyph.code > encoding.last_code()) {
      ++left_out;
      continue;
    }
    if (glyph.code != kUncoded) glyph.code = encoding.character_of(glyph.code);
    out.extents.push_back({glyph.code, start, lines.end() - start});
    out.font.glyphs.push_back(std::move(glyph));
  }
  if (left_out > 0)
    warn(out.warnings, "uncoded", cat("glyphs without a code are left out: ", left_out));
  if (count != header.glyph_count) {
    warn(out.warnings, "irregular",
         cat("CHARS says ", header.glyph_count, ", but ", count, " follow"));
  }
  warn_about(out.warnings, "irregular", "of glyphs with one code the first is used",
             sort_font(out.font));
  const auto stated = static_cast<uint32_t>(header.default_code.value_or(-1));
  if (out.font.find(kUncoded) != nullptr) {
    out.font.fallback = kUncoded;
  } else if (stated <= encoding.last_code() &&
             out.font.find(encoding.character_of(stated)) != nullptr) {
    out.font.fallback = encoding.character_of(stated);
  }
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "bdf",
    .name = kName,
    .summary = "Plain text that font editors and other converters read",
    .extensions = "bdf",
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::bdf
