// The pictures of U+2500 to U+259F.
#include <algorithm>
#include <array>
#include <cmath>

#include "transform/box_drawing.hpp"

namespace fontkiln {
namespace {

enum Weight { kNone, kLight, kHeavy, kDouble };

/// The weights of the left, upper, right and lower arm of each character from U+2500.
constexpr std::string_view kArms =
    "1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 0011 0021 0012 0022 "
    "1001 2001 1002 2002 0110 0120 0210 0220 1100 2100 1200 2200 0111 0121 0211 0112 "
    "0212 0221 0122 0222 1101 2101 1201 1102 1202 2201 2102 2202 1011 2011 1021 2021 "
    "1012 2012 1022 2022 1110 2110 1120 2120 1210 2210 1220 2220 1111 2111 1121 2121 "
    "1211 1112 1212 2211 1221 2112 1122 2221 2122 2212 1222 2222 1010 2020 0101 0202 "
    "3030 0303 0031 0013 0033 3001 1003 3003 0130 0310 0330 3100 1300 3300 0131 0313 "
    "0333 3101 1303 3303 3031 1013 3033 3130 1310 3330 3131 1313 3333 0011 1001 1100 "
    "0110 0000 0000 0000 1000 0100 0010 0001 2000 0200 0020 0002 1020 0102 2010 0201 ";

/// The pixels from `first` up to `end`, along one axis.
struct Span {
  int first;
  int end;
};

class Painter {
 public:
  Painter(Size cell, int depth)
      : bitmap(cell.width, cell.height),
        sides_{cell.width, cell.height},
        depth_(depth),
        light_(std::max(1, std::min(2 * cell.width, cell.height) / 14)) {}

  void lines(char32_t code) {
    std::array<int, 4> arms = {};
    for (size_t i = 0; i < arms.size(); ++i) arms[i] = kArms[size_t{5} * (code - 0x2500) + i] - '0';
    // Double lines are drawn solid, and their channels cut; single ones may then cross those.
    for (int i = 0; i < 4; ++i) {
      if (arms[i] == kDouble) arm(i, thickness(kDouble), across(arms, i), 255);
    }
    for (int i = 0; i < 4; ++i) {
      if (arms[i] == kDouble) arm(i, light_, light_, 0);
    }
    for (int i = 0; i < 4; ++i) {
      if (arms[i] == kLight || arms[i] == kHeavy) single(arms, i);
    }
  }

  void dashes(int axis, int count) {
    const int side = sides_[axis];
    const int gap = std::max(1, side / count / 3);
    for (int i = 1; i <= count && side > 1; ++i) {
      const int end = i * side / count;
      const int start = (i - 1) * side / count;
      // A cell too small for them all keeps the last gap, so that the line is still dashed.
      if (end - start > gap || i == count) fill(axis, {end - gap, end}, {0, sides_[1 - axis]}, 0);
    }
  }

  /// Rounds a corner whose arms go right (1) or left (-1), and down or up.
  void round_corner(int dx, int dy) {
    const Span columns = band(0, light_);
    const Span rows = band(1, light_);
    const int radius =
        std::min({columns.first, sides_[0] - columns.end, rows.first, sides_[1] - rows.end});
    const double x0 = (columns.first + columns.end) / 2.0 + dx * radius;
    const double y0 = (rows.first + rows.end) / 2.0 + dy * radius;
    each([&](int x, int y) {
      const double u = x + 0.5 - x0;
      const double v = y + 0.5 - y0;
      if (u * dx < 0 && v * dy < 0) bitmap.at(x, y) = stroke(std::sqrt(u * u + v * v) - radius);
    });
  }

  void diagonal(bool rising) {
    const auto [width, height] = sides_;
    each([&, width = width, height = height](int x, int y) {
      const double v = rising ? height - y - 0.5 : y + 0.5;
      // Measured along the shorter side, so that every step of the line is as thick as the next.
      const double distance = ((x + 0.5) * height - v * width) / std::max(width, height);
      bitmap.at(x, y) = std::max(bitmap.at(x, y), stroke(distance));
    });
  }

  /// In eighths of the cell, from its top left.
  void block(Span columns, Span rows) { fill(0, eighths(0, columns), eighths(1, rows), 255); }

  void shade(int quarters) {
    each([&](int x, int y) {
      const bool sparse = y % 2 == 0 && x % 2 == y / 2 % 2;
      const bool inked = quarters == 2 ? (x + y) % 2 == 0 : sparse == (quarters == 1);
      bitmap.at(x, y) = depth_ == 1 ? from_level(inked, 1) : grey(quarters * 0.25);
    });
  }

  Bitmap bitmap;

 private:
  template <class Visit>
  void each(Visit visit) {
    for (int y = 0; y < bitmap.height; ++y) {
      for (int x = 0; x < bitmap.width; ++x) visit(x, y);
    }
  }

