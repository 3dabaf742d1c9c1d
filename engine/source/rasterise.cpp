#include <algorithm>

#include "core/charset.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "source/drawer.hpp"
#include "source/hinting.hpp"
#include "source/retouch.hpp"
#include "source/shaped_glyphs.hpp"

namespace fontkiln {
namespace {

/// What a character is drawn from.
struct Shape {
  std::vector<GlyphPart> parts;
  unsigned index = 0;
  /// It is one glyph of the font, in its own place.
  bool is_plain = false;
};

Font empty_font(FT_Face face, const RasterSettings& raster) {
  const FT_Size_Metrics& metrics = face->size->metrics;
  Font font;
  font.name = name_of(face);
  font.copyright = copyright_of(face);
  font.credits = credits_of(face);
  font.ascent = to_pixels(metrics.ascender);
  font.descent = to_pixels(-metrics.descender);
  font.line_height = metrics.height > 0 ? to_pixels(metrics.height) : font.ascent + font.descent;
  font.size = metrics.y_ppem;
  if (FT_IS_SCALABLE(face)) {
    const auto scaled = [&](int units) { return to_pixels(FT_MulFix(units, metrics.y_scale)); };
    font.underline = {scaled(face->underline_position),
                      std::max(1, scaled(face->underline_thickness))};
  }
  font.bold = (face->style_flags & FT_STYLE_FLAG_BOLD) != 0 || raster.embolden > 0 ||
              is_bold_weight(x11_property(face, "WEIGHT_NAME", kXlfdWeight));
  font.italic = (face->style_flags & FT_STYLE_FLAG_ITALIC) != 0 || raster.shear != 0;
  return font;
}

/// Measures the outlines of a font that may be past the limit, before any takes memory.
void check_pixels(FT_Face face, std::span<const MappedGlyph> charmap,
                  std::span<const Mapping> characters, const RasterSettings& raster) {
  const int64_t em = face->size->metrics.y_ppem;
  if (4 * em * em * std::ssize(characters) < kMaxFontPixels) return;
  PixelBudget budget;
  for (const Mapping it : characters) {
    if (FT_Load_Glyph(face, index_in(charmap, it.from), raster.load_flags) != 0) continue;
    // The pixels at the edges may stay blank, and be cropped.
    const auto inner = [](FT_Pos length) {
      return std::clamp(to_pixels(length) - 2, 0, kMaxGlyphSize);
    };
    budget.spend(1,
                 int64_t{inner(face->glyph->metrics.width)} * inner(face->glyph->metrics.height));
  }
}

/// Glyphs that have no outline although they are not spaces.
void judge_blanks(FT_Face face, Font& font, std::vector<char32_t> blank, Warnings& warnings) {
  if (blank.empty() || !has_colour_glyphs(face)) return;
  std::sort(blank.begin(), blank.end());
  if (ink_box(font).empty()) {
    fail(Failure::unsupported, "this font has these characters only as colour pictures, as emoji ",
         "fonts do: ", describe(blank),
         ". Choose a monochrome font, such as Noto Emoji or Symbola");
  }
  const auto goes = [&](char32_t code) {
    return std::binary_search(blank.begin(), blank.end(), code);
  };
  std::erase_if(font.glyphs, [&](const Glyph& glyph) { return goes(glyph.code); });
  std::erase_if(font.kerning,
                [&](const KerningPair& it) { return goes(it.left) || goes(it.right); });
  warn_about(warnings, "missing", "left out, because the font has them only in colour", blank);
}

void warn_of_vanished(Warnings& warnings, const Options& options, std::vector<char32_t> vanished) {
  Cures cures = {{"size"}};
  if (options.has("threshold")) cures.insert(cures.begin(), {"threshold"});
  if (options.text("hinting") != "best") cures.insert(cures.begin(), {"hinting", "best"});
  warn_about(warnings, "blank", "too thin to leave any ink", std::move(vanished), cures);
}

}  // namespace

bool Face::forbids_embedding() const { return fontkiln::forbids_embedding(face_.get()); }

uint64_t Face::file_fingerprint() {
  if (!fingerprint_) fingerprint_ = fingerprint(bytes_);
  return *fingerprint_;
}

HintingChoice Face::best_hinting_at_size(int depth) {
  return best_hinting(face_.get(), charmap_, options_, depth, file_fingerprint());
}

void Face::draw_batches(ByteSpan bytes, ByteSpan task, const std::function<int()>& take_batch,
                        const std::function<void(ByteSpan)>& give) {
  Face file(bytes, Options({}, {}, "a font"));
  const auto open = [&](const FaceChoice& choice) {
    file.face_ = file.open_face(choice.index);
    set_variation(file.face_.get(), choice.instance, choice.axes);
    return file.face_.get();
  };
  fontkiln::draw_batches(task, open, take_batch, give);
}

bool Face::has_better_hinting(int depth) {
  return hinting_ == "native" && best_hinting_at_size(depth).hinting != "native";
}

HintingChoice Face::prepare(const RasterRequest& request, Warnings& warnings) {
  const std::string& hinting = options_.text("hinting");
  const bool chooses = hinting == "best" && scalable();
  HintingChoice choice;
  for (const std::string_view known : kHintings) {
    if (known == hinting) choice.hinting = known;
  }
  const auto set_size = [&] {
    const FT_Int32 flags = raster_settings(options_, choice, request.depth).load_flags;
    set_outline_size(face_.get(), request.sizing, index_of('H'),
                     pixel_grid_ != 0 ? FT_LOAD_NO_HINTING : flags);
  };
  if (scalable()) {
    set_size();
  } else {
    select_size(request.sizing);
  }
  size_ = face_->size->metrics.y_ppem;
  choice.exact = pixel_grid_ != 0 && set_exact_size(face_.get(), pixel_grid_);
  if (chooses && !choice.exact) {
    choice = best_hinting_at_size(request.depth);
    // Another hinting may make the capitals another height.
    if (request.sizing.by == SizeBy::cap && pixel_grid_ == 0) set_size();
    size_ = face_->size->metrics.y_ppem;
  }
  if (pixel_grid_ != 0 && !choice.exact) {
    warn(warnings, "pixel-size",
         cat("this is a pixel font, which is exact at ", pixel_size(), " px and its multiples, ",
             "but not at ", size(), " px"),
         {{"size", cat(pixel_size() * std::max(1, (size() + pixel_size() / 2) / pixel_size()))}});
  }
  hinting_ = scalable() && !choice.exact ? choice.hinting : "";
  return choice;
}

Font Face::rasterise(const RasterRequest& request, Warnings& warnings, const Progress& progress) {
  RasterSettings raster = raster_settings(options_, prepare(request, warnings), request.depth);
  raster.room = request.room;
  // A font's own bitmaps cannot be narrowed.
  if (request.room != 0) raster.load_flags |= FT_LOAD_NO_BITMAP;
  if (!scalable()) raster.load_flags = FT_LOAD_DEFAULT;
  warnings.insert(warnings.end(), charmap_warnings_.begin(), charmap_warnings_.end());

  FT_Face face = face_.get();
  check_pixels(face, charmap_, request.characters, raster);
  Font font = empty_font(face, raster);
  font.glyphs.reserve(request.characters.size());
  std::vector<MappedGlyph> drawn;
  std::vector<char32_t> codes;
  std::vector<char32_t> damaged;
  std::vector<char32_t> blank;
  std::vector<char32_t> vanished;
  std::vector<Shape> shapes;
  std::vector<MappedGlyph> plain;
  shapes.reserve(request.characters.size());
  const bool has_features = options_.has("features");
  for (const auto [from, to] : request.characters) {
    Shape& shape = shapes.emplace_back();
    if (has_features || is_defined(from)) shape.parts = parts_of(from);
    const std::vector<GlyphPart>& parts = shape.parts;
    shape.is_plain =
        !is_defined(from) && (parts.empty() || (parts.size() == 1 && parts[0].is_unmoved()));
    shape.index = parts.empty() ? index_of(from) : parts[0].index;
    if (shape.is_plain && shape.index != 0) plain.push_back({to, shape.index});
  }
  // Fewer are drawn sooner than their file is recognised.
  const bool keeps = aids_.keeps_glyphs && scalable() && plain.size() >= 64;
  Drawer drawer(
      face, {bytes_, options_.integer("face"), options_.text("instance"), options_.text("axis")},
      keeps ? std::optional(file_fingerprint()) : std::nullopt, raster, std::move(plain),
      scalable() && pixel_grid_ == 0 ? aids_.helpers : nullptr);
  PixelBudget budget;
  for (size_t i = 0; i < request.characters.size(); ++i) {
    if (i % 256 == 255) report(progress, "Drawing", i, request.characters.size());
    const auto [from, to] = request.characters[i];
    const auto& [parts, index, is_plain] = shapes[i];
    std::optional<Drawn> made = !is_plain    ? draw_parts(face, to, parts, raster)
                                : index != 0 ? drawer.next()
                                             : std::nullopt;
    if (!made) {
      damaged.push_back(is_defined(from) ? to : from);
      continue;
    }
    budget.spend(1, std::ssize(made->glyph.bitmap.coverage));
    const bool may_be_blank =
        is_defined(from) ? !made->vanished : is_space(from) || is_control(from);
    if (made->glyph.box().empty() && !may_be_blank) {
      (made->vanished ? vanished : blank).push_back(to);
    }
    font.glyphs.push_back(std::move(made->glyph));
    if (!is_plain || !request.kerning) continue;
    drawn.push_back({from, index});
    codes.push_back(to);
  }
  warn_about(warnings, "corrupt", "left out, because the font's glyph is damaged", damaged);
  if (request.kerning && scalable())
    font.kerning = extract_kerning(face, drawn, codes, warnings, progress);
  judge_blanks(face, font, std::move(blank), warnings);
  warn_of_vanished(warnings, options_, std::move(vanished));
  sort_font(font);
  if (raster.retouching.parts_letters) keep_apart(font);
  if (!scalable()) supply_metrics(font);
  return font;
}

}  // namespace fontkiln
