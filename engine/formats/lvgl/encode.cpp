#include <algorithm>
#include <array>

#include "c/tokens.hpp"
#include "core/limits.hpp"
#include "formats/lvgl/plan.hpp"

namespace fontkiln::lvgl {
namespace {

constexpr std::array<Option, 12> kOptions = {{
    {.name = "bpp",
     .type = OptionType::choice,
     .initial = "4",
     .help = "Bits in a pixel",
     .choices = "1|2|3|4|8"},
    {.name = "compress",
     .type = OptionType::flag,
     .initial = "false",
     .help = "Smaller, and slower to draw. It needs LV_USE_FONT_COMPRESSED"},
    {.name = "kerning", .type = OptionType::flag, .initial = "true", .help = "Store kerning"},
    {.name = "form",
     .type = OptionType::choice,
     .initial = "c",
     .help = "A C file to compile in, or a binary file to load",
     .choices = "c|bin"},
    {.name = "fallback",
     .help = "The symbol of the font that draws what this one lacks",
     .rare = true},
    {.name = "prefilter",
     .type = OptionType::flag,
     .help = "Compress each row's difference from the last. By default, if that is smaller",
     .rare = true},
    {.name = "kerning-form",
     .type = OptionType::choice,
     .help = "Classes are quicker to look up than pairs. By default the smaller",
     .choices = "pairs|classes",
     .rare = true},
    {.name = "overlap",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Let glyphs in C share bytes. Without that, a change to the file is easy to review",
     .rare = true},
    {.name = "cap-height",
     .type = OptionType::integer,
     .help = "The height of capitals that a label trims to. By default that of H",
     .least = 1,
     .most = kMaxMetric,
     .rare = true},
    {.name = "x-height",
     .type = OptionType::integer,
     .help = "The same for small letters. By default that of x",
     .least = 1,
     .most = kMaxMetric,
     .rare = true},
    {.name = "static-bitmap",
     .type = OptionType::flag,
     .initial = "false",
     .help = "Let LVGL draw 8 bpp straight from the array",
     .rare = true},
    {.name = "include",
     .initial = "lvgl/lvgl.h",
     .help = "LVGL's header, where it is not found as lvgl.h",
     .rare = true},
}};

constexpr std::array<Variant, 3> kVariants = {
    {{"c", {"form", "c"}}, {"bin", {"form", "bin"}}, {"fnt", {"form", "bin"}}}};

constexpr std::array kDepths = {1, 2, 3, 4, 8};

Capacity capacity(const Options& options) {
  const std::string& fallback = options.text("fallback");
  if (!fallback.empty() && !c::is_identifier(fallback))
    refuse_option("fallback", cat("fallback must be a name in C, not \"", fallback, "\""));
  const std::string& path = options.text("include");
  if (path.empty() || path != printable(path) || path.find('"') != std::string::npos)
    refuse_option("include", "include must be a path on one line, without quotes");
  return {.depth = options.integer("bpp"),
          .encoding = Encoding(kLastCharacter),
          .kerning = options.flag("kerning"),
          .cuts_to_line = true,
          .handles_bidi = true};
}

/// LVGL takes a step back as one of about 65,535 pixels forward.
void keep_pen_moving(Font& font, Warnings& warnings) {
  ByteWriter limits(kName);
  for (const Glyph& glyph : font.glyphs) {
    limits.about(glyph.code);
    limits.checked(glyph.advance, 0, UINT16_MAX / 16, "advance");
  }
  std::vector<char32_t> limited;
  for (KerningPair& pair : font.kerning) {
    const Glyph* left = font.find(pair.left);
    if (left == nullptr || font.find(pair.right) == nullptr) pair.adjustment = 0;
    if (left != nullptr && pair.adjustment < -left->advance) {
      pair.adjustment = -left->advance;
      limited.push_back(pair.left);
    }
    limits.about(pair.left);
    limits.checked(pair.adjustment, INT8_MIN, INT8_MAX, "kerning");
  }
  std::erase_if(font.kerning, [](const KerningPair& pair) { return pair.adjustment == 0; });
  warn_about(warnings, "kerning-lost",
             "LVGL cannot move the pen back, so kerning is reduced after these characters",
             limited);
}

void warn_of_cut_ink(const Font& font, Warnings& warnings) {
  std::vector<char32_t> cut;
  for (const Glyph& glyph : font.glyphs) {
    const Box box = glyph.box();
    if (!box.empty() &&
        (box.bottom() < -font.descent || box.top > font.ascent + headroom_of(font.line_height)))
      cut.push_back(glyph.code);
  }
  warn_about(warnings, "outside-line", "LVGL cuts off the ink that these have outside the line",
             cut, {{"line-box", "auto"}});
}

void prepare(Font& font, const Job& job) {
  if (font.glyphs.front().code == 0) {
    if (font.glyphs.size() == 1)
      fail(Failure::no_glyphs, "LVGL never finds U+0000, and no other glyph is left");
    font.glyphs.erase(font.glyphs.begin());
    warn_about(job.warnings, "unencodable", "left out, because LVGL never finds it", {0});
  }
  trim_glyphs(font);
  absorb_line_gap(font);
  keep_pen_moving(font, job.warnings);
  warn_of_cut_ink(font, job.warnings);
  std::vector<char32_t> hidden;
  for (Glyph& glyph : font.glyphs) {
    if (job.capacity.depth == 3) {
      for (uint8_t& pixel : glyph.bitmap.coverage) pixel = coverage_of(to_level(pixel, 3), 3);
    }
    if (is_marker(glyph.code) && (glyph.advance != 0 || !glyph.box().empty()))
      hidden.push_back(glyph.code);
  }
  warn_about(job.warnings, "irregular",
             "LVGL 9 does not draw these characters, and leaves no room for them", hidden);
  if (const Glyph* space = font.find(' '); space != nullptr && !space->box().empty())
    warn_about(job.warnings, "irregular",
               "LVGL 8 reads past the bitmap when it draws a tab, because this character has ink",
               {' '});
}

std::vector<int> codings_for(const Options& options, Warnings& warnings) {
  const int bpp = options.integer("bpp");
  const bool compresses = (options.flag("compress") && can_compress(bpp)) || bpp == 3;
  if (compresses != options.flag("compress")) {
    warn(warnings, "option-ignored",
         compresses ? "the font is compressed, because LVGL draws 3 bpp only compressed. Turn on "
                      "LV_USE_FONT_COMPRESSED"
                    : cat("nothing is compressed, because LVGL 9 cannot unpack ", bpp, " bpp"),
         {{"compress", spell(compresses), true}});
  }
  if (!compresses) return {kPlain};
  if (!options.has("prefilter")) return {kFiltered, kUnfiltered};
  return {options.flag("prefilter") ? kFiltered : kUnfiltered};
}

/// In the smallest of the codings, which it notes in the tables.
std::vector<BitWriter> bitmaps_of(const Font& font, const Job& job, Tables& tables) {
  std::vector<BitWriter> best;
  size_t fewest = SIZE_MAX;
  for (const int coding : codings_for(job.options, job.warnings)) {
    std::vector<BitWriter> bitmaps;
    size_t bits = 0;
    for (const Glyph& glyph : font.glyphs)
      bits += bitmaps.emplace_back(pack(glyph.bitmap, tables.bpp, coding)).size();
    if (bits >= fewest) continue;
    std::tie(fewest, tables.coding) = std::pair(bits, coding);
    best = std::move(bitmaps);
  }
  return best;
}

std::vector<Character> characters_of(const Font& font, std::span<const BitWriter> bitmaps,
                                     const Classes& classes, bool is_binary) {
  const auto facts = [&](size_t i) {
    const Glyph& it = font.glyphs[i];
    return std::array{it.bitmap.width, it.bitmap.height, it.left,         it.top,
                      it.advance,      classes.left[i],  classes.right[i]};
  };
  // By a hash of all that makes a glyph, so that few are compared.
  std::vector<std::pair<uint64_t, size_t>> order;
  for (size_t i = 0; i < bitmaps.size(); ++i) {
    uint32_t hash = 0;
    for (const int it : facts(i)) hash = hash * 31 + it;
    order.emplace_back(uint64_t{hash} << 32 | checksum(bitmaps[i].data()), i);
  }
  std::sort(order.begin(), order.end());
  std::vector<Character> characters(order.size());
  for (size_t at = 0; at < order.size(); ++at) {
    const size_t i = order[at].second;
    const size_t last = order[at - (at > 0)].second;
    characters[i] = {font.glyphs[i].code, i, 0};
    if (at == 0 || order[at].first != order[at - 1].first || facts(i) != facts(last) ||
        font.glyphs[i].bitmap != font.glyphs[last].bitmap)
      continue;
    // In C equal bitmaps are shared anyway.
    const int own = is_binary ? 5 + static_cast<int>(bitmaps[i].data().size()) : 8;
    characters[i].twin = characters[last].twin;
    characters[i].saving = own + (classes.rows.empty() ? 0 : 2);
  }
  return characters;
}

void warn_of_builds(const Tables& tables, const Job& job, bool is_binary) {
  if (tables.is_large()) {
    warn(job.warnings, "irregular",
         "the font is so large that LVGL needs LV_FONT_FMT_TXT_LARGE to be 1 in lv_conf.h");
  }
  if (job.options.text("kerning-form") == "classes" && !tables.kerning.pair_ids.empty()) {
    warn(job.warnings, "option-ignored",
         cat("the kerning is stored as pairs, because it needs more than ", kMaxClasses,
             " classes"));
  }
  if (!is_binary) return;
  if (const int minor = first_blind_minor(tables.bpp); minor < 3) {
    warn(job.warnings, "irregular",
         cat("LVGL 9.", minor, " to 9.2 do not draw ", tables.bpp, " bpp"), {{"bpp", "4", true}});
  }
  if (job.options.has("fallback")) {
    warn(job.warnings, "fallback-lost",
         "a binary file cannot name a fallback. Set font->fallback in your program after you load "
         "the font");
  }
}

Written encode(const Font& font, const Job& job) {
  const bool is_binary = job.options.text("form") == "bin";
  const bool is_preview = !is_binary && job.skips_source(font);
  const Prices prices = is_binary || is_preview ? Prices{16, true, false} : Prices{20, false, true};
  const Underline underline = font.underline.value_or(Underline{-(font.descent + 1) / 2, 1});
  Tables tables = {.bpp = job.capacity.depth,
                   .line_height = font.line_height,
                   .base_line = font.descent,
                   .underline = {std::clamp(underline.position, INT8_MIN, INT8_MAX),
                                 std::clamp(underline.thickness, 0, INT8_MAX)},
                   .records = {{}}};
  std::vector<BitWriter> packed = bitmaps_of(font, job, tables);
  const Classes classes = classes_of(font);
  CharacterMap map = plan_map(characters_of(font, packed, classes, is_binary), prices);
  if (map.glyphs.size() >= UINT16_MAX) {
    fail(Failure::does_not_fit, "at ", describe(font.glyphs[map.glyphs[UINT16_MAX - 1]].code),
         " the font passes LVGL's limit of ", UINT16_MAX - 1,
         " glyphs. Make two fonts, and let one be the other's fallback");
  }
  tables.ranges = std::move(map.ranges);
  std::vector<BitWriter> bitmaps(1);
  for (const size_t i : map.glyphs) {
    tables.records.push_back({.advance = 16 * font.glyphs[i].advance, .box = font.glyphs[i].box()});
    bitmaps.push_back(std::move(packed[i]));
  }
  plan_kerning(classes, map.glyphs, job.options.text("kerning-form"), prices, tables);
  Written written = is_binary    ? write_binary(font, tables, bitmaps)
                    : is_preview ? Written::provisional(write_binary(font, tables, bitmaps))
                                 : write_source(font, map.glyphs, tables, bitmaps, job);
  warn_of_builds(tables, job, is_binary);
  return written;
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"LVGL",
     "SquareLine Studio, Zephyr, ESP-IDF, ESP32, STM32, Raspberry Pi Pico, RP2040, TFT, ILI9341, "
     "ST7789, GC9A01"},
    {"CircuitPython", "adafruit_bitmap_font, displayio", {"form", "bin"}},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .variants = kVariants,
    .example = example,
    .advice = "Add the C file to your project, or put the binary file on a drive that LVGL knows.",
    .icon_set = &kSymbolSet,
    .consumers = kConsumers,
};

}  // namespace fontkiln::lvgl
