#include "source/kerning_groups.hpp"

namespace fontkiln {

Partners::Partners(std::span<const MappedGlyph> glyphs) {
  constexpr size_t kMostGlyphs = 8192;
  if (glyphs.empty() || glyphs.size() > kMostGlyphs) return;
  places_.resize(kGlyphIndices);
  // Place 0 is for all glyphs that are not among these.
  for (size_t i = 0; i < glyphs.size(); ++i) places_[glyphs[i].index % kGlyphIndices] = i + 1;
  words_ = glyphs.size() / 64 + 1;
  bits_.resize(words_ * (glyphs.size() + 1));
  is_any_.resize(glyphs.size() + 1);
}

void Partners::add(std::span<const int> firsts, std::span<const int> seconds) {
  if (words_ == 0 || seconds.empty()) return;
  uint64_t* const row = &bits_[words_ * places_[firsts[0]]];
  if (firsts.size() == 1) {
    for (const int second : seconds)
      row[places_[second] / 64] |= uint64_t{1} << places_[second] % 64;
    return;
  }
  std::vector<uint64_t> added(words_);
  for (const int second : seconds)
    added[places_[second] / 64] |= uint64_t{1} << places_[second] % 64;
  for (const int first : firsts) {
    for (size_t i = 0; i < words_; ++i) bits_[words_ * places_[first] + i] |= added[i];
  }
}

void Partners::add_any(int glyph) {
  if (words_ != 0) is_any_[places_[glyph]] = true;
}

bool Partners::has(unsigned first, unsigned second) const {
  if (words_ == 0) return true;
  const size_t row = places_[first % kGlyphIndices];
  const size_t column = places_[second % kGlyphIndices];
  return is_any_[row] || is_any_[column] ||
         (bits_[words_ * row + column / 64] >> column % 64 & 1) != 0;
}

}  // namespace fontkiln
