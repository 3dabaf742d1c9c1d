// A PNG writer for pages of glyphs. Three of a page's four bytes are mostly the same, which makes a
// general compressor slow. This one compares whole pixels, and is many times as quick.
#include <lodepng.h>

#include <algorithm>
#include <array>
#include <bit>

#include "codec/png.hpp"

namespace fontkiln {
namespace {

constexpr int kLongest = 258;
constexpr int kFarthest = 1 << 15;
constexpr int kEndOfBlock = 256;

/// A symbol of Deflate, and the bits that follow it.
struct Symbol {
  uint16_t number;
  uint16_t extra : 13;
  uint16_t is_distance : 1;
};

constexpr int extra_bits(Symbol it) {
  if (it.is_distance != 0) return std::max(0, it.number / 2 - 1);
  return it.number < 265 || it.number == 285 ? 0 : (it.number - 261) / 4;
}

/// A prefix code, with each word's first bit lowest.
struct Code {
  std::vector<unsigned> lengths;
  std::vector<unsigned> words;

  Code(std::span<const unsigned> counts, unsigned longest)
      : lengths(counts.size()), words(counts.size()) {
    if (lodepng_huffman_code_lengths(lengths.data(), counts.data(), counts.size(), longest) != 0)
      throw std::bad_alloc();
    unsigned next = 0;
    for (unsigned length = 1; length <= longest; ++length, next <<= 1) {
      for (size_t i = 0; i < lengths.size(); ++i) {
        if (lengths[i] != length) continue;
        for (unsigned bit = 0; bit < length; ++bit) words[i] = words[i] << 1 | (next >> bit & 1);
        ++next;
      }
    }
  }
};

/// Collects literals and matches, and writes them as blocks with codes of their own.
class Deflater {
 public:
  explicit Deflater(Bytes& out) : out_(out) {}

  void literal(uint8_t byte) { symbols_.push_back({byte, 0, 0}); }

  void match(unsigned length, unsigned distance) {
    const auto add = [&](unsigned value, int steps, int first, bool is_distance) {
      const int bits = std::max(0, static_cast<int>(std::bit_width(value)) - steps - 1);
      symbols_.push_back({static_cast<uint16_t>(first + (bits << steps) + (value >> bits)),
                          static_cast<uint16_t>(value & ((1U << bits) - 1)), is_distance});
    };
    length == kLongest ? add(0, 2, 285, false) : add(length - 3, 2, 257, false);
    add(distance - 1, 1, 0, true);
  }

  bool is_full() const { return symbols_.size() >= 1 << 16; }

  void end_block(bool is_last) {
    symbols_.push_back({kEndOfBlock, 0, 0});
    std::array<std::array<unsigned, 286>, 2> counts = {};
    for (const Symbol it : symbols_) ++counts[it.is_distance][it.number];
    const std::array codes = {Code(counts[0], 15), Code(std::span(counts[1]).first(30), 15)};
    put(is_last | 2 << 1, 3);
    write_lengths(codes[0].lengths, codes[1].lengths);
    for (const Symbol it : symbols_) {
      const Code& code = codes[it.is_distance];
      const unsigned length = code.lengths[it.number];
      put(code.words[it.number] | unsigned{it.extra} << length, length + extra_bits(it));
    }
    symbols_.clear();
    for (; is_last && count_ > 0; count_ -= 8, waiting_ >>= 8) out_.push_back(waiting_ & 0xFF);
  }

 private:
  void put(unsigned value, unsigned bits) {
    waiting_ |= uint64_t{value} << count_;
    for (count_ += static_cast<int>(bits); count_ >= 8; count_ -= 8, waiting_ >>= 8)
      out_.push_back(waiting_ & 0xFF);
  }

  /// The lengths are themselves coded. 16 repeats the last, and 18 is a run of zeros.
  void write_lengths(std::vector<unsigned> lengths, std::span<const unsigned> of_distances) {
    lengths.insert(lengths.end(), of_distances.begin(), of_distances.end());
    std::vector<std::pair<unsigned, unsigned>> items;
    std::array<unsigned, 19> counts = {};
    for (size_t at = 0; at < lengths.size(); ++counts[items.back().first]) {
      unsigned run = 1;
      while (run < 138 && at + run < lengths.size() && lengths[at + run] == lengths[at]) ++run;
      if (lengths[at] == 0 && run >= 11) {
        items.emplace_back(18, run - 11);
      } else if (run >= 3 && at > 0 && lengths[at - 1] == lengths[at]) {
        run = std::min(run, 6U);
        items.emplace_back(16, run - 3);
      } else {
        run = 1;
        items.emplace_back(lengths[at], 0);
      }
      at += run;
    }
    const Code code(counts, 7);
    put((286 - 257) | (30 - 1) << 5 | (19 - 4) << 10, 14);
    for (const int it : {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15})
      put(code.lengths[it], 3);
    for (const auto& [symbol, extra] : items) {
      put(code.words[symbol], code.lengths[symbol]);
      put(extra, symbol == 18 ? 7 : symbol == 16 ? 2 : 0);
    }
  }

  Bytes& out_;
  std::vector<Symbol> symbols_;
  uint64_t waiting_ = 0;
  int count_ = 0;
};

/// With few shades it takes more pixels to tell places apart.
int pixels_to_hash(const Bitmap& page) {
  std::array<bool, 256> is_used = {};
  for (const uint8_t shade : page.coverage) is_used[shade] = true;
  const auto shades = std::count(is_used.begin(), is_used.end(), true);
  return shades <= 2 ? 12 : shades <= 4 ? 5 : shades <= 16 ? 3 : 2;
}

/// Finds where the pixels of a row have stood before. It keeps the rows that a match can reach.
class Matcher {
 public:
  Matcher(const Bitmap& page, int tries)
      : page_(page),
        tries_(tries),
        hashed_(pixels_to_hash(page)),
        // A row is followed by a place for the next one's filter byte, so places count distances.
        stride_(page.width + 1),
        mask_(static_cast<int>(std::bit_ceil<unsigned>(kFarthest / 4 + 3 * stride_)) - 1),
        pixels_(mask_ + 1),
        earlier_(mask_ + 1),
        rows_(mask_ + 1) {}

