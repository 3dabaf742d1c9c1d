#include "core/overlap.hpp"

#include <algorithm>
#include <numeric>

namespace fontkiln {
namespace {

constexpr int kNone = -1;

struct Bits {
  const uint8_t* data;
  size_t size;

  Bits after(size_t bytes) const { return {data + bytes, size - 8 * bytes}; }
  size_t length() const { return (size + 7) / 8; }
};

/// Over the bits that both have.
int compare_heads(Bits a, Bits b) {
  const size_t common = std::min(a.size, b.size);
  for (size_t i = 0; i < common / 8; ++i) {
    if (a.data[i] != b.data[i]) return a.data[i] - b.data[i];
  }
  const size_t last = common / 8;
  const size_t spare = 8 - common % 8;
  return spare == 8 ? 0 : (a.data[last] >> spare) - (b.data[last] >> spare);
}

bool operator<(Bits a, Bits b) {
  const int order = compare_heads(a, b);
  return order != 0 ? order < 0 : a.size < b.size;
}

bool begins_with(Bits whole, Bits head) {
  return head.size <= whole.size && compare_heads(whole, head) == 0;
}

/// A place in another piece. For one that follows it, that is in its tail.
struct Place {
  int piece = kNone;
  size_t offset = 0;
};

/// A tail, and the first of the pieces that begin with it.
struct Join {
  size_t saved;
  Place tail;
  int head;
};

/// Tells at little cost that no piece begins like a long tail, which is the rule in a large font.
class Heads {
 public:
  explicit Heads(std::span<const Bits> pieces) : known_(64 * pieces.size() + 1) {
    for (const Bits piece : pieces) {
      if (piece.size >= kBits) known_[slot(piece)] = true;
    }
  }

  bool may_have(Bits tail) const { return tail.size < kBits || known_[slot(tail)]; }

 private:
  static constexpr size_t kBits = 64;

  size_t slot(Bits bits) const { return checksum({bits.data, kBits / 8}) % known_.size(); }

  std::vector<bool> known_;
};

/// The pieces ascend and none begins another. So only the last before a tail can lie inside it, and
/// those that begin with it follow that.
std::vector<Join> search_tails(std::span<const Bits> pieces, std::vector<Place>& hosts) {
  constexpr size_t kFew = 2000;
  const Heads heads(pieces);
  std::vector<Join> joins;
  for (int i = 0; i < std::ssize(pieces); ++i) {
    for (size_t offset = 1; offset < pieces[i].length(); ++offset) {
      const Bits tail = pieces[i].after(offset);
      if (pieces.size() > kFew && !heads.may_have(tail)) continue;
      const auto next =
          static_cast<int>(std::upper_bound(pieces.begin(), pieces.end(), tail) - pieces.begin());
      if (next > 0 && begins_with(tail, pieces[next - 1])) {
        hosts[next - 1] = {i, offset};
      } else if (next < std::ssize(pieces) && begins_with(pieces[next], tail)) {
        joins.push_back({tail.length(), {i, offset}, next});
      }
    }
  }
  return joins;
}

int root_of(std::vector<int>& parents, int item) {
  while (parents[item] != item) item = parents[item] = parents[parents[item]];
  return item;
}

/// Makes the longest joins first. Returns the piece that follows each, and where in it.
std::vector<Place> chain(std::span<const Bits> pieces, std::vector<Join> joins,
                         std::vector<Place>& hosts) {
  const auto count = static_cast<int>(pieces.size());
  std::stable_sort(joins.begin(), joins.end(), [](auto& a, auto& b) { return a.saved > b.saved; });
  std::vector<int> chains(count + 1);
  std::iota(chains.begin(), chains.end(), 0);
  std::vector<int> free_heads = chains;
  std::vector<bool> is_inside(count);
  for (int i = 0; i < count; ++i) {
    is_inside[i] = hosts[i].piece != kNone;
    free_heads[i] += is_inside[i];
  }
  std::vector<Place> followers(count);
  for (const auto& [saved, tail, first] : joins) {
    if (is_inside[tail.piece] || followers[tail.piece].piece != kNone) continue;
    int head = root_of(free_heads, first);
    if (root_of(chains, head) == root_of(chains, tail.piece)) head = root_of(free_heads, head + 1);
    if (head == count || !begins_with(pieces[head], pieces[tail.piece].after(tail.offset)))
      continue;
    followers[tail.piece] = {head, tail.offset};
    hosts[head] = tail;
    free_heads[head] = head + 1;
    chains[root_of(chains, head)] = root_of(chains, tail.piece);
  }
  return followers;
}

Overlapped lay_out(std::span<const Bits> pieces) {
  constexpr size_t kUnplaced = SIZE_MAX;
  std::vector<Place> hosts(pieces.size());
  const std::vector<Place> followers = chain(pieces, search_tails(pieces, hosts), hosts);
  Overlapped out = {{}, std::vector<size_t>(pieces.size(), kUnplaced)};
  for (int first = 0; first < std::ssize(pieces); ++first) {
    if (hosts[first].piece != kNone) continue;
    size_t offset = out.bytes.size();
    for (int i = first; i != kNone; offset += followers[i].offset, i = followers[i].piece) {
      out.offsets[i] = offset;
      out.bytes.resize(offset);
      out.bytes.insert(out.bytes.end(), pieces[i].data, pieces[i].data + pieces[i].length());
    }
  }
  for (int i = 0; i < std::ssize(pieces); ++i) {
    size_t offset = 0;
    int host = i;
    for (; out.offsets[host] == kUnplaced; host = hosts[host].piece) offset += hosts[host].offset;
    out.offsets[i] = out.offsets[host] + offset;
  }
  return out;
}

}  // namespace

Overlapped overlap(std::span<const BitWriter> pieces) {
  const auto bits_of = [&](size_t i) { return Bits{pieces[i].data().data(), pieces[i].size()}; };
  std::vector<size_t> order(pieces.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return bits_of(a) < bits_of(b); });
  // A piece that begins the next in this order lies where that does.
  std::vector<Bits> distinct;
  std::vector<size_t> places(pieces.size());
  for (size_t i = 0; i < order.size(); ++i) {
    places[order[i]] = distinct.size();
    if (i + 1 == order.size() || !begins_with(bits_of(order[i + 1]), bits_of(order[i])))
      distinct.push_back(bits_of(order[i]));
  }
  Overlapped out = lay_out(distinct);
  for (size_t i = 0; i < places.size(); ++i)
    places[i] = pieces[i].size() == 0 ? 0 : out.offsets[places[i]];
  out.offsets = std::move(places);
  return out;
}

}  // namespace fontkiln
