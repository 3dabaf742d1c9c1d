#include <algorithm>

#include "c/writing.hpp"
#include "core/limits.hpp"
#include "formats/array/array.hpp"

namespace fontkiln::array {
namespace {

constexpr std::array kDepths = {1, 2, 4, 8};
constexpr std::array<Variant, 2> kVariants = {{{"h", {"form", "h"}}, {"c", {"form", "c"}}}};
constexpr std::array<Form, 1> kForms = {{{"diagram", "Diagram of the layout", "", diagram}}};

constexpr std::string_view kFlashMacros = R"(#ifndef FONTKILN_GLYPHS
#ifdef __AVR__
#include <avr/pgmspace.h>
#define FONTKILN_GLYPHS PROGMEM
#else
#define FONTKILN_GLYPHS
#endif
#define FONTKILN_TABLE FONTKILN_GLYPHS
#endif

)";

Capacity capacity(const Options& options) {
  const Layout layout = layout_of(options);
  const bool is_fixed = layout.widths == Widths::none;
  if (!is_fixed && options.has("cell")) {
    refuse_option("cell",
                  "a cell gives all glyphs one width. For proportional text, set the line height",
                  {{"widths", "none", true}});
  }
  const char32_t last = layout.has_codes            ? kLastCharacter
                        : layout.library != nullptr ? layout.library->last
                                                    : 0xFF;
  return {.depth = layout.packing.depth,
          .encoding = Encoding(last).starting_at(layout.first.value_or(0)),
          .code_page = last == 0xFF,
          .fixed_cell = is_fixed,
          .baseline = false,
          .overhang = false,
          .lines = options.has("cell") ? Lines::packed : Lines::apart,
          .cell_gap = layout.spacing,
          .fills_line = !is_fixed};
}

/// The array does not say how far apart its lines are, so a cell is as high as a line.
void prepare(Font& font, const Job& job) {
  const int height = font.glyphs.front().bitmap.height;
  const int line = job.options.has("cell") ? height : std::max(height, font.line_height);
  PixelBudget budget;
  for (Glyph& glyph : font.glyphs) {
    check_glyph_size(glyph.advance, line, glyph.code);
    budget.spend(1, int64_t{glyph.advance} * line);
    reframe(glyph, {0, height + (line - height) / 2, glyph.advance, line});
    glyph.top = line;
    if (glyph.advance > 0) glyph.advance += job.capacity.cell_gap;
  }
  font.ascent = font.line_height = line;
}

/// One for each cell of the array. The glyph is null in a gap.
std::vector<CodedGlyph> cells_of(const Font& font, const Job& job, const Layout& layout) {
  std::vector<CodedGlyph> glyphs = by_code(font, job.capacity.encoding);
  if (layout.has_codes) return glyphs;
  // The libraries read the cell of any printable character without looking where the array ends.
  const uint32_t last = std::max<uint32_t>(
      glyphs.back().code, job.options.integer("last", layout.library != nullptr ? '~' : 0));
  std::vector<CodedGlyph> cells;
  for (uint32_t code = layout.first.value_or(glyphs.front().code); code <= last; ++code)
    cells.push_back({code});
  for (const CodedGlyph& it : glyphs) cells[it.code - cells.front().code] = it;
  return cells;
}

Layout layout_for(const Font& font, const Options& options) {
  Layout layout = layout_of(options);
  const auto [narrowest, widest] =
      std::minmax_element(font.glyphs.begin(), font.glyphs.end(),
                          [](auto& a, auto& b) { return a.bitmap.width < b.bitmap.width; });
  layout.cell = {std::max(1, widest->bitmap.width), font.line_height};
  const Library* library = layout.library;
  if (library != nullptr && narrowest->advance == widest->advance) layout.widths = Widths::none;
  if (library != nullptr && library->word_bits > 8 && layout.cell.width > library->word_bits) {
    throw Error(Failure::does_not_fit,
                cat(describe(widest->code), " is ", layout.cell.width, " px wide, and ",
                    library->type, " holds ", library->word_bits, ". Choose a smaller size"),
                {{"cell", cat(library->word_bits, "x", layout.cell.height), true}});
  }
  return layout;
}

std::string glyph_lines(std::span<const CodedGlyph> cells, const Layout& layout) {
  const Packing& packing = layout.packing;
  const Size stored = layout.stored_size();
  // A line of the text ends where a row, a column or a page does.
  const int run = packing.is_paged ? stored.width : packing.words_in_line(stored);
  const int in_line = run * std::max(1, 96 / (packing.word_bits / 4 + 4) / run);
  const Bitmap blank(layout.widths == Widths::none ? layout.cell.width : 0, 0);
  std::string lines;
  for (const auto& [code, glyph] : cells) {
    lines += "  " + c::comment("", glyph != nullptr ? describe(glyph->code)
                                                    : cat("Code ", code, " has no glyph"));
    int column = layout.widths == Widths::prefix ? in_line - 1 : 0;
    lines += " ";
    const Words words = pack_glyph(glyph != nullptr ? glyph->bitmap : blank, layout);
    for (const uint32_t& word : words) {
      lines += cat(" 0x", hex(word, packing.word_bits / 4), ",");
      if (++column % in_line == 0 && &word != &words.back()) lines += "\n ";
    }
    lines += "\n";
  }
  return lines;
}

/// Writes the variables of a header, or those of a C file.
struct Variables {
  bool is_header;
  std::string text = {};
  size_t size = 0;

