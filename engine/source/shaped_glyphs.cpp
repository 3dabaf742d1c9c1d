// Glyphs that shaping has chosen and placed.
#include "source/shaped_glyphs.hpp"

namespace fontkiln {
namespace {

/// The numbers of defined glyphs begin here, past all characters and named glyphs.
constexpr char32_t kFirstDefined = 0x400000;

void overlay(Glyph& glyph, Glyph more) {
  const Box box = unite(glyph.box(), more.box());
  check_glyph_size(box.width, box.height, glyph.code);
  reframe(glyph, box);
  reframe(more, box);
  for (size_t i = 0; i < glyph.bitmap.coverage.size(); ++i)
    glyph.bitmap.coverage[i] = std::max(glyph.bitmap.coverage[i], more.bitmap.coverage[i]);
}

}  // namespace

const Shaper& Face::shaper() {
  if (!shaper_) shaper_ = std::make_unique<Shaper>(face_.get(), charmap_);
  return *shaper_;
}

char32_t Face::define(std::vector<GlyphPart> parts) {
  defined_.push_back(std::move(parts));
  return kFirstDefined + defined_.size() - 1;
}

std::vector<GlyphPart> Face::featured(char32_t code, std::string_view features) {
  if (features.empty() || !scalable()) return {};
  const auto under = [&](std::string_view list) {
    std::vector<GlyphPart> parts;
    for (const ShapedPart& it : shaper().shape({{&code, 1}}, list)) parts.push_back(it.part);
    return parts;
  };
  std::vector<GlyphPart> parts = under(features);
  if (parts == under("")) parts.clear();
  return parts;
}

bool Face::has_languages() {
  if (has_languages_) return *has_languages_;
  const Bytes table = sfnt_table(face_.get(), "GSUB");
  const auto word = [&](size_t at) {
    return at + 2 <= table.size() ? size_t{table[at]} << 8 | table[at + 1] : 0;
  };
  constexpr size_t kRecordSize = 6;
  const size_t scripts = word(4);
  size_t languages = 0;
  for (size_t i = 1; i <= word(scripts); ++i)
    languages += word(scripts + word(scripts + kRecordSize * i) + 2);
  return *(has_languages_ = languages > 0);
}

std::vector<GlyphPart> Face::parts_of(char32_t code) {
  return code >= kFirstDefined ? defined_[code - kFirstDefined]
                               : featured(code, options_.text("features"));
}

bool is_defined(char32_t code) { return code >= kFirstDefined; }

Joins joins_of(FT_Face face, unsigned index) {
  if (FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0 ||
      face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
    return {};
  const FT_Outline& outline = face->glyph->outline;
  const FT_Pos advance = face->glyph->advance.x;
  const FT_Pos slack = face->units_per_EM / 250;
  Joins joins;
  for (const FT_Vector& point : std::span(outline.points, advance > 0 ? outline.n_points : 0))
    joins.push_back((point.x >= advance - slack) - (point.x <= slack));
  return joins;
}

void close_joins(FT_GlyphSlot slot, const Joins& joins) {
  if (std::ssize(joins) != slot->outline.n_points) return;
  const FT_Pos edge = FT_Pos{kPixel} * to_pixels(slot->advance.x);
  for (size_t i = 0; i < joins.size(); ++i) {
    FT_Pos& x = slot->outline.points[i].x;
    if (joins[i] != 0) x = joins[i] > 0 ? std::max(x, edge) : std::min<FT_Pos>(x, 0);
  }
}

std::optional<Drawn> draw_parts(FT_Face face, char32_t code, std::span<const GlyphPart> parts,
                                RasterSettings raster) {
  // Retouching keeps letters apart, and these may have to join.
  raster.retouching = {};
  raster.closes_joins = raster.shear == 0;
  const auto rows = [&](int units) {
    return to_pixels(FT_MulFix(units, face->size->metrics.y_scale));
  };
  const auto columns = [&](int units) {
    return to_pixels(FT_MulFix(FT_MulFix(units, face->size->metrics.x_scale), raster.stretch));
  };
  Drawn whole = {{code}};
  for (const GlyphPart& part : parts) {
    std::optional<Drawn> made = draw(face, {code, part.index}, raster);
    if (!made) return std::nullopt;
    Glyph& glyph = made->glyph;
    glyph.left +=
        whole.glyph.advance + columns(part.letter_advance + part.x) - columns(part.letter_advance);
    glyph.top += rows(part.y);
    // What hinting adds to the glyph's own advance stays.
    if (part.advance != 0)
      whole.glyph.advance +=
          std::max(0, glyph.advance + columns(part.advance) - columns(part.own_advance));
    whole.vanished |= made->vanished;
    if (!glyph.box().empty()) overlay(whole.glyph, std::move(glyph));
  }
  const Glyph& glyph = whole.glyph;
  if (std::max({std::abs(glyph.left), std::abs(glyph.top), glyph.advance}) > kMaxMetric)
    return std::nullopt;
  whole.vanished &= glyph.box().empty();
  return whole;
}

}  // namespace fontkiln
