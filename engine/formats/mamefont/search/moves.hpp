#pragma once

#include <algorithm>
#include <cstring>

#include "formats/mamefont/machine.hpp"

namespace fontkiln::mame {

constexpr int kLanes = 16;
using Lanes = uint8_t __attribute__((vector_size(kLanes)));

inline Lanes lanes_at(const uint8_t* bytes) {
  Lanes lanes;
  std::memcpy(&lanes, bytes, kLanes);
  return lanes;
}

template <class Mask>
bool any(Mask lanes) {
  using Halves = uint64_t __attribute__((vector_size(kLanes)));
  const auto halves = reinterpret_cast<Halves>(lanes);
  return (halves[0] | halves[1]) != 0;
}

/// Every byte as it is, and then mirrored at each depth.
inline constexpr auto kTurns = [] {
  std::array<std::array<uint8_t, 256>, 3> turns = {};
  for (int byte = 0; byte < 256; ++byte) {
    for (const int depth : {0, 1, 2})
      turns[depth][byte] = depth == 0 ? byte : mirrored(byte, depth);
  }
  return turns;
}();

/// One instruction as bytes.
struct Code {
  std::array<uint8_t, 3> bytes;
  int size;

  Code(int first) : bytes{static_cast<uint8_t>(first)}, size(1) {}
  Code(int first, int second)
      : bytes{static_cast<uint8_t>(first), static_cast<uint8_t>(second)}, size(2) {}
  Code(int first, int second, int third)
      : bytes{static_cast<uint8_t>(first), static_cast<uint8_t>(second),
              static_cast<uint8_t>(third)},
        size(3) {}
};

/// A place in a glyph, from which to find the instructions that make its next bytes.
/// Each finder calls `visit(code, length)`.
struct Place {
  const InstructionSet& set;
  /// Points into an Output, just after what has been made. What follows is scratch.
  uint8_t* out;
  const uint8_t* wanted;
  /// The bits of each wanted byte that are pixels, and not padding.
  const uint8_t* care;
  int made;
  int left;
  int zeros_before;
  /// Leaves out most instructions that do no more than repeats would.
  bool skips_equals = false;

  bool fits(int index, int byte) const { return ((byte ^ wanted[index]) & care[index]) == 0; }

  /// Every instruction that needs neither the table nor a literal. Of long copies, one for each
  /// length.
  template <class Visit>
  void find_moves(Visit visit) const {
    int run = 0;
    while (run < std::min(left, 48) && fits(run, out[-1])) ++run;
    for (int length = 1; length <= std::min(run, kLongestRepeat); ++length)
      visit(Code(repeat_opcode(length)), length);
    const int repeated = skips_equals && !set.draft ? run : 0;
    for (int op = 0; op < 15 && repeated == 0; ++op) {
      if (fits(0, out[-1] ^ (op < 8 ? 1 : 3) << (op & 7))) visit(Code(0xF0 + op), 1);
    }
    // At 1 bit, a shift that leaves a byte as it is does so every time.
    if (repeated < (set.depth == 1 ? 1 : 4)) find_shifts(visit);
    find_copies(repeated, visit);
    if (set.draft) return;
    const bool only_repeats = set.depth == 1 && repeated > 5 && repeated <= 32;
    if (set.slow_shifts && !only_repeats) find_slow_shifts(visit);
    // Three repeats are as short as a long copy, so one must beat the run to matter.
    if (set.long_copies) find_long_copies(run / 4 * 4, visit);
  }

  template <class Visit>
  void find_loads(ByteSpan table, Visit visit) const {
    for (int i = 0; i < std::ssize(table); ++i) {
      if (!fits(0, table[i])) continue;
      visit(Code((set.draft ? 0 : 0x80) + i), 1);
      if (set.draft || i >= 16 || left < 2) continue;
      if (fits(1, table[i])) visit(Code(0xC0 + i), 2);
      if (i + 1 < std::ssize(table) && fits(1, table[i + 1])) visit(Code(0xD0 + i), 2);
    }
  }

 private:
  template <class Visit>
  void find_shifts(Visit& visit) const {
    const int most = std::min(left, set.draft ? 8 : 4);
    for (int mode = 0; mode < 4; ++mode) {
      const bool fill = (mode & 1) != 0;
      const Shifter start(out[-1], mode >= 2, fill, set);
      // The draft and its implementations disagree on filling two bits, so that is never written.
      const int farthest = set.draft ? 2 - fill : 4;
      for (int distance = 1; distance <= farthest; ++distance) {
        const int op = mode << 4 | (set.draft ? 0x40 | (distance - 1) << 3 : (distance - 1) << 2);
        Shifter shifter = start;
        for (int i = 0; i < most && fits(i, shifter.shift(distance)); ++i)
          visit(Code(op + i), i + 1);
      }
    }
  }

