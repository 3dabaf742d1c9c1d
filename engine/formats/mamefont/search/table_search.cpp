#include "formats/mamefont/search/table_search.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

namespace fontkiln::mame {
namespace {

class TableSearch {
 public:
  TableSearch(const Table& start, std::span<const Rivals> glyphs, Random& random)
      : glyphs_(glyphs),
        random_(random),
        current_(std::make_unique<Table>(start)),
        trial_(std::make_unique<Table>(start)),
        list_of_(kLoads),
        users_(1),
        seen_(glyphs.size(), -1) {
    for (int glyph = 0; glyph < std::ssize(glyphs); ++glyph) {
      costs_.push_back(cost_of(glyph, start));
      for (const Graph* graph : glyphs[glyph]) {
        for (const Load load : graph->useful_loads()) note_use(load, glyph);
      }
    }
  }

  Bytes run(Annealing annealing) {
    Bytes best = current_->entries();
    int above_best = 0;
    for (int step = 0; work_ < annealing.work && !(bytes_.empty() && pairs_.empty()); ++step) {
      trial_->assign(changed(current_->entries()));
      const auto heat =
          static_cast<int>(annealing.heat * (annealing.work - work_) / annealing.work);
      const int allowed = random_.allowance(heat);
      const int loss = evaluate(step, allowed);
      if (loss > allowed) continue;
      std::swap(current_, trial_);
      for (const auto& [glyph, cost] : new_costs_) costs_[glyph] = cost;
      above_best += loss;
      if (above_best > 0) continue;
      above_best = 0;
      best = current_->entries();
    }
    return best;
  }

 private:
  void note_use(Load load, int glyph) {
    (load < 256 ? bytes_ : pairs_).push_back(load);
    if (list_of_[load] == 0) {
      list_of_[load] = static_cast<int>(users_.size());
      users_.emplace_back();
    }
    std::vector<int>& users = users_[list_of_[load]];
    if (users.empty() || users.back() != glyph) users.push_back(glyph);
  }

  int cost_of(int glyph, const Table& table) {
    int cheapest = INT32_MAX;
    for (const Graph* graph : glyphs_[glyph]) {
      cheapest = std::min(cheapest, graph->cost(table));
      work_ += graph->work();
    }
    return cheapest;
  }

  /// How many bytes more the trial takes. Only glyphs that use a load which came or went can
  /// change, and those that only lose one can only grow, so the count stops once it passes
  /// `allowed`.
  int evaluate(int step, int allowed) {
    constexpr int kOverhead = 200;
    work_ += kOverhead;
    new_costs_.clear();
    int loss = trial_->cost() - current_->cost();
    const auto revisit = [&](const Table& with, const Table& without, int most) {
      for (const Load load : with.loads()) {
        if (without.offers(load)) continue;
        for (const int glyph : users_[list_of_[load]]) {
          if (loss > most) return;
          if (std::exchange(seen_[glyph], step) == step) continue;
          new_costs_.emplace_back(glyph, cost_of(glyph, *trial_));
          loss += new_costs_.back().second - costs_[glyph];
        }
      }
    };
    revisit(*trial_, *current_, INT32_MAX);
    revisit(*current_, *trial_, allowed);
    return loss;
  }

  int zone_place(const Bytes& entries) {
    return random_.below(std::min<size_t>(entries.size(), kPairZone));
  }

  /// Puts the byte at `place`, from wherever else it is, and what was there in its stead.
  void bring(Bytes& entries, int place, uint8_t byte) {
    const auto from = std::find(entries.rbegin(), entries.rend(), byte);
    const bool keep_both =
        from != entries.rend() && entries.rend() - from <= kPairZone && random_.below(3) == 0;
    if (from != entries.rend() && !keep_both) {
      std::swap(*from, entries[place]);
      return;
    }
    const uint8_t displaced = std::exchange(entries[place], byte);
    if (std::count(entries.begin(), entries.end(), displaced) == 0) add(entries, displaced);
  }

