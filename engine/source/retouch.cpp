#include "source/retouch.hpp"

#include "core/text.hpp"
#include "source/shape.hpp"

namespace fontkiln {
namespace {

/// Latin, Greek and Cyrillic, whose letters stand apart and have plain strokes.
constexpr bool is_european(char32_t code) {
  return code < 0x530 || (code >= 0x1E00 && code < 0x2000);
}

/// How many times a row crosses a stroke that is wider or narrower than the stems.
struct OffWeight {
  OffWeight(const Bitmap& bitmap, int stem) {
    for (int y = 1; y + 1 < bitmap.height; ++y) {
      for (const int stroke : strokes_in_row(bitmap, y)) {
        const int width = stroke / 255;
        // Anything wider is a bar.
        heavy += width > stem && width <= 2 * stem + 1;
        light += width < stem;
      }
    }
  }

  int heavy = 0;
  int light = 0;
};

}  // namespace

void even_diagonals(Glyph& glyph, Outline& outline, const RasterSettings& raster) {
  constexpr int kLeastGain = 3;
  constexpr FT_Pos kStep = kPixel / 8;
  constexpr FT_Pos kMost = 6 * kStep;
  if (!is_european(glyph.code)) return;
  const Retouching& face = raster.retouching;
  const int stem = glyph.top <= face.x_height ? face.small_stem : face.tall_stem;
  const OffWeight before(glyph.bitmap, stem);
  if (before.heavy < kLeastGain) return;
  const Box box = glyph.box();
  const Topology topology = topology_of(glyph.bitmap);
  const bool symmetric = asymmetry(glyph.bitmap) == 0;
  const Outline whole = outline;
  int least = before.heavy - kLeastGain + 1;
  for (FT_Pos amount = kStep; amount <= kMost && least > 0; amount += kStep) {
    // A stem that lies on the grid still covers the middle of its pixels.
    Outline thinned = whole;
    thinned.thicken(-amount);
    Glyph trial = {glyph.code, glyph.advance, box.left, box.top, thinned.paint(box, true)};
    ink(trial, thinned, raster);
    const OffWeight after(trial.bitmap, stem);
    const int flaws = after.heavy + 2 * std::max(0, after.light - before.light);
    if (flaws >= least || trial.bitmap.height != box.height || trial.bitmap.width < box.width - 1 ||
        difference(topology, topology_of(trial.bitmap)) != 0 ||
        (symmetric && asymmetry(trial.bitmap) != 0))
      continue;
    least = flaws;
    glyph = std::move(trial);
    outline = std::move(thinned);
  }
}

void part_from_next(Glyph& glyph, const Retouching& retouching) {
  if (!is_european(glyph.code) || glyph.advance == 0) return;
  if (retouching.slanted) {
    glyph.advance += !is_digit(glyph.code);
    return;
  }
  // What lies above and below may reach its neighbours: the tail of a j, an accent, an underscore.
  Glyph body = glyph;
  reframe(body, {glyph.left, retouching.x_height, glyph.bitmap.width, retouching.x_height});
  const Box ink = ink_box(body);
  if (ink.empty()) return;
  // Digits stay in columns.
  if (!retouching.monospaced && !is_digit(glyph.code))
    glyph.advance = std::max(glyph.advance, ink.width + 1);
  const int last = glyph.advance - 1 - ink.width;
  glyph.left += std::clamp(ink.left, 0, std::max(0, last)) - ink.left;
}

void keep_apart(Font& font) {
  constexpr int kPlainSpace = 3;
  for (Glyph& glyph : font.glyphs) {
    if (glyph.code == ' ' || glyph.code == U'\u00A0')
      glyph.advance = std::max(glyph.advance, std::min(kPlainSpace, font.size / kPlainSpace));
  }
  if (font.kerning.empty()) return;
  const std::vector<Profile> profiles(font.glyphs.begin(), font.glyphs.end());
  for (KerningPair& pair : font.kerning) {
    if (pair.adjustment > 0 || !is_european(pair.left) || !is_european(pair.right)) continue;
    const Glyph* left = font.find(pair.left);
    const Glyph* right = font.find(pair.right);
    const Glyph* first = font.glyphs.data();
    const int spare = is_space(pair.left) ? left->advance - kPlainSpace
                      : is_space(pair.right)
                          ? right->advance - kPlainSpace
                          : profiles[left - first].clearance(profiles[right - first]) - 1;
    pair.adjustment = std::clamp(-spare, pair.adjustment, 0);
  }
  std::erase_if(font.kerning, [](const KerningPair& pair) { return pair.adjustment == 0; });
}

}  // namespace fontkiln
