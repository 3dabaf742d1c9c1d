#include "transform/inks.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/bytes.hpp"

namespace fontkiln {
namespace {

constexpr size_t kSamples = 6;
constexpr size_t kMostRead = 160;

int distance(Rgb a, Rgb b) {
  return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

/// A texture without alpha has its colours as they look on black, which fade with the coverage.
bool is_on_black(const Bitmap& bitmap) {
  for (size_t i = 0; i < bitmap.colour.size(); ++i) {
    if (distance(bitmap.colour[i], {0, 0, 0}) != bitmap.coverage[i]) return false;
  }
  return true;
}

template <class Visit>
void for_each_pixel(const Glyph& glyph, Visit visit) {
  for (int y = glyph.top; y > glyph.box().bottom(); --y) {
    for (int x = glyph.left; x < glyph.box().right(); ++x) visit(x, y, texel_at(glyph, x, y));
  }
}

class Mean {
 public:
  void add(Rgb colour, int weight) {
    sums_ = {sums_[0] + colour.r * weight, sums_[1] + colour.g * weight,
             sums_[2] + colour.b * weight, sums_[3] + weight};
  }
  Rgb colour(Rgb otherwise) const {
    const auto mean = [&](int i) {
      return static_cast<uint8_t>((sums_[i] + sums_[3] / 2) / sums_[3]);
    };
    return sums_[3] > 0 ? Rgb{mean(0), mean(1), mean(2)} : otherwise;
  }

 private:
  std::array<int64_t, 4> sums_ = {};
};

std::vector<const Glyph*> samples_of(const Font& font) {
  std::vector<const Glyph*> samples;
  const auto take = [&](const Glyph* glyph) {
    if (samples.size() < kSamples && glyph != nullptr && !ink_box(*glyph).empty())
      samples.push_back(glyph);
  };
  for (const char32_t code : std::u32string_view(U"HOEASRНОЕА0248")) take(font.find(code));
  for (size_t i = font.glyphs.size(); samples.size() < 2 && i > 0; --i) take(&font.glyphs[i - 1]);
  return samples;
}

/// A fill has one colour along a row, so rows with two have a rim. That is what lies outermost, or
/// else the darker.
std::optional<Rgb> rim_of(std::span<const Glyph* const> samples) {
  constexpr int kVisible = 48;
  int rows = 0;
  int mixed = 0;
  Mean darks;
  Mean lights;
  Mean edges;
  for (const Glyph* glyph : samples) {
    if (is_on_black(glyph->bitmap)) continue;
    for (int y = glyph->top; y > glyph->box().bottom(); --y) {
      std::vector<Rgb> row;
      for (int x = glyph->left; x < glyph->box().right(); ++x) {
        if (texel_at(*glyph, x, y).coverage >= kVisible)
          row.push_back(texel_at(*glyph, x, y).colour);
      }
      if (row.empty()) continue;
      const auto [dark, light] = std::minmax_element(
          row.begin(), row.end(), [](Rgb a, Rgb b) { return luminance(a) < luminance(b); });
      ++rows;
      if (distance(*dark, *light) < kVisible) continue;
      ++mixed;
      darks.add(*dark, 1);
      lights.add(*light, 1);
      edges.add(row.front(), 1);
      edges.add(row.back(), 1);
    }
  }
  if (3 * mixed <= rows) return std::nullopt;
  const Rgb edge = edges.colour({});
  // With an outline, the edge has that colour, whatever lies further out on the shadow's side.
  const bool is_light = 4 * distance(edge, lights.colour({})) < distance(edge, darks.colour({}));
  return (is_light ? lights : darks).colour({});
}

/// Drops each stop that its neighbours come close to.
void simplify(std::vector<Stop>& stops) {
  constexpr int kClose = 10;
  const std::vector<Stop> measured = stops;
  const auto is_close = [&](const Paint& paint) {
    return std::all_of(measured.begin(), measured.end(), [&](Stop it) {
      return distance(paint.fill_at(it.height), it.colour) <= kClose;
    });
  };
  for (size_t i = stops.size(); i-- > 0 && stops.size() > 1;) {
    Paint fewer = {stops};
    fewer.fill.erase(fewer.fill.begin() + static_cast<int>(i));
    if (is_close(fewer)) stops = fewer.fill;
  }
}

}  // namespace

Inks::Inks(const Font& font) : samples_(samples_of(font)), rim_(rim_of(samples_)) {
  const auto has_colour = [](const Glyph* it) { return is_coloured(it->bitmap); };
  if (std::any_of(samples_.begin(), samples_.end(), has_colour)) read_fill(font);
  if (rim_) prefer_outline();
}

int Inks::share_of_fill(Rgb colour, Rgb fill) const {
  const Rgb rim = rim_.value_or(Rgb());
  const auto along = [&](Rgb it) {
    return (it.r - rim.r) * (fill.r - rim.r) + (it.g - rim.g) * (fill.g - rim.g) +
           (it.b - rim.b) * (fill.b - rim.b);
  };
  const int whole = std::max(1, along(fill));
  return std::clamp(along(colour), 0, whole) * 255 / whole;
}

/// Beside a darker shadow, the outline would pass for faint fill. It is the commonest of such
/// shades.
void Inks::prefer_outline() {
  constexpr int kStep = 16;
  std::array<Mean, 7> shades;
  std::array<int, 7> counts = {};
  int all = 0;
  for (const Glyph* glyph : samples_) {
    for_each_pixel(*glyph, [&](int, int y, Texel texel) {
      const size_t shade = (share_of_fill(texel.colour, fill_.fill_at(y)) + kStep / 2) / kStep;
      if (texel.coverage < 224 || shade >= counts.size()) return;
      shades[shade].add(texel.colour, 1);
      ++counts[shade];
      ++all;
    });
  }
  const auto commonest = std::max_element(counts.begin() + 1, counts.end());
  if (5 * *commonest > all) rim_ = shades[commonest - counts.begin()].colour({});
}

/// In each row, the colour that is furthest from the rim's, or that covers most.
void Inks::read_fill(const Font& font) {
  const auto purity = [&](Texel it) {
    return rim_ ? distance(it.colour, *rim_) * it.coverage / 255 : it.coverage;
  };
  std::map<int, Texel> best;
  const size_t step = font.glyphs.size() > 8 * kMostRead ? font.glyphs.size() / kMostRead : 1;
  for (size_t i = 0; i < font.glyphs.size(); i += i < kMostRead ? 1 : step) {
    const Glyph& glyph = font.glyphs[i];
    // Pictures of buttons have colours of their own.
    if (!is_coloured(glyph.bitmap) || (glyph.code >= 0x2000 && font.find('H') != nullptr)) continue;
    for_each_pixel(glyph, [&](int x, int y, Texel texel) {
      // At a stroke's top and bottom, the rim shows through.
      const int beside =
          std::min(purity(texel_at(glyph, x, y + 1)), purity(texel_at(glyph, x, y - 1)));
      const bool is_within = texel.coverage >= 128 && (!rim_ || 4 * beside >= purity(texel));
      if (is_within && purity(texel) >= 32 && purity(texel) > purity(best[y])) best[y] = texel;
    });
  }
  std::vector<Stop> stops;
  for (auto row = best.begin(); row != best.end(); ++row) {
    const auto [height, texel] = *row;
    const auto is_purer = [&, own = purity(texel)](int other) {
      return best.contains(other) && 8 * purity(best[other]) > 9 * own;
    };
    // A row that only thin or slanting strokes cross is never wholly covered.
    if (texel.coverage > 0 && !is_purer(height + 1) && !is_purer(height - 1))
      stops.push_back({height, texel.colour});
  }
  simplify(stops);
  if (!stops.empty()) fill_.fill = std::move(stops);
}

Glyph Inks::fill_of(Glyph glyph) const {
  Bitmap& bitmap = glyph.bitmap;
  const bool is_rimmed = rim_ && is_coloured(bitmap);
  for (int y = 0; is_rimmed && y < bitmap.height; ++y) {
    const Rgb fill = fill_.fill_at(glyph.top - y);
    for (int x = 0; x < bitmap.width; ++x) {
      const int share = bitmap.at(x, y) * share_of_fill(bitmap.colour_at(x, y), fill) / 255;
      // So little is what rounding leaves in the rim.
      bitmap.at(x, y) = share < 12 ? 0 : share;
    }
  }
  bitmap.colour = {};
  reframe(glyph, ink_box(glyph));
  return glyph;
}

Paint Inks::paint() const {
  Paint best = fill_;
  if (!rim_) return best;
  best.outline_colour.colour = best.shadow_colour.colour = *rim_;
  std::vector<Glyph> fills;
  for (size_t i = 0; i < std::min<size_t>(samples_.size(), 3); ++i)
    fills.push_back(fill_of(*samples_[i]));
  int64_t least = INT64_MAX;
  // The outline and the shadow are found by their coverage, and get their colours afterwards.
  const auto consider = [&](const Paint& paint) {
    int64_t error = 0;
    for (size_t i = 0; i < fills.size() && error < least; ++i) {
      Glyph drawn = painted(fills[i], paint);
      reframe(drawn, unite(drawn.box(), samples_[i]->box()));
      for_each_pixel(drawn, [&](int x, int y, Texel texel) {
        const int64_t miss = texel.coverage - texel_at(*samples_[i], x, y).coverage;
        error += miss * miss;
      });
    }
    if (error < least) std::tie(best, least) = std::pair(paint, error);
  };
  const Box inner = fills[0].box();
  const Box outer = ink_box(*samples_[0]);
  const std::array margins = {inner.left - outer.left, outer.right() - inner.right(),
                              outer.top - inner.top, inner.bottom() - outer.bottom()};
  const int thinnest = std::clamp(*std::min_element(margins.begin(), margins.end()), 0, 7);
  const int right = std::clamp(margins[1] - margins[0], -15, 15);
  const int down = std::clamp(margins[3] - margins[2], -15, 15);
  for (int quarters = std::max(0, 4 * thinnest - 4); quarters <= 4 * thinnest + 2; ++quarters) {
    for (int variant = 0; variant < (quarters > 0 ? 2 : 1) * 9; ++variant) {
      Paint paint = best;
      paint.outline = quarters / 4.0;
      paint.has_corners = variant >= 9;
      paint.shadow_x = right + variant % 3 - 1;
      paint.shadow_y = down + variant / 3 % 3 - 1;
      for (const int opacity : {255, 128}) {
        paint.shadow_colour.coverage = opacity;
        consider(paint);
      }
    }
  }
  for (Texel Paint::*part : {&Paint::shadow_colour, &Paint::outline_colour}) {
    for (int opacity = 255; opacity > 0; opacity -= 17) {
      Paint paint = best;
      (paint.*part).coverage = opacity;
      consider(paint);
    }
  }
  // In these colours, red is where only the outline shows, and green where only the shadow does.
  Paint key = best;
  key.fill = {{0, {0, 0, 255}}};
  key.outline_colour.colour = {255, 0, 0};
  key.shadow_colour.colour = {0, 255, 0};
  Mean outline;
  Mean shadow;
  for (size_t i = 0; i < fills.size(); ++i) {
    for_each_pixel(painted(fills[i], key), [&](int x, int y, Texel texel) {
      const Texel own = texel_at(*samples_[i], x, y);
      if (texel.colour.r == 255) outline.add(own.colour, std::min(own.coverage, texel.coverage));
      if (texel.colour.g == 255) shadow.add(own.colour, std::min(own.coverage, texel.coverage));
    });
  }
  best.outline_colour.colour = outline.colour(*rim_);
  best.shadow_colour.colour = shadow.colour(*rim_);
  return best;
}

}  // namespace fontkiln
