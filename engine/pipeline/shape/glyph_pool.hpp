#pragma once

#include "pipeline/plan.hpp"
#include "pipeline/shape/text_shaper.hpp"

namespace fontkiln {

/// Tells which glyphs of one font look and step alike at its size, by drawing them.
class GlyphPool {
 public:
  /// `size` overrules the first source's own.
  GlyphPool(Plan& plan, std::optional<int> size)
      : plan_(plan), size_(size), wanted_(plan.sources.size()) {}

  /// Returns the glyph's number in the pool, or `kNone` if it has no source.
  int add(SourceGlyph glyph);
  void draw();
  /// After `draw`: one number for all glyphs that are alike, or `kNone` for one that is damaged.
  int look_of(int number) const { return number == kNone ? kNone : looks_[number]; }

  static constexpr int kNone = -1;
  /// The look of a glyph with neither ink nor width.
  static constexpr int kNothing = 0;

 private:
  Plan& plan_;
  std::optional<int> size_;
  std::vector<Mappings> wanted_;
  std::map<std::string, int> numbers_;
  std::vector<int> looks_;
};

}  // namespace fontkiln
