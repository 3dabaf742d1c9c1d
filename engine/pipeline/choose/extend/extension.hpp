#pragma once

#include "pipeline/choose/choose.hpp"
#include "pipeline/choose/extend/composer.hpp"

namespace fontkiln {

/// Supplies the letters that a bitmap font gains, so that they look like its own.
class Extension {
 public:
  /// Matches the added sources that ask for it, and composes what the sources are asked for.
  Extension(std::span<SourceFont> sources, const Options& options, int depth, Warnings& warnings);

  /// Composes these too.
  void compose(std::u32string_view wanted);
  /// For each source that was to match the font, the options that were found.
  std::vector<Settings> matched() const;
  /// Where each character came from that was not the bitmap font's own.
  std::vector<Origin> origins(std::span<const Mappings> by_source) const;

 private:
  std::span<SourceFont> sources_;
  std::optional<StyleMetrics> model_;
  std::optional<Composer> composer_;
  std::vector<Settings> matched_;
};

}  // namespace fontkiln
