#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "characters/icons.hpp"
#include "core/bytes.hpp"
#include "core/decoded.hpp"
#include "core/font.hpp"
#include "core/options.hpp"
#include "core/progress.hpp"
#include "source/drawing_aids.hpp"
#include "source/shaper.hpp"

struct FT_FaceRec_;
struct FT_LibraryRec_;

namespace fontkiln {

struct HintingChoice;

struct Axis {
  std::string tag;
  std::string name;
  double least = 0;
  double value = 0;
  double most = 0;
};

/// What a font file offers to choose from.
struct FaceInfo {
  std::string name;
  std::string family;
  std::string copyright;
  bool scalable = false;
  std::vector<std::string> faces;
  std::vector<std::string> instances;
  std::vector<Axis> axes;
  /// The sizes of its ready-made bitmaps.
  std::vector<int> sizes;
  /// For a pixel font drawn as outlines, the smallest size at which it is exact; otherwise 0.
  int pixel_size = 0;
  size_t characters = 0;
  /// Most of its characters are for private use.
  bool has_icons = false;
  /// The tags of its OpenType features.
  std::vector<std::string> features;
};

enum class SizeBy { em, line, cap };

struct Sizing {
  int pixels = 16;
  SizeBy by = SizeBy::em;
  /// Nobody asked for this size, so a font with only bitmaps may give its nearest.
  bool flexible = false;
};

/// Which characters of a face to draw, and how large.
struct RasterRequest {
  std::span<const Mapping> characters;
  Sizing sizing;
  int depth = 1;
  bool kerning = false;
  /// Outlines that are wider than this many pixels are narrowed; 0 for no limit.
  int room = 0;
};

struct MappedGlyph {
  char32_t code;
  unsigned index;
  bool operator==(const MappedGlyph&) const = default;
};

/// Only in WebAssembly, which is built without Brotli's dictionary.
void load_brotli_words();
/// Likewise. Fails if FreeType has just gone without the list of glyph names.
void check_glyph_names();

/// One face of a file that FreeType reads. The bytes must outlive it.
class Face {
 public:
  /// Nothing if the bytes are no such font. `options` are a source's.
  static std::optional<Face> open(ByteSpan bytes, const Options& options);

  /// These tables of a file's first face, unpacked. One that it lacks is empty.
  static std::vector<File> tables_in(ByteSpan bytes, std::span<const std::string_view> tags);
  /// What one of the `Helpers` does. `take_batch` gives the number of its next batch, or -1.
  static void draw_batches(ByteSpan bytes, ByteSpan task, const std::function<int()>& take_batch,
                           const std::function<void(ByteSpan)>& give);

  bool scalable() const;
  bool has(char32_t code) const { return index_of(code) != 0; }
  std::vector<char32_t> characters() const;
  FaceInfo describe() const;
  /// Whether its maker has marked it as not to be put into other files.
  bool forbids_embedding() const;
  /// The names that its ligatures and its glyphs have.
  std::vector<Icon> icons();

  /// Only for an outline face. The option `features` applies.
  std::vector<ShapedPart> shape(const TextRun& run) {
    return shaper().shape(run, options_.text("features"));
  }
  /// Whether it substitutes glyphs differently in any language.
  bool has_languages();
  /// Whether these features give the character another glyph, or another place.
  bool is_changed_by(std::string_view features, char32_t code) {
    return !featured(code, features).empty();
  }
  /// Makes one glyph of these parts. Returns the number by which `rasterise` can be asked for it.
  char32_t define(std::vector<GlyphPart> parts);

  /// For what is drawn from now on. The face and its axes stay.
  void restyle(Options options) { options_ = std::move(options); }
  void use(const DrawingAids& aids) { aids_ = aids; }
  /// The glyphs come cropped to their ink. Those of outlines are rounded to the request's depth.
  Font rasterise(const RasterRequest& request, Warnings& warnings, const Progress& progress);
  /// The em size of the last `rasterise`.
  int size() const { return size_; }
  /// The hinting of the last `rasterise`, which is never "best". Empty if no outline was hinted.
  std::string_view hinting() const { return hinting_; }
  /// Whether `--hinting best` would draw otherwise than the font's own hints, at that size.
  bool has_better_hinting(int depth);
  /// See `FaceInfo`.
  int pixel_size() const;

 private:
  struct Close {
    void operator()(FT_LibraryRec_* library) const;
    void operator()(FT_FaceRec_* face) const;
  };
  using Handle = std::unique_ptr<FT_FaceRec_, Close>;

  Face(ByteSpan bytes, Options options);
  Handle open_face(long index) const;
  /// The faces of a Windows FON file are the sizes of one font.
  std::vector<Handle> sibling_sizes() const;
  void select_size(const Sizing& sizing);
  /// Sets the size, and decides how to draw at it.
  HintingChoice prepare(const RasterRequest& request, Warnings& warnings);
  HintingChoice best_hinting_at_size(int depth);
  uint64_t file_fingerprint();
  unsigned index_of(char32_t code) const;
  const Shaper& shaper();
  /// The character under these features. Empty if they leave it as it is.
  std::vector<GlyphPart> featured(char32_t code, std::string_view features);
  /// What a character or a defined number is drawn from. Empty for the character's own glyph.
  std::vector<GlyphPart> parts_of(char32_t code);

  ByteSpan bytes_;
  Options options_;
  std::unique_ptr<FT_LibraryRec_, Close> library_;
  Handle face_;
  /// Ascending by code.
  std::vector<MappedGlyph> charmap_;
  Warnings charmap_warnings_;
  double pixel_grid_ = 0;
  std::optional<uint64_t> fingerprint_;
  std::optional<bool> has_languages_;
  DrawingAids aids_;
  int size_ = 0;
  std::string_view hinting_;
  std::unique_ptr<Shaper> shaper_;
  std::vector<std::vector<GlyphPart>> defined_;
};

}  // namespace fontkiln
