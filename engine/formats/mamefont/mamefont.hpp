#pragma once

#include <array>

#include "core/format.hpp"

namespace fontkiln::mame {

constexpr std::string_view kName = "MameFont";
constexpr size_t kMaxTableSize = 64;
constexpr int kMaxSize = 64;
/// Bytes in the largest glyph: 64 by 64 pixels at 2 bits.
constexpr int kMaxGlyphBytes = 1024;

enum class Dialect { current, legacy, draft };
constexpr std::array<std::string_view, 3> kDialectNames = {"current", "legacy", "draft"};

// Bits of the flags byte of the current and legacy dialects.
constexpr int kColumnsFlag = 0x80;
constexpr int kFarFirstFlag = 0x40;
constexpr int kTwoBitFlag = 0x10;
constexpr int kLargeFlag = 0x04;
constexpr int kProportionalFlag = 0x02;

// Bits of a large entry's first word, in the current dialect.
constexpr int kUseAltTop = 0x4000;
constexpr int kUseAltBottom = 0x8000;

/// The shape of the glyph table's entries. The draft has only large proportional ones.
struct TableForm {
  bool large = true;
  bool proportional = true;

  int entry_size() const { return (large ? 2 : 1) * (proportional ? 2 : 1); }
  std::string name() const {
    return cat(large ? "large" : "small", proportional ? "-proportional" : "-mono");
  }
};

/// The header's real values, without the biases that the file stores.
struct Header {
  Dialect dialect = Dialect::current;
  TableForm form;
  int depth = 1;
  bool columns = false;
  bool far_first = false;
  int first_code = 0;
  int entry_count = 0;
  int widest = 0;
  int height = 0;
  /// What every glyph's gap is counted from.
  int gap = 0;
  int line_gap = 0;
  int alt_top = 0;
  int alt_bottom = 0;
  int table_size = 0;

  int size() const { return dialect == Dialect::current ? 12 : 8; }
  int entries_size() const { return round_up(entry_count * form.entry_size(), 2); }
};

/// The part of a glyph's cell that its program makes, and how pixels are packed into bytes.
struct Area {
  int width = 0;
  int top = 0;
  int bottom = 0;
  bool columns = false;
  int depth = 1;
  bool far_first = false;

  int height() const { return bottom - top; }
  int strip_length() const { return columns ? width : height(); }
  int byte_count() const {
    return divide_up(columns ? height() : width, 8 / depth) * strip_length();
  }

  /// Calls `visit(x, y, byte, shift)` with each pixel of the area and the place of its bits.
  template <class Visit>
  void for_each_pixel(Visit visit) const {
    const int per_byte = 8 / depth;
    for (int across = 0; across < (columns ? height() : width); ++across) {
      const int strip = across / per_byte * strip_length();
      const int shift = depth * (far_first ? per_byte - 1 - across % per_byte : across % per_byte);
      for (int along = 0; along < strip_length(); ++along) {
        visit(columns ? along : across, top + (columns ? across : along), strip + along, shift);
      }
    }
  }
};

struct Entry {
  int start = 0;
  Area area;
  /// Added to the header's gap.
  int extra = 0;
  int step_back = 0;
};

/// Everything that a file holds.
struct Blob {
  Header header;
  /// One for each code from the first; nothing for a missing glyph.
  std::vector<std::optional<Entry>> entries;
  Bytes table;
  size_t code_offset = 0;
};

/// Reads all but the bytecode as this dialect, and fails if any reserved bit is set.
Blob read_blob(ByteSpan bytes, Dialect dialect);
Bytes write_blob(const Blob& blob, ByteSpan bytecode);

/// The first dialect in which every glyph decodes to exactly its size.
Dialect detect_dialect(ByteSpan bytes);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::mame
