#include "pipeline/recipe.hpp"

#include <array>

#include "core/encoding.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

using Type = OptionType;

constexpr std::array<Option, 18> kSourceOptions = {{
    {.name = "size",
     .type = Type::integer,
     .help = "Size in pixels, or the largest that fits the cell. By default 16, or what suits the "
             "cell or the bitmap font",
     .choices = "fit",
     .least = 1,
     .most = kMaxGlyphSize},
    {.name = "size-by",
     .type = Type::choice,
     .initial = "em",
     .help = "What the size measures: the em, the line height or the capitals",
     .choices = "em|line|cap"},
    {.name = "hinting",
     .type = Type::choice,
     .initial = "native",
     .help =
         "How outlines are fitted to pixels. native is the font's own way, and best the most even",
     .choices = "native|auto|light|none|best"},
    {.name = "range", .help = "Characters: ascii,0xA0-0xFF,U+20AC. FROM-TO=>CODE moves them"},
    {.name = "text", .help = "The characters that this text uses"},
    {.name = "face",
     .type = Type::integer,
     .help = "Which font of a collection or of a C file, from 0",
     .most = UINT16_MAX},
    {.name = "instance", .help = "A variable font's named instance, such as Bold"},
    {.name = "axis", .help = "A variable font's axis, as TAG=VALUE"},
    {.name = "threshold",
     .type = Type::integer,
     .help = "Draw in grey, then keep the pixels with at least this coverage",
     .least = 1,
     .most = 255,
     .rare = true},
    {.name = "gamma",
     .type = Type::decimal,
     .initial = "1",
     .help = "Above 1 strengthens greys, below 1 weakens them",
     .most = 10,
     .rare = true},
    {.name = "embolden",
     .type = Type::decimal,
     .initial = "0",
     .help = "Synthetic bold: pixels to widen strokes by",
     .most = 16,
     .rare = true},
    {.name = "slant",
     .type = Type::decimal,
     .initial = "0",
     .help = "Synthetic italic: degrees to lean right",
     .least = -45,
     .most = 45,
     .rare = true},
    {.name = "raise",
     .type = Type::integer,
     .initial = "0",
     .help = "Pixels to move the glyphs up by",
     .least = -255,
     .most = 255,
     .rare = true},
    {.name = "source-codepage",
     .help = "What the codes of an 8-bit source mean. By default what it states, or the codepage",
     .rare = true},
    {.name = "sheet-cell",
     .type = Type::size,
     .help = "Read a PNG as a plain grid of cells of this size",
     .least = 1,
     .most = kMaxGlyphSize,
     .rare = true},
    {.name = "sheet-first",
     .type = Type::integer,
     .initial = "32",
     .help = "The code of that grid's first cell",
     .most = kLastCharacter,
     .rare = true},
    {.name = "design",
     .help = "For a ShapoFont picture, the text of its JSON. By default that of the file beside it",
     .rare = true},
    {.name = "design-name",
     .help = "Its name with its sizes, as in Sans_s12c09a01. By default that of its folder",
     .rare = true},
}};

constexpr std::array<Option, 10> kFontOptions = {{
    {.name = "codepage",
     .help = "For a format of 256 codes, their code page, such as windows-1251. auto takes one "
             "that has the characters"},
    {.name = "condense",
     .type = Type::integer,
     .help = "Narrow wide glyphs into a cell of this width. auto is about that of the digits",
     .choices = "auto",
     .least = 1,
     .most = kMaxGlyphSize},
    {.name = "spacing",
     .type = Type::integer,
     .initial = "0",
     .help = "Pixels to add between letters",
     .least = -64,
     .most = 64},
    {.name = "line-height",
     .type = Type::integer,
     .help = "Pixels from line to line. By default the font's own",
     .least = 1,
     .most = 1024},
    {.name = "tabular-digits",
     .type = Type::flag,
     .initial = "false",
     .help = "Give all digits one width"},
    {.name = "monospace",
     .type = Type::flag,
     .initial = "false",
     .help = "Give all glyphs one width"},
    {.name = "fit-box",
     .type = Type::size,
     .help = "Take the largest size at which the fit text lies within this box",
     .least = 1,
     .most = kMaxMetric},
    {.name = "fit-text", .help = "The text for that box. Its characters join the font"},
    {.name = "fit-bytes",
     .type = Type::integer,
     .help = "Take the largest size whose file has at most this many bytes",
     .least = 1,
     .most = kMaxFileBytes},
    {.name = "strict",
     .type = Type::flag,
     .initial = "false",
     .help = "Fail on any warning",
     .rare = true},
}};

}  // namespace

std::span<const Option> source_options() { return kSourceOptions; }
std::span<const Option> font_options() { return kFontOptions; }

bool is_automatic(std::string_view code_page) { return lower_case(trim(code_page)) == "auto"; }

}  // namespace fontkiln
