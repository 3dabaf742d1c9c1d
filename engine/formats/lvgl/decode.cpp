#include <algorithm>

#include "c/source.hpp"
#include "core/limits.hpp"
#include "formats/lvgl/lvgl.hpp"

namespace fontkiln::lvgl {
namespace {

/// How far the pen moves. Both shifts round down.
int step_of(int advance, int value = 0, int scale = 0) {
  return (advance + (value * scale >> 4) + 8) >> 4;
}

struct Coded {
  char32_t code;
  int id;
};

/// The first range that spans a code decides, unless the code is a hole in its list of ids.
std::vector<Coded> glyph_ids(const Tables& tables, size_t offset) {
  std::vector<Coded> found;
  std::vector<bool> decided(kLastCharacter + 1);
  for (const Range& range : tables.ranges) {
    const auto claim = [&](int distance) {
      const uint64_t code = uint64_t{range.start} + distance;
      if (distance >= range.length || code > kLastCharacter || decided[code]) return false;
      decided[code] = true;
      return true;
    };
    for (int i = 0; i < (range.lists_codes() ? range.list_length() : range.length); ++i) {
      if (range.lists_ids() && i >= std::ssize(range.ids))
        fail_damaged(kName, offset, "a range's list of glyphs is too short");
      const int distance = range.lists_codes() ? range.codes[i] : i;
      const bool is_hole = range.type == Range::kListedIds && i > 0 && range.ids[i] == 0;
      if (is_hole || !claim(distance)) continue;
      const char32_t code = range.start + distance;
      const int id = range.first_id + (range.lists_ids() ? range.ids[i] : i);
      if (id >= std::ssize(tables.records))
        fail_damaged(kName, offset,
                     cat(describe(code), " has the glyph ", id, ", which is absent"));
      if (id != 0 && code != 0 && is_scalar(code)) found.push_back({code, id});
    }
    for (int i = 0; range.lists_codes() && i < range.length; ++i) claim(i);
  }
  return found;
}

std::vector<KerningPair> pairs_of(const Tables& tables, std::span<const Coded> glyphs,
                                  size_t offset) {
  const Kerning& kerning = tables.kerning;
  const auto at = [&](const std::vector<int>& list, size_t index) {
    if (index >= list.size()) fail_damaged(kName, offset, "a kerning table is too short");
    return list[index];
  };
  // The codes of each right class, or of each glyph.
  std::vector<std::vector<char32_t>> codes(std::max<size_t>(tables.records.size(), 256));
  for (const auto [code, id] : glyphs)
    codes[kerning.has_classes() ? at(kerning.right_classes, id) : id].push_back(code);

  std::vector<KerningPair> pairs;
  const auto add = [&](Coded left, size_t right, int value) {
    const int advance = tables.records[left.id].advance;
    const int change = step_of(advance, value, kerning.scale) - step_of(advance);
    if (change == 0 || right >= codes.size()) return;
    check_kerning_size(pairs.size());
    for (const char32_t code : codes[right]) pairs.push_back({left.code, code, change});
  };
  for (size_t i = 0; i < kerning.pair_ids.size() / 2; ++i) {
    const int left = kerning.pair_ids[2 * i];
    if (left >= std::ssize(codes)) continue;
    for (const char32_t code : codes[left])
      add({code, left}, kerning.pair_ids[2 * i + 1], at(kerning.values, i));
  }
  for (const Coded glyph : kerning.has_classes() ? glyphs : glyphs.first(0)) {
    const int row = at(kerning.left_classes, glyph.id);
    for (int column = 1; row != 0 && column <= kerning.right_count; ++column)
      add(glyph, column, at(kerning.values, (row - 1) * kerning.right_count + column - 1));
  }
  return pairs;
}

void describe_tables(const Tables& tables, Decoded& out) {
  constexpr std::string_view kCodings[] = {"plain", "RLE with filter", "RLE"};
  const Kerning& kerning = tables.kerning;
  out.font.line_height = tables.line_height;
  out.font.descent = tables.base_line;
  out.font.ascent = tables.line_height - tables.base_line;
  out.font.underline = tables.underline;
  out.rules.missing_advance = tables.line_height / 2 + 2;
  out.rules.blends = true;
  out.rules.skips = is_marker;
  out.rules.line_length = line_length;
  out.rules.headroom = headroom_of(tables.line_height);
  out.options = {{"bpp", cat(tables.bpp)},
                 {"compress", spell(tables.coding != kPlain && can_compress(tables.bpp))}};
  out.note("bpp", tables.bpp);
  out.note("bitmaps", kCodings[tables.coding]);
  out.note("ranges", tables.ranges.size());
  out.note("kerning", kerning.has_classes()
                          ? cat(kerning.left_count, " by ", kerning.right_count, " classes")
                          : cat(kerning.pair_ids.size() / 2,
                                kerning.pair_ids.size() == 2 ? " pair" : " pairs"));
  out.note("kerning scale", kerning.scale);
  out.note("underline position", tables.underline.position);
  out.note("underline thickness", tables.underline.thickness);
}

std::string_view font_in(const c::Declaration& declaration) {
  return declaration.array_name.empty() ? declaration.name("lv_font_t") : "";
}

bool is_part(const c::Declaration& array) {
  const std::string_view name = array.array_name;
  return array.has_word("lv_font_fmt_txt_glyph_dsc_t") ||
         (array.is_of_bytes() &&
          (name == "glyph_bitmap" || name == "gylph_bitmap" ||
           (name.ends_with("_bitmap") && array.has_word("LV_ATTRIBUTE_LARGE_CONST"))));
}

constexpr InC kInC = {R"(
#define LVGL_VERSION_MAJOR 9
#define LVGL_VERSION_MINOR 6
#define LVGL_VERSION_PATCH 0
#define LV_VERSION_CHECK(a, b, c) (a == 9 && (b < 6 || (b == 6 && c <= 0)))
#define LV_FONT_FMT_TXT_LARGE 1
#define LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL 0
#define LV_FONT_FMT_TXT_CMAP_SPARSE_FULL 1
#define LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY 2
#define LV_FONT_FMT_TXT_CMAP_SPARSE_TINY 3
#define LV_FONT_FMT_TXT_PLAIN 0
#define LV_FONT_FMT_TXT_COMPRESSED 1
#define LV_FONT_FMT_TXT_COMPRESSED_NO_PREFILTER 2
#define LV_FONT_SUBPX_NONE 0
#define LV_FONT_SUBPX_HOR 1
#define LV_FONT_SUBPX_VER 2
#define LV_FONT_SUBPX_BOTH 3
)",
                      font_in, read_source, is_part};

}  // namespace

