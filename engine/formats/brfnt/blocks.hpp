#pragma once

#include "formats/brfnt/brfnt.hpp"

namespace fontkiln::brfnt {

struct Widths {
  int left = 0;
  int width = 0;
  int advance = 0;
};

struct FontInfo {
  int type;
  int line_feed;
  int fallback_index;
  Widths default_widths;
  int encoding;
  uint64_t sheets_block;
  uint64_t first_widths_block;
  uint64_t first_map_block;
  int nominal_height = 0;
  int nominal_width = 0;
  int ascent = 0;
};

struct Sheets {
  Grid grid;
  int baseline = 0;
  int widest = 0;
  size_t bytes_each = 0;
  int count = 0;
  const Texture* texture = nullptr;
  ByteSpan data;

  ByteSpan sheet(int index) const { return data.subspan(index * bytes_each, bytes_each); }
};

/// A BRFNT's blocks, checked and with their chains followed as the console follows them.
struct File {
  Endian endian = Endian::big;
  int mark = 0;
  int version = 0;
  /// 4, or 8 in the variant for 64-bit consoles.
  int offset_size = 4;
  FontInfo info = {};
  Sheets sheets;
  /// By glyph index; nothing where no CWDH block covers it.
  std::vector<std::optional<Widths>> widths;
  /// The glyph index of every 16-bit code.
  std::vector<uint16_t> glyph_of;
  std::vector<Section> sections;
  Warnings warnings;
};

File read_file(ByteSpan bytes);

}  // namespace fontkiln::brfnt
