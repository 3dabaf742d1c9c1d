#pragma once

#include <map>

#include "pipeline/draft.hpp"

namespace fontkiln {

/// Tells from a sample of a large font's glyphs about how many bytes the font takes at a size.
class SizeEstimate {
 public:
  /// Whether the font has so many glyphs that this saves time.
  static bool suits(const Plan& plan);

  explicit SizeEstimate(Plan& plan) : plan_(plan) {}

  /// Infinite if not even the sample can be written.
  double bytes_at(int size);
  /// Corrects later estimates by what the whole font took.
  void learn(int size, size_t bytes);
  /// Whether the font could still have at most `bytes`, if the estimate is wrong by as much as it
  /// may be. Without anything learnt, it always could.
  bool may_fit(int size, double bytes);

 private:
  double of_sample(int size, size_t step);

  Plan& plan_;
  std::map<int, double> uncorrected_;
  std::optional<double> correction_;
};

}  // namespace fontkiln
