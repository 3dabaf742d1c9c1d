// Finds the layouts in which a bare array looks like letters.
#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "formats/array/array.hpp"

namespace fontkiln::array {
namespace {

/// A glyph's ink in three columns and five rows.
using Sketch = std::array<double, 15>;

/// The digits and then the capitals, as sketches. Each octal digit is a row.
constexpr std::array<int, 36> kLetters = {
    025552, 026227, 061247, 061216, 013571, 074616, 034652, 071222, 025252, 025316, 025755, 065656,
    034443, 065556, 074647, 074644, 034553, 055755, 072227, 011152, 056465, 044447, 057755, 057775,
    025552, 065644, 025573, 065655, 034216, 072222, 055552, 055522, 055775, 055255, 055222, 071247};
/// With this many glyphs, an array that begins at code 0 reaches "Z".
constexpr int kSampled = 'Z' + 1;
constexpr int kLongestHeader = 8;

struct Guess {
  Settings settings;
  double score;
  /// Layouts that show the same pictures have the same.
  double likeness;
};

/// How much a word's place in its glyph says about its ink, from 0 to 1. Margins are blank in
/// every glyph, so this is high where glyphs have this stride.
double regularity(std::span<const uint32_t> words, int stride) {
  const int count = std::min(kSampled, static_cast<int>(words.size()) / stride);
  double sum = 0;
  double squares = 0;
  double between = 0;
  for (int place = 0; place < stride; ++place) {
    double own = 0;
    for (int glyph = 0; glyph < count; ++glyph) {
      const int ink = std::popcount(words[glyph * stride + place]);
      own += ink;
      squares += ink * ink;
    }
    sum += own;
    between += own * own / count;
  }
  const double mean_square = sum * sum / count / stride;
  // The last term is what chance would give.
  return squares > mean_square ? (between - mean_square) / (squares - mean_square) - 1.0 / count
                               : 0;
}

std::vector<int> likely_strides(std::span<const uint32_t> words) {
  constexpr size_t kMost = 6;
  const auto size = static_cast<int>(words.size());
  std::vector<std::pair<double, int>> strides;
  for (int stride = 3; stride <= std::min(size / 10, 4096); ++stride) {
    // Multiples of the right stride are as regular, so the shorter are favoured.
    const double score = size % stride <= kLongestHeader ? regularity(words, stride) : 0;
    if (score > 0.02)
      strides.emplace_back(-score / std::sqrt(std::sqrt(std::sqrt(stride))), stride);
  }
  std::sort(strides.begin(), strides.end());
  std::vector<int> best;
  for (const auto& it : std::span(strides).first(std::min(kMost, strides.size())))
    best.push_back(it.second);
  // The smallest fonts have no margins to be told by.
  for (const int stride : {5, 6, 7, 8}) {
    if (size >= 10 * stride && std::find(best.begin(), best.end(), stride) == best.end())
      best.push_back(stride);
  }
  return best;
}

std::vector<Layout> layouts_with(int stride, int word_bits, bool is_inverted) {
  std::vector<Layout> layouts;
  const auto add = [&](Packing packing, Widths widths, int run) {
    const int along = run * packing.pixels_in_word();
    const int across = (stride - (widths == Widths::prefix)) / run;
    const Size cell = packing.is_columns ? Size{across, along} : Size{along, across};
    if (cell.width < 3 || cell.height < 5 || cell.width > 2 * cell.height + word_bits ||
        cell.height > 4 * cell.width + word_bits || std::max(along, across) > UINT8_MAX)
      return;
    for (const bool is_low_bit_first : {packing.is_columns, !packing.is_columns}) {
      packing.is_low_bit_first = is_low_bit_first;
      layouts.push_back(
          {.cell = cell, .packing = packing, .is_inverted = is_inverted, .widths = widths});
    }
  };
  for (const Widths widths : {Widths::none, Widths::prefix}) {
    const int words = stride - (widths == Widths::prefix);
    for (int run = 1; run <= words; ++run) {
      if (words % run != 0) continue;
      for (const int depth : {1, 2, 4, 8})
        add({.word_bits = word_bits, .depth = depth}, widths, run);
      add({.is_columns = true, .is_paged = true, .word_bits = word_bits}, widths, run);
      if (run > 1) add({.is_columns = true, .word_bits = word_bits}, widths, run);
    }
  }
  return layouts;
}

/// With a mean of 0 and a length of 1, so that the product of two is their correlation.
Sketch normalised(Sketch sketch) {
  const double mean = std::accumulate(sketch.begin(), sketch.end(), 0.0) / sketch.size();
  for (double& it : sketch) it -= mean;
  const double length =
      std::sqrt(std::inner_product(sketch.begin(), sketch.end(), sketch.begin(), 1e-9));
  for (double& it : sketch) it /= length;
  return sketch;
}

/// Arrays whose bytes or bits run the other way show their letters so.
struct Flip {
  bool is_mirrored;
  int turns;
};

constexpr Flip kFlips[] = {{false, 0}, {true, 0}, {false, 2}, {true, 2}};

using Sketches = std::array<Sketch, kLetters.size()>;

Sketches sketches_of(Flip flip) {
  Sketches sketches = {};
  for (size_t letter = 0; letter < kLetters.size(); ++letter) {
    Sketch& sketch = sketches[letter];
    for (size_t i = 0; i < sketch.size(); ++i)
      sketch[flip.is_mirrored ? i / 3 * 3 + 2 - i % 3 : i] = kLetters[letter] >> (14 - i) & 1;
    if (flip.turns != 0) std::reverse(sketch.begin(), sketch.end());
    sketch = normalised(sketch);
  }
  return sketches;
}

/// How a layout shows one glyph.
struct Look {
  Box ink;
  Sketch sketch = {};
  /// Edges for each pixel of ink, from 0 to 1. A wrong layout tears strokes apart.
  double raggedness = 0;
};

Look look_of(const Bitmap& bitmap) {
  Look look = {ink_box(Glyph{0, 0, 0, 0, bitmap})};
  if (look.ink.empty()) return look;
  const Box& ink = look.ink;
  const auto at = [&](int x, int y) { return bitmap.contains(x, y) ? bitmap.at(x, y) : 0; };
  for (int y = 0; y < 20; ++y) {
    for (int x = 0; x < 12; ++x)
      look.sketch[y / 4 * 3 + x / 4] +=
          at(ink.left + (2 * x + 1) * ink.width / 24, (2 * y + 1) * ink.height / 40 - ink.top);
  }
  look.sketch = normalised(look.sketch);
  int total = 0;
  int edges = 0;
  for (int y = -1; y < bitmap.height; ++y) {
    for (int x = -1; x < bitmap.width; ++x) {
      total += at(x, y);
      edges += std::abs(at(x, y) - at(x + 1, y)) + std::abs(at(x, y) - at(x, y + 1));
    }
  }
  look.raggedness = edges / (4.0 * total);
  return look;
}

/// How much the glyphs look like digits and capitals, if the first has this code.
double likeness(std::span<const Look> looks, int first, const Sketches& letters) {
  double sum = 0;
  int count = 0;
  for (int letter = 0; letter < std::ssize(kLetters); ++letter) {
    const int index = (letter < 10 ? '0' + letter : 'A' + letter - 10) - first;
    if (index < 0 || index >= std::ssize(looks) || looks[index].ink.empty()) continue;
    const Look& look = looks[index];
    const Sketch& wanted = letters[letter];
    constexpr double kUsualShape = 0.7;
    const double shape = look.ink.width / kUsualShape / look.ink.height;
    sum += std::inner_product(wanted.begin(), wanted.end(), look.sketch.begin(), 0.0) -
           0.2 * look.raggedness - 0.1 * (std::min(3.0, std::max(shape, 1 / shape)) - 1);
    ++count;
  }
  // A few glyphs may look right by chance.
  return count >= 10 ? sum / count - 0.5 / std::sqrt(count) : 0;
}

/// Takes off the bits that only fill a row's last word, and parts letters that would touch.
void fit_cell(Layout& layout, std::span<const Look> looks) {
  int right = 0;
  int touching = 0;
  for (const Look& it : looks) right = std::max(right, it.ink.right());
  for (const Look& it : looks) touching += it.ink.left == 0 && it.ink.right() == right;
  const bool is_touching = 4 * touching > std::ssize(looks);
  const Packing& packing = layout.packing;
  const int wanted = right + 1;
  if (!packing.is_columns && layout.turns == 0 && !layout.is_mirrored &&
      wanted > layout.cell.width - packing.pixels_in_word())
    layout.cell.width = std::min(wanted, layout.cell.width);
  layout.spacing = layout.widths == Widths::prefix || (is_touching && layout.cell.width == right);
}

std::optional<Guess> judge(std::span<const uint32_t> words, Layout layout) {
  const int stride = layout.words_in_glyph();
  const int count = static_cast<int>(words.size()) / stride;
  std::vector<Look> looks;
  for (int i = 0; i < std::min(count, kSampled); ++i) {
    const auto glyph = words.subspan(static_cast<size_t>(i) * stride, stride);
    if (layout.widths == Widths::prefix && glyph[0] > layout.cell.width + 2U) return std::nullopt;
    looks.push_back(look_of(unpack_glyph(glyph, layout.cell.width, layout)));
    if (layout.widths == Widths::prefix &&
        looks.back().ink.right() > static_cast<int>(glyph[0]) + 1)
      return std::nullopt;
  }
  constexpr double kLeast = 0.1;
  double best = kLeast;
  double best_likeness = 0;
  for (const Flip flip : kFlips) {
    const Sketches letters = sketches_of(flip);
    const double oddness = 0.02 * (flip.is_mirrored + flip.turns / 2.0);
    for (int first = 0; first <= 'A'; ++first) {
      const double score = likeness(looks, first, letters) - oddness;
      if (score <= best) continue;
      best = score;
      best_likeness = score + oddness;
      std::tie(layout.first, layout.is_mirrored, layout.turns) =
          std::tuple(first, flip.is_mirrored, flip.turns);
    }
  }
  if (!layout.first) return std::nullopt;
  fit_cell(layout, looks);
  return Guess{settings_of(layout), best, best_likeness};
}

void guess_array(const BareArray& array, bool is_alone, std::vector<Guess>& guesses) {
  const std::span<const uint32_t> words = array.words;
  int64_t ink = 0;
  for (const uint32_t word : words) ink += std::popcount(word);
  const bool is_inverted = 5 * ink > int64_t{3} * array.word_bits * std::ssize(words);
  for (const int stride : likely_strides(words)) {
    // What is left over is a header, or else it follows the glyphs.
    const size_t rest = words.size() % stride;
    for (size_t skip = 0; skip <= rest; skip += std::max<size_t>(1, rest)) {
      for (const Layout& layout : layouts_with(stride, array.word_bits, is_inverted)) {
        auto found = judge(words.subspan(skip), layout);
        if (!found) continue;
        // A header that is longer than a glyph passes for the one before the space.
        const bool is_long = skip > 0 && found->settings["first"] == "31";
        if (is_long) found->settings["first"] = "32";
        if (skip > 0) found->settings["skip"] = cat(skip + (is_long ? stride : 0));
        if (!is_alone) found->settings["array"] = array.name;
        guesses.push_back(std::move(*found));
      }
    }
  }
}

}  // namespace

std::vector<std::string> guess(ByteSpan file) {
  constexpr size_t kLargestFile = 4 << 20;
  constexpr size_t kMostArrays = 16;
  constexpr size_t kMostGuesses = 4;
  std::vector<BareArray> arrays;
  try {
    if (file.size() <= kLargestFile) arrays = bare_arrays_in(file, false);
  } catch (const Error&) {
    // The formats that it may be a damaged font of say more about it.
    return {};
  }
  std::vector<Guess> guesses;
  for (const BareArray& it : std::span(arrays).first(std::min(kMostArrays, arrays.size())))
    guess_array(it, arrays.size() == 1, guesses);
  std::vector<std::string> layouts;
  const auto is_worse = [](const Guess& a, const Guess& b) { return a.score < b.score; };
  while (!guesses.empty() && layouts.size() < kMostGuesses) {
    const auto best = std::max_element(guesses.begin(), guesses.end(), is_worse);
    layouts.push_back(spell_layout(best->settings));
    const double shown = best->likeness;
    std::erase_if(guesses, [&](const Guess& it) { return std::abs(it.likeness - shown) < 1e-6; });
  }
  return layouts;
}

}  // namespace fontkiln::array
