#include "pipeline/choose/choose.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/open/code_table.hpp"
#include "transform/box_drawing.hpp"

namespace fontkiln {
namespace {

/// In a game's own encoding, a plain number that a character is moved to is a code of that.
void read_targets_as_codes(Selection& selection, const Capacity& capacity, Warnings& warnings) {
  const Encoding& encoding = capacity.encoding;
  if (capacity.code_page) return;
  std::string said;
  for (auto& [from, to] : selection.listed) {
    const auto holds = [number = to](auto run) {
      return number >= run.first && number <= run.second;
    };
    if (from == to || to > encoding.last_code() ||
        std::none_of(selection.numbered.begin(), selection.numbered.end(), holds))
      continue;
    const char32_t coded =
        encoding.assigned(to).value_or(encoding.code_of(to) ? to : encoding.character_of(to));
    if (const auto other = encoding.code_of(to); other && other != to && said.empty()) {
      said =
          cat(describe(from), " gets the code 0x", hex(encoding.code_of(coded).value_or(0), 2),
              ", which is the code of ", describe(coded),
              coded == to ? "" : cat(". For the code 0x", hex(*other, 2), " write U+", hex(to, 4)));
    }
    to = coded;
  }
  if (!said.empty()) warn(warnings, "ambiguous-code", said);
}

void sort_by_id(Mappings& glyphs) {
  std::sort(glyphs.begin(), glyphs.end(), [](Mapping a, Mapping b) { return a.to < b.to; });
}

/// Finds a supplier for each character.
class Chooser {
 public:
  Chooser(const Wanted& wanted, std::span<const SourceFont> sources, const Target& target)
      : wanted_(wanted), sources_(sources), target_(target) {
    glyphs_.by_source.resize(sources.size());
  }

  void serve(const Request& request, Warnings& warnings) {
    Selection selection = request.characters;
    read_targets_as_codes(selection, target_.capacity, warnings);
    const size_t first = request.first_source;
    const size_t end = request.end_source;
    const auto serves = [&](size_t i) { return i == first || !sources_[i].is_for_icons(); };
    for (const Mapping wanted : selection.listed) {
      size_t i = first;
      while (i < end && !(serves(i) && sources_[i].has(wanted.from))) ++i;
      if (i < end) {
        take(wanted, glyphs_.by_source[i]);
      } else {
        unmet_.push_back(wanted);
      }
    }
    for (size_t i = first; selection.everything && i < end; ++i) {
      if (!serves(i)) continue;
      for (const char32_t code : sources_[i].characters()) take({code, code}, glyphs_.by_source[i]);
    }
  }

  GlyphSelection finish(Warnings& warnings) {
    // A box-drawing character that is constructed needs no source.
    const auto is_constructed = [&](Mapping it) {
      return target_.condense && is_box_drawing(it.from);
    };
    for (const Mapping it : unmet_) {
      if (is_constructed(it)) take(it, glyphs_.boxes);
    }
    for (const char32_t code : wanted_.drawn) take({code, code}, glyphs_.drawn);
    std::vector<char32_t> missing;
    for (const Mapping it : unmet_) {
      const bool is_met = it.from == it.to ? taken_[it.to] : contains(wanted_.drawn, it.to);
      if (!is_met && !is_constructed(it) && !is_invisible(it.from) &&
          !contains(wanted_.excluded, it.from))
        missing.push_back(it.from);
    }
    warn_about(warnings, "missing",
               sources_.size() == 1 ? "not in the font" : "not in any of the fonts", missing);
    std::vector<char32_t> needed;
    std::set_intersection(wanted_.excluded.begin(), wanted_.excluded.end(),
                          wanted_.in_texts.begin(), wanted_.in_texts.end(),
                          std::back_inserter(needed));
    warn_about(warnings, "missing", "your text needs these, but they are deleted or excluded",
               needed);
    for (size_t i = 0; i < sources_.size(); ++i) {
      sort_by_id(glyphs_.by_source[i]);
      for (const Mapping it : glyphs_.by_source[i]) {
        if (sources_[i].scalable() && is_box_drawing(it.from)) glyphs_.boxes.push_back(it);
      }
    }
    sort_by_id(glyphs_.boxes);
    sort_by_id(glyphs_.drawn);
    return std::move(glyphs_);
  }

