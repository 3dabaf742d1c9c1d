// A value twice begins a run. Up to ten ones repeat it, and then a zero ends the run, or an
// eleventh one brings a count.
#include <algorithm>
#include <utility>

#include "formats/lvgl/lvgl.hpp"

namespace fontkiln::lvgl {
namespace {

constexpr int kMostOnes = 10;
constexpr int kCountBits = 6;
constexpr int kLongestShort = 2 + kMostOnes;
constexpr int kLongestRun = kLongestShort + (1 << kCountBits) - 1;

void read_runs(BitReader& in, int bpp, std::span<uint8_t> levels) {
  size_t made = 0;
  for (int last = -1; made < levels.size();) {
    const auto value = static_cast<uint8_t>(in.bits(bpp));
    levels[made++] = value;
    if (std::exchange(last, value) != value) continue;
    for (int ones = 0; made < levels.size() && in.bit(); ++ones) {
      const size_t count = ones < kMostOnes ? 1 : in.bits(kCountBits);
      for (size_t i = 0; i < count && made < levels.size(); ++i) levels[made++] = value;
      if (ones == kMostOnes) break;
    }
    last = -1;
  }
}

/// The last run needs no end, since the decoder stops at the last pixel.
void write_run(int value, int length, int bpp, bool is_last, BitWriter& out) {
  while (length > 0) {
    // One more than the longest short run is cheaper as that and a single value.
    const int taken = length == kLongestShort + 1 ? kLongestShort : std::min(length, kLongestRun);
    length -= taken;
    out.bits(value, bpp);
    if (taken == 1) return;
    out.bits(value, bpp);
    out.bits(~0U, std::min(taken, kLongestShort + 1) - 2);
    if (taken > kLongestShort) {
      out.bits(taken - kLongestShort, kCountBits);
    } else if (!is_last || length > 0) {
      out.bits(0, 1);
    }
  }
}

}  // namespace

void unpack(BitReader& in, const Tables& tables, Bitmap& bitmap) {
  std::vector<uint8_t>& pixels = bitmap.coverage;
  if (tables.coding != kPlain) {
    read_runs(in, tables.bpp, pixels);
    for (size_t i = bitmap.width; tables.coding == kFiltered && i < pixels.size(); ++i)
      pixels[i] ^= pixels[i - bitmap.width];
    for (uint8_t& pixel : pixels) pixel = coverage_of(pixel, tables.bpp);
  } else if (tables.stride == 0) {
    in.pixels(bitmap, tables.bpp);
  } else {
    const int used = bitmap.width * tables.bpp;
    Bitmap row(bitmap.width, 1);
    for (int y = 0; y < bitmap.height; ++y) {
      for (int bit = used; y > 0 && bit < round_up(used, 8 * tables.stride); ++bit) in.bit();
      in.pixels(row, tables.bpp);
      std::copy_n(row.coverage.begin(), row.width, &bitmap.at(0, y));
    }
  }
}

BitWriter pack(const Bitmap& bitmap, int bpp, int coding) {
  BitWriter out;
  if (coding == kPlain) {
    out.pixels(bitmap, bpp);
    return out;
  }
  std::vector<uint8_t> levels = bitmap.coverage;
  for (uint8_t& level : levels) level = to_level(level, bpp);
  for (auto i = std::ssize(levels) - 1; coding == kFiltered && i >= bitmap.width; --i)
    levels[i] ^= levels[i - bitmap.width];
  for (size_t start = 0, end = 0; start < levels.size(); start = end) {
    while (end < levels.size() && levels[end] == levels[start]) ++end;
    write_run(levels[start], static_cast<int>(end - start), bpp, end == levels.size(), out);
  }
  return out;
}

}  // namespace fontkiln::lvgl
