#include "formats/woff2/woff2.hpp"

namespace fontkiln::woff2 {
namespace {

/// The specification's 255UInt16, in two of its forms.
void write_count(ByteWriter& out, int64_t count) {
  constexpr int kWordFollows = 253;
  out.u8(std::min<int64_t>(count, kWordFollows), "count");
  if (count >= kWordFollows) out.u16(count, "count");
}

/// Writes the step to a point in the fewest bytes, and returns the flag that says how.
int write_step(ByteWriter& out, int dx, int dy) {
  const int x = std::abs(dx);
  const int y = std::abs(dy);
  const int signs = (dx >= 0) + 2 * (dy >= 0);
  const auto write = [&](std::initializer_list<int> values) {
    for (const int value : values) out.u8(value & 0xFF, "step");
  };
  if (std::min(x, y) == 0 && x + y < 1280) {
    write({x + y});
    return (x == 0 ? dy >= 0 : 10 + (dx >= 0)) + ((x + y) >> 8) * 2;
  }
  if (x <= 768 && y <= 768) {
    write({x - 1, y - 1});
    return 84 + ((x - 1) >> 8) * 12 + ((y - 1) >> 8) * 4 + signs;
  }
  if (x < 4096 && y < 4096) {
    write({x >> 4, x << 4 | y >> 8, y});
    return 120 + signs;
  }
  write({x >> 8, x, y >> 8, y});
  return 124 + signs;
}

}  // namespace

Bytes transform_glyphs(const ttf::Sfnt& font) {
  ByteWriter contours(kName, Endian::big);
  ByteWriter points(kName, Endian::big);
  ByteWriter flags(kName);
  ByteWriter steps(kName);
  for (const ttf::Outline& outline : font.outlines) {
    contours.s16(std::ssize(outline), "number of contours");
    ttf::Point last;
    for (const ttf::Contour& contour : outline) {
      write_count(points, std::ssize(contour));
      for (const ttf::Point point : contour) {
        flags.u8(
            write_step(steps, (point.x - last.x) * ttf::kUnit, (point.y - last.y) * ttf::kUnit),
            "flag");
        last = point;
      }
    }
    // The length of its instructions.
    if (!outline.empty()) write_count(steps, 0);
  }
  // No glyph is a composite or has instructions, and a bit for each says that it states no box.
  const std::array<Bytes, 7> streams = {
      contours.take(), points.take(), flags.take(),
      steps.take(),    Bytes(),       Bytes((font.outlines.size() + 31) / 32 * 4)};
  ByteWriter out(kName, Endian::big);
  ttf::write_words(out, {0, 0, std::ssize(font.outlines), font.has_long_offsets});
  for (const Bytes& stream : streams) out.u32(std::ssize(stream), "length");
  for (const Bytes& stream : streams) out.bytes(stream);
  return out.take();
}

}  // namespace fontkiln::woff2
