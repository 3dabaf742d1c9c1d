#pragma once

#include <array>

#include "core/format.hpp"

namespace fontkiln::fbm {

constexpr std::string_view kName = "FBM";
constexpr std::string_view kSignature = "FBM";
constexpr size_t kHeaderSize = 10;

enum class KeyEncoding : uint8_t { ascii = 0x01, utf8 = 0x08, utf16 = 0x10 };

/// A character's encoded bytes, then zeros.
using Key = std::array<uint8_t, 4>;
constexpr Key kReplacementKey = {0xFF, 0xFF, 0xFF, 0xFF};

constexpr uint8_t kCheckMask = 0x54;
constexpr uint8_t kOnFlag = 0x01;

/// Three bits of the key, repeated in every pixel of the entry to show corruption.
constexpr int check_bits(const Key& key) {
  return (key[0] & 0x40) | (key[1] & 0x10) | (key[2] & 0x04);
}

/// The shade's four bits lie between the check bits.
constexpr int shade_bits(int shade) {
  return (shade & 8) << 4 | (shade & 4) << 3 | (shade & 2) << 2 | (shade & 1) << 1;
}

constexpr int shade_of(int pixel) {
  return (pixel >> 4 & 8) | (pixel >> 3 & 4) | (pixel >> 2 & 2) | (pixel >> 1 & 1);
}

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::fbm
