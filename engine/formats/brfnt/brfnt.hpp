#pragma once

#include "core/format.hpp"
#include "formats/brfnt/texture.hpp"

namespace fontkiln::brfnt {

constexpr std::string_view kName = "BRFNT";
constexpr int kByteOrderMark = 0xFEFF;
constexpr int kNoGlyph = 0xFFFF;
constexpr int kBlockHeaderSize = 8;
constexpr int kMaxSheetSize = 1024;

/// In the order of their ids in FINF.
constexpr std::array<std::string_view, 4> kEncodingNames = {"utf8", "utf16", "sjis", "cp1252"};

inline Encoding encoding_named(std::string_view name) {
  if (name == "sjis") return Encoding::shift_jis();
  return name == "cp1252" ? Encoding::code_page(name) : Encoding(0xFFFF);
}

/// The little-endian variant has its tags backwards.
inline std::string tag_in(Endian endian, std::string_view tag) {
  return endian == Endian::big ? std::string(tag) : std::string(tag.rbegin(), tag.rend());
}

enum class MapType { direct, table, scan };

struct Point {
  int x;
  int y;
};

/// How cells lie on the sheets. Each has a blank gutter above it and to its left.
struct Grid {
  Size cell;
  int columns = 0;
  int rows = 0;
  Size sheet;

  int cells_per_sheet() const { return columns * rows; }
  /// The room that the cells take, each with its line above and to the left.
  Size spanned() const { return {columns * (cell.width + 1), rows * (cell.height + 1)}; }
  bool overflows() const {
    return spanned().width > sheet.width || spanned().height > sheet.height;
  }

  Point corner_of(int index) const {
    const int place = index % cells_per_sheet();
    return {place % columns * (cell.width + 1) + 1, place / columns * (cell.height + 1) + 1};
  }
};

/// Adds the outline, shadow and colours of the options to the glyphs that have no colour yet, and
/// rounds every glyph to what the texture holds.
void paint(Font& font, const Texture& texture, const Job& job);

/// One CMAP block, for the glyphs with these indices.
struct MapBlock {
  MapType type;
  std::vector<int> glyphs;
};

/// The CMAP blocks that take the fewest bytes, in the order that the console needs.
std::vector<MapBlock> plan_maps(std::span<const CodedGlyph> glyphs);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::brfnt
