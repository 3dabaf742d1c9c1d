#include "sheet/sheet.hpp"

#include <algorithm>

#include "codec/png.hpp"
#include "core/bits.hpp"
#include "core/encoding.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr std::string_view kName = "PNG sheet";
constexpr std::string_view kSignature = "FKS1";
constexpr Rgb kBlack = {0, 0, 0};
constexpr Rgb kGutter = {24, 40, 96};
constexpr Rgb kBaselineMark = {64, 200, 96};
constexpr Rgb kAdvanceMark = {255, 48, 48};
constexpr int kMargin = 2;
constexpr uint32_t kNoFallback = UINT32_MAX;

/// Each cell has a gutter on its left and above it, and a row for its advance below.
struct Plan {
  Box cell;
  int columns = 0;
  bool coloured = false;

  int x_of(size_t glyph) const { return static_cast<int>(glyph % columns) * (cell.width + 1) + 1; }
  int y_of(size_t glyph) const { return static_cast<int>(glyph / columns) * (cell.height + 2) + 1; }
  int64_t width() const { return int64_t{columns} * (cell.width + 1) + 1; }
  int64_t height(size_t glyphs) const {
    return static_cast<int64_t>((glyphs + columns - 1) / columns) * (cell.height + 2) + 1;
  }
};

Plan plan_for(const Font& font) {
  Box box = {0, font.ascent, 1, std::max(1, font.ascent + font.descent)};
  bool coloured = false;
  for (const Glyph& glyph : font.glyphs) {
    box = unite(unite(box, glyph.box()), {0, 1, std::max(0, glyph.advance), 1});
    coloured |= !glyph.bitmap.colour.empty();
  }
  int columns = 16;
  while (int64_t{columns} * columns < std::ssize(font.glyphs)) columns += 16;
  return {
      {box.left - kMargin, box.top + kMargin, box.width + 2 * kMargin, box.height + 2 * kMargin},
      columns,
      coloured};
}

void write_box(ByteWriter& out, const Box& box) {
  for (const int value : {box.left, box.top, box.width, box.height}) out.s16(value, "box");
}

Box read_box(ByteReader& in) {
  const Box box = {.left = in.s16(), .top = in.s16(), .width = in.s16(), .height = in.s16()};
  if (box.width < 0 || box.height < 0) in.damaged("a box has a negative size");
  return box;
}

int read_metric(ByteReader& in) {
  const int value = in.s16();
  if (std::abs(value) > kMaxMetric) in.damaged("a metric is past the limit of ", kMaxMetric);
  return value;
}

Bytes strip_data(const Font& font, const Plan& plan, std::string_view origin) {
  ByteWriter out(kName);
  write_box(out, plan.cell);
  out.u16(plan.columns, "columns");
  out.u8(int{plan.coloured} | int{font.bold} << 1 | int{font.italic} << 2, "flags");
  for (const std::string* text : {&font.name, &font.copyright}) {
    out.u32(std::ssize(*text), "text length");
    out.text(*text);
  }
  for (const int value : {font.ascent, font.descent, font.line_height})
    out.s16(value, "line metric");
  out.u32(font.fallback.value_or(kNoFallback), "fallback");
  out.u32(std::ssize(font.kerning), "number of pairs");
  for (const KerningPair& pair : font.kerning) {
    out.u32(pair.left, "code");
    out.u32(pair.right, "code");
    out.s16(pair.adjustment, "kerning");
  }
  out.u32(std::ssize(font.glyphs), "number of glyphs");
  for (const Glyph& glyph : font.glyphs) {
    out.u32(glyph.code, "code");
    out.s16(glyph.advance, "advance");
    write_box(out, glyph.box());
  }
  out.text(origin);
  const Bytes packed = deflate(out.take());
  ByteWriter strip(kName);
  strip.text(kSignature);
  strip.u32(std::ssize(packed), "length");
  strip.bytes(packed);
  return strip.take();
}

/// The strip runs from the bottom left corner to the right, then upwards.
size_t place_of_bit(const Bitmap& picture, size_t bit) {
  const size_t width = picture.width;
  return (picture.height - 1 - bit / width) * width + bit % width;
}

/// Fewer than `count` bytes if the picture has no more.
Bytes read_strip(const Bitmap& picture, uint64_t count) {
  BitWriter out;
  for (size_t bit = 0; bit < std::min<uint64_t>(8 * count, picture.colour.size()); ++bit) {
    out.bits(luminance(picture.colour[place_of_bit(picture, bit)]) >= 128, 1);
  }
  return out.data();
}

void draw_cell(const Plan& plan, size_t index, Glyph glyph, Bitmap& sheet) {
  const int left = plan.x_of(index);
  const int top = plan.y_of(index);
  reframe(glyph, plan.cell);
  for (int y = 0; y < plan.cell.height; ++y) {
    for (int x = 0; x < plan.cell.width; ++x) {
      const uint8_t ink = glyph.bitmap.at(x, y);
      const size_t at = sheet.index(left + x, top + y);
      sheet.colour[at] = plan.coloured ? glyph.bitmap.colour_at(x, y) : Rgb{ink, ink, ink};
      if (plan.coloured) sheet.coverage[at] = ink;
    }
  }
  sheet.colour[sheet.index(left - 1, top + plan.cell.top - 1)] = kBaselineMark;
  for (int x = 0; x < glyph.advance; ++x) {
    sheet.colour[sheet.index(left - plan.cell.left + x, top + plan.cell.height)] = kAdvanceMark;
  }
}

