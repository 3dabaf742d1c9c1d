#include "formats/mamefont/search/graph.hpp"

#include <map>

#include "formats/mamefont/search/moves.hpp"

namespace fontkiln::mame {
namespace {

const Bytes kAllBits(kMaxGlyphBytes, 0xFF);

/// For each instruction size, a bit for each length that it can make. Bit 0 is length 1.
using Reach = std::array<uint64_t, 3>;

/// The lengths that an instruction of `first` makes together with one of size `size` after it.
uint64_t chained(const std::vector<Reach>& reach, int at, uint64_t first, int size) {
  uint64_t lengths = 0;
  for (; first != 0; first &= first - 1) {
    const int length = std::countr_zero(first) + 1;
    if (length < 64) lengths |= reach[at + length][size - 1] << length;
  }
  return lengths;
}

}  // namespace

Graph::Graph(Target target, const InstructionSet& set) : target_(std::move(target)), set_(set) {
  const int size = target_.size();
  const Bytes& bytes = target_.bytes;
  std::vector<Reach> reach(size + 1);
  Output out;
  for (int n = 0; n < size; ++n) {
    Place place = {set, out.at(n), &bytes[n], kAllBits.data(), n, size - n, target_.zeros_before};
    place.skips_equals = true;
    place.find_moves([&](const Code& code, int length) {
      reach[n][code.size - 1] |= uint64_t{1} << (length - 1);
    });
    *out.at(n) = bytes[n];
  }

  for (int n = 0; n < size; ++n) {
    // A long instruction is not worth an edge where short ones get as far for as little.
    const Reach& here = reach[n];
    const uint64_t for_two = here[0] | chained(reach, n, here[0], 1);
    const uint64_t for_three = here[2] == 0
                                   ? 0
                                   : for_two | here[1] | chained(reach, n, for_two | here[1], 1) |
                                         chained(reach, n, here[0], 2);
    const Reach kept = {here[0], here[1] & ~for_two, here[2] & ~for_three};
    for (int cost = 1; cost <= 3; ++cost) {
      for (uint64_t rest = kept[cost - 1]; rest != 0; rest &= rest - 1) {
        edges_.push_back(
            {static_cast<uint8_t>(std::countr_zero(rest) + 1), static_cast<uint8_t>(cost)});
      }
    }
    const bool no_pair = n + 1 == size || set.draft;
    nodes_.push_back({.edges_end = static_cast<uint32_t>(edges_.size()),
                      .byte = bytes[n],
                      .pair = no_pair ? 0 : pair_load(bytes[n], bytes[n + 1]),
                      .makes_one = (here[0] & 1) != 0,
                      .makes_two = (here[0] & 2) != 0 || no_pair});
  }
}

template <class Offers>
void Graph::costs_to_go(Offers offers, int literal_cost, Costs& to_go) const {
  to_go[nodes_.size()] = 0;
  for (int n = target_.size() - 1; n >= 0; --n) {
    const Node& node = nodes_[n];
    int best = to_go[n + 1] + (offers(node.byte) ? 1 : literal_cost);
    if (!node.makes_two && offers(node.pair)) best = std::min(best, to_go[n + 2] + 1);
    for (uint32_t e = n > 0 ? nodes_[n - 1].edges_end : 0; e < node.edges_end; ++e) {
      best = std::min(best, to_go[n + edges_[e].length] + edges_[e].cost);
    }
    to_go[n] = best;
  }
}

int Graph::cost(const Table& table) const {
  Costs to_go;
  costs_to_go([&](Load load) { return table.offers(load); }, table.literal_cost(), to_go);
  return to_go[0];
}

int Graph::rough_cost() const {
  Costs to_go;
  costs_to_go([](Load load) { return load < 256; }, 1, to_go);
  return to_go[0];
}

std::vector<Load> Graph::useful_loads() const {
  std::vector<Load> loads;
  for (const Node& node : nodes_) {
    if (!node.makes_one) loads.push_back(node.byte);
    if (!node.makes_two) loads.push_back(node.pair);
  }
  return loads;
}

Pattern Graph::program(const Table& table, Random& random, std::bitset<256>& unreachable) const {
  Costs to_go;
  costs_to_go([&](Load load) { return table.offers(load); }, table.literal_cost(), to_go);
  const Bytes& bytes = target_.bytes;
  const int size = target_.size();
  Pattern pattern;
  Output out;
  for (int n = 0; n < size;) {
    // Nothing reads what the last instruction makes, so its padding is free.
    const uint8_t* care = to_go[n] == 1 ? &target_.care[n] : kAllBits.data();
    const Place place = {set_, out.at(n), &bytes[n], care, n, size - n, target_.zeros_before};
    std::map<int, std::vector<Code>> by_length;
    const auto keep_if_shortest = [&](const Code& code, int length) {
      if (code.size + to_go[n + length] == to_go[n]) by_length[length].push_back(code);
    };
    place.find_moves(keep_if_shortest);
    place.find_loads(table.entries(), keep_if_shortest);
    if (!set_.draft) keep_if_shortest(Code(kLiteralOpcode, bytes[n]), 1);
    if (by_length.empty()) {
      unreachable.set(bytes[n]);
      by_length[1].emplace_back(0xFF);
    }

    const auto& [length, codes] = *std::next(by_length.begin(), random.below(by_length.size()));
    const Code& chosen = codes[random.below(codes.size())];
    for (int i = 0; i < chosen.size; ++i) pattern.emplace_back().set(chosen.bytes[i]);
    for (const Code& equal : codes) {
      if (equal.size == 1) pattern.back().set(equal.bytes[0]);
    }
    std::copy_n(&bytes[n], length, out.at(n));
    n += length;
  }
  return pattern;
}

}  // namespace fontkiln::mame
