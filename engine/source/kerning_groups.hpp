#pragma once

#include "source/face.hpp"

namespace fontkiln {

constexpr size_t kGlyphIndices = 1 << 16;

struct KerningTables {
  ByteSpan gpos;
  ByteSpan gdef;
  ByteSpan kern;
};

/// The pairs of glyphs that some table may move. No other pair need be shaped.
class Partners {
 public:
  /// Of too many glyphs it keeps no account, and then takes every pair for one.
  explicit Partners(std::span<const MappedGlyph> glyphs);
  Partners() = default;

  void add(std::span<const int> firsts, std::span<const int> seconds);
  /// It may move beside any other.
  void add_any(int glyph);
  bool has(unsigned first, unsigned second) const;

 private:
  /// By a glyph's index, its row and its column of `bits_`.
  std::vector<uint16_t> places_;
  size_t words_ = 0;
  std::vector<uint64_t> bits_;
  std::vector<bool> is_any_;
};

/// By glyph index. Glyphs with one signature kern alike on that side of a pair, so that only one of
/// them need be shaped.
struct Signatures {
  std::vector<uint64_t> left;
  std::vector<uint64_t> right;
  Partners partners;
};

/// Sums up what the tables say of each of these glyphs, among these glyphs.
Signatures kerning_signatures(const KerningTables& tables, std::span<const MappedGlyph> glyphs);

}  // namespace fontkiln
