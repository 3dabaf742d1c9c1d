#pragma once

#include <array>

#include "core/bytes.hpp"
#include "core/style.hpp"

namespace fontkiln::brfnt {

/// One of the console's texture formats. Sheets are cut into tiles of 32 bytes (64 for RGBA8).
struct Texture {
  std::string_view name;
  int bits;
  /// Powers of two of the tile's width and height.
  int tile_x_shift;
  int tile_y_shift;
  /// Bits of coverage that a plain glyph keeps.
  int depth;
  bool colour;
  uint32_t (*pack)(Texel);
  Texel (*unpack)(uint32_t);

  /// Without alpha, coverage is the brightest channel and colours are as they look on black.
  bool opaque() const { return name == "rgb565"; }

  int sheet_bytes(Size sheet) const {
    return round_up(sheet.width, 1 << tile_x_shift) * round_up(sheet.height, 1 << tile_y_shift) *
           bits / 8;
  }

  /// Which texel of the sheet's data is at this pixel.
  int texel_index(int sheet_width, int x, int y) const {
    const int tiles_across = (sheet_width + (1 << tile_x_shift) - 1) >> tile_x_shift;
    const int tile = (y >> tile_y_shift) * tiles_across + (x >> tile_x_shift);
    const int row = tile << tile_y_shift | (y & ((1 << tile_y_shift) - 1));
    return row << tile_x_shift | (x & ((1 << tile_x_shift) - 1));
  }

  uint32_t load(ByteSpan sheet, size_t index) const {
    if (bits == 4) return sheet[index / 2] >> (index % 2 == 0 ? 4 : 0) & 15;
    if (bits == 8) return sheet[index];
    const auto word = [&](size_t at) -> uint32_t { return sheet[at] << 8 | sheet[at + 1]; };
    return bits == 16 ? word(2 * index) : word(split_at(index)) << 16 | word(split_at(index) + 32);
  }

  /// Two I4 texels share a byte, so an I4 sheet must start as zeros.
  [[gnu::always_inline]] void store(std::span<uint8_t> sheet, size_t index, uint32_t value) const {
    const auto word = [&](size_t at, uint32_t half) {
      sheet[at] = half >> 8;
      sheet[at + 1] = half;
    };
    if (bits == 4) {
      sheet[index / 2] |= value << (~index & 1) * 4;
    } else if (bits == 8) {
      sheet[index] = value;
    } else if (bits == 16) {
      word(2 * index, value);
    } else {
      word(split_at(index), value >> 16);
      word(split_at(index) + 32, value);
    }
  }

 private:
  /// An RGBA8 tile has sixteen (A, R) pairs, then sixteen (G, B) pairs.
  static size_t split_at(size_t index) { return index / 16 * 64 + index % 16 * 2; }
};

/// In the order of their ids in TGLP.
extern const std::array<Texture, 7> kTextures;

}  // namespace fontkiln::brfnt
