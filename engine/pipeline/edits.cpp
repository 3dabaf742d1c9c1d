#include "pipeline/edits.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

void check_edit(const Glyph& glyph) {
  if (!is_scalar(glyph.code) && glyph.code != kUncoded) {
    fail(Failure::usage, "an edit has the code 0x", hex(glyph.code, 4), ", which is no character");
  }
  const Bitmap& bitmap = glyph.bitmap;
  check_glyph_size(bitmap.width, bitmap.height, glyph.code);
  const auto in_reach = [](int value) { return value >= -kMaxMetric && value <= kMaxMetric; };
  const bool whole = bitmap.width >= 0 && bitmap.height >= 0 &&
                     std::ssize(bitmap.coverage) == int64_t{bitmap.width} * bitmap.height &&
                     (bitmap.colour.empty() || bitmap.colour.size() == bitmap.coverage.size());
  if (whole && in_reach(glyph.advance) && in_reach(glyph.left) && in_reach(glyph.top)) return;
  fail(Failure::usage, "the edit of ", describe(glyph.code), " has pixels that do not match its ",
       "size, or a metric past ", kMaxMetric);
}

Glyph nudged(Glyph glyph, const Glyph& by) {
  glyph.advance = std::max(std::min(0, glyph.advance), glyph.advance + by.advance);
  glyph.left += by.left;
  glyph.top += by.top;
  check_edit(glyph);
  return glyph;
}

}  // namespace

void apply_edits(Font& font, std::span<const Edit> edits, const Encoding& encoding,
                 Warnings& warnings) {
  std::vector<KerningPair> pairs;
  for (auto [kind, glyph, next] : edits) {
    check_edit(glyph);
    glyph.code = encoding.shown_for(glyph.code);
    const Glyph* present = font.find(glyph.code);
    if (kind == Edit::Kind::remove) {
      remove_glyphs(font, {&glyph.code, 1});
    } else if (kind == Edit::Kind::kern) {
      if (present != nullptr && font.find(next) != nullptr)
        pairs.push_back({glyph.code, next, glyph.advance});
    } else if (kind == Edit::Kind::nudge) {
      if (present != nullptr) font.put(nudged(*present, glyph));
    } else if (kind == Edit::Kind::add || present != nullptr) {
      if (glyph.code == kUncoded) font.fallback = kUncoded;
      font.put(std::move(glyph));
    }
  }
  if (!pairs.empty()) {
    // Of equal pairs the first stays, which is then the last edit.
    font.kerning.insert(font.kerning.begin(), pairs.rbegin(), pairs.rend());
    sort_font(font);
    std::erase_if(font.kerning, [&](const KerningPair& it) {
      return it.adjustment == 0 || font.find(it.left) == nullptr || font.find(it.right) == nullptr;
    });
  }
  // A character that was drawn or deleted by hand is no longer missing or blank.
  for (Warning& warning : warnings) {
    if (warning.code != "missing" && warning.code != "blank") continue;
    std::vector<char32_t> still = warning.characters;
    for (const Edit& edit : edits) {
      if (!edit.replaces()) continue;
      if (edit.kind != Edit::Kind::change || warning.code == "blank")
        std::erase(still, edit.glyph.code);
    }
    if (still.size() == warning.characters.size()) continue;
    for (std::string* text : {&warning.message, &warning.reason}) {
      text->resize(text->size() - describe(warning.characters).size());
      *text += describe(still);
    }
    warning.characters = std::move(still);
  }
  std::erase_if(warnings, [](const Warning& it) {
    return (it.code == "missing" || it.code == "blank") && it.characters.empty();
  });
}

}  // namespace fontkiln
