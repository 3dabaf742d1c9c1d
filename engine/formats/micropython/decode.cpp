#include <algorithm>

#include "c/writing.hpp"
#include "core/credits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "formats/micropython/micropython.hpp"

namespace fontkiln::micropython {
namespace {

struct Entry {
  char32_t code;
  uint64_t offset;
};

struct Index {
  Bytes bytes;
  std::vector<Entry> entries;
  /// The first record is for missing characters. In the oldest modules it is the space.
  bool has_fallback = true;
};

Match probe(ByteSpan bytes) {
  // A list of all characters may come first, in a comment.
  constexpr size_t kLongestOpening = 1 << 18;
  if (bytes.size() < 4 ||
      as_text(bytes).substr(0, 4).find(std::string_view("\0\0", 2)) != std::string_view::npos)
    return Match::no;
  std::string storage;
  const std::string_view start =
      ascii_compatible(bytes.first(std::min(bytes.size(), kLongestOpening)), storage);
  const bool is_font =
      !returned_by(start, "hmap").empty() && !returned_by(start, "max_width").empty();
  return is_font ? Match::yes : Match::no;
}

int number(std::string_view module, std::string_view function, int most,
           std::optional<int> otherwise = {}) {
  const std::string_view value = returned_by(module, function);
  if (value.empty() && otherwise) return *otherwise;
  const int64_t parsed = parse_integer(value).value_or(-1);
  if (parsed < 0 || parsed > most)
    fail_damaged(kName, 0, cat(function, "() does not return a number from 0 to ", most));
  return static_cast<int>(parsed);
}

/// Pairs of a code and an offset.
Index sorted_index(Bytes bytes, int field, int shift) {
  Index index = {std::move(bytes)};
  for (ByteReader in(index.bytes, kName); in.remaining() > 0;) {
    const auto code = static_cast<char32_t>(in.number(field));
    if (code > kLastCharacter) in.damaged("the index has a code that is not a character");
    index.entries.push_back({code, in.number(field) << shift});
  }
  return index;
}

/// An offset for each code of a range. The versions of font_to_py differ in what else it has.
Index dense_index(Bytes bytes, std::string_view module) {
  const int first = number(module, "min_ch", kLastCharacter, ' ');
  const int last = number(module, "max_ch", kLastCharacter, '~');
  const auto count = static_cast<size_t>(std::max(0, last - first + 1));
  const bool has_ends = count > 0 && bytes.size() == 4 * (count + 1);
  Index index = {std::move(bytes)};
  index.has_fallback = index.bytes.size() != 2 * (count + 1);
  ByteReader in(index.bytes, kName);
  for (int code = first - index.has_fallback; code <= last; ++code) {
    const uint64_t offset = in.u16();
    if (has_ends) in.u16();
    if (code >= first && (offset != 0 || !index.has_fallback))
      index.entries.push_back({static_cast<char32_t>(code), offset});
  }
  return index;
}

Index index_of(std::string_view module) {
  if (auto bytes = bytes_named(module, "_codes"))
    return sorted_index(std::move(*bytes), kWideField, 0);
  if (auto bytes = bytes_named(module, "_sparse"))
    return sorted_index(std::move(*bytes), 2,
                        module.find(") << 3") != std::string_view::npos ? 3 : 0);
  if (auto bytes = bytes_named(module, "_index")) return dense_index(std::move(*bytes), module);
  fail_damaged(kName, module.size(), "the module has no index of its glyphs. It may be cut short");
}

void read_comments(std::string_view module, Font& font) {
  const std::string_view comments = module.substr(0, module.find("def "));
  const auto stated = [&](std::string_view label) {
    const size_t at = comments.find(cat("# ", label));
    std::string_view rest =
        at == std::string_view::npos ? "" : comments.substr(at + 2 + label.size());
    const std::string_view line = take_line(rest);
    return printable(trim(line.substr(0, line.find(" Char set:"))));
  };
  font.name = stated(c::kSourceLabel);
  if (font.name.empty()) font.name = stated("Font: ");
  font.copyright = stated(c::kNoticeLabel);
  font.credits = credits_in_comments(comments, "# ");
}

/// The first record is usually a copy of the question mark.
void name_fallback(Font& font) {
  const Glyph& fallback = font.glyphs.back();
  const auto is_same = [&](const Glyph& it) { return it.bitmap == fallback.bitmap; };
  const Glyph* question = font.find('?');
  font.fallback = question != nullptr && is_same(*question)
                      ? question->code
                      : std::find_if(font.glyphs.begin(), font.glyphs.end(), is_same)->code;
  if (font.fallback != kUncoded) font.glyphs.pop_back();
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  std::string storage;
  const std::string_view module = ascii_compatible(bytes, storage);
  Index index = index_of(module);
  if (index.has_fallback) index.entries.push_back({kUncoded, 0});
  const bool is_rows = returned_by(module, "hmap") == "True";
  const bool is_reversed = returned_by(module, "reverse") == "True";
  const Packing packing = packing_of(is_rows, is_reversed);

  Decoded out;
  Font& font = out.font;
  read_comments(module, font);
  font.line_height = number(module, "height", kMaxGlyphSize);
  font.ascent = number(module, "baseline", kMaxMetric, font.line_height);
  font.descent = font.line_height - font.ascent;
  out.image = bytes_named(module, "_font").value_or(Bytes());
  PixelBudget budget;
  for (const auto [code, offset] : index.entries) {
    ByteReader in = ByteReader(out.image, kName).at(offset, "a glyph");
    const Size size = {in.u16(), font.line_height};
    check_glyph_size(size.width, size.height, code);
    budget.spend(1, int64_t{size.width} * size.height);
    const ByteSpan pixels = in.bytes(packing.words_for(size), "a glyph");
    font.glyphs.push_back({code, size.width, 0, font.ascent, unpack_words(pixels, size, packing)});
    if (code != kUncoded)
      out.extents.push_back({code, static_cast<size_t>(offset), 2 + pixels.size()});
  }
  sort_font(font);
  if (index.has_fallback) name_fallback(font);

  out.options = {{"packing", is_rows ? "rows" : "columns"}, {"reverse", spell(is_reversed)}};
  for (const char* name :
       {"height", "baseline", "max_width", "hmap", "reverse", "monospaced", "min_ch", "max_ch"})
    out.note(name, printable(returned_by(module, name)));
  out.sections = {{"glyphs", 0, out.image.size()}, {"index", out.image.size(), index.bytes.size()}};
  out.image.insert(out.image.end(), index.bytes.begin(), index.bytes.end());
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "micropython",
    .name = kName,
    .summary = "A Python module, for Writer and nano-gui",
    .audience = Audience::display_library,
    .extensions = "py",
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::micropython
