#pragma once

#include "formats/u8g2/u8g2.hpp"

namespace fontkiln::u8g2 {

struct Record {
  uint32_t code;
  size_t offset;
  size_t length;
  /// Where its bits begin.
  size_t stream;
  /// Whether the library's search for its code begins early enough.
  bool is_reached;
};

/// The records, without what they hold. Their chain is all that tells this format from others.
struct Layout {
  Fields fields;
  std::vector<Record> records;
  std::vector<Section> sections;
};

bool is_plausible(ByteSpan bytes);
Layout read_layout(ByteSpan bytes);

/// Sets `end` to the byte after the glyph's last, and lists its groups in `steps` if that is given.
Glyph read_glyph(ByteSpan bytes, const Fields& fields, const Record& record, size_t& end,
                 std::vector<Step>* steps = nullptr);

}  // namespace fontkiln::u8g2