  template <class Visit>
  void find_slow_shifts(Visit& visit) const {
    for (int mode = 0; mode < 8; ++mode) {
      const int lead = mode & 1;
      Shifter start(out[-1], mode >= 4, (mode & 2) != 0, set);
      const int first = lead != 0 ? start.shift(1) : out[-1];
      if (left < 2 + lead || !fits(0, first) || !fits(lead, first)) continue;
      for (int period = 2; period <= 5; ++period) {
        Shifter shifter = start;
        int value = first;
        for (int count = 0, at = lead; count < 8 && at + period <= left; ++count) {
          const int moved = at + period - 1;
          while (at < moved && fits(at, value)) ++at;
          if (at < moved) break;
          value = shifter.shift(1);
          if (!fits(at++, value)) break;
          visit(Code(kSlowShiftOpcode, (period - 2) << 6 | mode << 3 | count), at);
        }
      }
    }
  }

  template <class Visit>
  void find_copies(int repeated, Visit& visit) const {
    for (int gap = 0; gap < 4 && repeated < 8; ++gap) {
      // The draft does not say what lies before a glyph's first byte.
      const int most = std::min(
          left, set.draft ? std::min(16, made - gap) : std::min(8, made + zeros_before - gap));
      for (int length = repeated + 1; length <= most; ++length) {
        int same = 0;
        while (same < length && fits(same, out[same - gap - length])) ++same;
        const int op = (set.draft ? 0x80 | gap << 4 : 0x40 | gap << 3) + length - 1;
        if (same == length && op != kLongCopyOpcode) visit(Code(op), length);
      }
      if (set.draft && gap > 1) continue;
      for (int i = 0; i < most && fits(i, out[-1 - gap - i]); ++i) {
        if (set.draft || i > 0)
          visit(Code((set.draft ? 0xC0 | gap << 4 : 0x60 | gap << 3) + i), i + 1);
      }
    }
  }

  /// Where the wanted bytes first change, or `last`. Few sources have the same step.
  int first_step(int last) const {
    int step = 1;
    while (step < last && fits(step, wanted[0])) ++step;
    return step;
  }

  template <class Visit>
  void find_long_copies(int longest, Visit& visit) const {
    const int most = std::min(left, 64) / 4 * 4;
    if (longest >= most) return;
    // A copy may overlap what it makes, so the sieve needs that in place.
    std::copy_n(wanted, most, out);
    const int max_distance = std::min(set.max_distance, made + zeros_before);
    const int farthest = std::min(max_distance, made + most);
    int step = first_step(longest + 3);
    for (int mode = 0; mode < 4; ++mode) {
      const int flags = (mode & 1) << 1 | (mode & 2) << 6;
      const uint8_t* turn = kTurns[(mode & 2) != 0 ? set.depth : 0].data();
      const uint8_t flip = (mode & 1) != 0 ? 0xFF : 0;
      const auto offer = [&](int matched, auto distance_for, int direction) {
        for (; longest + 4 <= matched && distance_for(longest + 4) <= max_distance; longest += 4) {
          const int distance = distance_for(longest + 4);
          visit(Code(kLongCopyOpcode, distance, flags | direction | longest | distance >> 8),
                longest + 4);
          step = first_step(std::min(longest + 7, most - 1));
        }
      };
      for (int nearest = 1; nearest <= farthest && longest < most; nearest += kLanes) {
        // A few bytes sieve the sources, 16 at once. The transforms undo themselves, so only the
        // wanted bytes need them.
        const uint8_t* sources = out - nearest - (kLanes - 1);
        Lanes forward_misses = {};
        Lanes backward_misses = {};
        const auto sieve = [&](int i) {
          const auto byte = static_cast<uint8_t>(turn[wanted[i]] ^ flip);
          forward_misses |= (lanes_at(sources + i) ^ byte) & turn[care[i]];
          backward_misses |= (lanes_at(sources - i) ^ byte) & turn[care[i]];
        };
        const auto any_left = [&] { return any((forward_misses == 0) | (backward_misses == 0)); };
        sieve(step - 1);
        sieve(step);
        if (!any_left()) continue;
        sieve(0);
        sieve(longest / 2 + 2);
        sieve(longest + 3);
        if (!any_left()) continue;
        for (int back = nearest; back < nearest + kLanes && back <= farthest; ++back) {
          const int lane = kLanes - 1 - (back - nearest);
          if (forward_misses[lane] == 0) {
            int same = 0;
            for (; same < most && fits(same, turn[out[same - back]] ^ flip); ++same)
              out[same] = turn[out[same - back]] ^ flip;
            offer(
                same, [&](int) { return back; }, 0);
          }
          if (backward_misses[lane] == 0) {
            const int reach = std::min(most, max_distance - back + 1);
            int same = 0;
            while (same < reach && fits(same, turn[out[-back - same]] ^ flip)) ++same;
            offer(
                same, [&](int length) { return back + length - 1; }, 0x40);
          }
        }
      }
    }
  }
};

}  // namespace fontkiln::mame
