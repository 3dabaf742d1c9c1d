// The cheapest ranges that every reader takes alike. They ascend, because LovyanGFX bisects them.
// Up to LVGL 9.2 a hole in a list of ids shows the range's first glyph. LVGL 8 takes the code after
// a range as part of it: after a list that code is not found, so it must be no character; after
// consecutive glyphs it gets the next glyph, so it must be that one's.
#include <algorithm>
#include <array>

#include "formats/lvgl/plan.hpp"

namespace fontkiln::lvgl {
namespace {

constexpr int kTypes = 4;
/// A loader counts the list in 8 bits, and it ends in one more zero.
constexpr int kLongestIdList = 254;

/// The characters up to some place, of which those from `first` on make one range.
struct Way {
  int64_t cost = INT64_MAX;
  size_t first = 0;
  Range::Type type = Range::kConsecutive;
};

bool follows(std::span<const Character> all, size_t i) {
  return i > 0 && i < all.size() && all[i].code == all[i - 1].code + 1;
}

/// What character `i` adds to a range that begins at `first`. Nothing if it cannot be in it.
std::optional<int> cost_in(Range::Type type, std::span<const Character> all, size_t first,
                           size_t i) {
  const char32_t span = all[i].code - all[first].code + 1;
  if (span > UINT16_MAX) return std::nullopt;
  // The glyph that LVGL 8 finds past the last range must be a new one.
  const int unshared = i == first && follows(all, i) ? all[i].saving : 0;
  switch (type) {
    case Range::kConsecutive:
      return i == first || follows(all, i) ? std::optional(all[i].saving) : std::nullopt;
    case Range::kListedCodes:
      return 2 + all[i].saving;
    case Range::kListedCodesAndIds:
      return 4 + unshared;
    default:
      if (span > kLongestIdList || i >= UINT8_MAX) return std::nullopt;
      return i == first ? 2 + unshared : static_cast<int>(all[i].code - all[i - 1].code);
  }
}

std::vector<Way> cheapest_ways(std::span<const Character> all, int64_t price, bool lists_both) {
  std::vector<Way> best(all.size() + 1);
  best[0].cost = 0;
  std::array<Way, kTypes> open;
  for (size_t i = 0; i < all.size(); ++i) {
    for (int number = 0; number < kTypes; ++number) {
      const auto type = static_cast<Range::Type>(number);
      if (type == Range::kListedCodesAndIds && !lists_both) continue;
      Way& way = open[number];
      const auto more = way.cost != INT64_MAX ? cost_in(type, all, way.first, i) : std::nullopt;
      const auto anew = cost_in(type, all, i, i);
      way.cost = more ? way.cost + *more : INT64_MAX;
      if (anew && best[i].cost != INT64_MAX && best[i].cost + price + *anew <= way.cost)
        way = {best[i].cost + price + *anew, i, type};
      const bool may_end = (type == Range::kConsecutive) == follows(all, i + 1);
      if (may_end && way.cost < best[i + 1].cost) best[i + 1] = way;
    }
  }
  std::vector<Way> ways;
  for (size_t end = all.size(); end > 0; end = best[end].first) ways.push_back(best[end]);
  std::reverse(ways.begin(), ways.end());
  return ways;
}

CharacterMap map_at(std::span<const Character> all, int64_t price, bool lists_both) {
  const std::vector<Way> ways = cheapest_ways(all, price, lists_both);
  CharacterMap map;
  std::vector<int> ids(all.size());
  for (size_t way = 0; way < ways.size(); ++way) {
    const size_t end = way + 1 < ways.size() ? ways[way + 1].first : all.size();
    const char32_t start = all[ways[way].first].code;
    Range range = {start, static_cast<int>(all[end - 1].code - start + 1), 0, ways[way].type};
    if (!range.lists_ids()) range.first_id = static_cast<int>(map.glyphs.size() + 1);
    for (size_t i = ways[way].first; i < end; ++i) {
      const bool shares =
          range.lists_ids() && all[i].twin != i && !(i == ways[way].first && follows(all, i));
      if (!shares) map.glyphs.push_back(i);
      ids[i] = shares ? ids[all[i].twin] : static_cast<int>(map.glyphs.size());
      const auto distance = static_cast<int>(all[i].code - start);
      if (range.lists_codes()) range.codes.push_back(distance);
      if (range.type == Range::kListedIds) range.ids.resize(distance);
      if (range.lists_ids()) range.ids.push_back(ids[i]);
    }
    if (range.type == Range::kListedIds) range.ids.push_back(0);
    map.ranges.push_back(std::move(range));
  }

  return map;
}

}  // namespace

CharacterMap plan_map(std::span<const Character> characters, const Prices& prices) {
  CharacterMap map = map_at(characters, prices.range, prices.lists_both);
  for (int64_t price = int64_t{2} * prices.range; map.ranges.size() > kMaxRanges; price *= 2)
    map = map_at(characters, price, prices.lists_both);
  return map;
}

}  // namespace fontkiln::lvgl
