#pragma once

#include "pipeline/allotment.hpp"
#include "pipeline/composer.hpp"

namespace fontkiln {

/// What is done so that the letters which a bitmap font gains look like its own.
class Translation {
 public:
  /// Matches the added inputs that ask for it, and composes what the inputs are asked for.
  Translation(std::span<Input> inputs, const Options& options, int depth, Warnings& warnings);

  /// Composes these too.
  void compose(std::u32string_view wanted);
  /// For each input, the options that matching found.
  const std::vector<Settings>& matched() const { return matched_; }
  /// Where each character came from that was not the bitmap font's own.
  std::vector<Origin> origins(const Allotment& allotment) const;

 private:
  std::span<Input> inputs_;
  std::optional<Likeness> model_;
  std::optional<Composer> composer_;
  std::vector<Settings> matched_;
};

}  // namespace fontkiln
