#include <algorithm>

#include "formats/brfnt/brfnt.hpp"

namespace fontkiln::brfnt {
namespace {

constexpr int kDirectSize = 24;
constexpr int kTableHeaderSize = 20;
constexpr int kScanHeaderSize = 24;
constexpr int kScanEntrySize = 4;

/// The cheapest way to map the glyphs before some index: its last block starts at glyph `from`.
struct Choice {
  int bytes = INT32_MAX / 2;
  int from = 0;
  MapType type = MapType::scan;
};

void keep_cheaper(Choice& best, const Choice& other) {
  if (other.bytes < best.bytes) best = other;
}

/// A shortest path in one pass: for each kind of block only its best starting point matters.
std::vector<Choice> choose(std::span<const CodedGlyph> glyphs, bool may_scan) {
  std::vector<Choice> best(glyphs.size() + 1);
  best[0].bytes = 0;
  Choice direct;
  // By the parity of the first code, which decides whether the table needs padding.
  std::array<Choice, 2> tables;
  for (int i = 0; i < std::ssize(glyphs); ++i) {
    const auto code = static_cast<int>(glyphs[i].code);
    if (i > 0 && glyphs[i - 1].code + 1 != glyphs[i].code) direct = {};
    keep_cheaper(direct, {best[i].bytes + kDirectSize, i, MapType::direct});
    keep_cheaper(tables[code % 2],
                 {best[i].bytes + kTableHeaderSize - 2 * code, i, MapType::table});

    best[i + 1] = direct;
    for (int parity = 0; parity < 2; ++parity) {
      Choice table = tables[parity];
      table.bytes += 2 * (code + 1) + (parity == code % 2 ? 2 : 0);
      keep_cheaper(best[i + 1], table);
    }
    if (may_scan) keep_cheaper(best[i + 1], {best[i].bytes + kScanEntrySize, i, MapType::scan});
  }
  return best;
}

}  // namespace

std::vector<MapBlock> plan_maps(std::span<const CodedGlyph> glyphs) {
  const std::vector<Choice> with_scan = choose(glyphs, true);
  const std::vector<Choice> without = choose(glyphs, false);
  const auto& best =
      with_scan.back().bytes + kScanHeaderSize < without.back().bytes ? with_scan : without;

  std::vector<MapBlock> blocks;
  MapBlock scan = {MapType::scan, {}};
  for (int end = static_cast<int>(glyphs.size()); end > 0; end = best[end].from) {
    MapBlock& block =
        best[end].type == MapType::scan ? scan : blocks.emplace_back(MapBlock{best[end].type, {}});
    for (int i = best[end].from; i < end; ++i) block.glyphs.push_back(i);
  }
  std::reverse(blocks.begin(), blocks.end());
  std::reverse(scan.glyphs.begin(), scan.glyphs.end());
  // The console stops at the first range that holds a code, and this block's range holds them all.
  if (!scan.glyphs.empty()) blocks.push_back(std::move(scan));
  return blocks;
}

}  // namespace fontkiln::brfnt
