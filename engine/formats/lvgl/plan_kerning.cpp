#include <algorithm>
#include <map>
#include <numeric>

#include "formats/lvgl/plan.hpp"

namespace fontkiln::lvgl {
namespace {

using Sparse = std::vector<std::pair<int, int>>;
using Row = std::vector<int>;

constexpr int kWholePixels = 256;

/// Numbers the lists that are not empty from 1, equal ones alike, and keeps one of each.
std::vector<int> classify(std::vector<Sparse>& lists) {
  std::map<Sparse, int> known = {{{}, 0}};
  std::vector<int> classes;
  std::vector<Sparse> distinct;
  for (Sparse& list : lists) {
    const auto [found, is_new] = known.try_emplace(list, static_cast<int>(known.size()));
    classes.push_back(found->second);
    if (is_new) distinct.push_back(std::move(list));
  }
  lists = std::move(distinct);
  return classes;
}

std::vector<Sparse> transposed(std::span<const Sparse> lists, size_t count, int first_number) {
  std::vector<Sparse> out(count);
  for (size_t i = 0; i < lists.size(); ++i) {
    for (const auto& [index, value] : lists[i])
      out[index].emplace_back(first_number + static_cast<int>(i), value);
  }
  return out;
}

Kerning by_pairs(const Classes& classes, std::span<const size_t> glyphs) {
  std::vector<std::vector<int>> ids(classes.right_count + 1);
  for (size_t i = 0; i < glyphs.size(); ++i) ids[classes.right[glyphs[i]]].push_back(i + 1);
  Kerning out = {.scale = kWholePixels, .id_size = glyphs.size() > UINT8_MAX ? 2 : 1};
  for (size_t i = 0; i < glyphs.size(); ++i) {
    if (classes.left[glyphs[i]] == 0) continue;
    Sparse row;
    for (const auto& [right, value] : classes.rows[classes.left[glyphs[i]] - 1]) {
      for (const int id : ids[right]) row.emplace_back(id, value);
    }
    std::sort(row.begin(), row.end());
    for (const auto& [id, value] : row) {
      out.pair_ids.insert(out.pair_ids.end(), {static_cast<int>(i + 1), id});
      out.values.push_back(value);
    }
  }
  return out;
}

/// Rows of which none is anywhere below the one before it, nor more than a pixel above the first.
/// They can share a class, if their advances differ by parts of a pixel that tip the rounding.
/// LVGL adds kerning to the advance in sixteenths, and then rounds: with a kerning of -9/16, an
/// advance of 8 gives 7 px and one of 8 + 1/16 gives 8. So a chain has at most 16 rows.
using Chain = std::vector<size_t>;

std::vector<Chain> chains_of(std::span<const Row> rows, const std::vector<bool>& alone,
                             size_t longest) {
  const auto sum = [&](size_t i) { return std::accumulate(rows[i].begin(), rows[i].end(), 0); };
  std::vector<std::pair<int, size_t>> order;
  for (size_t i = 0; i < rows.size(); ++i) order.emplace_back(sum(i), i);
  std::sort(order.begin(), order.end());
  const auto takes = [&](const Chain& chain, const Row& row) {
    if (chain.size() == longest || alone[chain[0]]) return false;
    for (size_t i = 0; i < row.size(); ++i) {
      if (row[i] < rows[chain.back()][i] || row[i] > rows[chain[0]][i] + 1) return false;
    }
    return true;
  };
  // The chain that ends highest is kept last, and tried first.
  std::vector<Chain> chains;
  for (const auto& [unused, index] : order) {
    auto chain = alone[index] ? chains.rend() : chains.rbegin();
    while (chain != chains.rend() && !takes(*chain, rows[index])) ++chain;
    if (chain == chains.rend()) {
      chains.emplace_back();
    } else {
      std::rotate(chain.base() - 1, chain.base(), chains.end());
    }
    chains.back().push_back(index);
  }
  return chains;
}

struct Plan {
  Kerning kerning;
  /// What each left class adds to its glyphs' advances, in sixteenths.
  std::vector<int> shifts = {};
  size_t bytes = SIZE_MAX;
};

/// With values in `parts` of a pixel.
Plan by_classes(const Classes& classes, std::span<const Row> rows, std::span<const size_t> glyphs,
                const Tables& tables, int parts) {
  // An advance of 0 cannot be lessened.
  std::vector<bool> alone(rows.size());
  for (size_t i = 0; i < glyphs.size(); ++i) {
    const int left = classes.left[glyphs[i]];
    if (left != 0 && tables.records[i + 1].advance == 0) alone[left - 1] = true;
  }
  const std::vector<Chain> chains = chains_of(rows, alone, parts);
  if (chains.size() > kMaxClasses) return {};
  Plan plan = {{.scale = kWholePixels / parts,
                .left_classes = {0},
                .right_classes = {0},
                .left_count = static_cast<int>(chains.size()),
                .right_count = classes.right_count},
               std::vector<int>(rows.size() + 1)};
  std::vector<int> renumbered(rows.size() + 1);
  for (int number = 1; const Chain& chain : chains) {
    for (int i = 0; i < std::ssize(chain); ++i) {
      renumbered[chain[i] + 1] = number;
      if (chain.size() > 1) plan.shifts[chain[i] + 1] = i * 16 / parts - 8;
    }
    for (int column = 0; column < classes.right_count; ++column) {
      const int least = rows[chain[0]][column];
      const auto is_least = [&](size_t row) { return rows[row][column] == least; };
      const auto lower = static_cast<int>(std::count_if(chain.begin(), chain.end(), is_least));
      plan.kerning.values.push_back(parts * least +
                                    (lower < std::ssize(chain) ? parts - lower : 0));
    }
    ++number;
  }
  for (const size_t glyph : glyphs) {
    plan.kerning.left_classes.push_back(renumbered[classes.left[glyph]]);
    plan.kerning.right_classes.push_back(classes.right[glyph]);
  }
  plan.bytes = 2 * tables.records.size() + plan.kerning.values.size() + 4;
  return plan;
}

Plan best_classes(const Classes& classes, std::span<const size_t> glyphs, const Tables& tables,
                  const Prices& prices) {
  int parts = 16;
  if (classes.right_count > kMaxClasses || std::ssize(classes.rows) > int64_t{parts} * kMaxClasses)
    return {};
  std::vector<Row> rows(classes.rows.size(), Row(classes.right_count));
  for (size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [right, value] : classes.rows[i]) {
      rows[i][right - 1] = value;
      while (signed_bits(int64_t{parts} * value) > 8) parts /= 2;
    }
  }
  Plan whole = by_classes(classes, rows, glyphs, tables, 1);
  Plan merged = by_classes(classes, rows, glyphs, tables, parts);
  if (merged.bytes != SIZE_MAX && prices.fractions_cost) merged.bytes += glyphs.size() / 2;
  return merged.bytes < whole.bytes ? std::move(merged) : std::move(whole);
}

}  // namespace

