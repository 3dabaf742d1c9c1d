#pragma once

#include <map>

#include "pipeline/choose/extend/style_metrics.hpp"
#include "transform/marks.hpp"

namespace fontkiln {

/// How a character that a bitmap font lacked was made.
struct Origin {
  char32_t code = 0;
  /// The font's own letter under the mark, or 0 if the whole glyph is a source's.
  char32_t base = 0;
  /// The letter that the mark was lifted from, or 0.
  char32_t donor = 0;
  /// The source that gave the glyph or the mark.
  size_t source = 0;
  /// The font's own letters that have this mark.
  std::u32string donors = {};
};

/// Gives the first source accented letters, made of its own.
class Composer {
 public:
  /// `choices` is the option `marks`.
  Composer(std::span<SourceFont> sources, const StyleMetrics& model, std::string_view choices,
           int depth);

  /// Adds those that the font lacks and that can be made.
  void compose(std::u32string_view wanted);
  const std::vector<Origin>& made() const { return made_; }

 private:
  /// What the user says of one letter's mark.
  struct Choice {
    char32_t donor = 0;
    int right = 0;
    int up = 0;
  };

  const Font& font() const { return sources_.front().decoded().font; }
  void read_choices(std::string_view text);
  std::optional<Glyph> build(char32_t code);
  std::optional<Mark> own_mark(Origin& origin) const;
  std::optional<Mark> foreign_mark(Origin& origin);

  std::span<SourceFont> sources_;
  const StyleMetrics& model_;
  int depth_;
  /// The font's own letters that have a mark.
  std::u32string accented_;
  std::map<char32_t, Choice> choices_;
  std::vector<Origin> made_;
};

}  // namespace fontkiln
