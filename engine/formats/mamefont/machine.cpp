#include "formats/mamefont/machine.hpp"

#include <algorithm>

namespace fontkiln::mame {
namespace {

constexpr bool bit(int byte, int index) { return (byte >> index & 1) != 0; }

Instruction shift(int opcode, int count, int distance) {
  return {.op = Op::shift,
          .count = count,
          .distance = distance,
          .fill = bit(opcode, 4),
          .right = bit(opcode, 5)};
}

Instruction copy(int count, int gap, bool reverse) {
  return {.op = Op::copy, .count = count, .distance = count + gap, .reverse = reverse};
}

Instruction long_copy(int low, int flags) {
  const Instruction copy = {.op = Op::long_copy,
                            .count = 4 * ((flags >> 2 & 15) + 1),
                            .distance = low | (flags & 1) << 8,
                            .reverse = bit(flags, 6),
                            .mirror = bit(flags, 7),
                            .invert = bit(flags, 1)};
  const bool reads_unwritten = copy.distance < (copy.reverse ? copy.count : 1);
  return reads_unwritten ? Instruction{} : copy;
}

Instruction slow_shift(int fields) {
  const int period = (fields >> 6) + 2;
  return {.op = Op::slow_shift,
          .count = ((fields & 7) + 1) * period + bit(fields, 3),
          .distance = 1,
          .period = period,
          .lead = bit(fields, 3),
          .fill = bit(fields, 4),
          .right = bit(fields, 5)};
}

}  // namespace

Instruction parse_instruction(const uint8_t* code, bool draft) {
  const int op = code[0];
  if (op == 0xFF) return {};
  if (op >= 0xF0) return {.op = Op::flip, .value = (bit(op, 3) ? 3 : 1) << (op & 7)};
  if (op >= 0xE0) return {.op = Op::repeat, .count = (op & 15) + 1};
  if (draft) {
    if (op >= 0xC0) return copy((op & 15) + 1, op >> 4 & 1, true);
    if (op >= 0x80) return copy((op & 15) + 1, op >> 4 & 3, false);
    if (op >= 0x40) return shift(op, (op & 7) + 1, bit(op, 3) + 1);
    return {.op = Op::load, .value = op};
  }
  if (op >= 0xC0) return {.op = Op::load, .count = 2, .value = op & 15, .distance = bit(op, 4)};
  if (op >= 0x80) return {.op = Op::load, .value = op & 63};
  if (op < 0x40) return shift(op, (op & 3) + 1, (op >> 2 & 3) + 1);
  if (op == kLongCopyOpcode) return long_copy(code[1], code[2]);
  if (op == kLiteralOpcode) return {.op = Op::literal, .value = code[1]};
  if (op == kSlowShiftOpcode) return slow_shift(code[1]);
  if (op == 0x70 || op == 0x78) return {};
  return copy((op & 7) + 1, op >> 3 & 3, bit(op, 5));
}

void execute(const Instruction& instruction, const InstructionSet& set, ByteSpan table,
             uint8_t* out) {
  const int count = instruction.count;
  switch (instruction.op) {
    case Op::invalid:
      break;
    case Op::literal:
      out[0] = instruction.value;
      break;
    case Op::load:
      for (int i = 0; i < count; ++i) out[i] = table[instruction.value + i * instruction.distance];
      break;
    case Op::repeat:
    case Op::flip:
      std::fill_n(out, count, out[-1] ^ instruction.value);
      break;
    case Op::shift:
    case Op::slow_shift: {
      Shifter shifter(out[-1], instruction.right, instruction.fill, set);
      for (int i = 0; i < count; ++i) {
        const bool moves = (i + 1 - instruction.lead) % instruction.period == 0;
        out[i] = moves ? shifter.shift(instruction.distance) : out[i - 1];
      }
      break;
    }
    case Op::copy:
    case Op::long_copy:
      for (int i = 0; i < count; ++i) {
        const uint8_t byte = out[(instruction.reverse ? count - 1 - i : i) - instruction.distance];
        out[i] = (instruction.mirror ? mirrored(byte, set.depth) : byte) ^
                 (instruction.invert ? 0xFF : 0);
      }
      break;
  }
}

std::string disassemble(const Instruction& instruction, bool draft) {
  const auto& [op, count, value, distance, period, lead, fill, right, reverse, mirror, invert] =
      instruction;
  const std::string direction = cat(right ? "right" : "left", fill ? " fill" : "");
  switch (op) {
    case Op::literal:
      return "LDI 0x" + hex(value, 2);
    case Op::load:
      if (count == 2) return cat("LUD index=", value, " step=", distance);
      return cat(draft ? "LKP" : "LUP", " index=", value);
    case Op::repeat:
      return cat("RPT count=", count);
    case Op::flip:
      return "XOR mask=0x" + hex(value, 2);
    case Op::shift:
      return cat(draft ? cat("S", right ? "R" : "L", fill ? "S" : "C") : "SFT " + direction,
                 " distance=", distance, " count=", count);
    case Op::slow_shift:
      return cat("SFI ", direction, lead ? " lead" : "", " period=", period,
                 " count=", count / period);
    case Op::copy:
      return cat(draft && reverse ? "REV" : "CPY", reverse && !draft ? " reversed" : "",
                 " length=", count, " gap=", distance - count);
    case Op::long_copy:
      return cat("CPX", reverse ? " reversed" : "", mirror ? " mirrored" : "",
                 invert ? " inverted" : "", " length=", count, " distance=", distance);
    case Op::invalid:
      break;
  }
  return "ABO";
}

}  // namespace fontkiln::mame
