#pragma once

#include "pipeline/choose/wanted.hpp"

namespace fontkiln {

/// A glyph of a shaped text.
struct TextGlyph {
  /// Where in the text the characters begin that it stands for.
  size_t cluster = 0;
  /// `kNoSource` if none has the character.
  size_t source = 0;
  /// Set if it is simply this character's glyph in that source. Otherwise it is `part`.
  char32_t character = 0;
  GlyphPart part = {};
};

constexpr size_t kNoSource = SIZE_MAX;

/// What a source can be asked to draw: a character, or a number that its face has defined.
struct SourceGlyph {
  size_t source = kNoSource;
  char32_t code = 0;
  bool operator==(const SourceGlyph&) const = default;
};

/// A shaped glyph is known by a place in a text, since that means something in any font and size.
/// It is spelled as "hi:l:0-3:1:TEXT": the language, the direction, the characters of the cluster,
/// and which of its glyphs it is from the left, or "*" for all of them as one.
struct GlyphName {
  std::string language;
  bool is_right_to_left = false;
  size_t start = 0;
  size_t end = 0;
  std::optional<size_t> index;
  std::u32string text;

  static std::optional<GlyphName> parse(std::string_view name);
  std::string spell() const;
};

/// Splits text by script and by source, and shapes what needs it.
class TextShaper {
 public:
  TextShaper(std::span<SourceFont> sources, const Wanted& wanted)
      : sources_(sources), wanted_(wanted) {}

  /// From left to right.
  std::vector<TextGlyph> shape(const TextRun& run);
  /// One glyph made of these. It has no source if they are none, or cannot be made one.
  SourceGlyph joined(std::span<const TextGlyph> glyphs);
  SourceGlyph find(const GlyphName& name);
  /// What a character is in the font itself.
  SourceGlyph own_glyph(char32_t code) const { return {source_for(code, nullptr), code}; }
  /// Whether any character's glyph can depend on the language.
  bool knows_languages();
  /// Whether a character of a simple script has another glyph in this language.
  bool has_local_form(char32_t code, std::string_view language);

 private:
  /// Without a language, no source is limited to some.
  size_t source_for(char32_t code, const std::string_view* language) const;
  std::vector<size_t> sources_of(const TextRun& run, std::span<const uint32_t> scripts) const;
  TextGlyph simple_glyph(char32_t code, size_t source, std::string_view language);
  void shape_segment(const TextRun& run, size_t start, size_t source, std::vector<TextGlyph>& out);

  std::span<SourceFont> sources_;
  const Wanted& wanted_;
  /// By the bytes of a source's index and its parts.
  std::map<std::string, int> defined_;
};

/// The glyphs of the characters from `start` up to `end`.
std::span<const TextGlyph> glyphs_between(std::span<const TextGlyph> glyphs, size_t start,
                                          size_t end);

/// Adds the bytes of a plain value to a key.
template <class Value>
void add_to_key(std::string& key, const Value& value) {
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

}  // namespace fontkiln
