// The bindings that the viewer and the full engine share.
#include "core/text.hpp"
#include "wasm/values.hpp"

namespace fontkiln::wasm {
namespace {

val decode(const val& file) {
  const OpenFont& font = open_cached(file);
  const Opened& opened = font.opened;
  const Decoded& decoded = opened.decoded;
  std::vector<uint32_t> extents;
  for (const Extent& it : decoded.extents) {
    extents.insert(extents.end(),
                   {it.code, static_cast<uint32_t>(it.offset), static_cast<uint32_t>(it.length)});
  }
  const auto field = [](const Field& it) {
    return object({{"name", it.name}, {"value", it.value}});
  };
  const auto section = [](const Section& it) {
    return object({{"name", it.name}, {"offset", it.offset}, {"length", it.length}});
  };
  return object({{"format", opened.format->id},
                 {"size", font.own_bytes().size()},
                 {"image", typed_array(decoded.image)},
                 {"faces", array(opened.faces)},
                 {"options", decoded.options},
                 {"font", decoded.font},
                 {"header", array(decoded.header, field)},
                 {"sections", array(decoded.sections, section)},
                 {"extents", typed_array(extents)},
                 {"blankIsAbsent", decoded.blank_is_absent},
                 {"warnings", array(decoded.warnings)}});
}

val render_text(const val& file, const std::string& text, int wrap, bool kerning) {
  const Decoded& decoded = open_cached(file).opened.decoded;
  return to_js(render(decoded.font, decoded.rules, from_utf8(text), {wrap, kerning}));
}

val companions(const val& bytes) { return array(companions_of(bytes_from(bytes))); }

}  // namespace

EMSCRIPTEN_BINDINGS(viewing) {
  emscripten::function("decode", Guarded<decode>::call);
  emscripten::function("companions", Guarded<companions>::call);
  emscripten::function("render", Guarded<render_text>::call);
}

}  // namespace fontkiln::wasm
