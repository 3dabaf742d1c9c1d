#include <algorithm>

#include "c/source.hpp"
#include "core/limits.hpp"
#include "formats/lvgl/lvgl.hpp"

namespace fontkiln::lvgl {
namespace {

/// No more than the array has: whoever uses the list says if that is too few.
std::vector<int> list_of(const c::Struct& owner, std::string_view member, size_t count, int least,
                         int most) {
  if (count == 0) return {};
  const auto all = owner.target(member).integers(least, most, cat("a value for ", member));
  const auto used = all.first(std::min(count, all.size()));
  return {used.begin(), used.end()};
}

Record record_of(const c::Struct& glyph) {
  const auto size = [&](const char* name) { return glyph.number(name, 0, UINT16_MAX); };
  const auto place = [&](const char* name) { return glyph.number(name, INT16_MIN, INT16_MAX); };
  return {static_cast<size_t>(glyph.number("bitmap_index", 0, INT32_MAX)),
          0,
          glyph.number("adv_w", 0, 16 * kMaxMetric),
          {place("ofs_x"), place("ofs_y") + size("box_h"), size("box_w"), size("box_h")}};
}

Range range_of(const c::Struct& map) {
  Range range = {static_cast<uint32_t>(map.number("range_start", 0, INT32_MAX)),
                 map.number("range_length", 0, UINT16_MAX),
                 map.number("glyph_id_start", 0, UINT16_MAX),
                 static_cast<Range::Type>(map.number("type", 0, Range::kListedCodes))};
  const size_t count =
      range.lists_codes() ? map.number("list_length", 0, UINT16_MAX) : range.length;
  if (range.lists_codes()) {
    range.codes = list_of(map, "unicode_list", count, 0, UINT16_MAX);
    if (range.codes.size() < count) map.damaged("a range's list of codes is too short");
  }
  // A list by code may have one more, for LVGL 8.
  if (range.lists_ids()) {
    range.ids = list_of(map, "glyph_id_ofs_list", count + (!range.lists_codes() && count > 0), 0,
                        (1 << 8 * range.id_size()) - 1);
  }
  return range;
}

void read_pairs(const c::Struct& pairs, Kerning& kerning) {
  const size_t count = pairs.number("pair_cnt", 0, kMaxKerningPairs);
  kerning.id_size = 1 + pairs.number("glyph_ids_size", 0, 1);
  kerning.pair_ids = list_of(pairs, "glyph_ids", 2 * count, 0, (1 << 8 * kerning.id_size) - 1);
  kerning.values = list_of(pairs, "values", count, INT8_MIN, INT8_MAX);
  if (kerning.pair_ids.size() < 2 * count) pairs.damaged("the list of pairs is too short");
}

void read_classes(const c::Struct& classes, size_t glyphs, Kerning& kerning) {
  kerning.left_count = classes.number("left_class_cnt", 0, kMaxClasses);
  kerning.right_count = classes.number("right_class_cnt", 0, kMaxClasses);
  kerning.left_classes = list_of(classes, "left_class_mapping", glyphs, 0, kerning.left_count);
  kerning.right_classes = list_of(classes, "right_class_mapping", glyphs, 0, kerning.right_count);
  kerning.values =
      list_of(classes, "class_pair_values", size_t{1} * kerning.left_count * kerning.right_count,
              INT8_MIN, INT8_MAX);
}

void read_tables(const c::Source& source, const c::Struct& dsc, Tables& tables) {
  tables.bpp = dsc.number("bpp", 1, 8);
  tables.coding = dsc.number("bitmap_format", 0, 3);
  tables.stride = dsc.number("stride", 0, UINT8_MAX);
  for (const c::Value& item : dsc.target("glyph_dsc").structs()) {
    tables.records.push_back(
        record_of({source, item, "bitmap_index adv_w box_w box_h ofs_x ofs_y"}));
  }
  const size_t count = dsc.number("cmap_num", 0, kMaxRanges);
  const auto maps = dsc.target("cmaps").structs();
  if (maps.size() < count) dsc.damaged("it states ", count, " ranges and has ", maps.size());
  for (const c::Value& item : maps.first(count)) {
    tables.ranges.push_back(range_of({source, item,
                                      "range_start range_length glyph_id_start unicode_list "
                                      "glyph_id_ofs_list list_length type"}));
  }
  if (dsc.name("kern_dsc").empty()) return;
  tables.kerning.scale = dsc.number("kern_scale", 0, UINT16_MAX);
  const c::Declaration& kerning = dsc.target("kern_dsc");
  if (dsc.number("kern_classes", 0, 1) == 0) {
    return read_pairs({source, kerning, "glyph_ids values pair_cnt glyph_ids_size"},
                      tables.kerning);
  }
  read_classes({source, kerning,
                "class_pair_values left_class_mapping right_class_mapping left_class_cnt "
                "right_class_cnt"},
               tables.records.size(), tables.kerning);
}

bool has_own_lookup(const c::Struct& font) {
  const std::string_view name = font.name("get_glyph_dsc");
  return !name.empty() && name != "lv_font_get_glyph_dsc_fmt_txt";
}

/// "Lvgl Font Tool" fills LVGL's tables with other meanings, which its own callbacks know: whole
/// codes in the list, the last code for a length, ids from 0, and advances in whole pixels.
/// Returns whether the tables were such, and are now LVGL's own.
bool adapt_font_tool(Tables& tables) {
  if (tables.ranges.size() != 1) return false;
  Range& range = tables.ranges[0];
  if (range.type != Range::kListedCodes || range.first_id != 0 || range.codes.empty() ||
      range.codes[0] < static_cast<int64_t>(range.start))
    return false;
  range = {0, range.length + 1, 1, range.type, range.codes};
  for (Record& record : tables.records) record.advance *= 16;
  tables.records.insert(tables.records.begin(), Record());
  tables.kerning = {};
  return true;
}

/// Notes what a font that is written anew would otherwise lose.
void note_settings(const c::Struct& font, const Tables& tables, Decoded& out) {
  if (!font.name("fallback").empty()) out.options["fallback"] = font.name("fallback");
  if (font.number("static_bitmap", 0, 1) != 0) out.options["static-bitmap"] = "true";
  const auto note_height = [&](const char* member, const char* option, int measured) {
    const int height = font.number(member, -kMaxMetric, kMaxMetric);
    if (height > 0 && height != measured) out.options[option] = cat(height);
  };
  note_height("cap_height", "cap-height", cap_height_of(out.font));
  note_height("x_height", "x-height", x_height_of(out.font));
  if (tables.stride != 0) {
    warn(out.if_rewritten, "irregular",
         cat("the font's rows were padded to a stride of ", tables.stride,
             " bytes, and the output has no such padding. A GPU that needs it must copy each "
             "glyph"));
  }
}

}  // namespace

Decoded read_source(const c::Source& source, const c::Declaration& declaration,
                    const Reading& /*reading*/) {
  const c::Struct font(source, declaration,
                       "get_glyph_dsc get_glyph_bitmap release_glyph line_height base_line subpx "
                       "kerning static_bitmap underline_position underline_thickness dsc fallback "
                       "cap_height x_height");
  if (font.name("dsc").empty() || !font.target("dsc").has_word("lv_font_fmt_txt_dsc_t")) {
    fail(Failure::unsupported,
         "this LVGL font is drawn by functions of its own, and has no tables ",
         "to read. Make it again from its source");
  }
  if (font.number("subpx", 0, 3) != 0) refuse_subpixels();
  const auto metric = [&](const char* name) { return font.number(name, -kMaxMetric, kMaxMetric); };
  Tables tables = {.line_height = metric("line_height"),
                   .base_line = metric("base_line"),
                   .underline = {metric("underline_position"), metric("underline_thickness")}};
  const c::Struct dsc(source, font.target("dsc"),
                      "glyph_bitmap glyph_dsc cmaps kern_dsc kern_scale cmap_num bpp kern_classes "
                      "bitmap_format stride");
  read_tables(source, dsc, tables);
  const bool is_unknown = has_own_lookup(font) && !adapt_font_tool(tables);
  const Bytes pixels = dsc.target("glyph_bitmap").bytes();
  Decoded out = decode_tables(tables, pixels, declaration.offset);
  out.image = image_of(tables, pixels, out.sections);
  if (is_unknown) {
    warn(out.warnings, "irregular",
         cat("the font finds its glyphs by a function of its own, ", font.name("get_glyph_dsc"),
             ". It is read as LVGL's usual function would read it, so check the glyphs"));
  }
  note_settings(font, tables, out);
  if (source.stated(kBlocksLabel, declaration) == kBlocks) out.options["overlap"] = "false";
  source.credit(declaration, out.font);
  const std::string size = source.stated(" Size: ", declaration);
  out.font.size = static_cast<int>(
      std::min<int64_t>(parse_digits(size.substr(0, size.find(' ')), 10).value_or(0), kMaxMetric));
  return out;
}

}  // namespace fontkiln::lvgl
