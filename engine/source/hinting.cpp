#include "source/hinting.hpp"

#include <cmath>
#include <cstring>
#include <map>

#include "source/shape.hpp"
#include FT_TRUETYPE_TABLES_H

namespace fontkiln {
namespace {

/// Letters of one case that should agree with each other.
struct Probe {
  /// Their upright strokes are of one weight.
  std::u32string_view stems;
  /// Where rows cross only those strokes, in hundredths of the first letter's height.
  std::array<int, 2> rows;
  /// They are of one height, and stand on one line.
  std::u32string_view level;
  /// Their level strokes are of one weight.
  std::u32string_view bars;
  /// Stems beside curves, which a row does not always cross at their thickest.
  std::u32string_view bowls = {};
};

using Script = std::array<Probe, 2>;

/// The first of these that a face has is measured.
constexpr std::array<Script, 6> kScripts = {{
    {{{U"nhmuilr", {40, 55}, U"xzvnuroecsa", U"zeo", U"nbdpq"},
      {U"HILTEF", {30, 68}, U"HETZLOCS", U"EFTLZ", U"HDBP"}}},
    {{{U"пншцигт", {40, 55}, U"пнхтоеса", U"ео"}, {U"НПГТШЕ", {30, 68}, U"НПТЕОС", U"ЕГТ"}}},
    {{{U"ηπιμ", {40, 55}, U"πτοεα", U"οε"}, {U"ΗΠΓΤΙΕ", {30, 68}, U"ΗΠΤΕΟ", U"ΕΓΤ"}}},
    {{{U"חהדרוםת", {40, 55}, U"חהדרםסב", U"םבכ"}, {}}},
    {{{U"บปกมนท", {40, 55}, U"บกมนทอ", U"บอ"}, {}}},
    {{{U"口日目田中山川", {40, 62}, {}, U"二三日目王"}, {}}},
}};

/// Unevenness of heights, bars and bowls that is not worth leaving the font's own hints for.
constexpr double kTolerated = 0.2;
/// Greys hide more, and in stems too.
constexpr double kToleratedInGrey = 0.4;
/// In one bit, stems that are not fitted to the grid are even by luck, which other letters lack.
constexpr double kLuck = 0.2;

/// In 255ths of a pixel.
constexpr int kHairline = 160;

/// The mean distance from the middle value, in pixels, of values in 255ths of one.
double spread(const std::vector<int>& values) {
  const int middle = median(values);
  double sum = 0;
  for (const int value : values) sum += std::min(255, std::abs(value - middle));
  return values.empty() ? 0 : sum / 255 / static_cast<double>(values.size());
}

int strongest_in_row(const Bitmap& bitmap, int y) {
  const auto* row = &bitmap.coverage[bitmap.index(0, y)];
  return *std::max_element(row, row + bitmap.width);
}

/// The probes as they are drawn with one set of raster settings.
class Specimen {
 public:
  Specimen(FT_Face face, std::span<const MappedGlyph> charmap, const Script& script,
           const RasterSettings& raster) {
    for (const Probe& probe : script) {
      for (const std::u32string_view letters :
           {probe.stems, probe.level, probe.bars, probe.bowls}) {
        for (const char32_t code : letters) {
          const unsigned index = glyphs_.contains(code) ? 0 : index_in(charmap, code);
          auto drawn = index != 0 ? draw(face, {code, index}, raster) : std::nullopt;
          if (drawn && !drawn->glyph.box().empty()) glyphs_[code] = std::move(drawn->glyph);
        }
      }
    }
  }

  std::vector<int> stems(const Probe& probe, std::u32string_view codes) const {
    std::vector<int> widths;
    const std::vector<const Glyph*> letters = find(codes);
    for (const Glyph* glyph : letters) {
      for (const int share : probe.rows) {
        const int row = glyph->top - 1 - letters.front()->top * share / 100;
        for (const int width : strokes_in_row(glyph->bitmap, row)) widths.push_back(width);
      }
    }
    // A row may run along a bar or a bowl instead of across it.
    std::erase_if(widths, [usual = median(widths)](int width) { return width > 2 * usual + 127; });
    return widths;
  }

