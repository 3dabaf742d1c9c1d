#include "pipeline/shape/glyph_pool.hpp"

#include "pipeline/draw/draw.hpp"

namespace fontkiln {

int GlyphPool::add(SourceGlyph glyph) {
  if (glyph.source == kNoSource) return kNone;
  std::string key;
  add_to_key(key, glyph.source);
  add_to_key(key, glyph.code);
  const auto [place, is_new] = numbers_.emplace(key, numbers_.size());
  if (is_new) wanted_[glyph.source].push_back({glyph.code, kFirstNamedGlyph + place->second});
  return place->second;
}

void GlyphPool::draw() {
  Target target = plan_.target;
  target.capacity.kerning = false;
  Warnings unheeded;
  const Font font = draw_glyphs(plan_.sources, {wanted_}, target, size_, unheeded, {}).font;
  looks_.assign(numbers_.size(), kNone);
  std::map<std::string, int> known;
  for (const Glyph& glyph : font.glyphs) {
    if (!is_named_glyph(glyph.code)) continue;
    std::string key(as_text(glyph.bitmap.coverage));
    add_to_key(key, glyph.advance);
    if (!glyph.box().empty()) add_to_key(key, glyph.box());
    const bool is_nothing = glyph.advance == 0 && glyph.box().empty();
    looks_[glyph.code - kFirstNamedGlyph] =
        is_nothing ? kNothing : known.emplace(key, known.size() + 1).first->second;
  }
}

}  // namespace fontkiln
