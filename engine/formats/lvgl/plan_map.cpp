// The cheapest ranges that every version of LVGL reads alike. LVGL 8 takes the code after a range
// as part of it, and up to 9.2 a hole in a list of ids shows the range's first glyph.
#include <algorithm>
#include <array>
#include <utility>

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
  switch (type) {
    case Range::kConsecutive:
      return i == first || follows(all, i) ? std::optional(all[i].saving) : std::nullopt;
    case Range::kListedCodes:
      return 2 + all[i].saving;
    case Range::kListedCodesAndIds:
      return 4;
    default:
      if (span > kLongestIdList || i >= UINT8_MAX) return std::nullopt;
      return i == first ? 2 : static_cast<int>(all[i].code - all[i - 1].code);
  }
}

std::vector<Way> cheapest_ways(std::span<const Character> all, int64_t price) {
  std::vector<Way> best(all.size() + 1);
  best[0].cost = 0;
  std::array<Way, kTypes> open;
  for (size_t i = 0; i < all.size(); ++i) {
    for (int number = 0; number < kTypes; ++number) {
      const auto type = static_cast<Range::Type>(number);
      Way& way = open[number];
      const auto more = way.cost != INT64_MAX ? cost_in(type, all, way.first, i) : std::nullopt;
      const auto anew = cost_in(type, all, i, i);
      way.cost = more ? way.cost + *more : INT64_MAX;
      if (anew && best[i].cost + price + *anew <= way.cost)
        way = {best[i].cost + price + *anew, i, type};
      if (way.cost == INT64_MAX) continue;
      const bool needs_stopper = type == Range::kConsecutive && !follows(all, i + 1);
      const int64_t cost = way.cost + (needs_stopper ? price : 0);
      if (cost < best[i + 1].cost) best[i + 1] = {cost, way.first, type};
    }
  }
  std::vector<Way> ways;
  for (size_t end = all.size(); end > 0; end = best[end].first) ways.push_back(best[end]);
  std::reverse(ways.begin(), ways.end());
  return ways;
}

/// The code after consecutive glyphs must be in a range that is tried before theirs.
void add_range(Range range, std::vector<Range>& ranges) {
  const Range* last = ranges.empty() ? nullptr : &ranges.back();
  if (last != nullptr && last->type == Range::kConsecutive) {
    const uint32_t end = last->start + last->length;
    const int64_t gap = int64_t{range.start} - end;
    if (range.lists_codes() && gap + range.length <= UINT16_MAX) {
      for (int& code : range.codes) code += static_cast<int>(gap);
      range.length += static_cast<int>(gap);
      range.start = end;
    } else if (gap > 0) {
      ranges.push_back({end, 0, 0});
    }
  }
  ranges.push_back(std::move(range));
}

CharacterMap map_at(std::span<const Character> all, int64_t price) {
  const std::vector<Way> ways = cheapest_ways(all, price);
  CharacterMap map;
  std::vector<int> ids(all.size());
  for (size_t way = 0; way < ways.size(); ++way) {
    const size_t end = way + 1 < ways.size() ? ways[way + 1].first : all.size();
    const char32_t start = all[ways[way].first].code;
    Range range = {start, static_cast<int>(all[end - 1].code - start + 1), 0, ways[way].type};
    if (!range.lists_ids()) range.first_id = static_cast<int>(map.glyphs.size() + 1);
    for (size_t i = ways[way].first; i < end; ++i) {
      const bool shares = range.lists_ids() && all[i].twin != i;
      if (!shares) map.glyphs.push_back(i);
      ids[i] = shares ? ids[all[i].twin] : static_cast<int>(map.glyphs.size());
      const auto distance = static_cast<int>(all[i].code - start);
      if (range.lists_codes()) range.codes.push_back(distance);
      if (range.type == Range::kListedIds) range.ids.resize(distance);
      if (range.lists_ids()) range.ids.push_back(ids[i]);
    }
    if (range.type == Range::kListedIds) range.ids.push_back(0);
    add_range(std::move(range), map.ranges);
  }
  // One that lies past all others brings the last stopper.
  add_range({UINT32_MAX}, map.ranges);
  map.ranges.pop_back();
  return map;
}

}  // namespace

CharacterMap plan_map(std::span<const Character> characters, const Prices& prices) {
  CharacterMap map = map_at(characters, prices.range);
  for (int64_t price = int64_t{2} * prices.range; map.ranges.size() > kMaxRanges; price *= 2)
    map = map_at(characters, price);
  // Of ranges that touch, the highest is tried first.
  for (auto first = map.ranges.begin(); first != map.ranges.end();) {
    auto end = first + 1;
    while (end != map.ranges.end() && end->start == end[-1].start + end[-1].length) ++end;
    std::reverse(std::exchange(first, end), end);
  }
  return map;
}

}  // namespace fontkiln::lvgl