  int stem(const Probe& probe) const { return median(stems(probe, probe.stems)); }
  int stem(const Script& script) const { return std::max(stem(script[0]), stem(script[1])); }

  int height(const Probe& probe) const {
    const std::vector<const Glyph*> letters = find(probe.stems);
    return letters.empty() ? 0 : letters.front()->top;
  }

  /// Whether more than one pair of letters in sixteen has no clear column between.
  bool is_crowded(const Probe& probe) const {
    const std::vector<const Glyph*> letters =
        find(std::u32string(probe.stems).append(probe.bowls).append(probe.bars));
    size_t touching = 0;
    for (const Glyph* left : letters) {
      for (const Glyph* right : letters) touching += Profile(*left).clearance(Profile(*right)) < 1;
    }
    return 16 * touching > letters.size() * letters.size();
  }

  double uneven_shapes(const Probe& probe) const {
    std::vector<int> tops;
    std::vector<int> bottoms;
    double blur = 0;
    for (const Glyph* glyph : find(probe.level)) {
      const Bitmap& bitmap = glyph->bitmap;
      const int full = *std::max_element(bitmap.coverage.begin(), bitmap.coverage.end());
      const int top = 255 * strongest_in_row(bitmap, 0) / full;
      const int bottom = 255 * strongest_in_row(bitmap, bitmap.height - 1) / full;
      tops.push_back(255 * glyph->top + top);
      bottoms.push_back(255 * glyph->box().bottom() - bottom);
      blur += std::min(top, 255 - top) / 255.0 / static_cast<double>(probe.level.size());
    }
    std::vector<int> bars;
    for (const Glyph* glyph : find(probe.bars)) {
      // Left of the middle misses the stem of a T, and the diagonal of a z is not taken.
      const auto strokes = strokes_in_column(glyph->bitmap, glyph->bitmap.width * 2 / 3);
      if (!strokes.empty()) bars.push_back(*std::min_element(strokes.begin(), strokes.end()));
    }
    return spread(tops) + spread(bottoms) + blur +
           (spread(bars) + spread(stems(probe, probe.bowls))) / 2;
  }

 private:
  std::vector<const Glyph*> find(std::u32string_view codes) const {
    std::vector<const Glyph*> found;
    for (const char32_t code : codes) {
      if (const auto it = glyphs_.find(code); it != glyphs_.end()) found.push_back(&it->second);
    }
    return found;
  }

