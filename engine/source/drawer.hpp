#pragma once

#include "source/raster_settings.hpp"

namespace fontkiln {

/// What a helper needs, beside the file, in order to open the same face.
struct FaceChoice {
  ByteSpan file;
  int index = 0;
  std::string instance;
  std::string axes;
};

/// Glyphs that are drawn already, one after another in a block of bytes.
struct KeptGlyphs;

/// Draws a list of glyphs in its order, at the face's present size. It takes those that it can from
/// earlier conversions and from helpers.
class Drawer {
 public:
  /// `file` is the fingerprint of the face's file, if glyphs are to be kept.
  Drawer(FT_Face face, const FaceChoice& choice, std::optional<uint64_t> file,
         const RasterSettings& raster, std::vector<MappedGlyph> wanted, const Helpers* helpers);

  /// Nothing if the glyph is damaged.
  std::optional<Drawn> next();

 private:
  std::optional<Drawn> draw_new(MappedGlyph glyph);

  FT_Face face_;
  const RasterSettings& raster_;
  std::vector<MappedGlyph> wanted_;
  size_t done_ = 0;
  std::shared_ptr<KeptGlyphs> kept_;
  /// For each wanted glyph, where it is among the kept ones.
  std::vector<std::optional<size_t>> places_;
  const Helpers* helpers_;
  /// How many glyphs were not kept, so far. Batches are made of those.
  size_t new_ = 0;
  Bytes batch_;
  size_t in_batch_ = 0;
};

/// A helper's part of the work. `open` gives the face that the task names.
void draw_batches(ByteSpan task, const std::function<FT_Face(const FaceChoice&)>& open,
                  const std::function<int()>& take_batch,
                  const std::function<void(ByteSpan)>& give);

}  // namespace fontkiln
