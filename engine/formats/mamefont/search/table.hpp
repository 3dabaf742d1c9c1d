#pragma once

#include <array>

#include "core/bytes.hpp"

namespace fontkiln::mame {

/// Something that one instruction can load: a byte, or a pair of bytes.
using Load = int;
constexpr int kLoads = 256 + 65536;

constexpr Load pair_load(int first, int second) { return 256 + (first << 8 | second); }

/// Pairs load only from the first 17 entries, so order matters only there.
constexpr int kPairZone = 17;

/// The byte table, with quick answers to what it can load.
class Table {
 public:
  explicit Table(bool draft) : draft_(draft) {}

  void assign(const Bytes& entries) {
    for (const Load load : loads_) offered_[load] = false;
    entries_ = entries;
    loads_.assign(entries.begin(), entries.end());
    for (size_t i = 0; i < entries.size() && i < 16 && !draft_; ++i) {
      loads_.push_back(pair_load(entries[i], entries[i]));
      if (i + 1 < entries.size()) loads_.push_back(pair_load(entries[i], entries[i + 1]));
    }
    for (const Load load : loads_) offered_[load] = true;
  }

  const Bytes& entries() const { return entries_; }
  const std::vector<Load>& loads() const { return loads_; }
  bool offers(Load load) const { return offered_[load]; }
  bool draft() const { return draft_; }

  /// The draft has no literal. There this is a fine that steers the search to a table without gaps.
  int literal_cost() const { return draft_ ? 100 : 2; }

  /// The bytes that it takes in the file.
  int cost() const {
    const auto size = static_cast<int>(entries_.size());
    return draft_ ? size : std::max(2, round_up(size, 2));
  }

 private:
  bool draft_;
  Bytes entries_;
  std::vector<Load> loads_;
  std::array<bool, kLoads> offered_ = {};
};

}  // namespace fontkiln::mame
