#include <algorithm>
#include <array>
#include <cstring>
#include <map>

#include "c/writing.hpp"
#include "codec/png.hpp"
#include "core/limits.hpp"
#include "core/style.hpp"
#include "core/text.hpp"
#include "formats/bmfont/bmfont.hpp"

namespace fontkiln::bmfont {
namespace {

constexpr std::array<Option, 10> kOptions = {{
    {.name = "syntax",
     .type = OptionType::choice,
     .initial = "text",
     .help = "Phaser needs xml, and the other engines take text",
     .choices = "text|xml|binary|json"},
    {.name = "kerning", .type = OptionType::flag, .initial = "true", .help = "Store kerning pairs"},
    kStyleOptions[0],
    kStyleOptions[1],
    kStyleOptions[2],
    kStyleOptions[3],
    kStyleOptions[4],
    {.name = "page",
     .type = OptionType::size,
     .initial = "4096x4096",
     .help = "The largest page. Each is cut to what it needs",
     .least = 8,
     .most = 8192,
     .rare = true},
    {.name = "padding",
     .type = OptionType::integer,
     .initial = "0",
     .help = "Clear pixels around each glyph, within its rectangle",
     .most = 32,
     .rare = true},
    {.name = "spacing",
     .type = OptionType::integer,
     .initial = "1",
     .help = "Clear pixels between rectangles on a page",
     .most = 32,
     .rare = true},
}};

constexpr std::array<Variant, 2> kVariants = {
    {{"xml", {"syntax", "xml"}}, {"json", {"syntax", "json"}}}};

constexpr std::array kDepths = {8};

Capacity capacity(const Options& options) {
  return {.depth = 8,
          .encoding = Encoding(kLastCharacter),
          .kerning = options.flag("kerning"),
          .colour = true,
          .needed = U" "};
}

void prepare(Font& font, const Job& job) {
  const Style style(job.options);
  const int padding = job.options.integer("padding");
  std::vector<char32_t> white;
  bool any_coloured = false;
  PixelBudget budget;
  for (Glyph& glyph : font.glyphs) {
    const bool coloured = is_coloured(glyph.bitmap);
    any_coloured |= coloured;
    if (!coloured && !style.plain()) apply_style(glyph, style);
    Box box = ink_box(glyph);
    if (!box.empty()) {
      box = {box.left - padding, box.top + padding, box.width + 2 * padding,
             box.height + 2 * padding};
      if (!coloured && style.plain()) white.push_back(glyph.code);
    }
    check_glyph_size(box.width, box.height, glyph.code);
    budget.spend(1, int64_t{4} * box.width * box.height);
    reframe(glyph, box);
  }
  if (any_coloured) warn_of_plain(std::move(white), job.warnings);
  // Phaser throws at a pair whose character is absent.
  std::erase_if(font.kerning, [&](const KerningPair& pair) {
    return font.find(pair.left) == nullptr || font.find(pair.right) == nullptr;
  });
}

/// Each engine stumbles over some sign in a name, and PixiJS over a digit at its start.
std::string face_of(const Font& font) {
  constexpr size_t kLongest = 64;
  std::string face = font.name.substr(0, kLongest);
  std::erase_if(face,
                [](char it) { return !is_letter(it) && !is_digit(it) && it != ' ' && it != '-'; });
  return std::string(trim(!face.empty() && is_letter(face[0]) ? face : "Font " + face));
}

/// The different bitmaps, and for each glyph which is its own. A blank one has none.
struct Pictures {
  std::vector<const Bitmap*> bitmaps;
  std::vector<Size> sizes;
  std::vector<std::optional<size_t>> of_glyph;
};

Pictures pictures_of(const Font& font, Size page) {
  Pictures out;
  std::map<uint32_t, size_t> known;
  for (const Glyph& glyph : font.glyphs) {
    const Bitmap& bitmap = glyph.bitmap;
    std::optional<size_t>& own = out.of_glyph.emplace_back();
    if (glyph.box().empty()) continue;
    if (bitmap.width > page.width || bitmap.height > page.height) {
      throw Error(Failure::does_not_fit,
                  cat(describe(glyph.code), " is ", bitmap.width, "x", bitmap.height,
                      ", which is larger than a page"),
                  {{"page", "", true}});
    }
    const auto [twin, is_new] = known.emplace(checksum(bitmap.coverage), out.bitmaps.size());
    own = !is_new && *out.bitmaps[twin->second] == bitmap ? twin->second : out.bitmaps.size();
    if (own != out.bitmaps.size()) continue;
    out.bitmaps.push_back(&bitmap);
    out.sizes.push_back({bitmap.width, bitmap.height});
  }
  return out;
}

/// Filtering blends clear texels in, so they get the colour that the glyphs have at their edges.
Rgb background_of(const Pictures& pictures) {
  for (const Bitmap* bitmap : pictures.bitmaps) {
    for (size_t i = 0; i < bitmap->colour.size(); ++i) {
      if (bitmap->coverage[i] != 0) return bitmap->colour[i];
    }
  }
  return kWhite;
}

Bitmap page_of(int number, const Atlas& atlas, const Pictures& pictures, bool is_coloured) {
  Bitmap page(atlas.size.width, atlas.size.height);
  if (is_coloured) page.colour.assign(page.coverage.size(), background_of(pictures));
  for (size_t i = 0; i < atlas.spots.size(); ++i) {
    const Bitmap& bitmap = *pictures.bitmaps[i];
    const Spot spot = atlas.spots[i];
    for (int y = 0; spot.page == number && y < bitmap.height; ++y) {
      const size_t start = page.index(spot.x, spot.y + y);
      std::memcpy(&page.coverage[start], &bitmap.coverage[bitmap.index(0, y)], bitmap.width);
      for (int x = 0; is_coloured && x < bitmap.width; ++x) {
        if (bitmap.at(x, y) != 0) page.colour[start + x] = bitmap.colour_at(x, y);
      }
    }
  }
  return page;
}

Written encode(const Font& font, const Job& job) {
  const Size largest = job.options.size("page").value();
  const Pictures pictures = pictures_of(font, largest);
  const auto has_colour = [](const Bitmap* it) { return is_coloured(*it); };
  Descriptor file = {
      .syntax = job.options.text("syntax"),
      .face = face_of(font),
      .size = font.size > 0 ? font.size : std::max(1, font.line_height),
      .bold = font.bold,
      .italic = font.italic,
      .padding = job.options.integer("padding"),
      .spacing = job.options.integer("spacing"),
      .outline = job.options.integer("outline"),
      .line_height = font.line_height,
      .base = std::max(0, font.ascent),
      .is_coloured = std::any_of(pictures.bitmaps.begin(), pictures.bitmaps.end(), has_colour),
      .kerning = font.kerning};
  Atlas atlas = arrange(pictures.sizes, largest, file.spacing);
  // Readers take a page without a clear pixel for grey on black.
  const auto is_solid = [](const Bitmap* it) { return is_opaque(*it); };
  const bool may_be_opaque =
      (pictures.sizes.size() == 1 || file.spacing == 0) &&
      std::any_of(pictures.bitmaps.begin(), pictures.bitmaps.end(), is_solid);
  if (may_be_opaque && atlas.size.height < largest.height) ++atlas.size.height;
  file.page_size = atlas.size;
  for (size_t i = 0; i < font.glyphs.size(); ++i) {
    const Glyph& it = font.glyphs[i];
    const Spot spot = pictures.of_glyph[i] ? atlas.spots[*pictures.of_glyph[i]] : Spot();
    file.characters.push_back({static_cast<int>(it.code), spot.x, spot.y, it.bitmap.width,
                               it.bitmap.height, it.left, file.base - it.top, it.advance,
                               spot.page});
  }
  if (atlas.pages > 1) {
    warn(job.warnings, "irregular",
         cat("the font has ", atlas.pages, " pages, and Phaser and raylib take only one"),
         {{"page", "", true}});
  }
  std::vector<File> pages;
  for (int number = 0; number < atlas.pages; ++number) {
    // The binary syntax wants names of one length.
    const std::string zeros(cat(atlas.pages - 1).size() - cat(number).size(), '0');
    file.pages.push_back(cat(c::plain_identifier(job.name, "font"), "_", zeros, number, ".png"));
    pages.push_back(
        {file.pages.back(),
         write_page_png(page_of(number, atlas, pictures, file.is_coloured), job.progress)});
  }
  Written written = write_descriptor(file);
  for (const File& page : pages) written.footprint += page.bytes.size();
  written.companions = std::move(pages);
  return written;
}

File example(const FinishedFont& font) {
  const std::string name = c::file_stem(font);
  const auto page = std::find_if(font.decoded.header.begin(), font.decoded.header.end(),
                                 [](const Field& it) { return it.name == "page"; });
  const std::string face = face_of(font.decoded.font);
  const int size = font.decoded.font.size;
  const bool is_xml = font.decoded.options.at("syntax") == "xml";
  const std::string lua =
      cat("-- LÖVE\nlove.graphics.setFont(love.graphics.newFont(\"", name,
          ".fnt\"))\nlove.graphics.print(\"Hello\")\n\n# Godot\n",
          "$Label.add_theme_font_override(\"font\", load(\"res://", name, ".fnt\"))\n",
          "$Label.add_theme_font_size_override(\"font_size\", ", size, ")\n");
  const std::string phaser =
      cat("// Phaser\nthis.load.bitmapFont(\"", name, "\", \"",
          page != font.decoded.header.end() ? page->value : "", "\", \"", name,
          ".xml\");\nthis.add.bitmapText(0, 0, \"", name, "\", \"Hello\");\n");
  return text_file("example.txt",
                   cat("// PixiJS\nawait Assets.load(\"", name, is_xml ? ".xml" : ".fnt",
                       "\");\nnew BitmapText({ text: \"Hello\", style: { fontFamily: \"", face,
                       "\", fontSize: ", size, " } });\n\n", is_xml ? phaser : lua));
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"Godot, LÖVE, PixiJS, raylib",
     "AngelCode, libGDX, game engine, texture atlas",
     {"syntax", "text"}},
    {"Phaser", "AngelCode, game engine", {"syntax", "xml"}},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .variants = kVariants,
    .example = example,
    .advice = "Unpack the ZIP among your game's assets. For Phaser, choose the syntax xml.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::bmfont
