#include "pipeline/check/tips.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/check/scripts.hpp"
#include "pipeline/number/code_page.hpp"

namespace fontkiln {
namespace {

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

/// Such an edit has always passed a strict build, so it gets a tip where an exclusion gets a
/// warning.
std::vector<char32_t> removed_from_texts(const Plan& plan, const Font& font) {
  std::vector<char32_t> letters;
  for (const Edit& edit : plan.edits.by_code) {
    const char32_t letter = plan.numbering.table.letter_in(edit.glyph.code);
    if (edit.kind == Edit::Kind::remove && font.find(edit.glyph.code) == nullptr &&
        contains(plan.wanted.in_texts, letter))
      letters.push_back(letter);
  }
  return letters;
}

void tip_about(std::vector<Tip>& tips, std::string_view what, std::vector<char32_t> letters) {
  std::sort(letters.begin(), letters.end());
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  if (!letters.empty()) tips.push_back({.effect = cat(what, " ", describe(letters))});
}

/// Whether nothing says what the source's codes above ASCII mean, though it has glyphs for them.
bool has_guessed_page(const SourceFont& source, const Options& options) {
  const bool is_stated = options.has("codepage") && !is_automatic(options.text("codepage"));
  const auto& page = source.decoded().reader.encoding;
  if (is_stated || !page || !source.code_page().empty() || source.format() == nullptr ||
      !source.own_capacity().code_page)
    return false;
  const std::vector<Glyph>& glyphs = source.unchanged().glyphs;
  return std::any_of(glyphs.begin(), glyphs.end(), [&](const Glyph& it) {
    return page->code_of(it.code).value_or(0) > 0x7F && !ink_box(it).empty();
  });
}

void tip_about_sources(const Plan& plan, std::vector<Tip>& tips) {
  for (size_t i = 0; i < plan.sources.size(); ++i) {
    const SourceFont& source = plan.sources[i];
    if (has_guessed_page(source, plan.options)) {
      tips.push_back({"source-codepage", "NAME",
                      cat("says what the font's codes above 127 mean. The file does not, so ",
                          source.decoded().reader.encoding->name(), " is a guess"),
                      i});
    }
    if (source.forbids_embedding()) {
      tips.push_back(
          {.effect = cat(source.describe().name,
                         " is marked as not to be embedded. Check its licence before you ship it"),
           .source = i});
    }
  }
}

}  // namespace

std::vector<Tip> tips_for(Plan& plan, Draft& draft) {
  const Options& options = plan.options;
  const Target& target = plan.target;
  SourceFont& first = plan.sources.front();
  std::vector<Tip> tips;
  const bool has_cell = target.capacity.fixed_cell || options.flag("monospace");
  if (has_cell && !options.has("condense") && first.scalable() && !first.is_pixel_font() &&
      is_loose(draft.font)) {
    tips.push_back({"condense", "auto", "narrows the widest letters, so that the others close up"});
  }
  if (!plan.recipe.sources.front().settings.contains("hinting") &&
      first.has_better_hinting(target.capacity.depth)) {
    tips.push_back({"hinting", "best", "draws this font more evenly at this size"});
  }
  if (target.capacity.code_page && !options.has("codepage") &&
      warns_of(draft.warnings, "unencodable")) {
    const Encoding page =
        best_code_page(plan.wanted, plan.sources, target, plan.numbering.table).page;
    if (page.name() != target.capacity.encoding.name()) {
      tips.push_back(
          {"codepage", "auto", cat("takes ", page.name(), ", which has more of the characters")});
      for (Warning& warning : draft.warnings) {
        if (warning.code == "unencodable") warning.cures = {{"codepage", "auto"}};
      }
    }
  }
  tip_about(tips,
            "the tables of codes disagree. The project's table comes first, then the JSON table, "
            "for these characters:",
            plan.numbering.table.overruled);
  tip_about(tips, "an edit removes characters that your text needs:",
            removed_from_texts(plan, draft.font));
  tip_about_sources(plan, tips);
  const auto& texts = plan.wanted.in_texts;
  const auto& glyphs = draft.font.glyphs;
  if (std::none_of(texts.begin(), texts.end(), needs_shaping) &&
      std::any_of(glyphs.begin(), glyphs.end(),
                  [](const Glyph& it) { return is_scalar(it.code) && needs_shaping(it.code); })) {
    tips.push_back({.effect =
                        "the font has a script whose letters must be ordered, joined or placed. "
                        "Your program must do that before it draws a text"});
  }
  return tips;
}

}  // namespace fontkiln
