#include "formats/mamefont/search/compress.hpp"

#include <algorithm>

#include "formats/mamefont/search/draft_table.hpp"
#include "formats/mamefont/search/padding.hpp"
#include "formats/mamefont/search/table_search.hpp"

namespace fontkiln::mame {
namespace {

/// Takes turns at the best table for the padding, and the best padding for the table.
class Compressor {
 public:
  Compressor(const std::vector<std::vector<Target>>& glyphs, const InstructionSet& set,
             const Effort& effort)
      : set_(set), effort_(effort), table_(set.draft) {
    for (const std::vector<Target>& targets : glyphs) {
      std::vector<Graph>& graphs = glyphs_.emplace_back();
      for (const Target& target : targets) graphs.emplace_back(target, set);
    }
    std::vector<Rivals> likeliest;
    for (const std::vector<Graph>& graphs : glyphs_) likeliest.push_back({graphs.data()});
    table_.assign(commonest_bytes(likeliest, set.draft));
  }

  void search(const Progress& progress) {
    for (int round = 0; round < effort_.rounds; ++round) {
      report(progress, "Compressing", round, effort_.rounds + 1);
      if (round > 0) repad();
      if (round > 1 && round % 2 == 0) drop_idle_entries();
      improve_table(effort_.heat * (effort_.rounds - round) / effort_.rounds);
    }
    repad();
    if (!is_encodable()) {
      table_.assign(fewest_loads(glyphs_, set_, random_, progress));
      if (table_.entries().size() <= kMaxTableSize) improve_table(0);
    }
    report(progress, "Compressing", effort_.rounds, effort_.rounds + 1);
  }

  Compressed finish(Starts starts) {
    Bytes entries = table_.entries();
    if (entries.size() > kMaxTableSize) return {entries, {}, false};
    entries.resize(table_.cost());
    table_.assign(entries);

    std::vector<std::vector<Pattern>> programs;
    std::vector<std::vector<int>> target_of;
    std::bitset<256> unreachable;
    for (const std::vector<Graph>& graphs : glyphs_) {
      const Rivals cheapest = rivals(graphs, 0);
      programs.emplace_back();
      target_of.emplace_back();
      for (int i = 0; i < effort_.programs; ++i) {
        const Graph* graph = cheapest[i % cheapest.size()];
        programs.back().push_back(graph->program(table_, random_, unreachable));
        target_of.back().push_back(static_cast<int>(graph - graphs.data()));
      }
    }
    if (unreachable.any()) return {entries, {}, false};
    const int steps = static_cast<int>(
        std::min<size_t>(effort_.order_steps, 300 * glyphs_.size() * glyphs_.size()));
    Bytecode bytecode = overlap_programs(std::move(programs), starts, steps, random_);
    for (size_t glyph = 0; glyph < glyphs_.size(); ++glyph) {
      int& program = bytecode.placements[glyph].program;
      program = target_of[glyph][program];
    }
    return {entries, std::move(bytecode), true};
  }

 private:
  int cost_of(const std::vector<Graph>& graphs) const {
    int cheapest = INT32_MAX;
    for (const Graph& graph : graphs) cheapest = std::min(cheapest, graph.cost(table_));
    return cheapest;
  }

  /// The graphs that cost at most `slack` more than the glyph's cheapest.
  Rivals rivals(const std::vector<Graph>& graphs, int slack) const {
    const int limit = cost_of(graphs) + slack;
    Rivals near;
    for (const Graph& graph : graphs) {
      if (graph.cost(table_) <= limit) near.push_back(&graph);
    }
    return near;
  }

  /// In the draft a dearer packing may be the one that saves a table entry.
  int slack() const { return set_.draft ? INT16_MAX : 1; }

  bool is_encodable() {
    std::bitset<256> unreachable;
    for (size_t i = 0; i < glyphs_.size() && set_.draft; ++i) {
      rivals(glyphs_[i], 0).front()->program(table_, random_, unreachable);
    }
    return unreachable.none();
  }

  void improve_table(int heat) {
    // While the table still changes much, a glyph's second-best rows are not worth following.
    const bool is_rough = heat > 60 && !set_.draft;
    std::vector<Rivals> contenders;
    int64_t pass = 0;
    for (const std::vector<Graph>& graphs : glyphs_) {
      contenders.push_back(rivals(graphs, is_rough ? 0 : slack()));
      for (const Graph* graph : contenders.back()) pass += graph->work();
    }
    anneal_table(table_, contenders,
                 {std::min(effort_.table_work, pass * effort_.table_passes), heat}, random_);
  }

  /// The graph with the padding that suits the table, if that is another and no worse.
  std::optional<Graph> repadded(const Graph& graph) {
    if (!has_padding(graph.target())) return std::nullopt;
    Padded padded = choose_padding(graph.target(), table_, set_, effort_.beam, random_, &graph);
    if (padded.cost > graph.cost(table_) || padded.target.bytes == graph.target().bytes)
      return std::nullopt;
    return Graph(std::move(padded.target), set_);
  }

  void repad(std::vector<Graph>& graphs, int slack) {
    const int limit = cost_of(graphs) + slack;
    for (Graph& graph : graphs) {
      if (graph.cost(table_) > limit) continue;
      if (auto better = repadded(graph)) graph = std::move(*better);
    }
  }

  void repad() {
    for (std::vector<Graph>& graphs : glyphs_) repad(graphs, slack() + 1);
  }

  /// Annealing cannot see that other padding would make an entry needless, so this tries without
  /// each.
  void drop_idle_entries() {
    constexpr size_t kMostUsers = 3;
    std::vector<int> costs;
    for (const std::vector<Graph>& graphs : glyphs_) costs.push_back(cost_of(graphs));
    for (auto place = std::ssize(table_.entries()) - 1; place >= (set_.draft ? 0 : kPairZone);
         --place) {
      const Bytes with = table_.entries();
      Bytes without = with;
      without.erase(without.begin() + place);
      table_.assign(without);
      std::vector<std::pair<size_t, std::vector<Graph>>> users;
      for (size_t i = 0; i < glyphs_.size() && users.size() <= kMostUsers; ++i) {
        if (cost_of(glyphs_[i]) > costs[i]) users.emplace_back(i, glyphs_[i]);
      }
      int loss = users.size() > kMostUsers ? INT16_MAX : 0;
      // In the draft, room in the table is worth some bytes of program.
      const int worth = set_.draft ? 6 : 1;
      for (auto& [i, graphs] : users) {
        if (loss > worth) break;
        repad(graphs, slack());
        loss += cost_of(graphs) - costs[i];
      }
      if (loss > worth) {
        table_.assign(with);
        continue;
      }
      for (auto& [i, graphs] : users) {
        glyphs_[i] = std::move(graphs);
        costs[i] = cost_of(glyphs_[i]);
      }
    }
  }

  InstructionSet set_;
  Effort effort_;
  Table table_;
  std::vector<std::vector<Graph>> glyphs_;
  Random random_;
};

}  // namespace

Compressed compress(const std::vector<std::vector<Target>>& glyphs, const InstructionSet& set,
                    Starts starts, const Effort& effort, const Progress& progress) {
  Compressor compressor(glyphs, set, effort);
  compressor.search(progress);
  return compressor.finish(starts);
}

}  // namespace fontkiln::mame
