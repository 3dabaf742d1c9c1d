#include "c/writing.hpp"
#include "core/limits.hpp"
#include "core/overlap.hpp"
#include "formats/lvgl/plan.hpp"

namespace fontkiln::lvgl {
namespace {

constexpr std::string_view kVersion = "LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR";

std::string includes(const Options& options) {
  return cat(R"(#if defined(__has_include) && !defined(LV_LVGL_H_INCLUDE_SIMPLE)
#if __has_include("lvgl.h")
#define LV_LVGL_H_INCLUDE_SIMPLE
#endif
#endif
#ifdef LV_LVGL_H_INCLUDE_SIMPLE
#include "lvgl.h"
#else
#include ")",
             options.text("include"), "\"\n#endif\n\n");
}

/// In each of these builds the text would be wrong or invisible, and LVGL would not say why.
std::string checks(const Tables& tables, std::string_view name) {
  std::string lines;
  const auto stop_if = [&](std::string_view condition, std::string_view need) {
    lines += cat("#if ", condition, "\n#error \"", name, " needs ", need, "\"\n#endif\n\n");
  };
  if (tables.is_large())
    stop_if("LV_FONT_FMT_TXT_LARGE == 0", "LV_FONT_FMT_TXT_LARGE to be 1 in lv_conf.h");
  if (tables.coding != kPlain) {
    stop_if("defined(LV_USE_FONT_COMPRESSED) && !LV_USE_FONT_COMPRESSED",
            "LV_USE_FONT_COMPRESSED to be 1 in lv_conf.h");
  }
  if (const int minor = first_blind_minor(tables.bpp); minor < 3) {
    stop_if(cat(kVersion, " >= 90", minor, " && ", kVersion, " < 903"),
            cat("LVGL 8, or 9.3 or later, for ", tables.bpp, " bpp"));
  }
  return lines;
}

/// Collects the definitions, each under the font's name so that files can be joined.
class Definitions {
 public:
  explicit Definitions(std::string_view font) : font_(font) {}

  std::string add(std::string_view type, std::string_view name, std::string_view suffix,
                  std::string_view body) {
    std::string whole = cat(font_, "_", name);
    text += cat("static ", type, " ", whole, suffix, " = {");
    text += body;
    text += "};\n\n";
    return whole;
  }

  std::string list(std::string_view type, std::string_view name, std::span<const int> numbers) {
    return numbers.empty() ? "NULL" : add(cat("const ", type), name, "[]", c::number_rows(numbers));
  }

  std::string text;

