#include "pipeline/choose/extend/style_metrics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/text.hpp"
#include "source/shape.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

/// Ascending. They have few serifs and tails to differ by.
constexpr std::u32string_view kLetters = U"0368BDEHLNOPRUZabdehnopuxzЕНОПенопх";
constexpr double kDegree = std::numbers::pi / 180;

/// The lean at which the stems' ink falls into the fewest columns.
double slant_of(const Font& font) {
  constexpr int kFine = 4;
  std::pair<double, int> best;
  for (int degrees = -20; degrees <= 30; ++degrees) {
    double score = 0;
    for (const Glyph& glyph : font.glyphs) {
      if (std::u32string_view(U"BDEHLPRUbdhnpuЕНПнп").find(glyph.code) == std::u32string_view::npos)
        continue;
      const Bitmap& bitmap = glyph.bitmap;
      std::vector<int> columns(size_t{kFine} * (bitmap.width + 2 * bitmap.height + 1));
      for (int y = 0; y < bitmap.height; ++y) {
        const auto start = std::lround(kFine * (bitmap.height + y * std::tan(degrees * kDegree)));
        for (int x = 0; x < kFine * bitmap.width; ++x)
          columns[start + x] += bitmap.at(x / kFine, y);
      }
      for (const double sum : columns) score += sum * sum;
    }
    // Of two that do as well, the more upright.
    if (score > best.first || (score == best.first && degrees <= 0)) best = {score, degrees};
  }
  return best.first > 0 && std::abs(best.second) > 2 ? best.second : 0;
}

/// Means over some letters, in pixels.
struct Measures {
  double stem = 0;
  double bar = 0;
  double x_height = 0;
  double width = 0;
  double advance = 0;
  double middle = 0;
};

/// The usual width of the strokes of some letters, across or down.
double stroke_of(const Font& font, std::u32string_view letters, bool is_stem) {
  std::vector<int> strokes;
  for (const char32_t code : letters) {
    const Glyph* glyph = font.find(code);
    if (glyph == nullptr || glyph->box().empty()) continue;
    const Bitmap& it = glyph->bitmap;
    for (const int stroke :
         is_stem ? strokes_in_row(it, it.height * 2 / 3) : strokes_in_column(it, it.width / 2))
      strokes.push_back(stroke);
  }
  return median(strokes) / 255.0;
}

Measures measure(const Font& font, std::span<const Mapping> letters, double slant) {
  Measures out = {stroke_of(font, U"0HLUhnuНПп", true), stroke_of(font, U"0DEOoЕОо", false)};
  for (const Mapping it : letters) {
    const Glyph* glyph = font.find(it.to);
    if (glyph == nullptr) continue;
    std::array<double, 3> moments = {};
    for (int y = 0; y < glyph->bitmap.height; ++y) {
      for (int x = 0; x < glyph->bitmap.width; ++x) {
        const double place = glyph->left + x - slant * (glyph->top - y);
        const double ink = glyph->bitmap.at(x, y);
        moments = {moments[0] + ink, moments[1] + ink * place, moments[2] + ink * place * place};
      }
    }
    if (moments[0] == 0) continue;
    const double middle = moments[1] / moments[0];
    const auto count = static_cast<double>(letters.size());
    out.middle += middle / count;
    out.width += std::sqrt(std::max(0.0, moments[2] / moments[0] - middle * middle)) / count;
    out.advance += glyph->advance / count;
    if (std::u32string_view(U"xzнпх").find(it.to) != std::u32string_view::npos)
      out.x_height = core_box(*glyph).height;
  }
  return out;
}

/// Draws the letters again and again, and mends what differs from the model.
void match_shapes(SourceFont& source, const StyleMetrics& model, int depth, Settings& found) {
  Mappings letters;
  for (const Glyph& glyph : model.letters.glyphs) {
    if (source.has(glyph.code)) letters.push_back({glyph.code, glyph.code});
  }
  const auto capitals = measure_capitals(model.letters);
  if (letters.empty() || !capitals) return;
  if (source.options().integer("size") == 0) {
    found["size"] = cat(capitals->height);
    found["size-by"] = "cap";
  }
  if (depth > 1 && !model.has_greys) found["threshold"] = "128";
  Font drawn;
  const auto redraw = [&] {
    Warnings unheeded;
    source.suggest(found);
    drawn = source.draw({letters, source.sizing(), depth}, unheeded, {});
    return measure(drawn, letters, model.slant);
  };
  const auto add = [&](const char* name, double more, double step, double least, double most) {
    const double value = std::round((source.options().decimal(name) + more) / step) * step;
    found[name] = spell_decimal(std::clamp(value, least, most));
  };
  // Hinting makes capitals skip some heights, and each kind skips others.
  const auto is_as_tall = [&] {
    redraw();
    return measure_capitals(drawn).value_or(*capitals).height == capitals->height;
  };
  for (const char* hinting : {"auto", "light", "native", "none"}) {
    if (!found.contains("size") || is_as_tall()) break;
    found["hinting"] = hinting;
  }
  const Measures wanted = measure(model.letters, letters, model.slant);
  if (redraw().x_height != wanted.x_height && wanted.x_height > 0)
    found["x-height"] = cat(static_cast<int>(wanted.x_height));
  const double lean = std::atan(model.slant) / kDegree - slant_of(drawn);
  if (std::abs(lean) > 2.5) add("slant", lean, 1, -45, 45);
  // Without greys, a part of a pixel would make some stems wider than others.
  const double step = model.has_greys && depth > 1 ? 0.1 : 1;
  for (int round = 0; round < 4; ++round) {
    const Measures own = redraw();
    if (std::abs(wanted.stem - own.stem) > 0.08)
      add("embolden", wanted.stem - own.stem, step, -4, 16);
    if (std::abs(wanted.bar - own.bar) > 0.3) add("thicken", wanted.bar - own.bar, step, -4, 16);
    const double ratio = wanted.width / std::max(0.1, redraw().width);
    if (std::abs(ratio - 1) > 0.025)
      add("stretch", source.options().decimal("stretch") * (ratio - 1), 1, 50, 200);
  }
  const Measures own = redraw();
  add("tracking", wanted.advance - own.advance, 1, -64, 64);
  add("shift", wanted.middle - own.middle, 1, -64, 64);
}

}  // namespace

StyleMetrics::StyleMetrics(const Font& font) : inks(font), paint(inks.paint()) {
  baseline = measure_capitals(font).value_or(Capitals{0, 0}).baseline;
  for (const char32_t code : kLetters) {
    const Glyph* glyph = font.find(code);
    if (glyph != nullptr && !ink_box(*glyph).empty()) letters.put(inks.fill_of(*glyph));
  }
  raise(letters, -baseline);
  slant = std::tan(slant_of(letters) * kDegree);
  for (const Glyph& glyph : letters.glyphs) {
    for (const int pixel : glyph.bitmap.coverage) has_greys |= pixel > 32 && pixel < 224;
  }
}

Settings match(SourceFont& source, const StyleMetrics& model, int depth) {
  Paint paint = model.paint;
  for (Stop& stop : paint.fill) stop.height -= model.baseline;
  Settings found = spell_paint(paint);
  if (source.scalable()) match_shapes(source, model, depth, found);
  for (const Option& option : source_options()) {
    const auto value = found.find(option.name);
    if (value != found.end() && value->second == option.initial && option.name != "hinting")
      found.erase(value);
  }
  source.suggest(found);
  return found;
}

}  // namespace fontkiln
