#include "pipeline/convert.hpp"

#include <algorithm>

#include "c/writing.hpp"
#include "pipeline/check/accept.hpp"
#include "pipeline/check/result.hpp"
#include "pipeline/check/tips.hpp"
#include "pipeline/number/write_table.hpp"
#include "pipeline/size_search.hpp"

namespace fontkiln {
namespace {

Settings choices_of(const Plan& plan, const Draft& draft) {
  const SourceFont& first = plan.sources.front();
  Settings chosen;
  if (plan.target.searches_size && first.size() != 0) chosen["size"] = cat(first.size());
  for (const SourceFont& source : plan.sources) {
    if (source.options().text("hinting") != "best" || source.hinting().empty()) continue;
    chosen.emplace("hinting", source.hinting());
  }
  if (draft.condensed != 0 && plan.options.text("condense") == "auto") {
    chosen["condense"] = cat(draft.condensed);
  }
  if (plan.target.capacity.code_page && is_automatic(plan.options.text("codepage")) &&
      !plan.target.code_page.empty()) {
    chosen["codepage"] = plan.target.code_page;
  }
  return chosen;
}

/// Where the output has no baseline and the source has one: a glyph to find it by afterwards.
std::optional<Glyph> baseline_witness(const Plan& plan, const Font& font) {
  const Capacity& capacity = plan.target.capacity;
  if (capacity.baseline || !plan.sources.front().has_baseline()) return std::nullopt;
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

std::vector<PlacedGlyph> placed_glyphs(const Plan& plan) {
  std::vector<PlacedGlyph> placed;
  for (const auto [id, code] : plan.numbering.codes) {
    Identity identity = plan.glyphs.identity_of(id);
    if (identity.character != code) placed.push_back({code, std::move(identity)});
  }
  return placed;
}

/// In the order in which they were asked for.
std::vector<Icon> icons_in(const Font& font, const Plan& plan) {
  std::vector<Icon> icons(plan.glyphs.icons.size());
  for (const auto [id, code] : plan.numbering.codes) {
    if (is_named_glyph(id) && id < plan.glyphs.first_shaped() && font.find(code) != nullptr)
      icons[id - kFirstNamedGlyph] = {plan.glyphs.identity_of(id).icon, code};
  }
  std::erase_if(icons, [](const Icon& it) { return it.code == 0; });
  return icons;
}

File names_of_icons(const Plan& plan, const Converted& out) {
  const std::string identifier = c::identifier(plan.target.name, "font");
  if (const auto name = plan.target.format->writer->name_icons) return name(identifier, out.icons);
  return text_file("", c::icon_macros(identifier, out.icons, read_back(plan, out).reader.encoding));
}

void write_tables(const Plan& plan, const Font& font, Converted& out) {
  const CodeTable& table = plan.numbering.table;
  out.slots = table.slots;
  out.table = {table_as_record(table), plan.numbering.gave_codes, plan.needs_table};
  if (plan.options.has("slots") || (plan.options.has("table") && !table.has_only_icons()))
    out.tables = {table_as_json(table), table_as_tbl(table, font, plan.target.capacity)};
}

}  // namespace

Converted convert(const Recipe& recipe, const Progress& progress, bool keep_unfitted) {
  Plan plan = make_plan(recipe);
  const Target& target = plan.target;
  Converted out;
  const auto size = target.searches_size ? search_size(plan, progress) : std::nullopt;
  Draft draft = make_draft(plan, size, progress, keep_unfitted ? &out.adjustments : nullptr);
  if (keep_unfitted) out.unfitted = draft.font;
  out.has_one_advance = draft.condensed != 0 || plan.options.flag("monospace");
  out.default_range = plan.wanted.default_range;
  out.limits = target.capacity;
  out.size = plan.sources.front().size();
  out.code_page = target.code_page;
  out.chosen = choices_of(plan, draft);
  out.tips = tips_for(plan, draft);
  warn_of_result(plan, draft);

  const std::optional<Glyph> witness = baseline_witness(plan, draft.font);
  static_cast<Written&>(out) = encode(plan, draft, progress);
  for (const std::string& sentence : out.advice) out.tips.push_back({.effect = sentence});
  if (witness) out.baseline = baseline_in(draft.font, *witness);
  out.icons = icons_in(draft.font, plan);
  if (out.is_source && !out.icons.empty()) {
    const Bytes names = names_of_icons(plan, out).bytes;
    out.bytes.insert(out.bytes.end(), names.begin(), names.end());
  }
  out.origins = plan.origins;
  out.matched = plan.matched;
  out.placed = placed_glyphs(plan);
  write_tables(plan, draft.font, out);
  out.font = std::move(draft.font);
  out.warnings = std::move(draft.warnings);
  drop_excused(out.warnings, recipe.excused);
  drop_accepted(out.warnings, plan.options.text("accept"));
  if (plan.options.flag("strict")) refuse_warnings(out.warnings);
  return out;
}

}  // namespace fontkiln
