#include <algorithm>

#include "c/source.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/array/array.hpp"

namespace fontkiln::array {
namespace {

void append_section(const char* name, std::span<const uint32_t> words, int bits, Decoded& out) {
  if (!words.empty()) out.sections.push_back({name, out.image.size(), words.size() * bits / 8});
  for (const uint32_t word : words) {
    for (int shift = 0; shift < bits; shift += 8) out.image.push_back(word >> shift & 0xFF);
  }
}

void describe_layout(const Tables& tables, const Layout& layout, Decoded& out) {
  out.options = settings_of(layout);
  out.note("layout", spell_layout(out.options));
  // The widest glyph decides the cell of a proportional font.
  if (layout.widths != Widths::none) out.options.erase("cell");
  append_section("glyphs", tables.glyphs, layout.packing.word_bits, out);
  append_section("widths", tables.widths, 8, out);
  if (!tables.codes.empty())
    append_section("codes", tables.codes, bits_for_codes(tables.codes.back()), out);
}

/// Tilen Majerle's libraries add "_t" to the name of their struct.
const Library* library_of(const c::Declaration& declaration, std::string_view& name) {
  for (const Library& library : libraries()) {
    for (const char* ending : {"", "_t"}) {
      name = declaration.array_name.empty() ? declaration.name(cat(library.type, ending)) : "";
      if (!name.empty()) return &library;
    }
  }
  return nullptr;
}

std::string_view font_in(const c::Declaration& declaration) {
  std::string_view name;
  if (library_of(declaration, name) != nullptr) return name;
  return declaration.has_word(kGlyphsMark) ? declaration.array_name : "";
}

Words checked_words(const c::Declaration& array, int bits) {
  Words words = words_in(array);
  const auto is_too_large = [&](uint32_t word) { return bits < 32 && word >> bits != 0; };
  if (std::any_of(words.begin(), words.end(), is_too_large)) {
    throw Error(Failure::unsupported,
                cat("the items of ", array.array_name, " have more than ", bits,
                    " bits, so it has a different layout"),
                {{"layout"}});
  }
  return words;
}

Tables read_struct(const c::Source& source, const c::Declaration& declaration, Layout& layout) {
  const Library& library = *layout.library;
  const c::Struct font(source, declaration, library.members);
  const std::vector<std::string_view> members = split(library.members, ' ');
  const bool has_table_first = members[0] == "table";
  const int widest = library.word_bits == 8 ? kMaxGlyphSize : library.word_bits;
  layout.cell = {font.number(members[has_table_first], 1, widest),
                 font.number(members[has_table_first + 1], 1, kMaxGlyphSize)};
  Tables tables = {checked_words(font.target(members[has_table_first ? 0 : 2]), library.word_bits)};
  if (!library.has_widths || font.name(members[3]).empty()) return tables;
  layout.widths = Widths::table;
  tables.widths = checked_words(font.target(members[3]), 8);
  for (const uint32_t width : tables.widths)
    layout.cell.width = std::clamp(static_cast<int>(width), layout.cell.width, widest);
  return tables;
}

Tables read_own(const c::Source& source, const c::Declaration& array, const Layout& layout) {
  const auto table = [&](const char* ending, int bits) {
    const std::string name = cat(array.array_name, ending);
    for (const c::Declaration& it : source.declarations) {
      if (it.array_name == name) return checked_words(it, bits);
    }
    fail_damaged(kName, source.text.size(), cat("the file is cut short before ", name));
  };
  return {checked_words(array, layout.packing.word_bits),
          layout.widths == Widths::table ? table("_widths", 8) : Words(),
          layout.has_codes ? table("_codes", 32) : Words()};
}

Decoded decode(const c::Source& source, const c::Declaration& declaration, const Reading& reading) {
  std::string_view name;
  const Library* library = library_of(declaration, name);
  Layout layout = {.library = library, .first = ' '};
  if (library != nullptr) {
    layout.packing.word_bits = library->word_bits;
  } else {
    layout = layout_to_read(parse_layout(source.stated(kLayoutLabel, declaration)));
  }
  const Tables tables = library != nullptr ? read_struct(source, declaration, layout)
                                           : read_own(source, declaration, layout);
  Decoded stated;
  Decoded out =
      read_tables(tables, layout, source.code_page(declaration, reading.code_page, stated));
  out.code_page = stated.code_page;
  source.credit(declaration, out.font);
  return out;
}

constexpr InC kInC = {"#define FONTKILN_GLYPHS FONTKILN_GLYPHS\n", font_in, decode};
constexpr BareReader kBare = {decode_bare, guess};

}  // namespace

int bits_for_codes(char32_t last) { return last <= 0xFF ? 8 : last <= 0xFFFF ? 16 : 32; }

Words words_in(const c::Declaration& array) {
  const std::vector<c::Value>& rows = array.value.items;
  if (rows.empty() || rows[0].items.empty()) {
    const auto numbers = array.integers(INT32_MIN, INT32_MAX, "a number");
    return {numbers.begin(), numbers.end()};
  }
  size_t length = 0;
  for (const c::Value& row : array.structs()) length = std::max(length, row.items.size());
  check_file_size(static_cast<int64_t>(length) * std::ssize(rows), array.array_name);
  Words words;
  for (const c::Value& row : rows) {
    for (const c::Value& item : row.items) {
      if (!item.constant.number)
        fail_damaged(kName, item.offset, "an item of the array is not a number");
      words.push_back(static_cast<uint32_t>(*item.constant.number));
    }
    // The compiler fills a short row with zeros.
    words.resize(words.size() + length - row.items.size());
  }
  return words;
}

Decoded read_tables(const Tables& tables, const Layout& layout, const Encoding& code_page) {
  const size_t stride = layout.words_in_glyph();
  const size_t count = tables.glyphs.size() / stride;
  if (count == 0)
    fail_damaged(kName, 0,
                 cat("a glyph takes ", stride, " items, and the array has ", tables.glyphs.size()));
  if ((layout.widths == Widths::table && tables.widths.size() < count) ||
      (layout.has_codes && tables.codes.size() < count))
    fail_damaged(kName, 0, cat("the array has ", count, " glyphs, and fewer widths or codes"));
  Decoded out;
  describe_layout(tables, layout, out);
  // What has more than 256 codes cannot be in a code page.
  const size_t first = layout.first.value_or(' ');
  const bool is_unicode = layout.has_codes || first + count > 0x100;
  if (!is_unicode) out.reader.encoding = code_page;
  const size_t bytes = stride * layout.packing.word_bits / 8;
  PixelBudget budget;
  for (size_t i = 0; i < count; ++i) {
    const auto words = std::span(tables.glyphs).subspan(i * stride, stride);
    const uint32_t width = layout.widths == Widths::table    ? tables.widths[i]
                           : layout.widths == Widths::prefix ? words[0]
                                                             : layout.cell.width;
    const auto code = static_cast<char32_t>(layout.has_codes ? tables.codes[i] : first + i);
    if (code > kLastCharacter) fail_damaged(kName, 0, "a code in the table is not a character");
    if (width == 0 && !layout.has_codes) continue;
    const char32_t character = is_unicode ? code : code_page.character_of(code);
    check_glyph_size(width, 1, character);
    budget.spend(1, int64_t{width} * layout.cell.height);
    const auto columns = static_cast<int>(width);
    out.font.glyphs.push_back({character, columns > 0 ? columns + layout.spacing : 0, 0,
                               layout.cell.height, unpack_glyph(words, columns, layout)});
    out.extents.push_back({character, i * bytes, bytes});
  }
  if (const size_t rest = tables.glyphs.size() % stride; rest != 0)
    warn(out.warnings, "irregular",
         cat("the last ", rest, " items of the array are less than a glyph, and are left out"));
  sort_font(out.font);
  out.font.ascent = out.font.line_height = layout.cell.height;
  const bool is_fixed = layout.widths == Widths::none;
  out.blank_is_absent = is_fixed && !layout.has_codes;
  out.rules.missing_advance = is_fixed ? layout.cell.width + layout.spacing : 0;
  return out;
}

constexpr Format kFormat = {
    .id = "array",
    .name = kName,
    .summary = "Plain pixels, for e-paper and small drivers",
    .audience = Audience::display_library,
    .extensions = "h|c",
    .writer = unless_viewer(&kWriter),
    .in_c = &kInC,
    .bare = unless_viewer(&kBare),
};

}  // namespace fontkiln::array
