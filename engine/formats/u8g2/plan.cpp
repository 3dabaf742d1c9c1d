#include <algorithm>

#include "core/bits.hpp"
#include "formats/u8g2/pack.hpp"

namespace fontkiln::u8g2 {
namespace {

constexpr int kWidestField = 8;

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
    for (const Box& box :
         pads ? padded_boxes(it.glyph.box(), fields) : std::vector{it.glyph.box()}) {
      const size_t bytes = it.bytes(box, fields, packer);
      if (bytes < fewest) std::tie(fewest, best) = std::pair(bytes, box);
    }
    if (fewest == SIZE_MAX) return std::nullopt;
    trial.total += fewest;
    if (fewest > trial.longest)
      std::tie(trial.longest, trial.longest_code) = std::pair(fewest, it.glyph.code);
  }
  return trial;
}

/// Changes one field at a time, for as long as that saves anything.
Trial with_padding(std::span<Candidate> glyphs, const Fields& start) {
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
      auto trial = bits >= 1 && bits <= kWidestField ? attempt(glyphs, fields, true) : std::nullopt;
      if (!trial || !(*trial < best)) continue;
      best = std::move(*trial);
      improved = true;
    }
  }
  return best;
}

}  // namespace

Plan plan_font(std::span<const CodedGlyph> glyphs, bool pads, const Progress& progress) {
  constexpr int kChoices = kWidestField * kWidestField;
  std::vector<Candidate> candidates(glyphs.begin(), glyphs.end());
  Fields fields = fields_for(glyphs);
  std::optional<Trial> best;
  for (int choice = 0; choice < kChoices; ++choice) {
    if (choice % kWidestField == 0) report(progress, "Packing", choice, kChoices);
    fields.runs = {1 + choice / kWidestField, 1 + choice % kWidestField};
    auto trial = attempt(candidates, fields, false);
    if (!best || *trial < *best) best = std::move(trial);
  }
  if (pads) best = with_padding(candidates, best->plan.fields);
  if (best->longest > kMaxRecord) {
    fail(Failure::does_not_fit, describe(best->longest_code), " takes ", best->longest,
         " bytes, and a glyph in ", kName, " at most ", kMaxRecord,
         ". Choose a smaller size, leave the character out or use another format");
  }
  return std::move(best->plan);
}

}  // namespace fontkiln::u8g2
