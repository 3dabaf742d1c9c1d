#include "pipeline/draft.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/shape/supply.hpp"
#include "transform/box_drawing.hpp"
#include "transform/lookalikes.hpp"

namespace fontkiln {
namespace {

void warn_of_wider(const Font& font, int width, Warnings& warnings) {
  std::vector<char32_t> wider;
  for (const Glyph& glyph : font.glyphs) {
    if (width != 0 && glyph.advance > width) wider.push_back(glyph.code);
  }
  warn_about(warnings, "condense-ignored",
             cat("a bitmap font cannot be narrowed to ", width, " px"), wider);
}

/// The last touches to what the sources gave, before the user's edits lie over it.
void finish_drawing(DrawnFont& drawn, const Plan& plan, Warnings& warnings) {
  const SourceFont& first = plan.sources.front();
  const Target& target = plan.target;
  const int width = drawn.condensed.width;
  if (width != 0 && first.scalable() && !first.is_pixel_font())
    tell_apart(drawn.font, target.searches_size && target.cell);
  if (plan.options.integer("condense") != 0) warn_of_wider(drawn.font, width, warnings);
  // Blank margins are a bitmap font's spacing where there are no bearings, and waste elsewhere.
  if (first.origin() != target.format && target.capacity.baseline && !first.is_face())
    trim_glyphs(drawn.font);
}

void apply_edits_by_code(Font& font, const Plan& plan, Warnings& warnings) {
  apply_edits(font, plan.edits.by_code);
  // The warnings so far name a letter, and not the slot that it has.
  std::vector<Edit> of_letters;
  for (const Edit& edit : plan.edits.by_code)
    of_letters.push_back({edit.kind, {plan.numbering.table.letter_in(edit.glyph.code)}});
  withdraw_warnings(warnings, of_letters);
}

/// Box drawing takes its size from the cell, which every other glyph has a say in.
std::optional<Cell> construct_boxes(Font& font, const Plan& plan) {
  const Target& target = plan.target;
  if (plan.glyphs.boxes.empty() || (!target.capacity.fixed_cell && !plan.options.flag("monospace")))
    return std::nullopt;
  Mappings boxes;
  for (const auto [id, code] : plan.numbering.codes) {
    if (const Mapping* box = find_mapping(plan.glyphs.boxes, id))
      boxes.push_back({box->from, code});
  }
  std::vector<Edit> edits = with_codes(plan.edits.by_id, plan.numbering);
  for (Edit& edit : edits) edit.glyph.advance = 0;
  edits.insert(edits.end(), plan.edits.by_code.begin(), plan.edits.by_code.end());
  // What is constructed takes the place of the glyph that was nudged, so that is done again.
  std::vector<Edit> nudges;
  for (const Edit& edit : edits) {
    if (edit.kind == Edit::Kind::nudge && is_among(boxes, edit.glyph.code)) nudges.push_back(edit);
  }
  for (const Edit& edit : edits) {
    if (edit.replaces()) std::erase_if(boxes, [&](Mapping it) { return it.to == edit.glyph.code; });
  }
  std::optional<Cell> cell;
  if (target.capacity.fixed_cell) {
    cell = construct_in_cell(font, boxes, target.capacity, target.cell);
  } else {
    construct_in_line(font, boxes, target.capacity);
  }
  apply_edits(font, nudges);
  return cell;
}

/// A display draws a box for a character that it does not find, though that needs no ink.
void add_invisible(Font& font, const Plan& plan) {
  const Capacity& capacity = plan.target.capacity;
  for (const auto& [name, code] : plan.recipe.shaped) {
    if (name == kEdge) font.put({code});
  }
  if (capacity.fixed_cell || capacity.code_page || font.glyphs.empty()) return;
  for (const char32_t code : plan.wanted.in_texts) {
    if (is_invisible(code) && font.find(code) == nullptr && capacity.encoding.code_of(code) &&
        !contains(plan.wanted.excluded, code))
      font.put({code});
  }
}

/// Makes the line as much higher as its ink needs.
void hold_ink(Font& font, bool keeps_height) {
  absorb_line_gap(font);
  const Box ink = ink_box(font);
  if (keeps_height) {
    // The baseline moves up, as far as the ink above lets it.
    const int rise =
        std::clamp(-ink.bottom() - font.descent, 0, std::max(0, font.ascent - ink.top));
    font.ascent -= rise;
    font.descent += rise;
    return;
  }
  font.ascent = std::max(font.ascent, ink.top);
  font.descent = std::max(font.descent, -ink.bottom());
  font.line_height = font.ascent + font.descent;
}

std::vector<Adjustment> by_code(std::span<const Adjustment> by_id, const Numbering& numbering) {
  std::vector<Adjustment> all;
  for (const auto [id, code] : numbering.codes) {
    const auto found = std::partition_point(by_id.begin(), by_id.end(),
                                            [id = id](auto& it) { return it.code < id; });
    if (found != by_id.end() && found->code == id) all.emplace_back(*found).code = code;
  }
  return all;
}

}  // namespace

Draft make_draft(Plan& plan, std::optional<int> size, const Progress& progress,
                 std::vector<Adjustment>* adjustments) {
  Draft draft = {.warnings = plan.warnings};
  Warnings& warnings = draft.warnings;
  DrawnFont drawn = draw_glyphs(plan.sources, plan.glyphs, plan.target, size, warnings, progress);
  const Size ink = plan.target.cell ? ink_cell(drawn.font, plan.glyphs.boxes) : Size();
  draft.least_cell = {std::max(ink.width, drawn.condensed.least_width), ink.height};
  draft.condensed = drawn.condensed.width;
  finish_drawing(drawn, plan, warnings);

  if (!plan.glyphs.shaped.empty()) drop_shaped_kerning(drawn.font, plan.glyphs);

  Font adjusted = adjust(std::move(drawn), plan.edits.by_id, plan.options, adjustments, warnings);

  draft.font = renumbered(std::move(adjusted), plan.numbering, warnings);
  if (adjustments != nullptr) *adjustments = by_code(*adjustments, plan.numbering);
  add_invisible(draft.font, plan);
  apply_edits_by_code(draft.font, plan, warnings);
  draft.cell = construct_boxes(draft.font, plan);
  const bool is_automatic = plan.options.text("line-box") == "auto";
  // Marks that shaping has stacked reach past the font's own line.
  const bool may_stack = !plan.glyphs.shaped.empty() && !plan.target.capacity.fixed_cell &&
                         (is_automatic || !plan.recipe.settings.contains("line-box"));
  if (may_stack || (is_automatic && plan.target.capacity.cuts_to_line))
    hold_ink(draft.font, plan.options.has("line-height"));
  return draft;
}

}  // namespace fontkiln
