#include "wasm/values.hpp"

#include <array>
#include <cstring>

#include "core/limits.hpp"

namespace fontkiln::wasm {
namespace {

ByteSpan colour_bytes(const std::vector<Rgb>& colour) {
  static_assert(sizeof(Rgb) == 3);
  return {reinterpret_cast<const uint8_t*>(colour.data()), 3 * colour.size()};
}

/// Emscripten's memcmp takes a byte at a time, and a font has megabytes.
bool are_equal(ByteSpan a, ByteSpan b) {
  if (a.size() != b.size()) return false;
  size_t at = 0;
  for (std::array<uint64_t, 2> words = {}; at + sizeof words[0] <= a.size();
       at += sizeof words[0]) {
    std::memcpy(words.data(), &a[at], sizeof words[0]);
    std::memcpy(&words[1], &b[at], sizeof words[1]);
    if (words[0] != words[1]) return false;
  }
  return as_text(a.subspan(at)) == as_text(b.subspan(at));
}

val cures_for(const Cures& cures, size_t source) {
  return array(cures, [&](const Cure& it) {
    return object({{"option", it.option},
                   {"value", it.value},
                   {"ofFormat", it.of_format},
                   {"source", it.source.value_or(source)}});
  });
}

}  // namespace

val object(std::initializer_list<std::pair<const char*, Value>> fields) {
  val out = val::object();
  for (const auto& [name, value] : fields) out.set(name, value.js);
  return out;
}

val to_js(std::string_view text) { return val(std::string(text)); }

val to_js(const Bitmap& bitmap) {
  val out = object({{"width", bitmap.width},
                    {"height", bitmap.height},
                    {"pixels", typed_array(bitmap.coverage)}});
  if (!bitmap.colour.empty()) out.set("colors", typed_array(colour_bytes(bitmap.colour)));
  return out;
}

/// Glyphs cross as one table and one run of pixels: an object for each costs ten times as much.
val to_js(const Font& font) {
  std::vector<int32_t> table;
  Bytes pixels;
  std::vector<Rgb> colours;
  size_t count = 0;
  for (const Glyph& glyph : font.glyphs) count += glyph.bitmap.coverage.size();
  pixels.reserve(count);
  for (const Glyph& glyph : font.glyphs) {
    const Bitmap& bitmap = glyph.bitmap;
    table.insert(table.end(),
                 {static_cast<int32_t>(glyph.code), glyph.advance, glyph.left, glyph.top,
                  bitmap.width, bitmap.height, static_cast<int32_t>(pixels.size()),
                  bitmap.colour.empty() ? -1 : static_cast<int32_t>(3 * colours.size())});
    pixels.insert(pixels.end(), bitmap.coverage.begin(), bitmap.coverage.end());
    colours.insert(colours.end(), bitmap.colour.begin(), bitmap.colour.end());
  }
  std::vector<int32_t> kerning;
  for (const KerningPair& pair : font.kerning) {
    kerning.insert(kerning.end(), {static_cast<int32_t>(pair.left),
                                   static_cast<int32_t>(pair.right), pair.adjustment});
  }
  return object({{"name", font.name},
                 {"copyright", font.copyright},
                 {"ascent", font.ascent},
                 {"descent", font.descent},
                 {"lineHeight", font.line_height},
                 {"fallback", font.fallback ? to_js(*font.fallback) : val::null()},
                 {"table", typed_array(table)},
                 {"pixels", typed_array(pixels)},
                 {"colors", typed_array(colour_bytes(colours))},
                 {"kerning", typed_array(kerning)}});
}

val to_js(const Rendered& rendered) {
  val out = to_js(rendered.picture);
  out.set("origin", rendered.origin);
  out.set("advance", rendered.advance);
  out.set("baselines", array(rendered.baselines));
  out.set("missing", array(rendered.missing, [](const Gap& it) {
            return object(
                {{"code", it.code}, {"x", it.x}, {"baseline", it.baseline}, {"width", it.width}});
          }));
  return out;
}

val to_js(const Settings& settings) {
  val out = val::object();
  for (const auto& [name, value] : settings) out.set(name, value);
  return out;
}

val to_js(const Warning& warning) {
  val out = object({{"code", warning.code},
                    {"message", warning.message},
                    {"characters", array(warning.characters)},
                    {"reason", warning.reason},
                    {"cures", cures_for(warning.cures, warning.source)}});
  if (warning.source != 0) out.set("source", warning.source);
  return out;
}

val to_js(const Error& error) {
  val out = failure(error.code(), error.what());
  out["error"].set("reason", error.reason());
  out["error"].set("cures", cures_for(error.cures(), error.source));
  if (error.option.empty()) return out;
  out["error"].set("fault", object({{"option", error.option}, {"source", error.source}}));
  return out;
}

Bytes bytes_from(const val& typed) {
  const auto size = static_cast<int64_t>(typed["length"].as<double>());
  check_file_size(size, "the file");
  Bytes bytes = zeros(static_cast<size_t>(size));
  val(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<void>("set", typed);
  return bytes;
}

Settings settings_from(const val& strings) {
  Settings settings;
  for (int i = 0; i < strings["length"].as<int>(); ++i) {
    settings[strings[i][0].as<std::string>()] = strings[i][1].as<std::string>();
  }
  return settings;
}

std::vector<File> files_from(const val& named) {
  std::vector<File> files(named["length"].as<size_t>());
  for (size_t i = 0; i < files.size(); ++i) {
    files[i] = {named[i]["name"].as<std::string>(), bytes_from(named[i]["bytes"])};
  }
  return files;
}

const OpenFont& open_cached(const val& file) {
  static OpenFont last;
  OpenFont font = {bytes_from(file["bytes"]), file["codepage"].as<std::string>(),
                   file["face"].as<int>(), files_from(file["files"])};
  if (last.opened.format == nullptr || !are_equal(last.bytes, font.bytes) ||
      last.face != font.face || last.code_page != font.code_page ||
      last.companions != font.companions) {
    last = std::move(font);
    last.opened = open_bitmap_font(last.bytes, last.reading());
  }
  return last;
}

val failure(std::string_view code, std::string_view message) {
  return object({{"error", object({{"code", code}, {"message", message}})}});
}

}  // namespace fontkiln::wasm
