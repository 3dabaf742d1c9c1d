#include "formats/mamefont/search/overlap.hpp"

#include <algorithm>
#include <utility>

namespace fontkiln::mame {
namespace {

int length_of(const Pattern& pattern) { return static_cast<int>(pattern.size()); }

/// Whether `guest`, starting at `offset`, agrees with as much of `host` as it covers.
bool agrees(const Pattern& host, int offset, const Pattern& guest) {
  for (int i = 0; i < length_of(guest) && offset + i < length_of(host); ++i) {
    if ((host[offset + i] & guest[i]).none()) return false;
  }
  return true;
}

/// The first offset from `from` on where they agree. At the host's end they always do.
int first_agreement(const Pattern& host, int from, const Pattern& guest, int alignment) {
  int offset = round_up(from, alignment);
  while (!agrees(host, offset, guest)) offset += alignment;
  return offset;
}

void merge(Pattern& host, int offset, const Pattern& guest) {
  host.resize(std::max(host.size(), offset + guest.size()), std::bitset<256>().set());
  for (size_t i = 0; i < guest.size(); ++i) host[offset + i] &= guest[i];
}

struct Item {
  int glyph = 0;
  std::vector<Pattern> programs;
  int chosen = 0;
  /// Set once the choice of program matters to another glyph.
  bool settled = false;
  /// Where it starts: in its host if it has one, otherwise in the bytecode.
  int offset = 0;
  const Item* host = nullptr;

  Pattern& pattern() { return programs[chosen]; }
  int length() const { return length_of(programs[0]); }
};

bool nest(Item& guest, Item& host, int alignment) {
  for (int outer = 0; outer < std::ssize(host.programs); ++outer) {
    if (host.settled && outer != host.chosen) continue;
    for (int inner = 0; inner < std::ssize(guest.programs); ++inner) {
      const int offset = first_agreement(host.programs[outer], 0, guest.programs[inner], alignment);
      if (offset + guest.length() > host.length()) continue;
      host.chosen = outer;
      host.settled = true;
      guest.chosen = inner;
      guest.offset = offset;
      guest.host = &host;
      merge(host.pattern(), offset, guest.pattern());
      return true;
    }
  }
  return false;
}

/// Finds an order, and a program for each item, in which neighbours overlap much.
class OrderSearch {
 public:
  OrderSearch(std::vector<Item*>& order, int alignment) : order_(order), alignment_(alignment) {
    for (const Item* item : order) {
      glyphs_ = std::max<size_t>(glyphs_, item->glyph + 1);
      choices_ = std::max(choices_, item->programs.size());
    }
    strides_.assign(glyphs_ * choices_ * glyphs_ * choices_, -1);
  }

  /// Only the first `movable` items change places.
  void run(int movable, int steps, Random& random) {
    constexpr int kHeat = 12;
    for (int i = 0; i + 1 < movable; ++i) {
      const auto nearer = [&](Item* a, Item* b) {
        return stride(order_[i], a) < stride(order_[i], b);
      };
      std::iter_swap(&order_[i + 1],
                     std::min_element(&order_[i + 1], order_.data() + movable, nearer));
    }
    for (int step = 0; step < steps; ++step) {
      const auto heat = static_cast<int>(int64_t{kHeat} * (steps - step) / steps);
      if (choices_ > 1 && step % 4 == 0) {
        try_other_program(random, heat);
      } else {
        try_exchange(movable, random, heat);
      }
    }
  }

 private:
  Item* at(int index) const {
    return index >= 0 && index < std::ssize(order_) ? order_[index] : nullptr;
  }

  /// From the start of `a` to the start of `b` after it. Null is either end of the bytecode.
  int stride(Item* a, Item* b) {
    if (a == nullptr || b == nullptr) return a == nullptr ? 0 : a->length();
    const auto slot = [&](const Item* item) { return item->glyph * choices_ + item->chosen; };
    int16_t& known = strides_[slot(a) * glyphs_ * choices_ + slot(b)];
    if (known < 0) {
      const int from = std::max(1, a->length() - b->length() + 1);
      known = static_cast<int16_t>(first_agreement(a->pattern(), from, b->pattern(), alignment_));
    }
    return known;
  }

  void try_other_program(Random& random, int heat) {
    const int index = random.below(order_.size());
    Item* item = order_[index];
    if (item->settled) return;
    const auto cost = [&] { return stride(at(index - 1), item) + stride(item, at(index + 1)); };
    const int before = cost();
    const int previous = std::exchange(item->chosen, random.below(item->programs.size()));
    if (!random.accepts(cost() - before, heat)) item->chosen = previous;
  }

  /// Exchanges two neighbouring stretches.
  void try_exchange(int movable, Random& random, int heat) {
    const int a = random.below(movable + 1);
    const int b = random.below(movable + 1);
    const int c = random.below(movable + 1);
    const int i = std::min({a, b, c});
    const int k = std::max({a, b, c});
    const int j = a + b + c - i - k;
    if (i == j || j == k) return;
    const auto link = [&](int before, int after) { return stride(at(before - 1), at(after)); };
    const int loss = link(i, j) + link(k, i) + link(j, k) - link(i, i) - link(j, j) - link(k, k);
    if (random.accepts(loss, heat)) std::rotate(&order_[i], &order_[j], order_.data() + k);
  }

  std::vector<Item*>& order_;
  int alignment_;
  size_t glyphs_ = 0;
  size_t choices_ = 1;
  std::vector<int16_t> strides_;
};

uint8_t highest_member(const std::bitset<256>& set) {
  uint8_t byte = 255;
  while (!set[byte]) --byte;
  return byte;
}

}  // namespace

Bytecode overlap_programs(std::vector<std::vector<Pattern>> glyphs, Starts starts, int steps,
                          Random& random) {
  std::vector<Item> items;
  int apart = 0;
  for (std::vector<Pattern>& programs : glyphs) {
    items.push_back({.glyph = static_cast<int>(items.size()), .programs = std::move(programs)});
    apart += round_up(items.back().length(), starts.alignment);
  }
  std::stable_sort(items.begin(), items.end(),
                   [](const Item& a, const Item& b) { return a.length() > b.length(); });

  // Only starts are limited, so where room is short the longest program goes last and hosts
  // nothing.
  const bool crowded = apart > starts.last;
  std::vector<Item*> order;
  // One instruction nearly always occurs somewhere already, so those wait until the end.
  std::vector<Item*> tiny;
  for (Item& item : items) {
    const auto takes_it = [&](Item* host) { return nest(item, *host, starts.alignment); };
    if (item.length() <= 1) {
      tiny.push_back(&item);
    } else if (order.empty() || std::none_of(order.begin() + crowded, order.end(), takes_it)) {
      order.push_back(&item);
    }
  }
  if (!order.empty()) {
    if (crowded) std::swap(order.front(), order.back());
    OrderSearch(order, starts.alignment)
        .run(static_cast<int>(order.size()) - crowded, steps, random);
  }

  Pattern whole;
  order.insert(order.end(), tiny.begin(), tiny.end());
  for (Item* item : order) {
    item->offset = first_agreement(whole, 0, item->pattern(), starts.alignment);
    merge(whole, item->offset, item->pattern());
  }
  Bytecode bytecode = {Bytes(whole.size()), std::vector<Placement>(items.size())};
  std::transform(whole.begin(), whole.end(), bytecode.bytes.begin(), highest_member);
  for (const Item& item : items) {
    bytecode.placements[item.glyph] = {
        item.chosen, item.offset + (item.host != nullptr ? item.host->offset : 0)};
  }
  return bytecode;
}

}  // namespace fontkiln::mame
