#include "core/bits.hpp"
#include "formats/mfnt/mfnt.hpp"

namespace fontkiln::mfnt {
namespace {

/// Follows the firmware: one cursor that wraps at the width, so commands may cross row ends.
class Unpacker {
 public:
  Unpacker(ByteReader& in, int word, Bitmap& bitmap)
      : in_(in), bits_(in), word_(word), width_(bitmap.width), pixels_(bitmap.coverage) {}

  bool done() const { return cursor_ >= pixels_.size(); }
  size_t cursor() const { return std::min(cursor_, pixels_.size()); }
  size_t position() const { return bits_.position(); }

  /// Carries out one command, and returns its name.
  const char* step() {
    const bool first = bits_.bit();
    const bool second = bits_.bit();
    if (first && second) {
      cursor_ += word_;
      return "blank word";
    }
    if (first || second) {
      read_literal(first ? width_ : word_);
      return first ? "literal row" : "literal word";
    }
    if (cursor_ == 0) {
      read_literal(pixels_.size());
      return "verbatim";
    }
    if (bits_.bit()) {
      copy_from_above(0, width_);
      return "repeat row";
    }
    if (word_ == 0) in_.damaged("a word is repeated, but the word length is 0");
    copy_from_above(cursor_ % width_ / word_ * word_, word_);
    return "repeat word";
  }

 private:
  void put(uint8_t value) {
    if (!done()) pixels_[cursor_] = value;
    ++cursor_;
  }

  void read_literal(size_t count) {
    for (size_t i = 0; i < count; ++i) put(bits_.bit() ? 255 : 0);
  }

  void copy_from_above(size_t column, size_t count) {
    if (cursor_ < width_) in_.damaged("the top row copies from the row above it");
    if (column + count > width_) in_.damaged("a repeated word passes the end of the row");
    for (size_t i = 0; i < count && !done(); ++i) {
      put(pixels_[(cursor_ / width_ - 1) * width_ + column + i]);
    }
  }

  ByteReader& in_;
  BitReader bits_;
  size_t word_;
  size_t width_;
  Bytes& pixels_;
  size_t cursor_ = 0;
};

}  // namespace

void unpack(ByteReader& in, int word, Bitmap& bitmap, std::vector<Step>* steps) {
  // With a word length of 0 commands can make no pixels. Firmware would spin on a long run of them.
  constexpr int kMostIdleCommands = 1024;
  int idle = 0;
  for (Unpacker unpacker(in, word, bitmap); !unpacker.done();) {
    const size_t position = unpacker.position();
    const size_t first = unpacker.cursor();
    const char* name = unpacker.step();
    if (unpacker.cursor() == first && ++idle > kMostIdleCommands) {
      in.damaged("the commands of a glyph make no pixels");
    }
    if (steps == nullptr) continue;
    steps->push_back({position, unpacker.position() - position, name, {}});
    for (size_t i = first; i < unpacker.cursor(); ++i) {
      steps->back().pixels.push_back(static_cast<int>(i));
    }
  }
}

}  // namespace fontkiln::mfnt
