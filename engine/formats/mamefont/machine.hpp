#pragma once

#include <bit>

#include "formats/mamefont/mamefont.hpp"

namespace fontkiln::mame {

/// The instructions that a font may use.
struct InstructionSet {
  bool draft = false;
  int depth = 1;
  bool long_copies = true;
  bool slow_shifts = true;
  int max_distance = 511;
};

enum class Op { invalid, literal, load, repeat, flip, shift, slow_shift, copy, long_copy };

struct Instruction {
  Op op = Op::invalid;
  /// How many bytes it makes.
  int count = 1;
  /// The literal, the first table index or the mask to flip.
  int value = 0;
  /// The shift's size, the step to the second table index, or how far back a copy's source begins.
  int distance = 0;
  /// A slow shift moves once in this many bytes.
  int period = 1;
  bool lead = false;
  bool fill = false;
  bool right = false;
  bool reverse = false;
  bool mirror = false;
  bool invert = false;
};

constexpr int kLongCopyOpcode = 0x40;
constexpr int kLiteralOpcode = 0x60;
constexpr int kSlowShiftOpcode = 0x68;
constexpr int kLongestRepeat = 16;

constexpr int repeat_opcode(int length) { return 0xDF + length; }

constexpr int instruction_size(int opcode, bool draft) {
  if (draft) return 1;
  if (opcode == kLongCopyOpcode) return 3;
  return opcode == kLiteralOpcode || opcode == kSlowShiftOpcode ? 2 : 1;
}

/// `code` holds at least the instruction's size.
Instruction parse_instruction(const uint8_t* code, bool draft);

/// The instruction in the words of its dialect, such as "CPY length=4 gap=1".
std::string disassemble(const Instruction& instruction, bool draft);

/// A glyph's bytes, with room for the zeros that are read before them and for overrun after them.
class Output {
 public:
  uint8_t* at(int index) { return &bytes_[kBefore + index]; }

 private:
  /// The farthest copy, and what the search reads beyond it.
  static constexpr int kBefore = 512 + 96;
  std::array<uint8_t, kBefore + kMaxGlyphBytes + 64> bytes_ = {};
};

/// Writes `instruction.count` bytes at `out`, which points into an Output.
void execute(const Instruction& instruction, const InstructionSet& set, ByteSpan table,
             uint8_t* out);

/// The byte with its pixels in the opposite order.
constexpr uint8_t mirrored(unsigned byte, int depth) {
  byte = (byte >> 4 | byte << 4) & 0xFF;
  byte = (byte >> 2 & 0x33) | (byte & 0x33) << 2;
  return depth == 2 ? byte : (byte >> 1 & 0x55) | (byte & 0x55) << 1;
}

/// The register of the shift instructions. At 2 bits it has three bits for each pixel, whose level
/// is how many of them are set, so that an edge can move by a third of a pixel.
class Shifter {
 public:
  Shifter(int byte, bool right, bool fill, const InstructionSet& set)
      : wide_(set.depth == 2),
        right_(right),
        fill_(fill),
        fill_one_(set.draft),
        bits_(wide_ ? spread(byte) : byte) {}

  uint8_t shift(int distance) {
    const int size = wide_ ? 12 : 8;
    const int filled = fill_one_ ? 1 : distance;
    const unsigned ones = fill_ ? (1U << filled) - 1 : 0;
    bits_ = right_ ? bits_ >> distance | ones << (size - filled)
                   : (bits_ << distance | ones) & ((1U << size) - 1);
    if (!wide_) return bits_;
    const unsigned sums = (bits_ & 01111) + (bits_ >> 1 & 01111) + (bits_ >> 2 & 01111);
    return (sums & 3) | (sums >> 1 & 0x0C) | (sums >> 2 & 0x30) | (sums >> 3 & 0xC0);
  }

 private:
  /// A grey pixel's set bits lean towards its brighter neighbour.
  unsigned spread(int byte) const {
    static constexpr std::array<std::array<unsigned, 3>, 4> kTriples = {
        {{0, 0, 0}, {1, 2, 4}, {3, 5, 6}, {7, 7, 7}}};
    const auto level = [&](int i) { return byte >> 2 * i & 3; };
    const int entering = fill_ ? 3 : 0;
    const int above = right_ ? entering : level(3);
    const int below = right_ ? level(0) : entering;
    unsigned bits = 0;
    for (int i = 0; i < 4; ++i) {
      const int high = i == 3 ? above : level(i + 1);
      const int low = i == 0 ? below : level(i - 1);
      bits |= kTriples[level(i)][(high >= low) + (high > low)] << 3 * i;
    }
    return bits;
  }

  bool wide_;
  bool right_;
  bool fill_;
  bool fill_one_;
  unsigned bits_;
};

}  // namespace fontkiln::mame
