#include <algorithm>

#include "core/text.hpp"
#include "formats/fbm/fbm.hpp"

namespace fontkiln::fbm {
namespace {

/// By coverage, without the check bits.
constexpr auto kPixels = [] {
  std::array<uint8_t, 256> all = {};
  for (int value = 0; value < 256; ++value) {
    const int shade = to_level(value, 4);
    all[value] = shade_bits(shade) | (shade != 0 ? kOnFlag : 0);
  }
  return all;
}();

constexpr std::array<Option, 3> kOptions = {{
    {.name = "cell",
     .type = OptionType::size,
     .help = "Cell size. By default the smallest that holds every glyph",
     .least = 1,
     .most = 255},
    {.name = "encoding",
     .type = OptionType::choice,
     .initial = "auto",
     .help = "How keys are spelled. auto is ascii where that is enough, else utf8",
     .choices = "auto|ascii|utf8|utf16"},
    {.name = "replacement",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Write a glyph for the characters that the font lacks",
     .rare = true},
}};

constexpr std::array kDepths = {4};

Capacity capacity(const Options& options) {
  return {.depth = 4,
          .encoding = Encoding(options.text("encoding") == "ascii" ? 0x7F : kLastCharacter),
          .fixed_cell = true,
          .baseline = false,
          .overhang = false,
          .fallback = options.flag("replacement"),
          .lines = Lines::packed};
}

void prepare(Font& font, const Job& job) {
  if (!job.capacity.fallback) return;
  const Box cell = font.glyphs.front().box();
  const int margin = cell.width > 4 && cell.height > 4 ? 1 : 0;
  Glyph replacement =
      font.fallback ? *font.find(*font.fallback)
                    : hollow_box(cell.width, {margin, cell.top - margin, cell.width - 2 * margin,
                                              cell.height - 2 * margin});
  replacement.code = kUncoded;
  reframe(replacement, cell);
  font.put(std::move(replacement));
  font.fallback = kUncoded;
}

KeyEncoding choose_encoding(const Font& font, const std::string& wanted) {
  if (wanted == "utf16") return KeyEncoding::utf16;
  const bool ascii = std::all_of(font.glyphs.begin(), font.glyphs.end(), [](const Glyph& glyph) {
    return glyph.code <= 0x7F || glyph.code == kUncoded;
  });
  return ascii && wanted != "utf8" ? KeyEncoding::ascii : KeyEncoding::utf8;
}

Key key_of(char32_t code, KeyEncoding encoding) {
  if (code == kUncoded) return kReplacementKey;
  ByteWriter out(kName, Endian::big);
  if (encoding != KeyEncoding::utf16) {
    out.text(to_utf8({&code, 1}));
  } else if (code <= 0xFFFF) {
    out.u16(code, "key");
  } else {
    out.u16(0xD800 + ((code - 0x10000) >> 10), "key");
    out.u16(0xDC00 + (code & 0x3FF), "key");
  }
  const Bytes bytes = out.take();
  Key key = {};
  std::copy_n(bytes.begin(), std::min(bytes.size(), key.size()), key.begin());
  return key;
}

Written encode(const Font& font, const Job& job) {
  const Box cell = font.glyphs.front().box();
  const KeyEncoding encoding = choose_encoding(font, job.options.text("encoding"));
  const auto count = static_cast<int64_t>(font.glyphs.size());
  ByteWriter out(kName);
  out.reserve(int64_t{kHeaderSize} + count * (4 + cell.width * cell.height));
  out.text(kSignature);
  out.u8(static_cast<int>(encoding), "encoding");
  out.u32(count, "number of entries");
  out.u8(cell.width, "cell width");
  out.u8(cell.height, "cell height");
  for (const Glyph& glyph : font.glyphs) {
    const Key key = key_of(glyph.code, encoding);
    out.bytes(key);
    const Bytes& coverage = glyph.bitmap.coverage;
    std::transform(coverage.begin(), coverage.end(), out.zeros(coverage.size()).begin(),
                   [check = check_bits(key)](int value) { return check | kPixels[value]; });
  }
  return out.take();
}

#include "readers/fontkiln_fbm.inc"

}  // namespace

constexpr Consumer kConsumers[] = {
    {"Blastproof bootloader", "UEFI, boot screen, frame buffer"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .reader = kReader,
    .consumers = kConsumers,
};

}  // namespace fontkiln::fbm
