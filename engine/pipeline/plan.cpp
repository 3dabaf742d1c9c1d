#include "pipeline/plan.hpp"

#include "core/text.hpp"
#include "pipeline/choose/extend/extension.hpp"
#include "pipeline/number/code_page.hpp"
#include "pipeline/shape/arabic_forms.hpp"
#include "pipeline/shape/supply.hpp"

namespace fontkiln {
namespace {

std::vector<std::string> table_texts(const Recipe& recipe, const Options& options) {
  std::vector<std::string> texts = recipe.earlier_tables;
  texts.insert(texts.begin(), options.text("table"));
  return texts;
}

/// `unpaged` is the target before its code page was chosen.
bool needs_table(const Plan& plan, const CodeTable& table, const Target& unpaged) {
  if (!table.has_only_icons()) return !table.slots.empty() || !table.lines.empty();
  Warnings unheeded;
  const Target target = with_code_page(unpaged, plan.options, plan.wanted, plan.sources, {});
  const GlyphSelection glyphs = choose_glyphs(plan.wanted, plan.sources, target, unheeded);
  return target.code_page != plan.target.code_page ||
         assign_codes(glyphs, plan.wanted, {}, plan.options, target.capacity, unheeded).codes !=
             plan.numbering.codes;
}

/// What each source supplies, each glyph once.
std::vector<Mappings> in_order_of_codes(const GlyphSelection& glyphs, const Numbering& numbering) {
  std::vector<Mappings> by_source;
  std::vector<bool> is_listed(glyphs.end_of_ids());
  for (const Mappings& supplied : glyphs.by_source) {
    Mappings& list = by_source.emplace_back();
    for (const auto [id, code] : numbering.codes) {
      const Mapping* glyph = find_mapping(supplied, id);
      if (glyph != nullptr && !is_listed[id])
        list.push_back({is_scalar(glyph->from) ? glyph->from : id, code});
      is_listed[id] = is_listed[id] || glyph != nullptr;
    }
  }
  return by_source;
}

}  // namespace

Plan make_plan(const Recipe& recipe) {
  format_named(recipe.format);
  Plan plan = {recipe, Options(font_options(), recipe.settings, "a conversion")};
  const Options& options = plan.options;
  Warnings& warnings = plan.warnings;
  if (recipe.sources.empty()) fail(Failure::usage, "a source font is needed");

  const bool searches_size = asks_for_size_search(recipe, options, warnings);
  plan.sources = open_sources(recipe, stated_code_page(options), searches_size);
  for (SourceFont& source : plan.sources) {
    // A search draws the size that it finds again.
    if (Face* face = source.outlines())
      face->use({recipe.aids.keeps_glyphs || searches_size, recipe.aids.helpers});
  }
  const Target unpaged = target_of(recipe, options, plan.sources, searches_size, warnings);
  Extension extension(plan.sources, options, unpaged.capacity.depth, warnings);
  plan.wanted = wanted_of(options, recipe.edits, plan.sources, unpaged, warnings);

  const std::vector<std::string> texts = table_texts(recipe, options);
  plan.target =
      with_code_page(unpaged, options, plan.wanted, plan.sources, peek_at_code_tables(texts));
  const Capacity& capacity = plan.target.capacity;
  const CodeTable table = read_code_tables(texts, capacity);
  // Text that is translated already may use any letter that has had a slot.
  std::u32string slotted;
  for (const Mapping it : table.slots) slotted += it.from;
  extension.compose(slotted);
  plan.wanted.requests.push_back({select({}, slotted), 0, plan.sources.size()});

  plan.glyphs = choose_glyphs(plan.wanted, plan.sources, plan.target, warnings);
  add_arabic_forms(plan);
  plan.numbering = assign_codes(plan.glyphs, plan.wanted, table, options, capacity, warnings);
  CodeTable& kept = plan.numbering.table;
  if (capacity.code_page && is_automatic(options.text("codepage")) && !kept.slots.empty())
    kept.code_page = plan.target.code_page;
  plan.needs_table = needs_table(plan, table, unpaged);
  drop_unnumbered(plan.glyphs, plan.numbering);

  if (!plan.sources[0].scalable())
    plan.origins = extension.origins(in_order_of_codes(plan.glyphs, plan.numbering));
  add_shaped_glyphs(plan);
  plan.edits = resolve_edits(recipe.edits, plan.sources, plan.glyphs, plan.numbering,
                             capacity.encoding, warnings);
  plan.matched = extension.matched();
  return plan;
}

}  // namespace fontkiln
