#pragma once

#include "formats/mamefont/search/graph.hpp"

namespace fontkiln::mame {

struct Padded {
  Target target;
  /// The size of a program that makes it. The shortest may be shorter still.
  int cost = 0;
};

/// Sets a target's padding bits to what makes its program short with this table. Copies read
/// earlier padding, so this keeps the `beam` best histories at each place instead of all of them.
/// The target's `graph` saves time.
Padded choose_padding(const Target& target, const Table& table, const InstructionSet& set, int beam,
                      Random& random, const Graph* graph = nullptr);

inline bool has_padding(const Target& target) {
  return !target.care.empty() && target.care.back() != 0xFF;
}

}  // namespace fontkiln::mame
