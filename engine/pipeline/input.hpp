#pragma once

#include "formats/formats.hpp"
#include "pipeline/recipe.hpp"
#include "source/face.hpp"

namespace fontkiln {

/// A source, opened: either a face that FreeType draws, or a font that is pixels already.
class Input {
 public:
  /// Fails with the cause if the bytes are no font.
  Input(const Source& source, std::string_view code_page);

  const Options& options() const { return options_; }
  bool scalable() const { return face_ && face_->scalable(); }
  /// The format that the file has, if it is one of ours.
  const Format* format() const { return opened_.format; }
  /// Empty for a face.
  const Decoded& decoded() const { return opened_.decoded; }
  /// The one that the user or the file states. Empty if neither does.
  const std::string& code_page() const {
    return options_.has("source-codepage") ? options_.text("source-codepage") : decoded().code_page;
  }
  bool is_face() const { return face_.has_value(); }
  /// Whether the bottom of its letters is known, and not only that of their cells.
  bool has_baseline() const;

  bool has(char32_t code) const;
  std::vector<char32_t> characters() const;
  FaceInfo describe() const;

  /// The ordered glyphs, styled as the source's options say.
  Font make(const Order& order, Warnings& warnings, const Progress& progress);
  /// The em size of the last `make`, or 0 for a font without one.
  int size() const { return face_ ? face_->size() : 0; }
  /// The hinting of the last `make`. Empty if no outline was hinted.
  std::string_view hinting() const { return face_ ? face_->hinting() : ""; }
  /// Whether `--hinting best` would have drawn the last `make` more evenly.
  bool has_better_hinting(int depth) { return face_ && face_->has_better_hinting(depth); }
  /// Whether it is drawn as outlines of square pixels.
  bool is_pixel_font() const { return face_ && face_->pixel_size() != 0; }

 private:
  void open(ByteSpan bytes, const Reading& reading);

  Options options_;
  std::optional<Face> face_;
  Opened opened_;
};

}  // namespace fontkiln
