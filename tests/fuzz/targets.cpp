#include "targets.hpp"

#include <stdexcept>

#include "characters/selection.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "formats/formats.hpp"
#include "formats/unwrap.hpp"
#include "pipeline/convert.hpp"
#include "render/render.hpp"
#include "sheet/png.hpp"
#include "sheet/sheet.hpp"

namespace fontkiln::test {
namespace {

/// What decodes goes on to the renderer and the writers, which must not trust it either.
void use_font(const Format& format, ByteSpan bytes) {
  format.probe(bytes);
  const Opened opened = {.format = &format, .decoded = format.decode(bytes, Encoding())};
  const Decoded& decoded = opened.decoded;
  render(decoded.font, decoded.rules, U"AV g\n\u00E9\u4E16", {.wrap = 20});
  if (!decoded.font.glyphs.empty()) opened.explain(bytes, decoded.font.glyphs.front().code);
  if (format.texture != nullptr) format.texture(bytes, 0);
  size_t pixels = 0;
  for (const Glyph& glyph : decoded.font.glyphs) pixels += 1 + glyph.bitmap.coverage.size();
  if (pixels > 2000) return;
  const std::string output(formats()[bytes.size() % formats().size()]->id);
  const Settings quick = output == "mame" ? Settings{{"effort", "fast"}} : Settings();
  convert({.sources = {{bytes, {}}}, .format = output, .format_settings = quick});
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

void feed(std::string_view target, ByteSpan bytes) {
  if (target == "ranges") {
    select(as_text(bytes), {});
  } else if (target == "text") {
    decode_text_file(bytes, bytes.size() % 4 == 0 ? "sjis" : "");
  } else if (target == "options") {
    use_options(as_text(bytes));
  } else if (target == "wrappers") {
    unwrap(bytes);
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
