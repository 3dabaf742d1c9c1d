// The bindings that only the full engine has.
#include <list>

#include "codec/png.hpp"
#include "codec/zip.hpp"
#include "core/text.hpp"
#include "export/export.hpp"
#include "pipeline/convert.hpp"
#include "pipeline/input.hpp"
#include "pipeline/texts.hpp"
#include "render/render.hpp"
#include "wasm/catalog.hpp"

namespace fontkiln::wasm {
namespace {

/// A copy of `{bytes, settings, files}`, for a source to point into.
struct HeldSource {
  explicit HeldSource(const val& from)
      : bytes(bytes_from(from["bytes"])),
        files(files_from(from["files"])),
        source{bytes, settings_from(from["settings"]), files} {}

  Bytes bytes;
  std::vector<File> files;
  Source source;
};

val named_file(const File& file) {
  return object({{"name", file.name}, {"bytes", typed_array(file.bytes)}});
}

val icon_list(std::span<const Icon> icons) {
  return array(icons, [](const Icon& it) {
    return object({{"name", it.name}, {"code", it.code}});
  });
}

val origin_to_js(const Origin& it) {
  return object({{"code", it.code},
                 {"base", it.base},
                 {"donor", it.donor},
                 {"source", it.source},
                 {"donors", array(it.donors)}});
}

Edit edit_from(const val& from) {
  Edit edit = {static_cast<Edit::Kind>(from["kind"].as<int>()),
               {from["code"].as<uint32_t>(),
                from["advance"].as<int>(),
                from["left"].as<int>(),
                from["top"].as<int>(),
                {}},
               from["next"].as<uint32_t>()};
  Bitmap& bitmap = edit.glyph.bitmap;
  bitmap.width = from["width"].as<int>();
  bitmap.height = from["height"].as<int>();
  bitmap.coverage = bytes_from(from["pixels"]);
  const Bytes colours = bytes_from(from["colors"]);
  for (size_t i = 0; i + 2 < colours.size(); i += 3)
    bitmap.colour.push_back({colours[i], colours[i + 1], colours[i + 2]});
  return edit;
}

val convert_recipe(const val& from, const val& on_progress, bool keep_unfitted) {
  Recipe recipe = {.format = from["format"].as<std::string>(),
                   .settings = settings_from(from["settings"]),
                   .format_settings = settings_from(from["formatSettings"]),
                   .name = from["name"].as<std::string>(),
                   .is_provisional = from["provisional"].isTrue()};
  std::list<HeldSource> sources;
  for (const val& source : emscripten::vecFromJSArray<val>(from["sources"]))
    recipe.sources.push_back(sources.emplace_back(source).source);
  for (const val& edit : emscripten::vecFromJSArray<val>(from["edits"]))
    recipe.edits.push_back(edit_from(edit));
  const Progress progress = [&](std::string_view stage, double done) {
    if (val(on_progress)(to_js(stage), done).isTrue()) throw Cancelled();
  };
  const Converted converted = convert(recipe, progress, keep_unfitted);
  const auto placed_icon = [&](const Icon& it) {
    const Capacity& capacity = converted.limits;
    const uint32_t code = capacity.encoding.code_of(it.code).value_or(0);
    val icon = object({{"name", it.name}, {"code", it.code}});
    if (code <= 0xFF) icon.set("byte", code);
    return icon;
  };
  val out = object(
      {{"bytes", typed_array(converted.bytes)},
       {"files", array(converted.companions, named_file)},
       {"footprint", converted.footprint},
       {"warnings", array(converted.warnings)},
       {"name", converted.font.name},
       {"copyright", converted.font.copyright},
       {"glyphCount", converted.font.glyphs.size() - (converted.font.find(kUncoded) != nullptr)},
       {"size", converted.size},
       {"codepage", converted.code_page},
       {"chosen", converted.chosen},
       {"tips",
        array(converted.tips,
              [](const Tip& it) {
                return object({{"option", it.option}, {"value", it.value}, {"effect", it.effect}});
              })},
       {"icons", array(converted.icons, placed_icon)},
       {"origins", array(converted.origins, origin_to_js)},
       {"matched", array(converted.matched)},
       {"slots", array(converted.slots,
                       [](Mapping it) {
                         return object({{"code", it.from}, {"slot", it.to}});
                       })},
       {"limits", describe_capacity(converted.limits)}});
  if (const auto& tables = converted.tables)
    out.set("tables", object({{"json", tables->first}, {"tbl", tables->second}}));
  if (converted.baseline) out.set("baseline", *converted.baseline);
  if (keep_unfitted) out.set("unfitted", to_js(converted.unfitted));
  return out;
}

val describe_source(const val& from) {
  const HeldSource held(from);
  const Input input(held.source, "");
  const FaceInfo info = input.describe();
  const auto axis = [](const Axis& it) {
    return object({{"tag", it.tag},
                   {"name", it.name},
                   {"min", it.least},
                   {"value", it.value},
                   {"max", it.most}});
  };
  return object({{"name", info.name},
                 {"copyright", info.copyright},
                 {"format", input.format() != nullptr ? to_js(input.format()->id) : val::null()},
                 {"options", input.format() != nullptr ? input.decoded().options : Settings()},
                 {"family", info.family},
                 {"hasIcons", info.has_icons},
                 {"scalable", info.scalable},
                 {"faces", array(info.faces)},
                 {"instances", array(info.instances)},
                 {"axes", array(info.axes, axis)},
                 {"sizes", array(info.sizes)},
                 {"pixelSize", info.pixel_size},
                 {"characters", info.characters}});
}

val repertoire(const val& from) {
  const HeldSource held(from);
  const std::vector<char32_t> codes = Input(held.source, "").characters();
  return typed_array(std::vector<uint32_t>(codes.begin(), codes.end()));
}

val icons_of(const val& from) {
  const HeldSource held(from);
  return icon_list(Input(held.source, "").icons());
}

val listed_icons(const std::string& text) { return icon_list(read_icon_list(text)); }

val unpack(const val& bytes) { return array(unpack_all(bytes_from(bytes)), named_file); }

val supplied(const val& from, const std::string& code_page, const std::string& text) {
  const HeldSource held(from);
  const Input input(held.source, is_automatic(code_page) ? "" : code_page);
  std::u32string characters = from_utf8(text);
  std::erase_if(characters, [&](char32_t code) { return is_control(code) || !input.has(code); });
  return array(characters);
}

val explain(const val& file, uint32_t character) {
  const OpenFont& font = open_cached(file);
  return array(font.opened.explain(font.bytes, character), [](const Step& it) {
    return object({{"position", it.position},
                   {"bits", it.bits},
                   {"text", it.text},
                   {"pixels", array(it.pixels)}});
  });
}

val texture(const val& file, int index) {
  const OpenFont& font = open_cached(file);
  const auto read = font.opened.format->texture;
  const auto sheet = read != nullptr ? read(font.own_bytes(), font.reading(), index) : std::nullopt;
  return sheet ? to_js(*sheet) : val::null();
}

val render_png(const val& file, const std::string& text, int wrap, bool kerning, int scale,
               const std::string& background) {
  constexpr Option kBackground = {.name = "background", .type = OptionType::colour};
  std::optional<Rgb> paper;
  if (background != "transparent")
    paper =
        Options({&kBackground, 1}, {{"background", background}}, "a picture").colour("background");
  const Decoded& decoded = open_cached(file).opened.decoded;
  const Rendered rendered = render(decoded.font, decoded.rules, from_utf8(text), {wrap, kerning});
  return typed_array(write_png(enlarged(rendered.picture, scale, paper)));
}

val export_as(const val& from, const std::string& kind) {
  const HeldSource held(from);
  return named_file(export_file(held.bytes, kind, held.source.settings, held.files));
}

val text_of(const val& bytes, const std::string& encoding) {
  return typed_array(as_bytes(read_text(bytes_from(bytes), encoding)));
}

val characters_of(const val& bytes, const std::string& encoding) {
  return typed_array(as_bytes(characters_of_file(bytes_from(bytes), encoding)));
}

val distinct(const std::string& text) { return typed_array(as_bytes(distinct_characters(text))); }

}  // namespace

EMSCRIPTEN_BINDINGS(making) {
  emscripten::function("convert", Guarded<convert_recipe>::call);
  emscripten::function("describe", Guarded<describe_source>::call);
  emscripten::function("supplied", Guarded<supplied>::call);
  emscripten::function("repertoire", Guarded<repertoire>::call);
  emscripten::function("icons", Guarded<icons_of>::call);
  emscripten::function("listedIcons", Guarded<listed_icons>::call);
  emscripten::function("unpack", Guarded<unpack>::call);
  emscripten::function("explain", Guarded<explain>::call);
  emscripten::function("texture", Guarded<texture>::call);
  emscripten::function("renderPng", Guarded<render_png>::call);
  emscripten::function("exportFile", Guarded<export_as>::call);
  emscripten::function("distinctCharacters", Guarded<distinct>::call);
  emscripten::function("readText", Guarded<text_of>::call);
  emscripten::function("charactersOf", Guarded<characters_of>::call);
}

}  // namespace fontkiln::wasm
