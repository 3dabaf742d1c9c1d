#pragma once

#include <bitset>

#include "formats/mamefont/machine.hpp"
#include "formats/mamefont/search/random.hpp"
#include "formats/mamefont/search/table.hpp"

namespace fontkiln::mame {

/// The bytes that a program must make.
struct Target {
  Bytes bytes;
  /// For each byte, the bits that are pixels. The others are padding, and may be anything.
  Bytes care;
  /// How far before the first byte a copy may begin.
  int zeros_before = kMaxGlyphBytes;

  int size() const { return static_cast<int>(bytes.size()); }
};

/// A program in which each byte is any of a set, because many instructions do the same thing.
using Pattern = std::vector<std::bitset<256>>;

/// Every way to make a target's bytes, found once, so that the shortest program for any table is
/// a quick and exact shortest path.
class Graph {
 public:
  Graph(Target target, const InstructionSet& set);

  const Target& target() const { return target_; }

  /// The size of the shortest program.
  int cost(const Table& table) const;
  /// The same, if the table had every byte and no pair.
  int rough_cost() const;
  /// What `cost` may cost to work out, for searches that are bounded by steps.
  int work() const { return static_cast<int>(nodes_.size() + edges_.size()); }

  /// The loads that can shorten the program, once for each place where they could.
  std::vector<Load> useful_loads() const;

  /// One of the shortest programs. Bytes that the draft cannot make are added to `unreachable`.
  Pattern program(const Table& table, Random& random, std::bitset<256>& unreachable) const;

  struct Edge {
    uint8_t length;
    uint8_t cost;
  };

  /// The instructions that are worth taking at a byte, and need no table.
  std::span<const Edge> edges_at(int n) const {
    const uint32_t start = n > 0 ? nodes_[n - 1].edges_end : 0;
    return std::span(edges_).subspan(start, nodes_[n].edges_end - start);
  }

 private:
  struct Node {
    /// Its edges end at this index.
    uint32_t edges_end;
    Load byte;
    Load pair;
    /// Whether an instruction of one byte makes the next byte, or the next two, without the table.
    bool makes_one;
    bool makes_two;
  };

  using Costs = std::array<uint16_t, kMaxGlyphBytes + 2>;

  template <class Offers>
  void costs_to_go(Offers offers, int literal_cost, Costs& to_go) const;

  Target target_;
  InstructionSet set_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
};

}  // namespace fontkiln::mame
