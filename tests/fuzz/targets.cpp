#include "targets.hpp"

#include <lodepng.h>

#include <stdexcept>

#include "c/other_code.hpp"
#include "characters/selection.hpp"
#include "codec/json.hpp"
#include "codec/png.hpp"
#include "codec/xml.hpp"
#include "codec/zip.hpp"
#include "core/text.hpp"
#include "formats/formats.hpp"
#include "formats/mamefont/design.hpp"
#include "formats/wrappers.hpp"
#include "pipeline/convert.hpp"
#include "pipeline/number/write_table.hpp"
#include "pipeline/open/texts.hpp"
#include "render/render.hpp"
#include "sheet/sheet.hpp"
#include "source/kerning_groups.hpp"
#include "source/ligatures.hpp"

namespace fontkiln::test {
namespace {

/// What decodes goes on to the renderer and the writers, which must not trust it either.
void use_font(const Format& format, ByteSpan bytes) {
  static const Bytes kPage = write_png(Bitmap(64, 64));
  std::vector<File> companions;
  for (std::string& name : companions_of(bytes)) companions.push_back({std::move(name), kPage});
  const Opened opened = open_as(format, bytes, {.companions = companions});
  const Decoded& decoded = opened.decoded;
  render(decoded.font, decoded.rules, U"AV g\n\u00E9\u4E16", {.wrap = 20});
  if (!decoded.font.glyphs.empty()) opened.explain(bytes, decoded.font.glyphs.front().code);
  if (format.texture != nullptr) format.texture(bytes, {.companions = companions}, 0);
  size_t pixels = 0;
  for (const Glyph& glyph : decoded.font.glyphs) pixels += 1 + glyph.bitmap.coverage.size();
  if (pixels > 2000) return;
  const Format& output = *formats()[bytes.size() % formats().size()];
  Recipe recipe = {.sources = {{bytes, {}, companions}}, .format = std::string(output.id)};
  const auto [option, value] = output.writer->quick;
  if (!option.empty()) recipe.format_settings.emplace(option, value);
  convert(recipe);
}

/// A line for the layout, and then the file.
void use_bare_array(ByteSpan bytes) {
  std::string_view text = as_text(bytes);
  const std::string_view layout = take_line(text);
  for (const std::string& guess : guess_layouts(as_bytes(text)))
    open_bitmap_font(as_bytes(text), {.layout = guess});
  open_bitmap_font(as_bytes(text), {.layout = layout});
}

void use_options(std::string_view text) {
  Settings settings;
  for (const Option& option : source_options()) settings.emplace(option.name, take_line(text));
  std::erase_if(settings, [](const auto& setting) { return setting.second.empty(); });
  Options(source_options(), settings, "a source").decimal("gamma");
}

void use_picture(ByteSpan bytes) {
  const Bitmap picture = read_png(bytes);
  if (!read_sheet(picture)) read_grid(picture, {4, 4}, ' ');
}

/// Checksums keep a fuzzer out of a sheet's metrics, so this wraps the bytes in a valid strip.
void use_strip(ByteSpan metrics) {
  const Bytes packed = deflate(metrics);
  ByteWriter strip("strip");
  strip.text("FKS1");
  strip.u32(std::ssize(packed), "length");
  strip.bytes(packed);
  const Bytes bits = strip.take();
  Bitmap picture(41, 24 + static_cast<int>(bits.size() / 5));
  picture.coverage.assign(picture.coverage.size(), 255);
  picture.colour.resize(picture.coverage.size());
  for (int bit = 0; bit < 8 * std::ssize(bits); ++bit) {
    if ((bits[bit / 8] << bit % 8 & 0x80) != 0) continue;
    picture.colour[picture.index(bit % 41, picture.height - 1 - bit / 41)] = {0, 0, 0};
  }
  const Bytes sheet = write_png(picture);
  convert({.sources = {{sheet, {}}}, .format = "bdf"});
}

/// A first byte that is low enough names an encoding.
void use_text(ByteSpan bytes) {
  constexpr std::array kEncodings = {"sjis", "gb18030", "big5", "euc-kr", "euc-jp", "cp874"};
  const bool states_one = !bytes.empty() && bytes[0] < kEncodings.size();
  characters_of_file(bytes.subspan(states_one), states_one ? kEncodings[bytes[0]] : "");
}

/// Checksums keep a fuzzer out of a document's XML too, so this stores the bytes in a valid
/// archive.
void use_markup(ByteSpan xml) {
  const std::string_view name = xml.size() % 2 == 0 ? "content.xml" : "xl/worksheets/a.xml";
  ByteWriter zip("archive");
  const auto header = [&](std::string_view signature, int blanks) {
    zip.text(signature);
    zip.zeros(blanks);
    zip.u32(lodepng_crc32(xml.data(), xml.size()), "checksum");
    for (int twice = 0; twice < 2; ++twice) zip.u32(std::ssize(xml), "size");
    zip.u16(std::ssize(name), "name");
  };
  header("PK\3\4", 10);
  zip.zeros(2);
  zip.text(name);
  zip.bytes(xml);
  const auto directory = static_cast<int64_t>(zip.size());
  header("PK\1\2", 12);
  zip.zeros(16);
  zip.text(name);
  zip.text("PK\5\6");
  zip.zeros(6);
  zip.u16(1, "count");
  zip.zeros(4);
  zip.u32(directory, "offset");
  characters_of_file(zip.take(), "");
}

/// A line for the name, one of JSON, and then a byte for each pixel.
void use_design(ByteSpan bytes) {
  std::string_view text = as_text(bytes);
  const std::string_view name = take_line(text);
  const std::string_view json = take_line(text);
  Bitmap picture(8, static_cast<int>(text.size() / 8));
  for (const uint8_t byte : as_bytes(text).first(picture.coverage.size())) {
    picture.colour.push_back(byte == 'r'   ? Rgb{255, 0, 0}
                             : byte == 'b' ? Rgb{0, 0, 255}
                                           : Rgb{byte, byte, byte});
  }
  render(mame::kDesignReader.read(picture, json, name, Encoding()), {}, U"AB", {});
}

/// What is written of a table must read as the same table. It then numbers a font with icons.
void use_code_table(const std::string& text) {
  const Font font = {.glyphs = {{'#'}, {U'é'}}};
  for (const Capacity& capacity : {Capacity{.encoding = Encoding(kLastCharacter)},
                                   Capacity{.encoding = Encoding(0xFFFF), .utf16 = Endian::little},
                                   Capacity{.encoding = Encoding::shift_jis()}, Capacity()}) {
    const CodeTable table = read_code_tables({&text, 1}, capacity);
    table_as_tbl(table, font, capacity);
    const std::string record = table_as_record(table);
    if (read_code_tables({&record, 1}, capacity).slots != table.slots)
      throw std::logic_error("a table's record has other slots");
  }
  constexpr std::string_view kFont =
      "STARTFONT 2.1\nFONTBOUNDINGBOX 1 1 0 0\nCHARSET_REGISTRY \"ISO10646\"\nCHARS 3\n"
      "STARTCHAR a\nENCODING 35\nDWIDTH 1 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"
      "STARTCHAR b\nENCODING 324\nDWIDTH 1 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"
      "STARTCHAR c\nENCODING 61441\nDWIDTH 1 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT\n";
  convert(
      {.sources = {{as_bytes(kFont), {{"text", "#ń"}}}, {as_bytes(kFont), {{"icons", "U+F001"}}}},
       .format = text.size() % 2 == 0 ? "mfnt" : "bdf",
       .settings = {{"table", text}, {"slots", "0x23-0x25"}, {"reslot", "true"}}});
}

/// The bytes are GPOS and kern, and from their middle GDEF.
void use_kerning_tables(ByteSpan bytes) {
  const std::vector<MappedGlyph> glyphs = {{'A', 1}, {'B', 2}, {'C', 3}, {'D', 0xFFFF}};
  kerning_signatures({bytes, {}, {}}, glyphs);
  kerning_signatures({{}, bytes.subspan(bytes.size() / 2), {}}, glyphs);
  kerning_signatures({{}, {}, bytes}, glyphs);
}

void use_json(std::string_view text) {
  for (JsonReader json(text, "JSON"); const JsonItem* item = json.next();) {
    if (item->offset >= text.size()) throw std::logic_error("an item lies outside its text");
  }
}

void use_xml(std::string_view text) {
  for (XmlReader xml(text); const auto item = xml.next();) {
    if (item->offset >= text.size()) throw std::logic_error("an item lies outside its text");
  }
}

/// A line each for the marks, the fill and the shadow, and then a font that is added to itself.
void use_translation(ByteSpan bytes) {
  std::string_view text = as_text(bytes);
  const std::string marks(take_line(text));
  Settings added = {{"match", "true"}, {"text", "áíşď"}};
  for (const char* name : {"fill", "shadow"}) {
    if (const std::string_view value = take_line(text); !value.empty()) added.emplace(name, value);
  }
  convert({.sources = {{as_bytes(text), {}}, {as_bytes(text), added}},
           .format = "bdf",
           .settings = {{"compose", "true"}, {"marks", marks}}});
}

void feed(std::string_view target, ByteSpan bytes) {
  if (target == "ranges") {
    select(as_text(bytes), {});
  } else if (target == "icons") {
    std::string_view text = as_text(bytes);
    const std::string_view list = take_line(text);
    select_icons(list, read_icon_list(text), icon_sets(), "");
  } else if (target == "ligatures") {
    read_ligatures(bytes, {{1, 'a'}, {2, 'b'}, {3, 'c'}});
  } else if (target == "codes") {
    use_code_table(std::string(as_text(bytes)));
  } else if (target == "gpos") {
    use_kerning_tables(bytes);
  } else if (target == "json") {
    use_json(as_text(bytes));
  } else if (target == "xml") {
    use_xml(as_text(bytes));
  } else if (target == "rewriting") {
    c::lost_by_rewriting(as_text(bytes), "int f;", "f");
  } else if (target == "translation") {
    use_translation(bytes);
  } else if (target == "text") {
    use_text(bytes);
  } else if (target == "document") {
    read_text(bytes, "");
  } else if (target == "markup") {
    use_markup(bytes);
  } else if (target == "design") {
    use_design(bytes);
  } else if (target == "options") {
    use_options(as_text(bytes));
  } else if (target == "wrappers" || target == "c") {
    open_wrapped(bytes, {}, Match::perhaps);
  } else if (target == "archives") {
    open_archive(bytes, {});
    if (is_zip(bytes)) unpack_all(bytes);
  } else if (target == "bare") {
    use_bare_array(bytes);
  } else if (target == "strip") {
    use_strip(bytes);
  } else if (target == "sheet") {
    use_picture(bytes);
  } else {
    use_font(format_named(target), bytes);
  }
}

}  // namespace

bool survives(std::string_view target, ByteSpan bytes) {
  try {
    feed(target, bytes);
    return true;
  } catch (const Error& error) {
    if (*error.what() == '\0') throw std::logic_error("an error without a message");
    return false;
  }
}

}  // namespace fontkiln::test
