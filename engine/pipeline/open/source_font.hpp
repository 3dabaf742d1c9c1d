#pragma once

#include "formats/formats.hpp"
#include "pipeline/recipe.hpp"
#include "source/face.hpp"

namespace fontkiln {

/// A source, opened: either a face that FreeType draws, or a font that is pixels already.
class SourceFont {
 public:
  /// Fails with the cause if the bytes are no font.
  SourceFont(const Source& source, std::string_view code_page);

  const Options& options() const { return options_; }
  bool scalable() const { return face_ && face_->scalable(); }
  /// The format that the file has, if it is one of ours.
  const Format* format() const { return opened_.format; }
  /// That, or the format of the font that a sheet is a picture of.
  const Format* origin() const { return format() != nullptr ? format() : pictured_; }
  /// Empty for a face.
  const Decoded& decoded() const { return opened_.decoded; }
  /// A font of pixels as it was before it adopted any glyph.
  const Font& unchanged() const { return unchanged_ ? *unchanged_ : decoded().font; }
  /// The one that the user or the file states. Empty if neither does.
  const std::string& code_page() const {
    return options_.has("source-codepage") ? options_.text("source-codepage") : decoded().code_page;
  }
  bool forbids_embedding() const { return face_ && face_->forbids_embedding(); }
  /// What its format can hold, with the options that wrote it. Only for a source with a format.
  Capacity own_capacity() const;
  bool is_face() const { return face_.has_value(); }
  /// Whether the bottom of its letters is known, and not only that of their cells.
  bool has_baseline() const;

  bool has(char32_t code) const;
  /// Whether it has the character, and did so before any was adopted.
  bool owns(char32_t code) const {
    return unchanged_ ? unchanged_->find(code) != nullptr : has(code);
  }
  std::vector<char32_t> characters() const;
  FaceInfo describe() const;
  /// All that it has names for. A private character without one is called by its code.
  std::vector<Icon> icons();
  /// Whether it is here for its icons, and so supplies no letters to others.
  bool is_for_icons() const { return options_.has("icons"); }
  const std::vector<WantedIcon>& wanted_icons() const { return wanted_icons_; }

  /// Whether it has an icon of this name, chosen or not. Only for a source that is for icons.
  bool knows_icon(std::string_view name) const;
  std::string family() const { return describe().family; }

  /// For shaping. Null unless it has outlines.
  Face* outlines() { return face_ && face_->scalable() ? &*face_ : nullptr; }

  /// The size that its options state. It is flexible if they state none.
  Sizing sizing() const;
  /// Values for the options that the user left open, in place of those suggested before.
  void suggest(const Settings& settings);
  /// Makes a face of bitmaps a font of pixels like any other.
  void freeze();
  /// Adds a glyph to a font of pixels, with the kerning of another.
  void adopt(Glyph glyph, char32_t like);
  /// Like `make`, but without colours, and on the source's own baseline.
  Font draw(const RasterRequest& request, Warnings& warnings, const Progress& progress);
  /// The requested glyphs, styled as the source's options say.
  Font make(const RasterRequest& request, Warnings& warnings, const Progress& progress);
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
  void open_picture(ByteSpan bytes, const Encoding& code_page);
  void restore_slotted_letters();
  void set_x_height(Font& font, const RasterRequest& request);

  Settings stated_;
  Options options_;
  std::optional<Face> face_;
  Opened opened_;
  std::optional<Font> unchanged_;
  const Format* pictured_ = nullptr;
  std::vector<Icon> known_icons_;
  std::vector<WantedIcon> wanted_icons_;
};

/// Opens a recipe's sources. If `sized_by_search`, the first one's size is left out of its options.
std::vector<SourceFont> open_sources(const Recipe& recipe, std::string_view code_page,
                                     bool sized_by_search);

}  // namespace fontkiln
