// A group that is made n times costs its two counts and n bits. Between the groups that have both
// colours lie stretches of one, whose cost follows from their length alone.
#include "formats/u8g2/pack.hpp"

#include <algorithm>

namespace fontkiln::u8g2 {

std::vector<Run> runs_of(const Glyph& glyph, const Box& box) {
  if (box.empty()) return std::vector<Run>(box.width > 0);
  if (box != glyph.box()) {
    Glyph framed = glyph;
    reframe(framed, box);
    return runs_of(framed, box);
  }
  // Ink and blanks take turns too often for a branch to be foreseen.
  const std::vector<uint8_t>& pixels = glyph.bitmap.coverage;
  std::vector<int> edges(pixels.size() + 3);
  size_t count = 1;
  for (int at = 0; at < std::ssize(pixels); ++at) {
    edges[count] = at;
    count += (pixels[at] != 0) == (count % 2 == 1);
  }
  edges[count] = edges[count + 1] = static_cast<int>(pixels.size());
  std::vector<Run> runs((count + 1) / 2);
  for (size_t i = 0; i < runs.size(); ++i)
    runs[i] = {edges[2 * i + 1] - edges[2 * i], edges[2 * i + 2] - edges[2 * i + 1]};
  return runs;
}

void Packer::Plain::extend_to(int longest) {
  for (int length = static_cast<int>(entries_.size()); length <= longest; ++length) {
    const int fewest = divide_up(length, most_);
    Entry entry = {length == 0 ? 0 : 2 * bits_ + fewest, 0, std::min(length, most_)};
    for (int parts = fewest; length > 0 && bits_ + parts < entry.cost; ++parts) {
      if (length % parts == 0) std::tie(entry.cost, entry.parts) = std::pair(bits_ + parts, parts);
    }
    for (int taken = entry.share - 1; taken > 0; --taken) {
      if (entries_[length - taken].cost < entries_[length - entry.share].cost) entry.share = taken;
    }
    entries_.push_back(entry);
  }
}

void Packer::Plain::list(int length, int Run::*colour, std::vector<Group>& groups) {
  const auto add = [&](int count, int times) {
    if (count > 0) groups.emplace_back(Group{{}, times}).run.*colour = count;
  };
  const int parts = entry(length).parts;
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
  if (count >= std::ssize(ways_)) ways_.resize(count + 1);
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

int Packer::pack_plainly(std::span<const Run> runs, std::vector<Group>& groups) const {
  for (Run left : runs) {
    do {
      const int blank = std::min(left.blank, blank_.most());
      const int ink = blank == left.blank ? std::min(left.ink, ink_.most()) : 0;
      groups.push_back({{blank, ink}});
      left = {left.blank - blank, left.ink - ink};
    } while (left != Run());
  }
  return static_cast<int>(groups.size()) * (group_bits_ + 1);
}

Bytes stream_of(const Glyph& glyph, const Box& box, const Fields& fields, Packer& packer,
                bool searches) {
  const std::vector<Run> runs = runs_of(glyph, box);
  std::vector<Group> groups;
  groups.reserve(2 * runs.size());
  const int run_bits = searches ? packer.pack(runs, &groups) : packer.pack_plainly(runs, groups);
  const int size = divide_up(fields.metrics() + run_bits, 8);
  // A field is never wider than a byte, so it lies in two at most.
  Bytes stream(size + 1);
  int position = 0;
  const auto put = [&](int value, int bits) {
    const int shifted = (value & ((1 << bits) - 1)) << position % 8;
    stream[position / 8] |= shifted & 0xFF;
    stream[position / 8 + 1] |= shifted >> 8;
    position += bits;
  };
  const auto put_signed = [&](int value, int bits) { put(value + (1 << (bits - 1)), bits); };
  put(box.width, fields.width);
  put(box.height, fields.height);
  put_signed(box.left, fields.x);
  put_signed(box.bottom(), fields.y);
  put_signed(glyph.advance, fields.advance);
  for (const auto& [run, times] : groups) {
    put(run.blank, fields.runs.blank);
    put(run.ink, fields.runs.ink);
    for (int left = times - 1; left >= 0; --left) put(left > 0, 1);
  }
  stream.pop_back();
  return stream;
}

}  // namespace fontkiln::u8g2
