#include <algorithm>
#include <cmath>
#include <functional>

#include "codec/png.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "formats/bmfont/bmfont.hpp"

namespace fontkiln::bmfont {
namespace {

Match probe(ByteSpan bytes) { return syntax_of(bytes).empty() ? Match::no : Match::yes; }

Descriptor descriptor_of(ByteSpan bytes) {
  const std::string_view syntax = syntax_of(bytes);
  if (syntax.empty()) fail_damaged(kName, 0, "there is no descriptor");
  std::string storage;
  return syntax == "binary" ? read_binary(bytes)
                            : read_text(ascii_compatible(bytes, storage), syntax);
}

std::vector<std::string> companions(ByteSpan bytes) { return descriptor_of(bytes).pages; }

/// Phaser is told the picture apart from the descriptor, so the name in there is often stale.
const File* stand_in(const Descriptor& file, const Reading& reading) {
  const bool is_absent = file.pages.size() == 1 && reading.companions.size() == 1 &&
                         reading.find_companion(file.pages[0]) == nullptr;
  return is_absent && is_png(reading.companions[0].bytes) ? &reading.companions[0] : nullptr;
}

Bitmap read_page(const Descriptor& file, int number, const Reading& reading) {
  const std::string& name = file.pages[number];
  const File* other = stand_in(file, reading);
  const ByteSpan bytes = other != nullptr ? ByteSpan(other->bytes) : reading.companion(name);
  if (!is_png(bytes))
    fail(Failure::unsupported, "the page ", printable(name),
         " is not a PNG picture. Save it as one");
  return read_png(bytes);
}

/// What the descriptor says of the channels cannot be trusted, so the page itself decides.
Bitmap cut_out(const Character& it, const Bitmap& page, bool is_grey_on_black) {
  const bool is_packed = it.channel == 1 || it.channel == 2 || it.channel == 4 || it.channel == 8;
  Bitmap bitmap(it.width, it.height);
  for (int y = 0; y < it.height; ++y) {
    for (int x = 0; x < it.width; ++x) {
      const Rgb colour = page.colour_at(it.x + x, it.y + y);
      bitmap.at(x, y) = it.channel == 1                  ? colour.b
                        : it.channel == 2                ? colour.g
                        : it.channel == 4                ? colour.r
                        : is_grey_on_black && !is_packed ? luminance(colour)
                                                         : page.at(it.x + x, it.y + y);
      if (!is_grey_on_black && !is_packed) bitmap.colour.push_back(colour);
    }
  }
  if (!is_coloured(bitmap)) bitmap.colour = {};
  return bitmap;
}

bool has_colours(const Bitmap& page) {
  return std::any_of(page.colour.begin(), page.colour.end(),
                     [](Rgb it) { return it.r != it.g || it.g != it.b; });
}

void warn_of_page(const Descriptor& file, const std::string& name, const Bitmap& page,
                  const Reading& reading, Warnings& warnings) {
  if (const File* other = stand_in(file, reading)) {
    warn(warnings, "irregular",
         cat("the font names the page ", printable(name), ", which is missing, so ",
             printable(other->name), " is used"));
  }
  const Size stated = file.page_size;
  if (stated.width <= 0 || stated.height <= 0 || stated == Size{page.width, page.height}) return;
  warn(warnings, "irregular",
       cat("the page ", printable(name), " is ", page.width, "x", page.height, ", and not ",
           stated.width, "x", stated.height, " as the font states, so check the glyphs"));
}

void take_pixels(const Descriptor& file, const Reading& reading, std::span<Glyph> glyphs,
                 Warnings& warnings) {
  PixelBudget budget;
  for (int number = 0; number < std::ssize(file.pages); ++number) {
    const Bitmap page = read_page(file, number, reading);
    warn_of_page(file, file.pages[number], page, reading, warnings);
    budget.spend(1, std::ssize(page.coverage));
    if (file.has_fractions && is_opaque(page) && has_colours(page)) refuse_distance_field();
    const bool is_clear =
        std::all_of(page.coverage.begin(), page.coverage.end(), std::logical_not());
    // A clear page that is one colour all over is blank.
    const bool is_grey_on_black =
        is_opaque(page) ||
        (is_clear && std::adjacent_find(page.colour.begin(), page.colour.end(),
                                        std::not_equal_to()) != page.colour.end());
    for (size_t i = 0; i < glyphs.size(); ++i) {
      const Character& it = file.characters[i];
      if (it.page != number || it.width == 0 || it.height == 0) continue;
      if (!page.contains(it.x, it.y) || !page.contains(it.x + it.width - 1, it.y + it.height - 1)) {
        fail(Failure::damaged, "damaged ", kName, ": ", describe(glyphs[i].code), " lies outside ",
             printable(file.pages[number]), ", which is ", page.width, "x", page.height);
      }
      glyphs[i].bitmap = cut_out(it, page, is_grey_on_black);
    }
  }
}

Decoded decode(ByteSpan bytes, const Reading& reading) {
  Descriptor file = descriptor_of(bytes);
  const auto checked = [](int metric) {
    if (std::abs(metric) > kMaxMetric)
      fail_damaged(kName, 0, cat("a metric is ", metric, " pixels"));
    return metric;
  };
  const auto in_pixels = [&](int units) {
    return checked(static_cast<int>(std::lround(std::ldexp(units, -file.fraction_bits))));
  };
  const auto is_wide = [](const Character& it) { return it.id > 0xFF; };
  const bool has_page = !file.code_page.empty() &&
                        std::none_of(file.characters.begin(), file.characters.end(), is_wide);
  const Encoding encoding =
      has_page ? Encoding::code_page(file.code_page) : Encoding(kLastCharacter);
  Decoded out = {.font = {file.face, "", checked(file.base), checked(file.line_height) - file.base,
                          file.line_height, file.bold, file.italic},
                 .options = {{"syntax", std::string(file.syntax)}},
                 .rules = {.blends = true},
                 .sections = std::move(file.sections)};
  Font& font = out.font;
  font.size = std::min(std::abs(file.size), kMaxMetric);
  if (file.characters.empty()) fail_damaged(kName, bytes.size(), "there is no char");
  PixelBudget budget;
  for (const Character& it : file.characters) {
    const bool has_pixels = it.width != 0 && it.height != 0;
    if (it.id < -1 || it.id > int{kLastCharacter} || it.width < 0 || it.height < 0 ||
        (has_pixels && (it.page < 0 || it.page >= std::ssize(file.pages))))
      fail(Failure::damaged, "damaged ", kName, ": the char ", it.id,
           " has an invalid code, size or page");
    const char32_t code = it.id < 0 ? kUncoded : encoding.character_of(it.id);
    check_glyph_size(it.width, it.height, code);
    budget.spend(1, int64_t{4} * it.width * it.height);
    font.glyphs.push_back({code, in_pixels(it.advance), checked(it.x_offset),
                           file.base - checked(it.y_offset), Bitmap(it.width, it.height)});
    if (it.id < 0) font.fallback = kUncoded;
  }
  take_pixels(file, reading, font.glyphs, out.warnings);
  if (file.awaited > 0) {
    warn(out.warnings, "corrupt",
         cat("the file may be cut short: ", file.awaited, " of the ", file.open_list,
             " that it states are missing"));
  }
  warn_about(out.warnings, "irregular", "these codes have several glyphs, and the first is used",
             sort_font(font));
  for (const auto [left, right, units] : file.kerning) {
    const KerningPair pair = {encoding.character_of(left), encoding.character_of(right),
                              in_pixels(units)};
    if (pair.adjustment != 0 && font.find(pair.left) != nullptr && font.find(pair.right) != nullptr)
      font.kerning.push_back(pair);
  }
  sort_font(font);
  if (file.fraction_bits != 0)
    warn(out.warnings, "advance", "advances and kerning are rounded to whole pixels");
  out.note("syntax", file.syntax);
  out.note("size", file.size);
  for (const std::string& page : file.pages) out.note("page", printable(page));
  return out;
}

[[maybe_unused]] std::optional<Bitmap> texture(ByteSpan bytes, const Reading& reading, int index) {
  const Descriptor file = descriptor_of(bytes);
  if (index >= std::ssize(file.pages)) return std::nullopt;
  return read_page(file, index, reading);
}

}  // namespace

std::string_view syntax_of(ByteSpan bytes) {
  if (as_text(bytes).starts_with("BMF") && bytes.size() > 4 && bytes[3] <= 3) return "binary";
  std::string storage;
  std::string_view start =
      trim(ascii_compatible(bytes.first(std::min<size_t>(bytes.size(), 4096)), storage));
  while (start.starts_with('#') || start.starts_with("//")) {
    take_line(start);
    start = trim(start);
  }
  const char first = start.empty() ? ' ' : start[0];
  if (first != '<' && first != '{' && !start.starts_with("info ") && !start.starts_with("info\t"))
    return {};
  storage.clear();
  const std::string_view text = ascii_compatible(bytes, storage);
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (first == '<') return has("<common") && has("lineHeight") ? "xml" : "";
  if (first == '{') return has("\"xadvance\"") && has("\"xoffset\"") ? "json" : "";
  return has("face=") || has("lineHeight") ? "text" : "";
}

std::string_view code_page_of(std::string_view charset) {
  constexpr std::string_view kCharsets[][3] = {{"ANSI", "0", "windows-1252"},
                                               {"EASTEUROPE", "238", "windows-1250"},
                                               {"RUSSIAN", "204", "windows-1251"},
                                               {"GREEK", "161", "windows-1253"},
                                               {"TURKISH", "162", "windows-1254"},
                                               {"HEBREW", "177", "windows-1255"},
                                               {"ARABIC", "178", "windows-1256"},
                                               {"BALTIC", "186", "windows-1257"},
                                               {"VIETNAMESE", "163", "windows-1258"},
                                               {"THAI", "222", "cp874"},
                                               {"OEM", "255", "cp437"},
                                               {"MAC", "77", "macintosh"}};
  for (const auto& [name, number, page] : kCharsets) {
    if (charset == name || charset == number) return page;
  }
  return {};
}

constexpr Format kFormat = {
    .id = "bmfont",
    .name = kName,
    .summary = "PNG pages, for Godot, LÖVE, PixiJS, Phaser and more",
    .audience = Audience::game,
    .extensions = "fnt|xml|json",
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
    .companions = companions,
    .texture = unless_viewer(texture),
};

}  // namespace fontkiln::bmfont