  uint8_t grey(double share) const {
    const auto coverage = static_cast<int>(std::lround(255 * std::clamp(share, 0.0, 1.0)));
    return from_level(to_level(coverage, depth_), depth_);
  }

  /// The ink of a pixel this far from the middle of a light line.
  uint8_t stroke(double distance) const { return grey((light_ + 1) / 2.0 - std::abs(distance)); }

  int thickness(int weight) const {
    const int heavy = std::min(sides_[0], sides_[1]) < 7 ? 2 * light_ : 2 * light_ + light_ % 2;
    return weight == kDouble ? 3 * light_ : weight == kHeavy ? heavy : weight * light_;
  }

  /// The middle of an axis. Every thickness lies round the light line.
  Span band(int axis, int thickness) const {
    const int first = (sides_[axis] - light_) / 2 - (thickness - light_) / 2;
    return {first, first + thickness};
  }

  /// Opposite parts meet without a gap, and none is empty.
  Span eighths(int axis, Span part) const {
    const int side = sides_[axis];
    const int first = std::min(side - 1, (part.first * side + 4) / 8);
    return {first, std::max(first + 1, (part.end * side + 4) / 8)};
  }

  void fill(int axis, Span along, Span across, uint8_t value) {
    const auto [columns, rows] = axis == 0 ? std::pair(along, across) : std::pair(across, along);
    for (int y = std::max(0, rows.first); y < std::min(rows.end, bitmap.height); ++y) {
      for (int x = std::max(0, columns.first); x < std::min(columns.end, bitmap.width); ++x) {
        bitmap.at(x, y) = value;
      }
    }
  }

  /// The thickness of the line that an arm meets.
  int across(const std::array<int, 4>& arms, int i) const {
    return std::max({light_, thickness(arms[(i + 1) % 4]), thickness(arms[(i + 3) % 4])});
  }

  /// From the cell's edge through a middle band of `reach`, or only up to it.
  void arm(int i, int thickness, int reach, uint8_t value, bool through = true) {
    const int axis = i % 2;
    const Span middle = band(axis, reach);
    const Span along = i < 2 ? Span{0, through ? middle.end : middle.first}
                             : Span{through ? middle.first : middle.end, sides_[axis]};
    fill(axis, along, band(1 - axis, thickness), value);
  }

  void single(const std::array<int, 4>& arms, int i) {
    const bool meets_double = arms[(i + 1) % 4] == kDouble && arms[(i + 3) % 4] == kDouble;
    if (meets_double && arms[(i + 2) % 4] == kNone) return arm(i, light_, light_, 255, false);
    arm(i, thickness(arms[i]), across(arms, i), 255);
  }

  std::array<int, 2> sides_;
  int depth_;
  int light_;
};

void draw_block(Painter& painter, int index) {
  constexpr Span kWhole = {0, 8};
  /// From U+2596, a bit for each quarter: upper left, upper right, lower left, lower right.
  constexpr std::array kQuarters = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14};
  if (index == 0) return painter.block(kWhole, {0, 4});
  if (index <= 8) return painter.block(kWhole, {8 - index, 8});
  if (index <= 15) return painter.block({0, 16 - index}, kWhole);
  if (index == 16) return painter.block({4, 8}, kWhole);
  if (index <= 19) return painter.shade(index - 16);
  if (index == 20) return painter.block(kWhole, {0, 1});
  if (index == 21) return painter.block({7, 8}, kWhole);
  for (int quarter = 0; quarter < 4; ++quarter) {
    const int left = quarter % 2 * 4;
    const int top = quarter / 2 * 4;
    if ((kQuarters[index - 22] >> quarter & 1) != 0)
      painter.block({left, left + 4}, {top, top + 4});
  }
}

void draw_line(Painter& painter, char32_t code) {
  painter.lines(code);
  const int axis = static_cast<int>(code / 2 % 2);
  if (code >= U'┄' && code <= U'┋') painter.dashes(axis, code < U'┈' ? 3 : 4);
  if (code >= U'╌' && code <= U'╏') painter.dashes(axis, 2);
  if (code >= U'╭' && code <= U'╰') {
    painter.round_corner(code == U'╭' || code == U'╰' ? 1 : -1, code <= U'╮' ? 1 : -1);
  }
  if (code == U'╱' || code == U'╳') painter.diagonal(true);
  if (code == U'╲' || code == U'╳') painter.diagonal(false);
}

}  // namespace

Bitmap draw_box(char32_t code, Size cell, int depth) {
  Painter painter(cell, depth);
  if (code >= U'▀') {
    draw_block(painter, static_cast<int>(code - U'▀'));
  } else {
    draw_line(painter, code);
  }
  return std::move(painter.bitmap);
}

}  // namespace fontkiln
