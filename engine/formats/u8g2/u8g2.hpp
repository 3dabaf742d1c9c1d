#pragma once

#include "core/format.hpp"

namespace fontkiln::u8g2 {

constexpr std::string_view kName = "u8g2";
constexpr size_t kHeaderSize = 23;
constexpr size_t kMaxRecord = 255;
constexpr int kMaxSize = 127;
/// The two above it are the library's own signals.
constexpr char32_t kLastCode = 0xFFFD;
constexpr int kEndOfTable = 0xFFFF;

/// By their numbers in the header.
constexpr std::string_view kModes[] = {"proportional", "common-height", "monospace"};
/// The header's bytes 13 to 16.
constexpr std::string_view kHeights[] = {"ascent", "descent", "extended-ascent",
                                         "extended-descent"};

/// The bits of a count of blank pixels, and of ink.
struct RunBits {
  int blank = 1;
  int ink = 1;
};

/// The bits of each field of a glyph.
struct Fields {
  RunBits runs;
  int width = 1;
  int height = 1;
  int x = 1;
  int y = 1;
  int advance = 1;

  int metrics() const { return width + height + x + y + advance; }
};

/// The font as C source, or as a header.
std::string source_of(const Font& font, ByteSpan bytes, std::string_view name, bool is_header);
File example(const FinishedFont& font);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::u8g2
