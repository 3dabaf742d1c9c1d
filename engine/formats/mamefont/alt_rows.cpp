#include <algorithm>
#include <map>

#include "formats/mamefont/cells.hpp"

namespace fontkiln::mame {
namespace {

/// A quick stand-in for a program's size: an instruction for each run of equal bytes.
int count_runs(const Target& target) {
  int runs = 0;
  int previous = 0;
  int length = 0;
  for (const int byte : target.bytes) {
    length = byte == previous ? length + 1 : 0;
    runs += length == 0 || length % 16 == 1;
    previous = byte;
  }
  return runs;
}

/// Totals a cost over the cells, remembering it for each cell and its rows.
template <class Cost>
class Judge {
 public:
  Judge(std::span<const Cell> cells, Cost cost) : cells_(cells), cost_(cost) {}

  int total(const Header& header) {
    int sum = 0;
    for (const Cell& cell : cells_) {
      int cheapest = INT32_MAX;
      for (const Area& area : areas_for(cell, header)) {
        const auto [known, is_new] =
            known_.emplace(std::array{cell.code, area.top, area.bottom}, 0);
        if (is_new) known->second = cost_(pack_area(cell, area));
        cheapest = std::min(cheapest, known->second);
      }
      sum += cheapest;
    }
    return sum;
  }

 private:
  std::span<const Cell> cells_;
  Cost cost_;
  std::map<std::array<int, 3>, int> known_;
};

/// Keeps the `count` rows with the lowest scores.
template <class Score>
void shortlist(std::vector<int>& rows, size_t count, Score score) {
  if (rows.size() <= count) return;
  std::vector<std::pair<int, int>> scored;
  scored.reserve(rows.size());
  for (const int row : rows) scored.emplace_back(score(row), row);
  std::sort(scored.begin(), scored.end());
  rows.resize(count);
  for (size_t i = 0; i < count; ++i) rows[i] = scored[i].second;
}

}  // namespace

void choose_alt_rows(Header& header, std::span<const Cell> cells, const InstructionSet& set,
                     size_t finalists) {
  constexpr size_t kCommonest = 24;
  header.alt_top = 0;
  InstructionSet quick = set;
  quick.long_copies &= header.height * header.widest * header.depth <= 2500;
  Judge estimate(cells, count_runs);
  Judge parse(cells, [&](Target target) { return Graph(std::move(target), quick).rough_cost(); });

  const auto improve = [&](int Header::*row, int Cell::*edge, int first, int last) {
    const auto with = [&](int value) {
      Header trial = header;
      trial.*row = value;
      return trial;
    };
    std::vector<int> rows;
    for (int value = first; value <= last; ++value) rows.push_back(value);
    shortlist(rows, kCommonest, [&](int value) {
      return -static_cast<int>(std::count_if(
          cells.begin(), cells.end(), [&](const Cell& cell) { return cell.*edge == value; }));
    });
    shortlist(rows, finalists, [&](int value) { return estimate.total(with(value)); });
    shortlist(rows, 1, [&](int value) { return parse.total(with(value)); });
    header.*row = rows.front();
  };
  improve(&Header::alt_bottom, &Cell::ink_bottom, 1, header.height);
  improve(&Header::alt_top, &Cell::ink_top, 0, header.alt_bottom - 1);
  improve(&Header::alt_bottom, &Cell::ink_bottom, header.alt_top + 1, header.height);
}

}  // namespace fontkiln::mame
