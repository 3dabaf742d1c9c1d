#include "source/ligatures.hpp"

#include <algorithm>

namespace fontkiln {
namespace {

class Ligatures {
 public:
  Ligatures(const GlyphCodes& codes, NamedGlyphs& named) : codes_(codes), named_(named) {}

  void read(ByteSpan table) {
    constexpr int kLigature = 4;
    constexpr int kExtension = 7;
    table_ = table;
    const size_t list = word(8);
    for (const size_t lookup : offsets(list, list)) {
      for (size_t subtable : offsets(lookup + 4, lookup)) {
        int type = word(lookup);
        if (type == kExtension) {
          type = word(subtable + 2);
          subtable += size_t{word(subtable + 4)} << 16 | word(subtable + 6);
        }
        if (type == kLigature) read_subtable(subtable);
      }
    }
  }

 private:
  /// Zero past the table's end, and once the work is past any real font's.
  uint16_t word(size_t at) {
    if (at >= table_.size() || at + 1 == table_.size() || budget_ == 0) return 0;
    --budget_;
    return table_[at] << 8 | table_[at + 1];
  }

  std::vector<size_t> offsets(size_t count_at, size_t base) {
    std::vector<size_t> all;
    for (size_t i = 1, count = word(count_at); i <= count && word(count_at + 2 * i) != 0; ++i)
      all.push_back(base + word(count_at + 2 * i));
    return all;
  }

  std::vector<unsigned> covered(size_t at, size_t most) {
    const bool has_ranges = word(at) == 2;
    std::vector<unsigned> glyphs;
    for (size_t i = 0, count = word(at + 2); i < count && budget_ > 0; ++i) {
      const unsigned first = word(at + 4 + (has_ranges ? 6 : 2) * i);
      const unsigned last = has_ranges ? word(at + 6 + 6 * i) : first;
      for (unsigned it = first; it <= last && glyphs.size() < most; ++it) glyphs.push_back(it);
      if (last == 0) break;
    }
    return glyphs;
  }

  void read_subtable(size_t at) {
    constexpr size_t kLongest = 80;
    const std::vector<size_t> sets = offsets(at + 4, at);
    const std::vector<unsigned> firsts = covered(at + word(at + 2), sets.size());
    for (size_t i = 0; i < firsts.size(); ++i) {
      for (const size_t ligature : offsets(sets[i], sets[i])) {
        const size_t length = std::min<size_t>(word(ligature + 2), kLongest);
        std::string name;
        for (size_t k = 0; k < length && name.size() == k; ++k) {
          const auto letter = codes_.find(k == 0 ? firsts[i] : word(ligature + 2 + 2 * k));
          if (letter != codes_.end() && letter->second < 0x7F)
            name += static_cast<char>(letter->second);
        }
        if (length > 1 && name.size() == length) named_.emplace_back(name, word(ligature));
      }
    }
  }

  const GlyphCodes& codes_;
  NamedGlyphs& named_;
  ByteSpan table_;
  int budget_ = 1 << 22;
};

}  // namespace

NamedGlyphs read_ligatures(ByteSpan table, const GlyphCodes& codes) {
  NamedGlyphs named;
  Ligatures(codes, named).read(table);
  return named;
}

}  // namespace fontkiln