 private:
  std::string_view font_;
};

const char* unsigned_type(int size) { return size == 1 ? "uint8_t" : "uint16_t"; }

std::string define_records(const Font& font, std::span<const size_t> glyphs, const Tables& tables,
                           Definitions& out) {
  std::string rows =
      "\n  // Index, advance in 1/16 px, width, height, x, y\n  {0, 0, 0, 0, 0, 0},\n";
  for (size_t i = 0; i < glyphs.size(); ++i) {
    const auto& [index, skipped, advance, box] = tables.records[i + 1];
    rows += cat("  {", index, ", ", advance, ", ", box.width, ", ", box.height, ", ", box.left,
                ", ", box.bottom(), "},  ", c::comment("", describe(font.glyphs[glyphs[i]].code)));
  }
  return out.add("const lv_font_fmt_txt_glyph_dsc_t", "glyphs", "[]", rows);
}

std::string define_ranges(std::span<const Range> ranges, Definitions& out) {
  std::string rows = "\n";
  for (size_t i = 0; i < ranges.size(); ++i) {
    const Range& range = ranges[i];
    const std::string codes = out.list("uint16_t", cat("codes_", i), range.codes);
    const std::string ids = out.list(unsigned_type(range.id_size()), cat("ids_", i), range.ids);
    rows += cat("  {0x", hex(range.start, 2), ", ", range.length, ", ", range.first_id, ", ", codes,
                ", ", ids, ", ", range.list_length(), ", ", kRangeTypes[range.type], "},\n");
  }
  return out.add("const lv_font_fmt_txt_cmap_t", "ranges", "[]", rows);
}

std::string define_kerning(const Kerning& kerning, Definitions& out) {
  if (kerning.values.empty()) return "NULL";
  const std::string values = out.list("int8_t", "kerning_values", kerning.values);
  if (!kerning.has_classes()) {
    const std::string ids = out.list(unsigned_type(kerning.id_size), "pairs", kerning.pair_ids);
    return "&" +
           out.add("const lv_font_fmt_txt_kern_pair_t", "kerning", "",
                   cat(ids, ", ", values, ", ", kerning.values.size(), ", ", kerning.id_size - 1));
  }
  const std::string left = out.list("uint8_t", "left_classes", kerning.left_classes);
  const std::string right = out.list("uint8_t", "right_classes", kerning.right_classes);
  return "&" + out.add("const lv_font_fmt_txt_kern_classes_t", "kerning", "",
                       cat(values, ", ", left, ", ", right, ", ", kerning.left_count, ", ",
                           kerning.right_count));
}

/// The members that only some versions have.
std::string newer_members(const Font& font, const Tables& tables, const Options& options) {
  const bool is_static = options.flag("static-bitmap") && tables.coding == kPlain;
  return cat("#if ", kVersion,
             " >= 906\n  .cap_height = ", options.integer("cap-height", cap_height_of(font)),
             ",\n  .x_height = ", options.integer("x-height", x_height_of(font)), ",\n#endif\n",
             is_static ? cat("#if ", kVersion, " >= 903\n  .static_bitmap = 1,\n#endif\n") : "");
}

/// C++ wants the members in their order, which 9.6 changes.
std::string font_struct(const Tables& tables, std::string_view name, std::string_view dsc,
                        std::string_view fallback, std::string_view newer) {
  const std::string pointers = cat("  .dsc = &", dsc, ",\n",
                                   fallback.empty() ? "" : cat("  .fallback = &", fallback, ",\n"));
  return cat(fallback.empty() ? "" : cat("LV_FONT_DECLARE(", fallback, ")\n"), "LV_FONT_DECLARE(",
             name, ")\n\nconst lv_font_t ", name, " = {\n#if ", kVersion, " >= 906\n", pointers,
             "#endif\n  .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt,\n",
             "  .get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,\n  .line_height = ",
             tables.line_height, ",\n  .base_line = ", tables.base_line, ",\n", newer,
             "  .underline_position = ", tables.underline.position,
             ",\n  .underline_thickness = ", tables.underline.thickness, ",\n#if ", kVersion,
             " < 906\n", pointers, "#endif\n};\n");
}

Overlapped one_after_another(std::span<const BitWriter> bitmaps) {
  Overlapped out;
  for (const BitWriter& bitmap : bitmaps) {
    out.offsets.push_back(out.bytes.size());
    out.bytes.insert(out.bytes.end(), bitmap.data().begin(), bitmap.data().end());
  }
  return out;
}

/// Each glyph's bytes under its character. The last takes the spare byte too.
std::string blocks_of(const Font& font, std::span<const size_t> glyphs, const Overlapped& pixels) {
  std::string text = "\n";
  for (size_t id = 1; id <= glyphs.size(); ++id) {
    const size_t end = id < glyphs.size() ? pixels.offsets[id + 1] : pixels.bytes.size();
    const ByteSpan own = ByteSpan(pixels.bytes).first(end).subspan(pixels.offsets[id]);
    text += cat("  ", c::comment("", describe(font.glyphs[glyphs[id - 1]].code)),
                c::byte_rows(own).substr(1));
  }
  return text;
}

/// Members differ from version to version, and those that are left out are meant to be zero.
constexpr std::string_view kQuiet = R"(#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

)";
constexpr std::string_view kEndOfQuiet = "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";

}  // namespace

