#include "pipeline/convert.hpp"

#include <algorithm>

#include "c/writing.hpp"
#include "core/text.hpp"
#include "pipeline/conversion.hpp"

namespace fontkiln {
namespace {

Settings choices_of(Conversion& conversion, const Draft& draft) {
  const Input& first = conversion.inputs().front();
  Settings chosen;
  if (conversion.searches_size() && first.size() != 0) chosen["size"] = cat(first.size());
  for (const Input& input : conversion.inputs()) {
    if (input.options().text("hinting") != "best" || input.hinting().empty()) continue;
    chosen.emplace("hinting", input.hinting());
  }
  if (draft.condensed != 0 && conversion.options().text("condense") == "auto") {
    chosen["condense"] = cat(draft.condensed);
  }
  if (conversion.target().capacity.code_page &&
      is_automatic(conversion.options().text("codepage")) && !conversion.code_page().empty()) {
    chosen["codepage"] = conversion.code_page();
  }
  return chosen;
}

/// Whether the widest glyph makes a cell that is much wider than the font's usual one.
bool is_loose(const Font& font) {
  std::vector<int> widths;
  for (const Glyph& glyph : font.glyphs) {
    if (is_letter(glyph.code) || is_digit(glyph.code)) widths.push_back(ink_box(glyph).width);
  }
  if (widths.empty()) return false;
  std::sort(widths.begin(), widths.end());
  return 2 * widths.back() > 3 * widths[widths.size() / 2];
}

std::vector<Tip> tips_for(Conversion& conversion, const Recipe& recipe, const Draft& draft) {
  const Options& options = conversion.options();
  const Target& target = conversion.target();
  Input& first = conversion.inputs().front();
  std::vector<Tip> tips;
  const bool has_cell = target.capacity.fixed_cell || options.flag("monospace");
  if (has_cell && !options.has("condense") && first.scalable() && !first.is_pixel_font() &&
      is_loose(draft.font)) {
    tips.push_back({"condense", "auto", "narrows the widest letters, so that the others close up"});
  }
  if (!recipe.sources.front().settings.contains("hinting") &&
      first.has_better_hinting(target.capacity.depth)) {
    tips.push_back({"hinting", "best", "draws this font more evenly at this size"});
  }
  if (target.capacity.code_page && !options.has("codepage") &&
      warns_of(draft.warnings, "unencodable")) {
    const Encoding page = best_code_page(conversion.inputs(), target).page;
    if (page.name() != target.capacity.encoding.name()) {
      tips.push_back(
          {"codepage", "auto", cat("takes ", page.name(), ", which has more of the characters")});
    }
  }
  return tips;
}

/// Where the output has no baseline and the source has one: a glyph to find it by afterwards.
std::optional<Glyph> baseline_witness(Conversion& conversion, const Font& font) {
  const Capacity& capacity = conversion.target().capacity;
  if (capacity.baseline || !conversion.inputs().front().has_baseline()) return std::nullopt;
  // The glyph nearest the middle of the line is the last that a cell would cut.
  const auto reach = [&](const Glyph& glyph) {
    const Box ink = ink_box(glyph);
    if (ink.empty() || !capacity.encoding.code_of(glyph.code)) return INT32_MAX;
    const int middle = (font.ascent - font.descent) / 2;
    return std::max(ink.top - middle, middle - ink.bottom());
  };
  const Glyph* best = nullptr;
  int least = INT32_MAX;
  for (const Glyph& glyph : font.glyphs) {
    if (const int own = reach(glyph); own < least) std::tie(best, least) = std::pair(&glyph, own);
  }
  return best != nullptr ? std::optional(*best) : std::nullopt;
}

std::optional<int> baseline_in(const Font& fitted, const Glyph& witness) {
  const Glyph* glyph = fitted.find(witness.code);
  const Box after = glyph != nullptr ? ink_box(*glyph) : Box();
  const Box before = ink_box(witness);
  if (after.height != before.height) return std::nullopt;
  return fitted.ascent - (after.top - before.top);
}

void note_translation(Conversion& conversion, const Font& font, Converted& out) {
  const Options& options = conversion.options();
  out.origins = conversion.translation().origins(conversion.allotment());
  out.matched = conversion.translation().matched();
  for (size_t i = 0; i < out.matched.size(); ++i) {
    if (!conversion.inputs()[i].options().flag("match")) out.matched[i].clear();
  }
  out.slots = conversion.allotment().slots;
  if (!options.has("slots") && !options.has("table")) return;
  out.tables = {slots_as_json(out.slots),
                slots_as_tbl(out.slots, font, out.limits, options.text("table"))};
}

}  // namespace

Converted convert(const Recipe& recipe, const Progress& progress, bool keep_unfitted) {
  Conversion conversion(recipe, progress);
  Draft draft =
      conversion.draft(conversion.searches_size() ? search_size(conversion) : std::nullopt);
  Converted out;
  if (keep_unfitted) out.unfitted = draft.font;
  out.limits = conversion.target().capacity;
  out.size = conversion.inputs().front().size();
  out.code_page = conversion.code_page();
  out.chosen = choices_of(conversion, draft);
  out.tips = tips_for(conversion, recipe, draft);
  const bool has_better_page = !out.tips.empty() && out.tips.back().option == "codepage";
  for (Warning& warning : draft.warnings) {
    if (warning.code == "unencodable" && has_better_page) warning.cures = {{"codepage", "auto"}};
  }
  const std::optional<Glyph> witness = baseline_witness(conversion, draft.font);
  static_cast<Written&>(out) = conversion.encode(draft);
  if (witness) out.baseline = baseline_in(draft.font, *witness);
  out.icons = conversion.allotment().icons;
  std::erase_if(out.icons, [&](const Icon& it) { return draft.font.find(it.code) == nullptr; });
  if (out.is_source && !out.icons.empty()) {
    const std::string macros = c::icon_macros(c::identifier(conversion.name(), "font"), out.icons,
                                              conversion.read_back(out).reader.encoding);
    out.bytes.insert(out.bytes.end(), macros.begin(), macros.end());
  }
  note_translation(conversion, draft.font, out);
  out.font = std::move(draft.font);
  out.warnings = std::move(draft.warnings);
  if (conversion.options().flag("strict")) refuse_warnings(out.warnings);
  return out;
}

}  // namespace fontkiln