Classes classes_of(const Font& font) {
  const auto place = [&](char32_t code) {
    return static_cast<int>(font.find(code) - font.glyphs.data());
  };
  std::vector<Sparse> rows(font.glyphs.size());
  for (const KerningPair& pair : font.kerning)
    rows[place(pair.left)].emplace_back(place(pair.right), pair.adjustment);
  Classes out = {classify(rows)};
  std::vector<Sparse> columns = transposed(rows, font.glyphs.size(), 0);
  out.right = classify(columns);
  out.right_count = static_cast<int>(columns.size());
  out.rows = transposed(columns, rows.size(), 1);
  return out;
}

void plan_kerning(const Classes& classes, std::span<const size_t> glyphs, std::string_view form,
                  const Prices& prices, Tables& tables) {
  if (classes.rows.empty()) return;
  Plan plan = form == "pairs" ? Plan() : best_classes(classes, glyphs, tables, prices);
  if (form != "classes" || plan.bytes == SIZE_MAX) {
    Kerning pairs = by_pairs(classes, glyphs);
    if (pairs.values.size() * (1 + 2 * pairs.id_size) < plan.bytes) plan = {std::move(pairs)};
  }
  tables.kerning = std::move(plan.kerning);
  for (size_t i = 0; i < glyphs.size() && !plan.shifts.empty(); ++i)
    tables.records[i + 1].advance += plan.shifts[classes.left[glyphs[i]]];
}

}  // namespace fontkiln::lvgl
