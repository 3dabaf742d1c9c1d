#include <algorithm>

#include "core/bits.hpp"
#include "formats/u8g2/pack.hpp"

namespace fontkiln::u8g2 {
namespace {

constexpr int kWidestField = 8;
/// For a font of more glyphs than this, a sample says which widths are worth a trial.
constexpr size_t kInSample = 1000;

/// The boxes that a glyph has been tried in.
class Candidate {
 public:
  explicit Candidate(CodedGlyph coded) : glyph(*coded.glyph), header_(coded.code > 0xFF ? 3 : 2) {}

  /// Of its record.
  size_t bytes(const Box& box, const Fields& fields, Packer& packer) {
    auto tried =
        std::find_if(runs_.begin(), runs_.end(), [&](auto& it) { return it.first == box; });
    if (tried == runs_.end()) tried = runs_.insert(tried, {box, runs_of(glyph, box)});
    return header_ + divide_up(fields.metrics() + packer.pack(tried->second), 8);
  }

  const Glyph& glyph;

 private:
  size_t header_;
  std::vector<std::pair<Box, std::vector<Run>>> runs_;
};

Fields fields_for(std::span<const CodedGlyph> glyphs) {
  Fields fields;
  const auto widen = [](int& field, int bits) { field = std::max(field, bits); };
  for (const auto& [code, glyph] : glyphs) {
    const Box box = glyph->box();
    widen(fields.width, unsigned_bits(box.width));
    widen(fields.height, unsigned_bits(box.height));
    widen(fields.x, signed_bits(box.left));
    widen(fields.y, signed_bits(box.bottom()));
    widen(fields.advance, signed_bits(glyph->advance));
  }
  return fields;
}

bool holds(const Fields& fields, const Box& box) {
  return unsigned_bits(box.width) <= fields.width && unsigned_bits(box.height) <= fields.height &&
         signed_bits(box.left) <= fields.x && signed_bits(box.bottom()) <= fields.y &&
         std::max(box.width, box.height) <= kMaxSize;
}

/// Padded to the left and downwards as far as the fields demand, and by a column or two at will.
std::vector<Box> padded_boxes(const Box& ink, const Fields& fields) {
  if (ink.empty()) return {ink};
  const int left = std::min(ink.left, (1 << (fields.x - 1)) - 1);
  const int bottom = std::min(ink.bottom(), (1 << (fields.y - 1)) - 1);
  std::vector<Box> boxes;
  for (const auto& [before, after] : {std::pair(0, 0), {0, 1}, {1, 0}, {1, 1}, {0, 2}}) {
    const Box box = {left - before, ink.top, ink.right() + after - left + before, ink.top - bottom};
    if (holds(fields, box)) boxes.push_back(box);
  }
  return boxes;
}

struct Trial {
  Plan plan;
  size_t total = 0;
  size_t longest = 0;
  char32_t longest_code = 0;