  /// Returns the row's Adler-32 checksum, which goes on from `sum`.
  uint32_t write_row(int y, uint32_t sum, Deflater& out) {
    sum = load_row(y, sum);
    out.literal(0);
    for (int x = 0; x < page_.width;) {
      const int place = y * stride_ + x;
      const auto [length, distance] = best_at(place, x, y);
      if (length > 0) out.match(length, distance);
      const int count = std::max(1, (length + 3) / 4);
      for (int byte = length % 4; byte < 4 && 4 * count > length; ++byte)
        out.literal(pixel(place + count - 1) >> 8 * byte & 0xFF);
      // Amid a run of one colour there is nothing new to find.
      for (int i = distance == 4 ? std::max(0, count - hashed_ - 1) : 0; i < count; ++i) {
        int& last = last_[hash_at(place + i)];
        earlier_[(place + i) & mask_] = last;
        last = place + i + 1;
      }
      x += count;
    }
    return sum;
  }

 private:
  struct Match {
    int length = 0;
    int distance = 0;
  };

  uint32_t pixel(int place) const { return pixels_[place & mask_]; }
  size_t hash_at(int place) const {
    uint32_t hash = 0;
    for (int i = 0; i < hashed_; ++i) hash = (hash + std::rotl(pixel(place + i), 8)) * 0x9E3779B1U;
    return hash >> 18;
  }

  uint32_t load_row(int y, uint32_t sum) {
    constexpr int kModulus = 65521;
    uint64_t low = sum & 0xFFFF;
    uint64_t high = (sum >> 16) + low;
    for (int x = 0; x < page_.width; ++x) {
      const auto [r, g, b] = page_.colour_at(x, y);
      const uint32_t alpha = page_.at(x, y);
      pixels_[(y * stride_ + x) & mask_] = r | g << 8 | b << 16 | alpha << 24;
      rows_[(y * stride_ + x) & mask_] = y;
      high += 4 * (low + r) + 3U * g + 2U * b + alpha;
      low += r + g + b + alpha;
    }
    return static_cast<uint32_t>(high % kModulus << 16 | low % kModulus);
  }

  Match best_at(int place, int x, int y) const {
    Match best;
    int most_saved = 0;
    const auto consider = [&](int other, int row) {
      const int distance = 4 * (place - other) - 3 * (y - row);
      if (distance > kFarthest) return false;
      const int room = std::min(kLongest / 4, page_.width - std::max(x, other - row * stride_));
      int same = 0;
      while (same < room && pixel(place + same) == pixel(other + same)) ++same;
      const int length =
          4 * same +
          (same < room ? std::countr_zero(pixel(place + same) ^ pixel(other + same)) / 8 : 0);
      // Roughly in bits.
      const int saved = 2 * length - static_cast<int>(std::bit_width<unsigned>(distance));
      if (length >= 3 && saved > most_saved)
        std::tie(best, most_saved) = std::pair(Match{length, distance}, saved);
      return true;
    };
    if (x > 0) consider(place - 1, y);
    if (y > 0) consider(place - stride_, y - 1);
    int other = last_[hash_at(place)] - 1;
    for (int left = tries_;
         left > 0 && other >= 0 && place - other <= kFarthest / 4 && best.length < 160; --left) {
      if (!consider(other, rows_[other & mask_])) break;
      other = earlier_[other & mask_] - 1;
    }
    return best;
  }

  const Bitmap& page_;
  int tries_;
  int hashed_;
  int stride_;
  int mask_;
  std::vector<uint32_t> pixels_;
  /// For each hash its last place, and for each place the one before. Both count from 1.
  std::vector<int> last_ = std::vector<int>(1 << 14);
  std::vector<int> earlier_;
  std::vector<int> rows_;
};

}  // namespace

Bytes write_page_png(const Bitmap& page, const Progress& progress) {
  // A small page has time for a longer search.
  Matcher matcher(page, page.coverage.size() < 1 << 20 ? 32 : 4);
  Bytes data = {'I', 'D', 'A', 'T', 0x78, 0x01};
  Deflater deflater(data);
  uint32_t sum = 1;
  for (int y = 0; y < page.height; ++y) {
    sum = matcher.write_row(y, sum, deflater);
    if (!deflater.is_full() && y + 1 < page.height) continue;
    deflater.end_block(y + 1 == page.height);
    report(progress, "Compressing", y, page.height);
  }
  for (int shift = 24; shift >= 0; shift -= 8) data.push_back(sum >> shift & 0xFF);

  ByteWriter header("PNG", Endian::big);
  header.text("IHDR");
  for (const int field : {page.width, page.height, 0x08060000}) header.u32(field, "size");
  header.zeros(1);
  ByteWriter out("PNG", Endian::big);
  const auto add_chunk = [&](ByteSpan chunk) {
    out.u32(std::ssize(chunk) - 4, "length");
    out.bytes(chunk);
    out.u32(lodepng_crc32(chunk.data(), chunk.size()), "checksum");
  };
  out.text("\x89PNG\r\n\x1A\n");
  add_chunk(header.take());
  add_chunk(data);
  add_chunk(as_bytes("IEND"));
  return out.take();
}

}  // namespace fontkiln