 private:
  void take(Mapping glyph, Mappings& supplied) {
    const Capacity& capacity = target_.capacity;
    const bool goes_to_byte = glyph.from != glyph.to && glyph.to <= 0xFF;
    const bool keeps_identity = goes_to_byte && glyph.from > 0xFF;
    if (capacity.code_page && goes_to_byte) glyph.to = capacity.encoding.character_of(glyph.to);
    glyph.to = capacity.encoding.shown_for(glyph.to);
    if (taken_[glyph.to] || contains(wanted_.excluded, keeps_identity ? glyph.from : glyph.to))
      return;
    // A drawing of a character that is moved goes where that character does.
    const auto was_moved = [&](Mapping it) { return it.from == glyph.from; };
    if (&supplied == &glyphs_.drawn &&
        std::any_of(glyphs_.moved.begin(), glyphs_.moved.end(), was_moved))
      return;
    taken_[glyph.to] = true;
    supplied.push_back(glyph);
    if (keeps_identity) glyphs_.moved.push_back(glyph);
  }

  const Wanted& wanted_;
  std::span<const SourceFont> sources_;
  const Target& target_;
  GlyphSelection glyphs_;
  std::vector<bool> taken_ = std::vector<bool>(kLastCharacter + 1);
  std::vector<Mapping> unmet_;
};

void choose_icons(const Wanted& wanted, std::span<const SourceFont> sources, GlyphSelection& glyphs,
                  Warnings& warnings) {
  std::string missing;
  for (size_t i = 0; i < sources.size(); ++i) {
    const std::string family = sources[i].is_for_icons() ? sources[i].family() : "";
    for (const WantedIcon& icon : sources[i].wanted_icons()) {
      const Identity identity = {.icon = icon.name, .family = family};
      const auto is_twin = [&](const ChosenIcon& it) {
        return it.wanted.name == icon.name && it.wanted.code == icon.code &&
               (icon.standard == 0 || it.wanted.standard != 0);
      };
      const auto is_it = [&](const Identity& it) { return is_same_icon(it, identity); };
      if (std::any_of(wanted.excluded_icons.begin(), wanted.excluded_icons.end(), is_it)) continue;
      if (icon.code == 0 || !sources[i].has(icon.code)) {
        missing += cat(missing.empty() ? "" : ", ", icon.name);
      } else if (std::none_of(glyphs.icons.begin(), glyphs.icons.end(), is_twin)) {
        const auto id = static_cast<char32_t>(kFirstNamedGlyph + glyphs.icons.size());
        glyphs.by_source[i].push_back({icon.code, id});
        glyphs.icons.push_back({identity, icon, i});
      }
    }
  }
  if (!missing.empty())
    warn(warnings, "missing-icon", "the font does not have these icons: " + missing);
}

}  // namespace

std::vector<char32_t> GlyphSelection::ids() const {
  std::vector<char32_t> all;
  const auto add = [&](const Mappings& glyphs) {
    for (const Mapping it : glyphs) all.push_back(it.to);
  };
  for (const Mappings& glyphs : by_source) add(glyphs);
  add(boxes);
  add(drawn);
  if (!std::is_sorted(all.begin(), all.end())) std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::vector<char32_t> GlyphSelection::ids_of(const Identity& identity) const {
  std::vector<char32_t> found;
  if (!identity.shaped.empty()) {
    const auto place = std::find(shaped.begin(), shaped.end(), identity.shaped);
    if (place != shaped.end()) found.push_back(first_shaped() + (place - shaped.begin()));
    return found;
  }
  if (identity.icon.empty()) {
    found.push_back(identity.character);
    for (const auto [from, to] : moved) {
      if (from == identity.character) found.push_back(to);
    }
    return found;
  }
  for (size_t i = 0; i < icons.size(); ++i) {
    if (!is_same_icon(icons[i].identity, identity)) continue;
    if (found.empty() || icons[i].identity.family == identity_of(found[0]).family)
      found.push_back(kFirstNamedGlyph + i);
  }
  return found;
}

Identity GlyphSelection::identity_of(char32_t id) const {
  if (is_named_glyph(id) && id >= first_shaped()) return {.shaped = shaped[id - first_shaped()]};
  if (is_named_glyph(id)) return icons[id - kFirstNamedGlyph].identity;
  for (const auto [from, to] : moved) {
    if (to == id) return {from};
  }
  return {id};
}

GlyphSelection choose_glyphs(const Wanted& wanted, std::span<const SourceFont> sources,
                             const Target& target, Warnings& warnings) {
  Chooser chooser(wanted, sources, target);
  for (const Request& request : wanted.requests) chooser.serve(request, warnings);
  GlyphSelection glyphs = chooser.finish(warnings);
  choose_icons(wanted, sources, glyphs, warnings);
  return glyphs;
}

}  // namespace fontkiln
