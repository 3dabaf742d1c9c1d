#pragma once

#include "pipeline/assemble.hpp"
#include "pipeline/convert.hpp"
#include "pipeline/translation.hpp"
#include "transform/fit.hpp"

namespace fontkiln {

/// A font that is drawn, styled and edited, and not yet brought within its format.
struct Draft {
  Font font;
  Warnings warnings;
  /// The smallest cell that suits its glyphs.
  Size least_cell;
  /// The width that it was condensed to, or 0.
  int condensed = 0;
  /// The cell, if glyphs were constructed for it.
  std::optional<Cell> cell;
};

/// A recipe with its sources open and its characters allotted, which can be made at any size.
class Conversion {
 public:
  Conversion(const Recipe& recipe, const Progress& progress);

  /// `size` overrules the recipe's.
  Draft draft(std::optional<int> size);
  /// Fits the draft to the format, in place, and encodes it.
  Written encode(Draft& draft, bool hurried = false) const;
  Decoded read_back(const Written& written) const;

  const Options& options() const { return options_; }
  const Format& format() const { return format_; }
  const Target& target() const { return target_; }
  const Allotment& allotment() const { return allotment_; }
  const Translation& translation() const { return *translation_; }
  std::string_view name() const;
  std::span<Input> inputs() { return inputs_; }
  /// What the output is to be read with; empty for the default.
  const std::string& code_page() const { return code_page_; }
  /// Whether the size is to be found by trying.
  bool searches_size() const { return searches_size_; }

 private:
  void choose_code_page();
  void choose_condensing();
  void check_line_height(const Written& written, Warnings& warnings) const;
  std::optional<Cell> construct_boxes(Font& font) const;

  const Recipe& recipe_;
  const Progress& progress_;
  const Format& format_;
  Options options_;
  std::vector<Input> inputs_;
  Settings format_settings_;
  std::string code_page_;
  Target target_;
  std::unique_ptr<Translation> translation_;
  Allotment allotment_;
  bool searches_size_ = false;
  Warnings warnings_;
};

/// The largest size that meets all that the recipe demands. Nothing for a font of one size that
/// meets it, and an error that names the nearest if none does.
std::optional<int> search_size(Conversion& conversion);

}  // namespace fontkiln
