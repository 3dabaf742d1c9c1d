#include "formats/brfnt/texture.hpp"

#include <algorithm>

namespace fontkiln::brfnt {
namespace {

/// The field of `bits` bits at `shift`, widened to 8 as the hardware does: by repeating it.
constexpr uint8_t widen(uint32_t value, int shift, int bits) {
  uint32_t wide = (value >> shift & ((1 << bits) - 1)) << (8 - bits);
  for (int filled = bits; filled < 8; filled *= 2) wide |= wide >> filled;
  return static_cast<uint8_t>(wide);
}

constexpr uint32_t narrow(int value, int shift, int bits) {
  return static_cast<uint32_t>(to_level(value, bits)) << shift;
}

template <int kBits>
uint32_t pack_intensity(Texel texel) {
  return narrow(texel.coverage, 0, kBits);
}

template <int kBits>
Texel unpack_intensity(uint32_t value) {
  return {kWhite, widen(value, 0, kBits)};
}

template <int kBits>
uint32_t pack_with_alpha(Texel texel) {
  return narrow(texel.coverage, kBits, kBits) | narrow(luminance(texel.colour), 0, kBits);
}

template <int kBits>
Texel unpack_with_alpha(uint32_t value) {
  const uint8_t grey = widen(value, 0, kBits);
  return {{grey, grey, grey}, widen(value, kBits, kBits)};
}

uint32_t pack_rgb565(Texel texel) {
  const auto [r, g, b] = texel.colour;
  return texel.coverage == 0 ? 0 : narrow(r, 11, 5) | narrow(g, 5, 6) | narrow(b, 0, 5);
}

Texel unpack_rgb565(uint32_t value) {
  const Rgb colour = {widen(value, 11, 5), widen(value, 5, 6), widen(value, 0, 5)};
  return {colour, std::max({colour.r, colour.g, colour.b})};
}

uint32_t pack_rgb5a3(Texel texel) {
  const auto [r, g, b] = texel.colour;
  const uint32_t translucent =
      narrow(texel.coverage, 12, 3) | narrow(r, 8, 4) | narrow(g, 4, 4) | narrow(b, 0, 4);
  // Full alpha has two spellings. The 4-bit one is right where it is exact.
  const bool exact = r % 17 == 0 && g % 17 == 0 && b % 17 == 0;
  if (translucent >> 12 != 7 || exact) return translucent;
  return 0x8000 | narrow(r, 10, 5) | narrow(g, 5, 5) | narrow(b, 0, 5);
}

Texel unpack_rgb5a3(uint32_t value) {
  if ((value & 0x8000) != 0)
    return {{widen(value, 10, 5), widen(value, 5, 5), widen(value, 0, 5)}, 255};
  return {{widen(value, 8, 4), widen(value, 4, 4), widen(value, 0, 4)}, widen(value, 12, 3)};
}

uint32_t pack_rgba8(Texel texel) {
  const auto [r, g, b] = texel.colour;
  return uint32_t{texel.coverage} << 24 | r << 16 | g << 8 | b;
}

Texel unpack_rgba8(uint32_t value) {
  return {{widen(value, 16, 8), widen(value, 8, 8), widen(value, 0, 8)}, widen(value, 24, 8)};
}

}  // namespace

constexpr std::array<Texture, 7> kTextures = {{
    {"i4", 4, 3, 3, 4, false, pack_intensity<4>, unpack_intensity<4>},
    {"i8", 8, 3, 2, 8, false, pack_intensity<8>, unpack_intensity<8>},
    {"ia4", 8, 3, 2, 4, true, pack_with_alpha<4>, unpack_with_alpha<4>},
    {"ia8", 16, 2, 2, 8, true, pack_with_alpha<8>, unpack_with_alpha<8>},
    {"rgb565", 16, 2, 2, 5, true, pack_rgb565, unpack_rgb565},
    {"rgb5a3", 16, 2, 2, 3, true, pack_rgb5a3, unpack_rgb5a3},
    {"rgba8", 32, 2, 2, 8, true, pack_rgba8, unpack_rgba8},
}};

}  // namespace fontkiln::brfnt
