#include "formats/mamefont/search/padding.hpp"

#include "formats/mamefont/search/moves.hpp"

namespace fontkiln::mame {
namespace {

/// One way to have made the bytes up to some place.
struct History {
  int cost = 0;
  uint8_t last = 0;
  /// Only the last strip has padding, so only there do histories differ.
  std::array<uint8_t, kMaxSize> strip = {};
};

class PaddingSearch {
 public:
  PaddingSearch(const Target& target, const Graph* graph, const Table& table,
                const InstructionSet& set, int beam, Random& random)
      : graph_(graph),
        target_(target),
        table_(table),
        set_(set),
        beam_(beam),
        random_(random),
        strip_start_(static_cast<int>(std::count(target_.care.begin(), target_.care.end(), 0xFF))),
        histories_(target_.size() + 1),
        cheapest_(target_.size() + 1, UINT16_MAX) {}

  Padded run() {
    histories_[0].emplace_back();
    cheapest_[0] = 0;
    for (int n = 0; n < target_.size(); ++n) {
      for (const History& history : histories_[n]) {
        if (graph_ != nullptr && n + kNear < strip_start_) {
          follow_graph(history.cost, n);
        } else if (history.cost <= cheapest_[n] + kSlack) {
          extend(history, n, &history == histories_[n].data());
        }
      }
      *out_.at(n) = target_.bytes[n];
    }
    std::vector<History>& ends = histories_.back();
    std::erase_if(ends, [&](const History& end) { return end.cost > cheapest_.back(); });
    const History& end = ends[random_.below(ends.size())];
    Padded padded = {target_, end.cost};
    std::copy_n(end.strip.begin(), target_.size() - strip_start_,
                padded.target.bytes.begin() + strip_start_);
    return padded;
  }

 private:
  /// How many bytes dearer than the cheapest a history may be and still be followed.
  static constexpr int kSlack = 1;

  /// From further before the last strip, few instructions reach into it.
  static constexpr int kNear = 4;

  /// Takes the ways that are known, which keep the padding as it is.
  void follow_graph(int cost, int n) {
    const ByteSpan bytes = ByteSpan(target_.bytes).subspan(n);
    const auto follow = [&](int length, int size) {
      if (!is_promising(n + length, cost + size)) return;
      std::copy_n(bytes.begin(), length, out_.at(n));
      keep(n + length, cost + size);
    };
    for (const Graph::Edge edge : graph_->edges_at(n)) follow(edge.length, edge.cost);
    follow(1, table_.offers(bytes[0]) ? 1 : table_.literal_cost());
    if (table_.offers(pair_load(bytes[0], bytes[1]))) follow(2, 1);
  }

  void extend(const History& history, int n, bool is_cheapest) {
    if (n > strip_start_)
      std::copy_n(history.strip.begin(), n - strip_start_, out_.at(strip_start_));
    // Looking for the long instructions takes most of the time, and seldom pays after a dearer
    // start.
    InstructionSet set = set_;
    set.long_copies &= is_cheapest;
    set.slow_shifts &= is_cheapest;
    const Place place = {set, out_.at(n),         &target_.bytes[n],    &target_.care[n],
                         n,   target_.size() - n, target_.zeros_before, !is_cheapest};
    ByteSpan entries;
    const auto follow = [&](const Code& code, int length) {
      const int cost = history.cost + code.size;
      if (!is_promising(n + length, cost)) return;
      if (n + length > strip_start_) {
        execute(parse_instruction(code.bytes.data(), set_.draft), set_, entries, place.out);
      }
      keep(n + length, cost);
    };
    place.find_moves(follow);
    // The draft's table is too long while it is being fitted, and a load reaches only so far.
    for (ByteSpan rest = table_.entries(); !rest.empty(); rest = rest.subspan(entries.size())) {
      entries = rest.first(std::min(rest.size(), kMaxTableSize));
      place.find_loads(entries, follow);
    }

    const int care = target_.care[n];
    for (const int padding : {int{target_.bytes[n]}, int{place.out[-1]}}) {
      const int cost = history.cost + table_.literal_cost();
      if (!is_promising(n + 1, cost)) continue;
      *place.out = (target_.bytes[n] & care) | (padding & ~care);
      keep(n + 1, cost);
    }
  }

  bool is_promising(int end, int cost) const {
    if (end <= strip_start_) return cost < cheapest_[end];
    const std::vector<History>& known = histories_[end];
    return cost <= cheapest_[end] + kSlack &&
           (std::ssize(known) < beam_ || cost < known.back().cost);
  }

  /// Records what `out_` now holds up to `end`. Each place's histories stay sorted by cost.
  void keep(int end, int cost) {
    std::vector<History>& known = histories_[end];
    cheapest_[end] = std::min(cheapest_[end], cost);
    const uint8_t last = end > strip_start_ ? *out_.at(end - 1) : 0;
    const auto twin = std::find_if(known.begin(), known.end(),
                                   [&](const History& it) { return it.last == last; });
    if (twin != known.end()) {
      if (twin->cost <= cost) return;
      known.erase(twin);
    } else if (std::ssize(known) == beam_) {
      known.pop_back();
    }
    History history = {cost, last};
    if (end > strip_start_)
      std::copy_n(out_.at(strip_start_), end - strip_start_, history.strip.begin());
    known.insert(
        std::find_if(known.begin(), known.end(), [&](const History& it) { return it.cost > cost; }),
        history);
  }

  const Graph* graph_;
  const Target& target_;
  const Table& table_;
  const InstructionSet& set_;
  int beam_;
  Random& random_;
  int strip_start_;
  std::vector<std::vector<History>> histories_;
  std::vector<int> cheapest_;
  Output out_;
};

}  // namespace

Padded choose_padding(const Target& target, const Table& table, const InstructionSet& set, int beam,
                      Random& random, const Graph* graph) {
  return PaddingSearch(target, graph, table, set, beam, random).run();
}

}  // namespace fontkiln::mame
