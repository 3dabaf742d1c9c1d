#include <algorithm>

#include "core/text.hpp"
#include "formats/array/array.hpp"

namespace fontkiln::array {

using Type = OptionType;

constexpr std::array<Option, 16> kOptions = {{
    {.name = "preset",
     .type = Type::choice,
     .initial = "rows",
     .help = "sfont is for Waveshare and ST, ssd1306 and the older fontdef for stm32-ssd1306. rows "
             "and columns are bare arrays",
     .choices = "rows|columns|sfont|ssd1306|fontdef"},
    {.name = "cell",
     .type = Type::size,
     .help = "Cell size. By default the smallest that holds every glyph",
     .least = 1,
     .most = 255},
    {.name = "widths",
     .type = Type::choice,
     .help = "For proportional text: a table of widths, or a width before each glyph. By default "
             "only ssd1306 has them",
     .choices = "none|table|prefix"},
    {.name = "codes",
     .type = Type::flag,
     .initial = "false",
     .help = "For scattered characters: a table of their Unicode codes, and no blank cells"},
    {.name = "bpp",
     .type = Type::choice,
     .initial = "1",
     .help = "Bits in a pixel",
     .choices = "1|2|4|8"},
    {.name = "bit-order",
     .type = Type::choice,
     .help =
         "Where a word has its leftmost or top pixel. By default msb for rows, and lsb for columns",
     .choices = "msb|lsb",
     .rare = true},
    {.name = "word",
     .type = Type::choice,
     .help = "Bits in an item of the array. By default 8",
     .choices = "8|16|32",
     .rare = true},
    {.name = "order",
     .type = Type::choice,
     .initial = "pages",
     .help = "For columns higher than a word: the top words of all columns first, or whole columns",
     .choices = "pages|columns",
     .rare = true},
    {.name = "invert",
     .type = Type::flag,
     .initial = "false",
     .help = "Store ink as 0",
     .rare = true},
    {.name = "rotate",
     .type = Type::choice,
     .initial = "0",
     .help = "Store each glyph turned clockwise by these degrees",
     .choices = "0|90|180|270",
     .rare = true},
    {.name = "mirror",
     .type = Type::flag,
     .initial = "false",
     .help = "Store each glyph with left and right exchanged, before it is turned",
     .rare = true},
    {.name = "first",
     .type = Type::integer,
     .help = "The code of the first cell. By default that of the first glyph",
     .most = 255,
     .rare = true},
    {.name = "last",
     .type = Type::integer,
     .help = "Add blank cells up to this code. By default 126 for a struct",
     .most = 255,
     .rare = true},
    {.name = "spacing-x",
     .type = Type::integer,
     .initial = "0",
     .help = "Pixels that your code leaves between glyphs",
     .most = 255,
     .rare = true},
    {.name = "form",
     .type = Type::choice,
     .initial = "h",
     .help = "A header to include, or a C file to compile",
     .choices = "h|c",
     .rare = true},
    {.name = "packing",
     .type = Type::choice,
     .help = "Whether a word holds pixels of a row or of a column. By default as the preset has it",
     .choices = "rows|columns",
     .rare = true},
}};

namespace {

constexpr Library kLibraries[] = {
    {"sfont", "sFONT", "fonts.h", "table Width Height", 8, 0xFF, false},
    {"ssd1306", "SSD1306_Font_t", "ssd1306.h", "width height data char_width", 16, '~', true},
    {"fontdef", "FontDef", "ssd1306.h", "FontWidth FontHeight data", 16, '~', false},
};

constexpr std::array<const char*, 3> kWidths = {"none", "table", "prefix"};

[[noreturn]] void refuse(const std::string& option, std::string reason, Cure cure) {
  cure.of_format = true;
  refuse_option(option, std::move(reason), {std::move(cure)});
}

void check_against_library(const Layout& layout) {
  const Library& library = *layout.library;
  for (const auto& [name, value] : settings_of(layout)) {
    if (name == "preset" || name == "cell" ||
        (name == "widths" && value != "prefix" && library.has_widths))
      continue;
    refuse(name,
           cat("the library of the preset ", library.preset, " cannot draw an array with ", name,
               "=", value),
           {"preset", "rows"});
  }
}

}  // namespace

std::span<const Library> libraries() { return kLibraries; }

Layout layout_of(const Options& options) {
  Layout layout = {.cell = options.size("cell").value_or(Size()),
                   .is_inverted = options.flag("invert"),
                   .turns = options.integer("rotate") / 90,
                   .is_mirrored = options.flag("mirror"),
                   .spacing = options.integer("spacing-x"),
                   .has_codes = options.flag("codes")};
  for (const Library& library : kLibraries) {
    if (library.preset == options.text("preset")) layout.library = &library;
  }
  const Library* library = layout.library;
  const bool is_columns = options.text(options.has("packing") ? "packing" : "preset") == "columns";
  layout.packing = {
      .is_columns = is_columns,
      .is_paged = is_columns && options.text("order") == "pages",
      .is_low_bit_first =
          options.has("bit-order") ? options.text("bit-order") == "lsb" : is_columns,
      .word_bits = options.integer("word", library != nullptr ? library->word_bits : 8),
      .depth = options.integer("bpp")};
  if (options.has("first") || library != nullptr) layout.first = options.integer("first", ' ');
  if (library != nullptr && library->has_widths && !options.has("cell"))
    layout.widths = Widths::table;
  for (size_t i = 0; i < kWidths.size(); ++i) {
    if (options.text("widths") == kWidths[i]) layout.widths = static_cast<Widths>(i);
  }
  if (library != nullptr) check_against_library(layout);
  if (layout.has_codes && (layout.first || options.has("last")))
    refuse("codes", "an array with a table of codes has no first or last code", {"codes", "false"});
  return layout;
}

Settings settings_of(const Layout& layout) {
  const Library* library = layout.library;
  const Packing& packing = layout.packing;
  Settings settings;
  const auto state = [&](bool is_unusual, const char* name, const Piece& value) {
    if (is_unusual) settings[name] = join({value});
  };
  state(packing.is_columns, library != nullptr ? "packing" : "preset", "columns");
  if (library != nullptr) settings["preset"] = library->preset;
  state(layout.cell != Size(), "cell", cat(layout.cell.width, "x", layout.cell.height));
  state(packing.is_columns && !packing.is_paged, "order", "columns");
  state(packing.is_low_bit_first != packing.is_columns, "bit-order",
        packing.is_columns ? "msb" : "lsb");
  state(packing.word_bits != (library != nullptr ? library->word_bits : 8), "word",
        packing.word_bits);
  state(packing.depth != 1, "bpp", packing.depth);
  state(layout.is_inverted, "invert", "true");
  state(layout.turns != 0, "rotate", 90 * layout.turns);
  state(layout.is_mirrored, "mirror", "true");
  state(layout.first && (library == nullptr || layout.first != ' '), "first",
        layout.first.value_or(0));
  state(layout.spacing != 0, "spacing-x", layout.spacing);
  state(layout.widths != Widths::none, "widths", kWidths[static_cast<size_t>(layout.widths)]);
  state(layout.has_codes, "codes", "true");
  return settings;
}

std::string spell_layout(const Settings& settings) {
  std::string text;
  for (const auto& [name, value] : settings) text += cat(text.empty() ? "" : ",", name, "=", value);
  return text;
}

Settings parse_layout(std::string_view text) {
  Settings settings;
  for (const std::string_view part : split(text, ',')) {
    for (const std::string_view item : split(part, ' ')) {
      const size_t sign = item.find('=');
      if (!item.empty())
        settings[printable(item.substr(0, sign))] =
            sign == std::string_view::npos ? "true" : item.substr(sign + 1);
    }
  }
  return settings;
}

Layout layout_to_read(const Settings& settings) {
  const Layout layout = layout_of(Options(kOptions, settings, "a layout"));
  if (layout.cell == Size())
    refuse_option("layout", "a layout needs the size of a cell, as in cell=8x16");
  return layout;
}

Layout layout_in(const Decoded& decoded) {
  return layout_to_read(parse_layout(decoded.header.front().value));
}

Packing::Place Layout::place_of(int x, int y) const {
  Size size = cell;
  if (is_mirrored) x = size.width - 1 - x;
  for (int turn = 0; turn < turns; ++turn) {
    std::tie(x, y) = std::pair(size.height - 1 - y, x);
    std::swap(size.width, size.height);
  }
  Packing::Place place = packing.place_of(size, x, y);
  place.word += widths == Widths::prefix;
  return place;
}

Words pack_glyph(const Bitmap& bitmap, const Layout& layout) {
  const int depth = layout.packing.depth;
  Words words(layout.words_in_glyph());
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) {
      const auto [word, shift] = layout.place_of(x, y);
      words[word] |= static_cast<uint32_t>(to_level(bitmap.at(x, y), depth)) << shift;
    }
  }
  for (uint32_t& word : words)
    word ^= layout.is_inverted ? UINT32_MAX >> (32 - layout.packing.word_bits) : 0;
  if (layout.widths == Widths::prefix) words[0] = bitmap.width;
  return words;
}

Bitmap unpack_glyph(std::span<const uint32_t> words, int width, const Layout& layout) {
  const int depth = layout.packing.depth;
  Bitmap bitmap(width, layout.cell.height);
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < std::min(width, layout.cell.width); ++x) {
      const auto [word, shift] = layout.place_of(x, y);
      const uint32_t bits = layout.is_inverted ? ~words[word] : words[word];
      bitmap.at(x, y) = from_level(static_cast<int>(bits >> shift & ((1U << depth) - 1)), depth);
    }
  }
  return bitmap;
}

}  // namespace fontkiln::array
