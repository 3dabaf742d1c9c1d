#include "pipeline/number/slots.hpp"

#include <algorithm>

namespace fontkiln {

std::vector<char32_t> fill_slots(std::vector<char32_t> uncoded, std::span<const char32_t> ids,
                                 const Wanted& wanted, const Options& options, CodeSpace& space,
                                 Numbering& numbering, Warnings& warnings) {
  CodeTable& table = numbering.table;
  if (!options.has("slots") && table.slots.empty()) return uncoded;
  const auto is_chosen = [&](char32_t id) {
    return std::binary_search(ids.begin(), ids.end(), id);
  };
  const auto is_needed = [&](char32_t it) {
    return contains(wanted.in_texts, it) || contains(wanted.drawn, it);
  };
  std::vector<bool> is_slot(kLastCharacter + 1);
  std::vector<bool> has_slot(kLastCharacter + 1);
  for (const auto [letter, slot] : table.slots) {
    is_slot[slot] = has_slot[letter] = true;
    if (is_chosen(letter)) space.give(slot, letter);
    // Translated text must not show the slot's own letter in place of a deleted one.
    if (contains(wanted.excluded, letter)) space.vacate(slot);
    space.reserve(slot);
  }
  std::erase_if(uncoded, [&](char32_t it) { return has_slot[it]; });

  std::vector<char32_t> displaced;
  for (const Mapping it : table.slots) {
    if (!is_needed(it.to) || has_slot[it.to]) continue;
    (options.flag("reslot") && is_chosen(it.to) ? uncoded : displaced).push_back(it.to);
  }
  warn_about(warnings, "slot-used",
             "your text uses these, but the table has given their codes to other letters",
             displaced, options.flag("reslot") ? Cures() : Cures{{"reslot", "true"}});

  for (const KeptLine& line : table.lines) {
    if (line.character && !line.is_plain) is_slot[*line.character] = true;
  }
  for (const ShapedCode& it : table.shaped) is_slot[it.code] = true;
  const auto may_take = [&](char32_t code) {
    return space.exists(code) && !is_slot[code] && !is_needed(code) &&
           !is_named_glyph(space.glyph_at(code));
  };
  const Selection offered =
      in_option("slots", 0, [&] { return select(options.text("slots"), {}); });
  auto next = offered.listed.begin();
  std::vector<char32_t> left_over;
  std::sort(uncoded.begin(), uncoded.end());
  for (const char32_t letter : uncoded) {
    while (next != offered.listed.end() && !may_take(next->to)) ++next;
    if (next == offered.listed.end()) {
      left_over.push_back(letter);
      continue;
    }
    space.give(next->to, letter);
    table.slots.push_back({letter, next++->to});
    numbering.gave_codes = true;
  }
  warn_about(warnings, "no-slot",
             "left out, because every slot is taken or has a character that your text uses",
             std::move(left_over), {{"slots"}});
  return {};
}

}  // namespace fontkiln
