// A group that is made n times costs its two counts and n bits. Between the groups that have both
// colours lie stretches of one, whose cost follows from their length alone.
#include "formats/u8g2/pack.hpp"

#include <algorithm>

namespace fontkiln::u8g2 {

std::vector<Run> runs_of(const Glyph& glyph, const Box& box) {
  if (box.empty()) return std::vector<Run>(box.width > 0);
  Glyph framed = glyph;
  reframe(framed, box);
  std::vector<Run> runs(1);
  for (const uint8_t pixel : framed.bitmap.coverage) {
    if (pixel == 0 && runs.back().ink > 0) runs.emplace_back();
    ++(pixel == 0 ? runs.back().blank : runs.back().ink);
  }
  return runs;
}

Packer::Plain::Entry& Packer::Plain::known(int length) {
  if (length >= std::ssize(entries_)) entries_.resize(length + 1);
  Entry& entry = entries_[length];
  if (entry.cost >= 0) return entry;
  const int fewest = divide_up(length, most_);
  entry.cost = length == 0 ? 0 : 2 * bits_ + fewest;
  for (int parts = fewest; length > 0 && bits_ + parts < entry.cost; ++parts) {
    if (length % parts == 0) entry = {bits_ + parts, parts};
  }
  return entry;
}

int Packer::Plain::share(int length) {
  if (known(length).share == 0) {
    int best = std::min(length, most_);
    for (int taken = best - 1; taken > 0; --taken) {
      if (cost(length - taken) < cost(length - best)) best = taken;
    }
    known(length).share = best;
  }
  return known(length).share;
}

void Packer::Plain::list(int length, int Run::*colour, std::vector<Group>& groups) {
  const auto add = [&](int count, int times) {
    if (count > 0) groups.emplace_back(Group{{}, times}).run.*colour = count;
  };
  const int parts = known(length).parts;
  if (parts > 0) return add(length / parts, parts);
  if (length > 0) add(most_, length / most_);
  add(length % most_, 1);
}

Packer::Packer(RunBits bits)
    : group_bits_(bits.blank + bits.ink),
      blank_(bits.blank, group_bits_),
      ink_(bits.ink, group_bits_) {}

int Packer::pack(std::span<const Run> runs, std::vector<Group>* groups) {
  const auto count = static_cast<int>(runs.size());
  // A box with columns and no rows still has one group.
  if (count == 1 && runs[0] == Run()) {
    if (groups != nullptr) groups->emplace_back();
    return group_bits_ + 1;
  }
  ways_.assign(count + 1, {});
  for (int last = 0; last < count; ++last) {
    const Run run = runs[last];
    Way best = {ways_[last].cost + blank_.cost(run.blank) + ink_.cost(run.ink), last};
    const auto consider = [&](int first, Run shared) {
      const int cost = ways_[first].cost + blank_.cost(runs[first].blank - shared.blank) +
                       group_bits_ + last - first + 1 + ink_.cost(run.ink - shared.ink);
      if (cost < best.cost) best = {cost, first, shared};
    };
    if (run.blank > 0 && run.ink > 0)
      consider(last, {blank_.share(run.blank), ink_.share(run.ink)});
    // A repeated group may begin amid blanks and end amid ink. All between is its own.
    const Run shared = {run.blank, last > 0 ? runs[last - 1].ink : 0};
    const bool fits = shared.blank <= blank_.most() && shared.ink <= std::min(run.ink, ink_.most());
    for (int first = last - 1; fits && first >= 0; --first) {
      if (runs[first].ink != shared.ink || runs[first].blank < shared.blank) break;
      consider(first, shared);
      if (runs[first].blank != shared.blank) break;
    }
    ways_[last + 1] = best;
  }
  if (groups == nullptr) return ways_[count].cost;
  for (int end = count; end > 0; end = ways_[end].first) {
    const auto [cost, first, shared] = ways_[end];
    ink_.list(runs[end - 1].ink - shared.ink, &Run::ink, *groups);
    if (shared != Run()) groups->push_back({shared, end - first});
    blank_.list(runs[first].blank - shared.blank, &Run::blank, *groups);
  }
  std::reverse(groups->begin(), groups->end());
  return ways_[count].cost;
}

}  // namespace fontkiln::u8g2
