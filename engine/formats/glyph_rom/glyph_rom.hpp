#pragma once

#include "core/format.hpp"

namespace fontkiln::glyph_rom {

constexpr std::string_view kName = "Glyph ROM";
constexpr int kCodes = 256;
constexpr size_t kNameSize = 16;
constexpr size_t kTableOffset = 512;
constexpr size_t kTableEnd = kTableOffset + size_t{4} * kCodes;
constexpr size_t kRecordsOffset = 2048;
constexpr size_t kRecordHeaderSize = 16;
constexpr std::string_view kRecordMark = "\xAA\xBB\xCC";

constexpr int bitmap_size(Size cell) { return divide_up(cell.width, 8) * cell.height; }
constexpr int padded_size(Size cell) { return round_up(bitmap_size(cell), 16); }

constexpr size_t rom_size(Size cell) {
  return kRecordsOffset + kCodes * (kRecordHeaderSize + padded_size(cell));
}

/// The name as the header can hold it: printable ASCII, with "?" for anything else.
std::string header_name(std::string_view name);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::glyph_rom