Glyph read_cell(ByteReader& in, const Plan& plan, size_t index, const Bitmap& sheet) {
  Glyph glyph = {in.u32(), read_metric(in), plan.cell.left, plan.cell.top,
                 Bitmap(plan.cell.width, plan.cell.height)};
  if (!is_scalar(glyph.code) && glyph.code != kUncoded) in.damaged("a code is not a character");
  const Box stored = read_box(in);
  const int left = plan.x_of(index);
  const int top = plan.y_of(index);
  for (int y = 0; y < plan.cell.height; ++y) {
    for (int x = 0; x < plan.cell.width; ++x) {
      const Rgb colour = sheet.colour_at(left + x, top + y);
      const int alpha = sheet.at(left + x, top + y);
      glyph.bitmap.at(x, y) = plan.coloured ? alpha : luminance(colour) * alpha / 255;
      if (plan.coloured) glyph.bitmap.colour.push_back(colour);
    }
  }
  int marked = 0;
  for (int x = 0; x < plan.cell.width; ++x) {
    const Rgb colour = sheet.colour_at(left + x, top + plan.cell.height);
    marked += sheet.at(left + x, top + plan.cell.height) >= 128 && colour.r >= 128;
  }
  if (marked != std::max(0, glyph.advance)) glyph.advance = marked;
  const Box ink = ink_box(glyph);
  const Box box = ink.empty() ? stored : unite(stored, ink);
  check_glyph_size(box.width, box.height, glyph.code);
  if (std::max(std::abs(box.left), std::abs(box.top)) > kMaxMetric)
    in.damaged("a glyph lies too far from the pen");
  reframe(glyph, box);
  std::vector<Rgb>& colour = glyph.bitmap.colour;
  if (std::count(colour.begin(), colour.end(), kWhite) == std::ssize(colour)) colour = {};
  return glyph;
}

Sheet read_font(ByteReader in, const Bitmap& sheet) {
  Plan plan = {.cell = read_box(in), .columns = in.u16()};
  const int flags = in.u8();
  plan.coloured = (flags & 1) != 0;
  Font font;
  font.bold = (flags & 2) != 0;
  font.italic = (flags & 4) != 0;
  for (std::string* text : {&font.name, &font.copyright})
    *text = printable(as_text(in.bytes(in.u32())));
  for (int* value : {&font.ascent, &font.descent, &font.line_height}) *value = read_metric(in);
  const char32_t fallback = in.u32();
  for (uint32_t left = in.u32(); left > 0; --left) {
    font.kerning.push_back({.left = in.u32(), .right = in.u32(), .adjustment = in.s16()});
  }
  const uint32_t count = in.u32();
  if (plan.columns == 0 || plan.width() != sheet.width || plan.height(count) > sheet.height) {
    fail(Failure::damaged,
         "damaged PNG sheet: it was resized or cropped. Keep its size when you edit it");
  }
  PixelBudget budget;
  for (size_t i = 0; i < count; ++i) {
    budget.spend(
        1, std::ssize(font.glyphs.emplace_back(read_cell(in, plan, i, sheet)).bitmap.coverage));
  }
  sort_font(font);
  if (font.find(fallback) != nullptr) font.fallback = fallback;
  if (font.find(kUncoded) != nullptr) font.fallback = kUncoded;
  std::string_view origin = as_text(in.bytes(in.remaining()));
  Sheet out = {std::move(font), std::string(take_line(origin))};
  while (!origin.empty()) {
    const std::string name = printable(take_line(origin));
    out.options[name] = printable(take_line(origin));
  }
  return out;
}

}  // namespace

Bitmap draw_sheet(const Font& font, std::string_view format, const Settings& options) {
  std::string origin = cat(format, "\n");
  for (const auto& [name, value] : options) origin += cat(name, "\n", printable(value), "\n");
  const Plan plan = plan_for(font);
  const Bytes strip = strip_data(font, plan, origin);
  const int64_t strip_rows = (8 * std::ssize(strip) + plan.width() - 1) / plan.width();
  const int64_t height = plan.height(font.glyphs.size()) + strip_rows;
  check_image_size(plan.width(), height);
  Bitmap sheet(static_cast<int>(plan.width()), static_cast<int>(height));
  sheet.coverage.assign(sheet.coverage.size(), 255);
  sheet.colour.assign(sheet.coverage.size(), kGutter);
  for (size_t i = 0; i < font.glyphs.size(); ++i) draw_cell(plan, i, font.glyphs[i], sheet);
  for (size_t bit = 0; bit < 8 * strip.size(); ++bit) {
    sheet.colour[place_of_bit(sheet, bit)] =
        (strip[bit / 8] << bit % 8 & 0x80) != 0 ? kWhite : kBlack;
  }
  return sheet;
}

std::optional<Sheet> read_sheet(const Bitmap& picture) {
  constexpr size_t kHeaderSize = 8;
  constexpr size_t kMostData = 16 << 20;
  const Bytes header = read_strip(picture, kHeaderSize);
  if (header.size() < kHeaderSize || !as_text(header).starts_with(kSignature)) return std::nullopt;
  const uint64_t length = ByteReader(header, kName).at(kSignature.size(), "the length").u32();
  const Bytes strip = read_strip(picture, kHeaderSize + length);
  const auto data = inflate(ByteSpan(strip).subspan(kHeaderSize), kMostData);
  if (!data) {
    fail(Failure::damaged, "damaged PNG sheet: the black and white strip at the bottom, which ",
         "holds its metrics, was changed");
  }
  return read_font(ByteReader(*data, kName), picture);
}

}  // namespace fontkiln