  void add(const std::string& declaration, std::string_view mark, const std::string& items) {
    // In C++ a constant is not seen from other files unless it is declared first.
    text += cat(is_header ? "static " : cat("extern ", declaration, ";\n"), declaration,
                mark.empty() ? "" : " ", mark, " = {", items, "};\n\n");
  }
  void add_array(const std::string& name, int bits, size_t count, std::string_view mark,
                 const std::string& items) {
    size += count * bits / 8;
    text += c::size_check(name, count * bits / 8);
    add(cat("const ", word_type(bits), " ", name, "[", count, "]"), mark, items);
  }
};

void add_struct(const std::string& name, const Layout& layout, Variables& out) {
  const Library& library = *layout.library;
  const std::string size = cat(layout.cell.width, ", ", layout.cell.height);
  const std::string widths = layout.widths == Widths::table ? name + "_widths" : "NULL";
  // Waveshare's functions take a pointer that is not const.
  const bool is_sfont = library.members.starts_with("table");
  out.add(cat(is_sfont ? "" : "const ", library.type, " ", name), "",
          is_sfont ? cat(name, "_table, ", size)
                   : cat(size, ", ", name, "_table", library.has_widths ? ", " + widths : ""));
}

std::string macros_of(const std::string& name, const Layout& layout, size_t count) {
  std::string lines;
  const auto define = [&](const char* ending, const Piece& value) {
    lines += join({"#define ", c::upper_case(name), ending, value, "\n"});
  };
  define("_CELL_WIDTH ", layout.cell.width);
  define("_CELL_HEIGHT ", layout.cell.height);
  if (layout.first) define("_FIRST_CODE ", *layout.first);
  define("_GLYPH_COUNT ", count);
  define("_GLYPH_LENGTH ", layout.words_in_glyph());
  return lines + "\n";
}

Written encode(const Font& font, const Job& job) {
  Layout layout = layout_for(font, job.options);
  const std::vector<CodedGlyph> cells = cells_of(font, job, layout);
  if (!layout.has_codes) layout.first = cells.front().code;
  const Library* library = layout.library;
  const size_t words = cells.size() * layout.words_in_glyph();
  check_file_size(static_cast<int64_t>(words) * (layout.packing.word_bits / 4 + 4), "the C text");
  std::vector<int> widths;
  std::vector<int> codes;
  for (const auto& [code, glyph] : cells) {
    widths.push_back(glyph != nullptr ? glyph->bitmap.width : 0);
    codes.push_back(static_cast<int>(code));
  }

  const std::string name = c::symbol(job.name);
  const bool is_bare = library == nullptr;
  Variables variables = {job.options.text("form") == "h"};
  variables.add_array(is_bare ? name : name + "_table", layout.packing.word_bits, words,
                      is_bare ? kGlyphsMark : "FONTKILN_TABLE", "\n" + glyph_lines(cells, layout));
  if (layout.widths == Widths::table)
    variables.add_array(name + "_widths", 8, cells.size(), "FONTKILN_TABLE",
                        c::number_rows(widths));
  if (layout.has_codes)
    variables.add_array(name + "_codes", bits_for_codes(codes.back()), cells.size(),
                        "FONTKILN_TABLE", c::number_rows(codes));
  if (!is_bare) add_struct(name, layout, variables);
  variables.text.pop_back();

  const std::string text = cat(
      c::provenance(kName, variables.size, font), c::code_page_comment(job.capacity.encoding),
      c::comment(kLayoutLabel, spell_layout(settings_of(layout))),
      variables.is_header ? "#pragma once\n" : "", "#include <stddef.h>\n#include <stdint.h>\n\n",
      is_bare ? macros_of(name, layout, cells.size())
              : cat("#include \"", library->header, "\"\n\n"),
      kFlashMacros, variables.text);
  Written written(Bytes(text.begin(), text.end()), variables.size);
  if (!is_bare && cells.back().code > 0x7F) {
    written.advice.emplace_back(
        "Waveshare's code draws the codes above 127 only where char is unsigned, as on ARM. "
        "Elsewhere, compile it with -funsigned-char");
  }
  return written;
}

}  // namespace

std::string word_type(int bits) { return cat("uint", bits, "_t"); }

constexpr Consumer kConsumers[] = {
    {"Waveshare e-paper, ST's board packages",
     "GUI_Paint, sFONT, e-ink, BSP, STM32, Raspberry Pi Pico, RP2040",
     {"preset", "sfont"}},
    {"stm32-ssd1306", "STM32, HAL, OLED, SSD1306, SH1106, FontDef", {"preset", "ssd1306"}},
    {"My own driver, by rows", "C array, e-paper, TFT", {"preset", "rows"}},
    {"My own driver, by columns",
     "C array, 5x7, OLED, SSD1306, PCD8544, Nokia 5110",
     {"preset", "columns"}},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .variants = kVariants,
    .forms = kForms,
    .example = example,
    .advice = "Add the font to your project. For a bare array, supply set_pixel.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::array
