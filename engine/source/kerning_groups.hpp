#pragma once

#include "source/face.hpp"

namespace fontkiln {

struct KerningTables {
  ByteSpan gpos;
  ByteSpan gdef;
  ByteSpan kern;
};

/// By glyph index. Glyphs with one signature kern alike on that side of a pair, so that only one of
/// them need be shaped.
struct Signatures {
  std::vector<uint64_t> left;
  std::vector<uint64_t> right;
};

/// Sums up what the tables say of each of these glyphs, among these glyphs.
Signatures kerning_signatures(const KerningTables& tables, std::span<const MappedGlyph> glyphs);

}  // namespace fontkiln
