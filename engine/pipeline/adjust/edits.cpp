#include "pipeline/adjust/edits.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

void check_edit(const Glyph& glyph) {
  if (!is_scalar(glyph.code) && !is_named_glyph(glyph.code) && glyph.code != kUncoded) {
    fail(Failure::usage, "an edit has the code 0x", hex(glyph.code, 4),
         ", which is not a character");
  }
  const Bitmap& bitmap = glyph.bitmap;
  check_glyph_size(bitmap.width, bitmap.height, glyph.code);
  const auto in_reach = [](int value) { return value >= -kMaxMetric && value <= kMaxMetric; };
  const bool whole = bitmap.width >= 0 && bitmap.height >= 0 &&
                     std::ssize(bitmap.coverage) == int64_t{bitmap.width} * bitmap.height &&
                     (bitmap.colour.empty() || bitmap.colour.size() == bitmap.coverage.size());
  if (whole && in_reach(glyph.advance) && in_reach(glyph.left) && in_reach(glyph.top)) return;
  fail(Failure::usage, "the edit of ", describe(glyph.code), " has pixels that do not match its ",
       "size, or a metric larger than ", kMaxMetric);
}

Glyph nudged(Glyph glyph, const Glyph& by) {
  glyph.advance = std::max(std::min(0, glyph.advance), glyph.advance + by.advance);
  glyph.left += by.left;
  glyph.top += by.top;
  check_edit(glyph);
  return glyph;
}

/// Adds the edit once for each glyph, or pair of glyphs, that it is of.
void spread(const Edit& edit, std::span<const char32_t> codes, std::span<const char32_t> nexts,
            std::vector<Edit>& out) {
  if (edit.kind != Edit::Kind::kern) nexts = {&edit.next, 1};
  for (const char32_t code : codes) {
    for (const char32_t next : nexts) {
      out.push_back({edit.kind, edit.glyph, next});
      out.back().glyph.code = code;
    }
  }
}

/// An icon that is only not chosen keeps its edit for later. A name that no font has is a slip.
void warn_of_unknown_icons(std::span<const Edit> edits, std::span<const SourceFont> sources,
                           Warnings& warnings) {
  std::string names;
  for (const Edit& edit : edits) {
    if (!edit.subject || edit.subject->icon.empty() || !edit.subject->family.empty()) continue;
    const std::string& name = edit.subject->icon;
    if (std::none_of(sources.begin(), sources.end(), [&](auto& it) { return it.knows_icon(name); }))
      names += cat(names.empty() ? "" : ", ", name);
  }
  if (!names.empty())
    warn(warnings, "missing-icon",
         "edits are not used, because no source has their icons: " + names);
}

}  // namespace

ResolvedEdits resolve_edits(std::span<const Edit> edits, std::span<const SourceFont> sources,
                            const GlyphSelection& glyphs, const Numbering& numbering,
                            const Encoding& encoding, Warnings& warnings) {
  warn_of_unknown_icons(edits, sources, warnings);
  ResolvedEdits out;
  const std::vector<char32_t> present = edits.empty() ? std::vector<char32_t>() : glyphs.ids();
  const auto ids_of = [&](const Identity& identity) {
    std::vector<char32_t> ids = glyphs.ids_of(identity);
    for (char32_t& id : ids) id = encoding.shown_for(id);
    std::erase_if(ids,
                  [&](auto it) { return !std::binary_search(present.begin(), present.end(), it); });
    return ids;
  };
  for (const Edit& edit : edits) {
    if (!edit.subject) {
      if (is_named_glyph(edit.glyph.code))
        fail(Failure::usage, "an edit's code is not a character");
      check_edit(edit.glyph);
      out.by_code.push_back(edit);
      out.by_code.back().glyph.code = encoding.shown_for(edit.glyph.code);
      continue;
    }
    std::vector<Edit> found;
    spread(edit, ids_of(*edit.subject), ids_of(edit.next_subject), found);
    for (const Edit& it : found) check_edit(it.glyph);
    if (edit.is_fixed) found = with_codes(found, numbering);
    std::vector<Edit>& list = edit.is_fixed ? out.by_code : out.by_id;
    list.insert(list.end(), found.begin(), found.end());
  }
  return out;
}

std::vector<Edit> with_codes(std::span<const Edit> by_id, const Numbering& numbering) {
  std::vector<Edit> out;
  for (const Edit& it : by_id)
    spread(it, numbering.codes_of(it.glyph.code), numbering.codes_of(it.next), out);
  return out;
}

void apply_edits(Font& font, std::span<const Edit> edits) {
  std::vector<KerningPair> pairs;
  for (const Edit& edit : edits) {
    const Glyph& glyph = edit.glyph;
    const Glyph* present = font.find(glyph.code);
    if (edit.kind == Edit::Kind::remove) {
      remove_glyphs(font, {&glyph.code, 1});
    } else if (edit.kind == Edit::Kind::kern) {
      if (present != nullptr && font.find(edit.next) != nullptr)
        pairs.push_back({glyph.code, edit.next, glyph.advance});
    } else if (edit.kind == Edit::Kind::nudge) {
      if (present != nullptr) font.put(nudged(*present, glyph));
    } else if (edit.kind == Edit::Kind::add || present != nullptr) {
      if (glyph.code == kUncoded) font.fallback = kUncoded;
      font.put(glyph);
    }
  }
  if (pairs.empty()) return;
  // Of equal pairs the first stays, which is then the last edit.
  font.kerning.insert(font.kerning.begin(), pairs.rbegin(), pairs.rend());
  sort_font(font);
  std::erase_if(font.kerning, [&](const KerningPair& it) {
    return it.adjustment == 0 || font.find(it.left) == nullptr || font.find(it.right) == nullptr;
  });
}

void withdraw_warnings(Warnings& warnings, std::span<const Edit> edits) {
  const auto can_be_answered = [](const Warning& it) {
    return it.code == "missing" || it.code == "blank";
  };
  for (Warning& warning : warnings) {
    if (!can_be_answered(warning)) continue;
    std::vector<char32_t> still = warning.characters;
    for (const Edit& edit : edits) {
      if (edit.replaces() && (edit.kind != Edit::Kind::change || warning.code == "blank"))
        std::erase(still, edit.glyph.code);
    }
    if (still.size() != warning.characters.size()) set_characters(warning, std::move(still));
  }
  std::erase_if(warnings, [&](auto& it) { return can_be_answered(it) && it.characters.empty(); });
}

}  // namespace fontkiln
