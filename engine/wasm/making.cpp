// The bindings that only the full engine has.
#include "c/other_code.hpp"
#include "c/writing.hpp"
#include "codec/png.hpp"
#include "codec/zip.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "export/export.hpp"
#include "pipeline/blank.hpp"
#include "pipeline/open/picture.hpp"
#include "pipeline/open/source_font.hpp"
#include "pipeline/open/texts.hpp"
#include "wasm/sources.hpp"

namespace fontkiln::wasm {
namespace {

val icon_list(std::span<const Icon> icons) {
  return array(icons, [](const Icon& it) {
    return object({{"name", it.name}, {"code", it.code}});
  });
}

val describe_source(const val& from) {
  const HeldSource held(from);
  const SourceFont source(held.source, "");
  const FaceInfo info = source.describe();
  const auto axis = [](const Axis& it) {
    return object({{"tag", it.tag},
                   {"name", it.name},
                   {"min", it.least},
                   {"value", it.value},
                   {"max", it.most}});
  };
  return object({{"name", info.name},
                 {"copyright", info.copyright},
                 {"format", source.format() != nullptr ? to_js(source.format()->id) : val::null()},
                 {"options", source.format() != nullptr ? source.decoded().options : Settings()},
                 {"isSheet", source.format() == nullptr && source.origin() != nullptr},
                 {"symbol", source.decoded().symbol},
                 {"family", info.family},
                 {"hasIcons", info.has_icons},
                 {"scalable", info.scalable},
                 {"faces", array(info.faces)},
                 {"instances", array(info.instances)},
                 {"axes", array(info.axes, axis)},
                 {"sizes", array(info.sizes)},
                 {"features", array(info.features)},
                 {"pixelSize", info.pixel_size},
                 {"characters", info.characters}});
}

val repertoire(const val& from) {
  const HeldSource held(from);
  const std::vector<char32_t> codes = SourceFont(held.source, "").characters();
  return typed_array(std::vector<uint32_t>(codes.begin(), codes.end()));
}

val icons_of(const val& from) {
  const HeldSource held(from);
  return icon_list(SourceFont(held.source, "").icons());
}

val listed_icons(const std::string& text) { return icon_list(read_icon_list(text)); }

val items_of(const std::string& list) {
  return array(icon_items(list), [](std::string_view item) {
    return object({{"item", item}, {"name", name_in_item(item)}});
  });
}

val blank(const std::string& cell) { return typed_array(blank_font(cell)); }

val design_kind(const std::string& text) { return to_js(design_described_by(text)); }

val identifier(const std::string& name) { return to_js(c::identifier(name, "font")); }

val lost_by_rewriting(const val& before, const val& after, const std::string& symbol) {
  const Bytes old = bytes_from(before);
  std::string storage;
  return to_js(
      c::lost_by_rewriting(ascii_compatible(old, storage), as_text(bytes_from(after)), symbol));
}

val unpack(const val& bytes) { return array(unpack_all(bytes_from(bytes)), named_file); }

val supplied(const val& from, const std::string& code_page, const std::string& text) {
  const HeldSource held(from);
  const SourceFont source(held.source, is_automatic(code_page) ? "" : code_page);
  std::u32string characters = from_utf8(text);
  std::erase_if(characters, [&](char32_t code) { return is_control(code) || !source.has(code); });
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
  emscripten::function("blankFont", Guarded<blank>::call);
  emscripten::function("designKind", Guarded<design_kind>::call);
  emscripten::function("iconItems", Guarded<items_of>::call);
  emscripten::function("identifier", Guarded<identifier>::call);
  emscripten::function("lostByRewriting", Guarded<lost_by_rewriting>::call);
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
