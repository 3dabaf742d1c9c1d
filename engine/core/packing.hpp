#pragma once

#include "core/bytes.hpp"
#include "core/font.hpp"

namespace fontkiln {

/// How a bitmap lies in an array of words. Each row, or each column, begins a new word.
struct Packing {
  /// A word holds pixels of a column, and not of a row.
  bool is_columns = false;
  /// The first words of all columns come before the second ones, as in an SSD1306's memory.
  bool is_paged = false;
  /// The leftmost or the top pixel of a word is in its lowest bits.
  bool is_low_bit_first = false;
  int word_bits = 8;
  int depth = 1;

  struct Place {
    int word;
    int shift;
  };

  int pixels_in_word() const { return word_bits / depth; }
  int words_in_line(Size size) const {
    return divide_up(is_columns ? size.height : size.width, pixels_in_word());
  }
  int words_for(Size size) const {
    return words_in_line(size) * (is_columns ? size.width : size.height);
  }
  Place place_of(Size size, int x, int y) const;
  bool operator==(const Packing&) const = default;
};

template <class Word>
std::vector<Word> pack_words(const Bitmap& bitmap, const Packing& packing) {
  const Size size = {bitmap.width, bitmap.height};
  std::vector<Word> words(packing.words_for(size));
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      const auto [word, shift] = packing.place_of(size, x, y);
      words[word] |= static_cast<uint32_t>(to_level(bitmap.at(x, y), packing.depth)) << shift;
    }
  }
  return words;
}

/// Words that are absent from the end are zeros.
template <class Word>
Bitmap unpack_words(std::span<const Word> words, Size size, const Packing& packing) {
  Bitmap bitmap(size.width, size.height);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      const auto [word, shift] = packing.place_of(size, x, y);
      if (word >= std::ssize(words)) continue;
      const auto level = static_cast<int>(words[word] >> shift & ((1U << packing.depth) - 1));
      bitmap.at(x, y) = from_level(level, packing.depth);
    }
  }
  return bitmap;
}

}  // namespace fontkiln
