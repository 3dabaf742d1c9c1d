#pragma once

#include "formats/mamefont/mamefont.hpp"

// What MameFont's own library asks of a file.
namespace fontkiln::mame {

constexpr std::string_view kNarrowMacro = "MAMEFONT_FRAG_INDEX_8BIT";
/// With that macro, the limit of the buffer's size and of a copy's distance.
constexpr int kNarrowReach = 127;

/// The size of the buffer that the library takes for any glyph of the font.
int buffer_size(const Header& header);

/// Whether the library reaches before a glyph by whole strips of the firmware's buffer.
constexpr bool reaches_by_strips(const Header& header) {
  return header.dialect == Dialect::legacy && header.columns;
}

/// What the programs of a file do.
struct Usage {
  bool long_copies = false;
  bool slow_shifts = false;
  int farthest_copy = 0;
  /// How many strips before its glyph a copy begins, at most.
  int strips_before = 0;
};

/// The file must be one that decodes.
Usage usage_of(ByteSpan bytes, const Blob& blob);

/// Why a library with narrow indices would leave its buffer. Empty if it would not.
std::string narrow_fault(const Header& header, const Usage& usage, int stride);

/// Lines for a header, about how the library must be built for this file.
std::string library_notes(ByteSpan bytes, std::string_view name);

File cpp_header(const FinishedFont& font);
File json(const FinishedFont& font);
std::optional<Unwrapped> unwrap_json(std::string_view text);

}  // namespace fontkiln::mame
