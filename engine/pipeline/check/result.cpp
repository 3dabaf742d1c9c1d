#include "pipeline/check/result.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/check/scripts.hpp"

namespace fontkiln {
namespace {

void warn_of_unshaped(const Plan& plan, Draft& draft) {
  std::vector<char32_t> letters;
  for (const char32_t code : plan.wanted.in_texts) {
    if (needs_shaping(code) && draft.font.find(code) != nullptr) letters.push_back(code);
  }
  warn_about(
      draft.warnings, "unshaped",
      "a display library will draw the text wrongly, because it is not shaped. Fontkiln shapes the "
      "strings of a catalogue. These characters must be reordered, joined or positioned",
      letters);
}

void warn_of_no_ink(Draft& draft) {
  const std::vector<Glyph>& glyphs = draft.font.glyphs;
  // Unlike `ink_box(font)`, this stops at the first glyph of 20,000.
  const auto has_ink = [](const Glyph& it) { return !ink_box(it).empty(); };
  if (std::any_of(glyphs.begin(), glyphs.end(), has_ink) || warns_of(draft.warnings, "blank"))
    return;
  std::vector<char32_t> blank;
  for (const Glyph& it : glyphs) {
    if (!is_space(it.code) && !is_control(it.code) && !is_invisible(it.code) && it.code != kUncoded)
      blank.push_back(it.code);
  }
  warn_about(draft.warnings, "blank", "the font has no ink at all", blank);
}

void warn_of_idle_features(Plan& plan, Warnings& warnings) {
  for (size_t i = 0; i < plan.sources.size(); ++i) {
    SourceFont& source = plan.sources[i];
    const std::string& features = source.options().text("features");
    const Mappings& glyphs = plan.glyphs.by_source[i];
    for (const std::string& tag :
         in_option("features", i, [&] { return features_turned_on(features); })) {
      const std::vector<std::string> own = source.describe().features;
      const bool is_known = std::find(own.begin(), own.end(), tag) != own.end();
      const auto is_changed = [&](Mapping it) {
        return !is_scalar(it.from) || source.outlines()->is_changed_by(tag, it.from);
      };
      if (is_known && std::any_of(glyphs.begin(), glyphs.end(), is_changed)) continue;
      warn(warnings, "option-ignored",
           is_known ? cat("the feature ", tag, " changes none of the chosen characters by itself")
                    : cat("the font has no feature ", tag),
           {{"features"}});
      warnings.back().source = i;
    }
  }
}

}  // namespace

void warn_of_result(Plan& plan, Draft& draft) {
  warn_of_idle_features(plan, draft.warnings);
  warn_of_unshaped(plan, draft);
  warn_of_no_ink(draft);
  const SourceFont& first = plan.sources.front();
  const Warnings& lost = first.decoded().if_rewritten;
  if (first.format() == plan.target.format)
    draft.warnings.insert(draft.warnings.end(), lost.begin(), lost.end());
}

}  // namespace fontkiln
