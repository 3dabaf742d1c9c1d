#include <algorithm>

#include "core/bits.hpp"
#include "formats/mfnt/mfnt.hpp"

namespace fontkiln::mfnt {
namespace {

/// Stands in for a BitWriter where only the length matters.
struct BitCounter {
  int count = 0;
  void bits(unsigned /*value*/, int length) { count += length; }
};

bool same(ByteSpan a, ByteSpan b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }

template <class Out>
void write_literal(Out& out, unsigned command, ByteSpan pixels) {
  out.bits(command, 2);
  for (const uint8_t pixel : pixels) out.bits(pixel != 0, 1);
}

/// `above` is empty for the top row.
template <class Out>
void write_words(Out& out, ByteSpan row, ByteSpan above, size_t word) {
  for (size_t x = 0; x < row.size(); x += word) {
    const ByteSpan pixels = row.subspan(x, word);
    if (std::all_of(pixels.begin(), pixels.end(), [](int pixel) { return pixel == 0; })) {
      out.bits(0b11, 2);
    } else if (!above.empty() && same(pixels, above.subspan(x, word))) {
      out.bits(0b000, 3);
    } else {
      write_literal(out, 0b01, pixels);
    }
  }
}

template <class Out>
void write_stream(Out& out, const Bitmap& bitmap, int word) {
  if (word == 0) return write_literal(out, 0b00, bitmap.coverage);
  ByteSpan above;
  for (int y = 0; y < bitmap.height; ++y) {
    const ByteSpan row = ByteSpan(bitmap.coverage).subspan(bitmap.index(0, y), bitmap.width);
    BitCounter words;
    write_words(words, row, above, word);
    if (words.count > 3 && same(row, above)) {
      out.bits(0b001, 3);
    } else if (words.count > 2 + bitmap.width) {
      write_literal(out, 0b10, row);
    } else {
      write_words(out, row, above, word);
    }
    above = row;
  }
}

}  // namespace

Packing best_packing(const Bitmap& bitmap) {
  if (bitmap.coverage.empty()) return {};
  Packing best = {0, INT32_MAX};
  for (int word = 0; word <= bitmap.width; ++word) {
    if (word != 0 && bitmap.width % word != 0) continue;
    BitCounter counter;
    write_stream(counter, bitmap, word);
    if (const int bytes = divide_up(counter.count, 8); bytes < best.bytes) best = {word, bytes};
  }
  return best;
}

Bytes pack(const Bitmap& bitmap, int word) {
  BitWriter out;
  if (!bitmap.coverage.empty()) write_stream(out, bitmap, word);
  return out.data();
}

}  // namespace fontkiln::mfnt
