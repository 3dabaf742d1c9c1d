#include "transform/marks.hpp"

#include <algorithm>
#include <cmath>

#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

/// The rows from the one whose top is at `top` down to the edge at `bottom`.
Glyph rows_of(Glyph glyph, int top, int bottom) {
  top = std::min(top, glyph.top);
  bottom = std::clamp(bottom, std::min(top, glyph.box().bottom()), top);
  reframe(glyph, {glyph.left, top, glyph.bitmap.width, top - bottom});
  reframe(glyph, ink_box(glyph));
  return glyph;
}

int strongest_in_row(const Glyph& glyph, int top) {
  int strongest = 0;
  for (int x = glyph.left; x < glyph.box().right(); ++x)
    strongest = std::max<int>(strongest, texel_at(glyph, x, top).coverage);
  return strongest;
}

/// The top of the highest row that parts the glyph in two, if one does above `lowest`.
std::optional<int> gap_in(const Glyph& glyph, int lowest) {
  int above = 0;
  for (int top = glyph.top; top > lowest; --top) {
    const int own = strongest_in_row(glyph, top);
    const int below = strongest_in_row(glyph, top - 1);
    if (2 * own < above && own < 128 && below > own) return top;
    above = std::max(above, own);
  }
  return std::nullopt;
}

/// The left and right edges that the glyph would have upright, to a part of a pixel.
std::pair<double, double> upright_edges(const Glyph& glyph, double slant) {
  std::pair<double, double> edges = {HUGE_VAL, -HUGE_VAL};
  for (int y = glyph.top; y > glyph.box().bottom(); --y) {
    for (int x = glyph.left; x < glyph.box().right(); ++x) {
      const double share = texel_at(glyph, x, y).coverage / 255.0;
      if (share < 0.2) continue;
      const double left = x - slant * y;
      edges = {std::min(edges.first, left + 1 - share), std::max(edges.second, left + share)};
    }
  }
  return edges.first <= edges.second + 1 ? edges : std::pair(0.0, 0.0);
}

std::pair<double, int> anchor_of(const Glyph& base, Seat seat, double slant) {
  const Box box = core_box(base);
  const int band = std::max(1, box.height / 6);
  const int y = seat == Seat::below || seat == Seat::foot ? box.bottom() : box.top;
  const bool is_whole = seat == Seat::above || seat == Seat::below;
  const auto [left, right] = upright_edges(is_whole             ? base
                                           : seat == Seat::foot ? rows_of(base, y + band, y)
                                                                : rows_of(base, y, y - band),
                                           slant);
  return {(seat == Seat::foot || seat == Seat::shoulder ? right : (left + right) / 2) + slant * y,
          y};
}

/// What one glyph has where the other, whose pen is at the same place, has nothing near.
Glyph beyond(Glyph glyph, const Glyph& base) {
  for (int y = 0; y < glyph.bitmap.height; ++y) {
    for (int x = 0; x < glyph.bitmap.width; ++x) {
      const int own = texel_at(base, glyph.left + x, glyph.top - y).coverage;
      if (glyph.bitmap.at(x, y) < own + 48) glyph.bitmap.at(x, y) = 0;
    }
  }
  reframe(glyph, ink_box(glyph));
  return glyph;
}

}  // namespace

Glyph dotless(Glyph letter) {
  const Box box = core_box(letter);
  const auto gap = gap_in(letter, box.top - (box.height + 1) / 2 - 1);
  if (!gap) return letter;
  // A faint row is as likely the dot's edge as the stem's.
  return rows_of(std::move(letter), *gap - 1, INT16_MIN);
}

std::optional<Mark> lift_mark(const Glyph& accented, const Glyph& base, Seat seat, double slant) {
  const Box box = core_box(base);
  Glyph body = base;
  Mark mark;
  if (seat == Seat::shoulder) {
    mark.shape = rows_of(beyond(accented, base), INT16_MAX, box.bottom() + box.height / 2);
  } else if (seat == Seat::below || seat == Seat::foot) {
    body = rows_of(accented, INT16_MAX, box.bottom());
    const Glyph under = rows_of(accented, box.bottom(), INT16_MIN);
    // The faint edge of a round letter is no part of the mark.
    mark.shape = beyond(under, rows_of(base, box.bottom(), INT16_MIN));
  } else {
    // A pixel font may make a capital shorter to find room for its mark.
    const int cut =
        gap_in(accented, box.top - std::max(2, box.height / 3)).value_or(box.top + 1) - 1;
    body = rows_of(accented, cut, INT16_MIN);
    mark.shape = rows_of(accented, INT16_MAX, cut);
    if (cut >= box.top) mark.shape = beyond(mark.shape, rows_of(base, INT16_MAX, box.top));
  }
  if (mark.shape.box().empty() || body.box().empty()) return std::nullopt;
  std::tie(mark.x, mark.y) = anchor_of(body, seat, slant);
  return mark;
}

Glyph seat_mark(const Mark& mark, const Glyph& base, Seat seat, double slant) {
  const auto [x, y] = anchor_of(base, seat, slant);
  Glyph shape = mark.shape;
  shape.left += static_cast<int>(std::lround(x - mark.x));
  shape.top += y - mark.y;
  return shape;
}

Glyph united(Glyph glyph, const Glyph& more) {
  reframe(glyph, unite(glyph.box(), more.box()));
  for (int y = 0; y < glyph.bitmap.height; ++y) {
    for (int x = 0; x < glyph.bitmap.width; ++x) {
      uint8_t& pixel = glyph.bitmap.at(x, y);
      pixel = std::max(pixel, texel_at(more, glyph.left + x, glyph.top - y).coverage);
    }
  }
  return glyph;
}

Glyph repainted(Glyph painted_glyph, const Glyph& before, const Glyph& after, const Box& gone,
                const Paint& paint) {
  const Glyph old = painted(before, paint);
  const Glyph fresh = painted(after, paint);
  reframe(painted_glyph, unite(painted_glyph.box(), ink_box(fresh)));
  Bitmap& bitmap = painted_glyph.bitmap;
  if (!fresh.bitmap.colour.empty()) bitmap.colour.resize(bitmap.coverage.size());
  // Whatever lay around a dot goes with it, also where our paint differs from the font's.
  const int ceiling = gone.empty() ? INT16_MAX : gone.bottom();
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) {
      const auto at = [&](const Glyph& it) {
        return texel_at(it, painted_glyph.left + x, painted_glyph.top - y);
      };
      const bool is_own_fill = at(before).coverage >= 128 && at(before) == at(after);
      const bool is_same = at(old) == at(fresh) || (at(old).coverage | at(fresh).coverage) == 0;
      if (painted_glyph.top - y <= ceiling && (is_own_fill || is_same)) continue;
      bitmap.at(x, y) = at(fresh).coverage;
      if (!bitmap.colour.empty() && bitmap.at(x, y) > 0)
        bitmap.colour[bitmap.index(x, y)] = at(fresh).colour;
    }
  }
  return painted_glyph;
}

}  // namespace fontkiln
