#pragma once

#include "core/bits.hpp"
#include "core/format.hpp"

namespace fontkiln::lvgl {

constexpr std::string_view kName = "LVGL";
constexpr int kMaxRanges = 511;
constexpr int kMaxClasses = 255;
constexpr int kHeadSize = 48;

enum Coding { kPlain, kFiltered, kUnfiltered };

/// LVGL 9 draws nothing from compressed bitmaps of the other depths.
constexpr bool can_compress(int bpp) { return bpp >= 2 && bpp <= 4; }

/// The first minor version of LVGL 9 that does not draw this depth, or 3. From 9.3 all are drawn.
constexpr int first_blind_minor(int bpp) { return bpp == 8 ? 0 : bpp == 3 ? 1 : 3; }

/// At 3 bpp LVGL has one level that rounding would not give.
constexpr uint8_t coverage_of(int level, int bpp) {
  return from_level(level, bpp) - (bpp == 3 && level == 6);
}

/// A label draws this many rows above its first line, and none below its last.
constexpr int headroom_of(int line_height) { return line_height / 4; }

/// What a C file says of itself if its bitmaps do not overlap.
constexpr std::string_view kBlocksLabel = "Bitmaps: ";
constexpr std::string_view kBlocks = "one block for each glyph";

/// For a label that trims its leading. A font without "H" or "x" has the nearest that it can show.
int cap_height_of(const Font& font);
int x_height_of(const Font& font);

extern const IconSet kSymbolSet;

struct Record {
  /// In bytes, and then in bits.
  size_t index = 0;
  int skipped = 0;
  /// In sixteenths of a pixel.
  int advance = 0;
  Box box;
};

struct Range {
  enum Type { kListedIds, kListedCodesAndIds, kConsecutive, kListedCodes };

  uint32_t start = 0;
  int length = 0;
  int first_id = 0;
  Type type = kConsecutive;
  /// Both count from the range's own first.
  std::vector<int> codes = {};
  std::vector<int> ids = {};

  bool lists_codes() const { return type == kListedCodes || type == kListedCodesAndIds; }
  bool lists_ids() const { return type == kListedIds || type == kListedCodesAndIds; }
  int id_size() const { return type == kListedIds ? 1 : 2; }
  int list_length() const { return static_cast<int>(lists_codes() ? codes.size() : ids.size()); }
};

/// By pairs or by classes.
struct Kerning {
  /// A value times this is in 256ths of a pixel.
  int scale = 0;
  std::vector<int> values;
  /// Left and right in turn.
  std::vector<int> pair_ids;
  int id_size = 1;
  std::vector<int> left_classes;
  std::vector<int> right_classes;
  int left_count = 0;
  int right_count = 0;

  bool has_classes() const { return !left_classes.empty(); }
};

/// A font as LVGL holds it, but for its pixels. Both forms of file are read into this.
struct Tables {
  int bpp = 4;
  int coding = kPlain;
  int stride = 0;
  int line_height = 0;
  int base_line = 0;
  Underline underline;
  /// By id. The id 0 stands for none.
  std::vector<Record> records;
  std::vector<Range> ranges;
  Kerning kerning;

  /// Whether it needs LV_FONT_FMT_TXT_LARGE.
  bool is_large() const;
};

constexpr std::string_view kRangeTypes[] = {
    "LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL", "LV_FONT_FMT_TXT_CMAP_SPARSE_FULL",
    "LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY", "LV_FONT_FMT_TXT_CMAP_SPARSE_TINY"};

/// Characters that LVGL 9 neither draws nor advances for.
bool is_marker(char32_t code);
/// As a label wraps with LVGL's default settings.
size_t line_length(std::u32string_view text, std::span<const int> steps, int width);

/// What LVGL 9.5 draws from the tables. `offset` is for errors.
Decoded decode_tables(const Tables& tables, ByteSpan pixels, size_t offset);
void unpack(BitReader& in, const Tables& tables, Bitmap& bitmap);
BitWriter pack(const Bitmap& bitmap, int bpp, int coding);

void write_lists(const Range& range, ByteWriter& out);
void write_kerning_arrays(const Kerning& kerning, ByteWriter& out);
/// The objects of the C form as they lie in the flash of a Cortex-M, but for their pointers.
Bytes image_of(const Tables& tables, ByteSpan pixels, std::vector<Section>& sections);

[[noreturn]] void refuse_subpixels();
Match probe(ByteSpan bytes);
Decoded read_binary(ByteSpan bytes, const Reading& reading);
Decoded read_source(const c::Source& source, const c::Declaration& declaration,
                    const Reading& reading);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::lvgl