  /// Of those that do not fit, the nearest is the best.
  bool operator<(const Trial& other) const {
    return std::pair(std::max(longest, kMaxRecord), total) <
           std::pair(std::max(other.longest, kMaxRecord), other.total);
  }
};

/// Nothing if a glyph does not fit the fields.
std::optional<Trial> attempt(std::span<Candidate> glyphs, const Fields& fields, bool pads) {
  Trial trial = {{fields, {}}};
  Packer packer(fields.runs);
  for (Candidate& it : glyphs) {
    size_t fewest = SIZE_MAX;
    Box& best = trial.plan.boxes.emplace_back();
    const auto consider = [&](const Box& box) {
      const size_t bytes = it.bytes(box, fields, packer);
      if (bytes < fewest) std::tie(fewest, best) = std::pair(bytes, box);
    };
    if (!pads) consider(it.glyph.box());
    for (const Box& box : pads ? padded_boxes(it.glyph.box(), fields) : std::vector<Box>())
      consider(box);
    if (fewest == SIZE_MAX) return std::nullopt;
    trial.total += fewest;
    if (fewest > trial.longest)
      std::tie(trial.longest, trial.longest_code) = std::pair(fewest, it.glyph.code);
  }
  return trial;
}

/// Glyphs from all over a font, or all of a small one.
std::vector<Candidate> sample_of(std::span<const CodedGlyph> glyphs, size_t count) {
  std::vector<Candidate> sample;
  count = std::min(count, glyphs.size());
  for (uint64_t i = 0; i < count; ++i) sample.emplace_back(glyphs[i * glyphs.size() / count]);
  return sample;
}

/// Those of the choices whose total is at most `percent` above the least.
std::vector<Fields> nearly_best(std::span<const Fields> choices, std::span<Candidate> sample,
                                size_t percent) {
  std::vector<size_t> totals;
  for (const Fields& it : choices) totals.push_back(attempt(sample, it, false).value().total);
  const size_t least = *std::min_element(totals.begin(), totals.end());
  std::vector<Fields> kept;
  for (size_t i = 0; i < choices.size(); ++i) {
    if (totals[i] - least <= least * percent / 100) kept.push_back(choices[i]);
  }
  return kept;
}

Trial best_of(std::span<const Fields> choices, std::span<Candidate> glyphs,
              const Progress& progress) {
  Trial best = attempt(glyphs, choices[0], false).value();
  for (size_t i = 1; i < choices.size(); ++i) {
    if (glyphs.size() > kInSample) report(progress, "Packing", i, choices.size());
    if (Trial trial = attempt(glyphs, choices[i], false).value(); trial < best)
      best = std::move(trial);
  }
  return best;
}

/// Changes one field at a time, for as long as that saves anything.
Trial with_padding(std::span<Candidate> glyphs, std::span<Candidate> sample, const Fields& start) {
  const auto is_promising = [&](const Fields& fields, const Trial& best) {
    if (sample.size() == glyphs.size() || best.longest > kMaxRecord) return true;
    const auto trial = attempt(sample, fields, true);
    return trial && trial->total <= attempt(sample, best.plan.fields, true).value().total;
  };
  Trial best = attempt(glyphs, start, true).value();
  for (bool improved = true; improved;) {
    improved = false;
    for (int change = 0; change < 9; ++change) {
      Fields fields = best.plan.fields;
      int* const changed[] = {&fields.x,          &fields.x,        &fields.y,
                              &fields.y,          &fields.width,    &fields.runs.blank,
                              &fields.runs.blank, &fields.runs.ink, &fields.runs.ink};
      constexpr int kSteps[] = {-1, -2, -1, -2, 1, -1, 1, -1, 1};
      const int bits = *changed[change] += kSteps[change];
      if (bits < 1 || bits > kWidestField || !is_promising(fields, best)) continue;
      auto trial = attempt(glyphs, fields, true);
      if (!trial || !(*trial < best)) continue;
      best = std::move(*trial);
      improved = true;
    }
  }
  return best;
}

/// With every width of the two counts.
std::vector<Fields> choices_for(std::span<const CodedGlyph> glyphs) {
  std::vector<Fields> choices(size_t{kWidestField} * kWidestField, fields_for(glyphs));
  for (int i = 0; i < std::ssize(choices); ++i)
    choices[i].runs = {1 + i / kWidestField, 1 + i % kWidestField};
  return choices;
}

}  // namespace

Plan guess_plan(std::span<const CodedGlyph> glyphs) {
  constexpr size_t kFew = 16;
  std::vector<Candidate> few = sample_of(glyphs, kFew);
  Plan plan = {nearly_best(choices_for(glyphs), few, 0).front(), {}, false};
  for (const CodedGlyph& it : glyphs) plan.boxes.push_back(it.glyph->box());
  return plan;
}

Plan plan_font(std::span<const CodedGlyph> glyphs, bool pads, const Progress& progress) {
  std::vector<Candidate> candidates(glyphs.begin(), glyphs.end());
  std::vector<Candidate> sample = sample_of(glyphs, kInSample);
  std::vector<Candidate> few = sample_of(glyphs, kInSample / 16);
  const std::vector<Fields> choices = choices_for(glyphs);
  std::vector<Fields> likely = nearly_best(choices, few, 25);
  if (sample.size() < glyphs.size()) likely = nearly_best(likely, sample, 1);
  Trial best = best_of(likely, candidates, progress);
  // Other widths may make the font larger, and yet keep its longest record within the limit.
  if (best.longest > kMaxRecord) best = best_of(choices, candidates, progress);
  if (pads) best = with_padding(candidates, sample, best.plan.fields);
  if (best.longest > kMaxRecord) {
    fail(Failure::does_not_fit, describe(best.longest_code), " takes ", best.longest,
         " bytes, but a glyph in ", kName, " holds at most ", kMaxRecord,
         ". Choose a smaller size, leave the character out or use another format");
  }
  return std::move(best.plan);
}

}  // namespace fontkiln::u8g2
