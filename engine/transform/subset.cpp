#include "transform/subset.hpp"

#include <algorithm>
#include <map>

#include "core/credits.hpp"
#include "core/limits.hpp"

namespace fontkiln {
namespace {

void keep_uncoded(Font& font, Glyph fallback) {
  fallback.code = kUncoded;
  font.fallback = kUncoded;
  font.put(std::move(fallback));
}

}  // namespace

Font subset(const Font& font, std::span<const Mapping> characters) {
  Font out = {font.name, font.copyright, font.ascent, font.descent, font.line_height,
              font.bold, font.italic,    {},          {},           {},
              font.size, font.underline, font.credits};
  std::multimap<char32_t, char32_t> new_codes;
  PixelBudget budget;
  for (const auto [from, to] : characters) {
    const Glyph* glyph = font.find(from);
    if (glyph == nullptr) continue;
    budget.spend(1, std::ssize(glyph->bitmap.coverage));
    out.glyphs.emplace_back(*glyph).code = to;
    if (from == font.fallback) out.fallback = to;
    if (!font.kerning.empty()) new_codes.emplace(from, to);
  }
  for (const KerningPair& pair : font.kerning) {
    for (auto [left, lefts] = new_codes.equal_range(pair.left); left != lefts; ++left) {
      for (auto [right, rights] = new_codes.equal_range(pair.right); right != rights; ++right) {
        out.kerning.push_back({left->second, right->second, pair.adjustment});
      }
    }
  }
  sort_font(out);
  const Glyph* fallback = font.fallback ? font.find(*font.fallback) : nullptr;
  if (fallback != nullptr && !out.fallback) keep_uncoded(out, *fallback);
  return out;
}

void remove_glyphs(Font& font, std::span<const char32_t> codes) {
  const auto goes = [&](char32_t code) {
    return std::binary_search(codes.begin(), codes.end(), code);
  };
  if (font.fallback && goes(*font.fallback)) {
    if (const Glyph* fallback = font.find(*font.fallback)) keep_uncoded(font, *fallback);
    if (goes(kUncoded)) font.fallback.reset();
  }
  std::erase_if(font.glyphs, [&](const Glyph& glyph) { return goes(glyph.code); });
  std::erase_if(font.kerning,
                [&](const KerningPair& pair) { return goes(pair.left) || goes(pair.right); });
}

void merge(Font& font, Font more) {
  add_credits(font, more);
  if (!more.copyright.empty() && font.copyright.find(more.copyright) == std::string::npos) {
    font.copyright += (font.copyright.empty() ? "" : "; ") + more.copyright;
  }
  std::erase_if(more.glyphs, [](const Glyph& glyph) { return glyph.code == kUncoded; });
  std::move(more.glyphs.begin(), more.glyphs.end(), std::back_inserter(font.glyphs));
  font.kerning.insert(font.kerning.end(), more.kerning.begin(), more.kerning.end());
  sort_font(font);
}

}  // namespace fontkiln