Written write_source(const Font& font, std::span<const size_t> glyphs, Tables& tables,
                     std::span<const BitWriter> bitmaps, const Job& job) {
  const std::string name = c::symbol(job.name);
  const std::string& fallback = job.options.text("fallback");
  if (fallback == name) refuse_option("fallback", "a font that is its own fallback hangs LVGL");
  const bool overlaps = job.options.flag("overlap");
  Overlapped pixels = overlaps ? overlap(bitmaps) : one_after_another(bitmaps);
  // The decoder of runs reads a byte too far, and C has no empty arrays.
  if (tables.coding != kPlain || pixels.bytes.empty()) pixels.bytes.push_back(0);
  for (size_t id = 0; id < bitmaps.size(); ++id) tables.records[id].index = pixels.offsets[id];
  std::vector<Section> sections;
  const size_t size = image_of(tables, pixels.bytes, sections).size();
  check_file_size(7 * static_cast<int64_t>(size), "as C source, this font");

  // Builds switch fonts off by this macro.
  std::string macro = c::upper_case(name);
  if (macro == name || c::is_taken(macro)) macro += "_ENABLED";
  Definitions out(name);
  out.text = cat(c::provenance(kName, size, font),
                 c::comment("Size: ", font.size != 0 ? cat(font.size, " px") : ""),
                 c::comment(kBlocksLabel, overlaps ? "" : kBlocks), "\n", includes(job.options),
                 "#ifndef ", macro, "\n#define ", macro, " 1\n#endif\n#if ", macro, "\n\n",
                 checks(tables, name), kQuiet);
  const std::string bitmap =
      out.add("LV_ATTRIBUTE_LARGE_CONST const uint8_t", "bitmap", "[]",
              overlaps ? c::byte_rows(pixels.bytes) : blocks_of(font, glyphs, pixels));
  const std::string records = define_records(font, glyphs, tables, out);
  const std::string ranges = define_ranges(tables.ranges, out);
  const std::string kerning = define_kerning(tables.kerning, out);
  const std::string dsc = out.add(
      "const lv_font_fmt_txt_dsc_t", "tables", "",
      cat("\n  .glyph_bitmap = ", bitmap, ",\n  .glyph_dsc = ", records, ",\n  .cmaps = ", ranges,
          ",\n  .kern_dsc = ", kerning, ",\n  .kern_scale = ", tables.kerning.scale,
          ",\n  .cmap_num = ", tables.ranges.size(), ",\n  .bpp = ", tables.bpp,
          ",\n  .kern_classes = ", tables.kerning.has_classes(),
          ",\n  .bitmap_format = ", tables.coding, ",\n"));
  out.text +=
      cat(font_struct(tables, name, dsc, fallback, newer_members(font, tables, job.options)),
          kEndOfQuiet, "\n#endif\n");
  return {Bytes(out.text.begin(), out.text.end()), size};
}

File example(const FinishedFont& font) {
  const std::string name = c::symbol(font);
  const std::string load =
      cat("#if LVGL_VERSION_MAJOR >= 9\n  const lv_font_t *font = lv_binfont_create(\"A:",
          c::file_stem(font),
          ".bin\");\n#else\n  const lv_font_t *font = lv_font_load(\"A:", c::file_stem(font),
          ".bin\");\n#endif\n");
  const bool is_binary = font.decoded.image.empty();
  return text_file(
      "example.c",
      cat("#include \"lvgl.h\"\n\n", is_binary ? "" : cat("LV_FONT_DECLARE(", name, ")\n\n"),
          "void show_text(lv_obj_t *screen) {\n", is_binary ? load : "",
          "  lv_obj_t *label = lv_label_create(screen);\n  lv_obj_set_style_text_font(label, ",
          is_binary ? "font" : "&" + name, ", 0);\n  lv_label_set_text(label, ",
          c::sample_literal(font), ");\n}\n"));
}

}  // namespace fontkiln::lvgl