  /// Adds the byte outside the pair zone, in place of another if the table is full or by chance.
  void add(Bytes& entries, uint8_t byte) {
    const size_t zone = current_->draft() ? 0 : kPairZone;
    if (entries.size() > zone && (entries.size() == kMaxTableSize || random_.below(2) == 0)) {
      entries[zone + random_.below(entries.size() - zone)] = byte;
    } else {
      entries.push_back(byte);
    }
  }

  void join_pair(Bytes& entries) {
    const Load pair = pairs_[random_.below(pairs_.size())] - 256;
    const auto first = static_cast<uint8_t>(pair >> 8);
    const auto second = static_cast<uint8_t>(pair);
    const int zone = std::min<int>(static_cast<int>(entries.size()), kPairZone);
    const auto place_of = [&](uint8_t byte) {
      return static_cast<int>(std::find(entries.begin(), entries.begin() + zone, byte) -
                              entries.begin());
    };
    const int before = place_of(first);
    const int after = place_of(second);
    if (before + 1 < zone && (after == zone || after == 0 || random_.below(2) == 0)) {
      bring(entries, before + 1, second);
    } else if (after > 0 && after < zone) {
      bring(entries, after - 1, first);
    } else {
      const int place = random_.below(zone - 1);
      bring(entries, place, first);
      bring(entries, place + 1, second);
    }
  }

  /// Exchanges two neighbouring stretches of the pair zone, which breaks only the pairs at their
  /// ends.
  void rotate_zone(Bytes& entries) {
    std::array<int, 3> cuts;
    for (int& cut : cuts) cut = random_.below(std::min<size_t>(entries.size(), kPairZone) + 1);
    std::sort(cuts.begin(), cuts.end());
    std::rotate(entries.begin() + cuts[0], entries.begin() + cuts[1], entries.begin() + cuts[2]);
  }

  Bytes changed(Bytes entries) {
    const bool has_pairs = !pairs_.empty() && entries.size() >= 2;
    const int kind = random_.below(has_pairs ? 10 : 4);
    if (kind < 3) {
      const std::vector<Load>& pool = bytes_.empty() ? pairs_ : bytes_;
      uint8_t byte = 0;
      for (int tries = 0; tries < 16 && (tries == 0 || current_->offers(byte)); ++tries) {
        byte = static_cast<uint8_t>(pool[random_.below(pool.size())]);
      }
      add(entries, byte);
    } else if (kind == 3 && !entries.empty()) {
      entries[random_.below(entries.size())] = entries.back();
      entries.pop_back();
    } else if (kind == 4) {
      const int place = zone_place(entries);
      std::swap(entries[place], entries[random_.below(entries.size())]);
    } else if (kind == 5 || kind == 6) {
      rotate_zone(entries);
    } else if (kind > 6) {
      join_pair(entries);
    }
    return entries;
  }

  std::span<const Rivals> glyphs_;
  Random& random_;
  std::unique_ptr<Table> current_;
  std::unique_ptr<Table> trial_;
  std::vector<int> costs_;
  std::vector<std::pair<int, int>> new_costs_;
  /// Every useful load, as often as it occurs, so that common ones are tried most.
  std::vector<Load> bytes_;
  std::vector<Load> pairs_;
  /// For each load, an index into `users_`, whose first list is empty.
  std::vector<int> list_of_;
  std::vector<std::vector<int>> users_;
  std::vector<int> seen_;
  int64_t work_ = 0;
};

}  // namespace

Bytes commonest_bytes(std::span<const Rivals> glyphs, bool draft) {
  std::array<int, 256> counts = {};
  for (const Rivals& rivals : glyphs) {
    for (const Load load : rivals.front()->useful_loads()) {
      if (load < 256) ++counts[load];
    }
  }
  Bytes bytes(256);
  std::iota(bytes.begin(), bytes.end(), 0);
  std::stable_sort(bytes.begin(), bytes.end(), [&](int a, int b) { return counts[a] > counts[b]; });
  bytes.resize(kMaxTableSize);
  std::erase_if(bytes, [&](int byte) { return counts[byte] < (draft ? 1 : 2); });
  return bytes;
}

void anneal_table(Table& table, std::span<const Rivals> glyphs, Annealing annealing,
                  Random& random) {
  table.assign(TableSearch(table, glyphs, random).run(annealing));
}

}  // namespace fontkiln::mame
