#include "pipeline/size_estimate.hpp"

#include <cmath>
#include <utility>

#include "pipeline/encode/encode.hpp"

namespace fontkiln {
namespace {

constexpr size_t kInSample = 400;

size_t glyph_count(const Plan& plan) {
  size_t count = 0;
  for (const Mappings& glyphs : plan.glyphs.by_source) count += glyphs.size();
  return count;
}

/// While it lives, the plan has only every `step`th glyph of each source.
class Thinned {
 public:
  Thinned(Plan& plan, size_t step) : plan_(plan), all_(std::exchange(plan.glyphs.by_source, {})) {
    for (const Mappings& glyphs : all_) {
      Mappings& kept = plan.glyphs.by_source.emplace_back();
      for (size_t i = 0; i < glyphs.size(); i += step) kept.push_back(glyphs[i]);
    }
  }
  Thinned(const Thinned&) = delete;
  Thinned& operator=(const Thinned&) = delete;
  ~Thinned() { plan_.glyphs.by_source = std::move(all_); }

 private:
  Plan& plan_;
  std::vector<Mappings> all_;
};

}  // namespace

bool SizeEstimate::suits(const Plan& plan) { return glyph_count(plan) >= 8 * kInSample; }

double SizeEstimate::of_sample(int size, size_t step) {
  const Thinned thinned(plan_, step);
  Draft draft = make_draft(plan_, size, {});
  return static_cast<double>(encode(plan_, draft, {}, true).footprint);
}

double SizeEstimate::bytes_at(int size) {
  const auto [known, is_new] = uncorrected_.emplace(size, HUGE_VAL);
  const size_t step = glyph_count(plan_) / kInSample;
  try {
    if (is_new) {
      // The difference between two samples is free of what does not grow with the glyphs.
      const double half = of_sample(size, 2 * step);
      known->second = half + (of_sample(size, step) - half) * static_cast<double>(2 * step - 1);
    }
  } catch (const Error& error) {
    if (error.failure() != Failure::limit && error.failure() != Failure::does_not_fit) throw;
  }
  return known->second * correction_.value_or(1);
}

void SizeEstimate::learn(int size, size_t bytes) {
  correction_.reset();
  const double estimate = bytes_at(size);
  if (estimate > 0 && std::isfinite(estimate)) correction_ = static_cast<double>(bytes) / estimate;
}

bool SizeEstimate::may_fit(int size, double bytes) {
  // A sample that was far out once, as where the widest glyph sets a cell, is trusted less.
  constexpr double kLeastDoubt = 0.03;
  return !correction_ ||
         bytes_at(size) <= bytes * (1 + kLeastDoubt + 2 * std::abs(*correction_ - 1));
}

}  // namespace fontkiln