int cap_height_of(const Font& font) {
  for (const char32_t code : std::u32string_view(U"HETINНΗ10")) {
    if (const Glyph* glyph = font.find(code)) return ink_box(*glyph).top;
  }
  return ink_box(font).top;
}

int x_height_of(const Font& font) {
  for (const char32_t code : std::u32string_view(U"xzvwх")) {
    if (const Glyph* glyph = font.find(code)) return ink_box(*glyph).top;
  }
  return cap_height_of(font);
}

bool is_marker(char32_t code) {
  constexpr std::pair<char32_t, char32_t> kMarkers[] = {
      {0, 0x1F},        {0x61C, 0x61C},   {0x115F, 0x1160}, {0x180B, 0x180E}, {0x200B, 0x200F},
      {0x2028, 0x202F}, {0x205F, 0x206F}, {0xF8FF, 0xF8FF}, {0xFEFF, 0xFEFF}};
  return std::any_of(kMarkers, std::end(kMarkers),
                     [&](auto it) { return code >= it.first && code <= it.second; });
}

Decoded decode_tables(const Tables& tables, ByteSpan pixels, size_t offset) {
  if ((tables.bpp < 1 || tables.bpp > 4) && tables.bpp != 8)
    fail_damaged(kName, offset, cat("there is no depth of ", tables.bpp, " bits"));
  if (tables.coding > kUnfiltered)
    fail(Failure::unsupported, "no release of LVGL reads the bitmap format ", tables.coding);
  if (std::max(std::abs(tables.line_height), std::abs(tables.base_line)) > kMaxMetric)
    fail_damaged(kName, offset, "the line is too high");
  Decoded out;
  describe_tables(tables, out);
  const std::vector<Coded> glyphs = glyph_ids(tables, offset);
  PixelBudget budget;
  for (const auto [code, id] : glyphs) {
    const auto [index, skipped, advance, box] = tables.records[id];
    check_glyph_size(box.width, box.height, code);
    if (std::max({std::abs(box.left), std::abs(box.top), advance / 16}) > kMaxMetric)
      fail_damaged(kName, offset, cat(describe(code), " lies too far from the pen"));
    budget.spend(1, int64_t{box.width} * box.height);
    Glyph& glyph = out.font.glyphs.emplace_back(
        Glyph{code, step_of(advance), box.left, box.top, Bitmap(box.width, box.height)});
    if (box.empty()) continue;
    ByteReader in = ByteReader(pixels, kName).at(index, "a glyph's bitmap");
    BitReader bits(in);
    for (int i = 0; i < skipped; ++i) bits.bit();
    unpack(bits, tables, glyph.bitmap);
    out.extents.push_back({code, index, in.position() - index});
  }
  out.font.kerning = pairs_of(tables, glyphs, offset);
  sort_font(out.font);
  return out;
}

constexpr Format kFormat = {
    .id = "lvgl",
    .name = kName,
    .summary = "Smooth and kerned, for LVGL 8 and 9",
    .audience = Audience::display_library,
    .extensions = "c|bin",
    .probe = probe,
    .decode = read_binary,
    .writer = unless_viewer(&kWriter),
    .in_c = &kInC,
};

}  // namespace fontkiln::lvgl