  std::map<char32_t, Glyph> glyphs_;
};

/// How much to strengthen greys, so that the stems of a hairline face can be read.
int strength_for(int stem) {
  constexpr int kReadable = 170;
  constexpr int kStrongest = 500;
  return stem == 0 ? 100 : std::clamp(100 * kReadable / stem, 100, kStrongest);
}

double flaws_of(const Specimen& specimen, const Script& script, std::string_view hinting,
                bool grey) {
  double stems = 0;
  double shapes = 0;
  for (const Probe& probe : script) {
    // One stem that is a whole pixel off is the first thing that a reader sees.
    stems += (grey ? 2 : 6) * spread(specimen.stems(probe, probe.stems));
    shapes += specimen.uneven_shapes(probe);
  }
  if (hinting == "native")
    return stems + shapes - (grey ? kToleratedInGrey : std::min(shapes, kTolerated));
  return stems + shapes + (grey || hinting == "auto" ? 0 : kLuck);
}

/// Only TrueType's instructions fit a glyph's width and its diagonals to the pixels.
bool has_instructions(FT_Face face) {
  const auto* limits = static_cast<const TT_MaxProfile*>(FT_Get_Sfnt_Table(face, FT_SFNT_MAXP));
  return limits != nullptr && limits->maxSizeOfInstructions != 0;
}

/// Whether a letter reaches its neighbours by design, as in a script face: then it is as wide as
/// its advance however it is leant.
bool joins(FT_Face face, unsigned letter) {
  if (FT_Load_Glyph(face, letter, FT_LOAD_NO_SCALE) != 0) return true;
  Outline outline(face->glyph);
  for (int lean = 0; lean < 8; ++lean) {
    const FT_BBox box = outline.bounds();
    if (box.xMax - box.xMin < face->glyph->metrics.horiAdvance) return false;
    for (FT_Vector& point : outline.points) point.x -= point.y / 16;
  }
  return true;
}

Retouching retouching_for(FT_Face face, std::span<const MappedGlyph> charmap, const Script& script,
                          const Options& options, const HintingChoice& choice) {
  const Specimen specimen(face, charmap, script, raster_settings(options, choice, 1));
  const Probe& small = script[specimen.height(script[0]) != 0 ? 0 : 1];
  const bool has_own_hints =
      choice.hinting == "native" && !choice.hairline && has_instructions(face);
  const bool slanted =
      (face->style_flags & FT_STYLE_FLAG_ITALIC) != 0 || options.decimal("slant") != 0;
  const bool monospaced = FT_IS_FIXED_WIDTH(face);
  // Slanted letters overhang, so they can be parted only by widening all.
  const bool needs_parting = slanted ? specimen.is_crowded(small) && !monospaced
                                     : specimen.is_crowded(small) || !has_own_hints;
  return {.evens_diagonals = !has_own_hints,
          .parts_letters = needs_parting && !joins(face, index_in(charmap, small.stems[0])),
          .monospaced = monospaced,
          .slanted = slanted,
          .x_height = specimen.height(small),
          .small_stem = specimen.stem(small) / 255,
          .tall_stem = specimen.stem(script) / 255};
}

HintingChoice measure(FT_Face face, std::span<const MappedGlyph> charmap, const Options& options,
                      int depth) {
  const auto script = std::find_if(kScripts.begin(), kScripts.end(), [&](const Script& it) {
    return index_in(charmap, it[0].stems[0]) != 0 ||
           (!it[1].stems.empty() && index_in(charmap, it[1].stems[0]) != 0);
  });
  if (script == kScripts.end()) return {};
  const bool grey = depth > 1 && !options.has("threshold");
  HintingChoice best;
  double least = HUGE_VAL;
  for (const std::string_view hinting : kHintings) {
    // Greys are measured before they are rounded, so that the depth hides no fault.
    const Specimen specimen(face, charmap, *script,
                            raster_settings(options, {hinting}, grey ? 8 : 1));
    const double flaws = flaws_of(specimen, *script, hinting, grey);
    if (flaws >= least) continue;
    least = flaws;
    best = {hinting, grey ? strength_for(specimen.stem(*script)) : 100};
    if (least <= 0) break;
  }
  if (depth == 1 && !options.has("threshold")) {
    const int stem =
        Specimen(face, charmap, *script, raster_settings(options, {"none"}, 8)).stem(*script);
    best.hairline = stem != 0 && stem < kHairline;
    best.retouching = retouching_for(face, charmap, *script, options, best);
  }
  return best;
}

}  // namespace

uint64_t fingerprint(ByteSpan bytes) {
  constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
  uint64_t hash = bytes.size();
  for (size_t at = 0; at < bytes.size(); at += sizeof(hash)) {
    uint64_t word = 0;
    if (at + sizeof(word) <= bytes.size()) {
      std::memcpy(&word, &bytes[at], sizeof(word));
    } else {
      std::memcpy(&word, &bytes[at], bytes.size() - at);
    }
    hash = (hash ^ word) * kOdd;
    hash ^= hash >> 32;
  }
  return hash;
}

HintingChoice best_hinting(FT_Face face, std::span<const MappedGlyph> charmap,
                           const Options& options, int depth, uint64_t file) {
  constexpr size_t kRemembered = 1024;
  thread_local std::map<std::string, HintingChoice> choices;
  std::string question = cat(file, " ", face->size->metrics.y_ppem, " ", depth > 1);
  for (const char* name :
       {"face", "instance", "axis", "threshold", "gamma", "embolden", "slant", "source-codepage"}) {
    question += cat("\n", options.text(name));
  }
  if (const auto found = choices.find(question); found != choices.end()) return found->second;
  if (choices.size() == kRemembered) choices.clear();
  return choices[question] = measure(face, charmap, options, depth);
}

}  // namespace fontkiln
