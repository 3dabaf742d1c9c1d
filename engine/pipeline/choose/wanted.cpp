#include "pipeline/choose/wanted.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/open/texts.hpp"

namespace fontkiln {
namespace {

/// Numbers that are copied from Unicode's charts are hexadecimal, and do not say so.
void warn_of_decimals(const Selection& selection, std::span<const SourceFont> sources,
                      size_t source, Warnings& warnings) {
  const auto share_held = [&](std::pair<char32_t, char32_t> range) {
    double held = 0;
    for (char32_t code = range.first; code <= range.second; ++code) {
      held += std::any_of(sources.begin(), sources.end(), [&](auto& it) { return it.has(code); });
    }
    return held / (range.second - range.first + 1);
  };
  std::string cure = sources[source].options().text("range");
  std::string items;
  // From the end, so that the places of the others stay right.
  for (size_t left = selection.bare.size(); left > 0; --left) {
    const BareRange& it = selection.bare[left - 1];
    if (!it.padded && (share_held(it.decimal) >= 0.5 || share_held(it.hexadecimal) < 0.5)) continue;
    const auto [first, last] = it.hexadecimal;
    items = cat(cure.substr(it.start, it.length), items.empty() ? "" : ", ", items);
    cure.replace(it.start, it.length,
                 cat("0x", hex(first, 4), first == last ? "" : "-0x" + hex(last, 4)));
  }
  if (items.empty()) return;
  warn(warnings, "decimal-range",
       cat("the numbers in ", items,
           " are read as decimal, but they look like hexadecimal code points"),
       {{"range", cure}});
  warnings.back().source = source;
}

/// Says which of the characters that an added source was asked for stay the bitmap font's own.
void warn_of_kept(const Selection& selection, std::span<const SourceFont> sources, size_t i,
                  Warnings& warnings) {
  // A text has the font's own letters as a matter of course.
  const std::u32string text = characters_in(sources[i].options().text("text"));
  const bool adds =
      std::any_of(text.begin(), text.end(), [&](char32_t it) { return !sources[0].owns(it); });
  std::vector<char32_t> kept;
  for (const auto [from, to] : selection.listed) {
    const bool is_of_text = adds && std::binary_search(text.begin(), text.end(), to);
    if (sources[0].owns(to) && sources[i].has(from) && !is_of_text) kept.push_back(to);
  }
  if (kept.empty()) return;
  warn_about(warnings, "kept", "not added, because the font has them already", kept,
             {{"add-replace", "true"}});
  warnings.back().cures[0].option = "replace";
  warnings.back().source = i;
}

bool names_characters(const SourceFont& source) {
  return source.options().has("range") || source.options().has("text") || source.is_for_icons();
}

std::vector<Request> requests_of(std::span<const SourceFont> sources, bool extends,
                                 std::string_view default_range, Warnings& warnings) {
  std::vector<Selection> own;
  for (size_t i = 0; i < sources.size(); ++i) {
    warn_of_decimals(own.emplace_back(selection_of(sources, i)), sources, i, warnings);
  }
  const Selection everything = {.everything = true, .listed = {}};
  const Selection usual = select(default_range, {});
  const auto replaces = [&](size_t i) { return sources[i].options().flag("replace"); };
  const auto takes_default = [&](size_t i) {
    return !names_characters(sources[i]) || own[i].keeps_default;
  };
  std::vector<Request> requests;
  const auto ask = [&](size_t i, const Selection& it) { requests.push_back({it, i, i + 1}); };
  for (size_t i = 1; i < sources.size(); ++i) {
    if (replaces(i)) ask(i, own[names_characters(sources[i]) ? i : 0]);
  }
  if (extends) ask(0, everything);
  for (size_t i = 1; i < sources.size(); ++i) {
    if (replaces(i)) continue;
    if (extends) warn_of_kept(own[i], sources, i, warnings);
    ask(i, own[i]);
  }
  requests.push_back({own[0], 0, sources.size()});
  if (!takes_default(0)) return requests;
  if (sources[0].scalable()) {
    requests.push_back({usual, 0, sources.size()});
  } else {
    ask(0, everything);
  }
  for (size_t i = 1; i < sources.size(); ++i) {
    if (!takes_default(i)) continue;
    if (!sources[i].scalable()) ask(i, everything);
    if (sources[i].scalable() && extends) ask(i, usual);
  }
  return requests;
}

std::u32string excluded_by(const Options& options) {
  const Selection selection =
      in_option("exclude", 0, [&] { return select(options.text("exclude"), {}); });
  if (selection.everything || selection.keeps_default)
    refuse_option("exclude", "name the characters to exclude, such as 0x41-0x5A or digits");
  std::u32string codes;
  for (const Mapping it : selection.listed) codes += it.from;
  return codes;
}

void note_edit(const Edit& edit, Wanted& wanted) {
  const bool adds = edit.kind == Edit::Kind::add;
  const bool removes = edit.kind == Edit::Kind::remove && !edit.is_fixed;
  if (!edit.subject) {
    if (adds) wanted.drawn_codes += edit.glyph.code;
  } else if (!edit.subject->shaped.empty()) {
    return;
  } else if (!edit.subject->icon.empty()) {
    if (removes) wanted.excluded_icons.push_back(*edit.subject);
  } else if (!is_scalar(edit.subject->character)) {
    fail(Failure::usage, "an edit has the code 0x", hex(edit.subject->character, 4),
         ", which is not a character");
  } else if (adds || removes) {
    (adds ? wanted.drawn : wanted.excluded) += edit.subject->character;
  }
}

}  // namespace

bool contains(std::u32string_view ascending, char32_t code) {
  return std::binary_search(ascending.begin(), ascending.end(), code);
}

bool extends_bitmap(std::span<const SourceFont> sources, const Options& options) {
  return !sources[0].scalable() &&
         (sources.size() > 1 || options.flag("compose") || options.has("slots"));
}

Selection selection_of(std::span<const SourceFont> sources, size_t i) {
  const Options& options = sources[i].options();
  const std::u32string text = characters_in(options.text("text"));
  return in_option("range", i, [&] { return select(options.text("range"), text); });
}

Wanted wanted_of(const Options& options, std::span<const Edit> edits,
                 std::span<const SourceFont> sources, const Target& target, Warnings& warnings) {
  Wanted wanted = {.excluded = excluded_by(options)};
  wanted.default_range =
      target.code_page.empty() ? "ascii" : Encoding::code_page(target.code_page).name();
  wanted.requests =
      requests_of(sources, extends_bitmap(sources, options), wanted.default_range, warnings);

  std::u32string implied = characters_in(options.text("fit-text"));
  for (const char32_t code : target.capacity.needed) {
    // An icon font's letters only spell its ligatures.
    const auto has_it = [&](const SourceFont& it) {
      return it.has(code) && (code == ' ' || !it.is_for_icons());
    };
    if (std::any_of(sources.begin(), sources.end(), has_it)) implied += code;
  }
  wanted.requests.push_back({select({}, implied), 0, sources.size()});

  for (const SourceFont& it : sources) wanted.in_texts += characters_in(it.options().text("text"));
  for (const Edit& edit : edits) note_edit(edit, wanted);
  for (std::u32string* codes : {&wanted.in_texts, &wanted.drawn, &wanted.excluded})
    std::sort(codes->begin(), codes->end());
  return wanted;
}

}  // namespace fontkiln
