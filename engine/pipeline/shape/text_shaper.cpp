#include "pipeline/shape/text_shaper.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/check/scripts.hpp"
#include "source/compose.hpp"

namespace fontkiln {
namespace {

/// "zh" stands for "zh-Hant" too.
bool serves(const SourceFont& source, std::string_view language) {
  const std::string wanted = lower_case(language) + "-";
  std::string list = lower_case(source.options().text("languages"));
  std::replace(list.begin(), list.end(), '_', '-');
  const std::vector<std::string_view> tags = split(list, ',');
  return list.empty() || std::any_of(tags.begin(), tags.end(), [&](auto it) {
           return wanted.starts_with(cat(trim(it), "-"));
         });
}

/// A character that all scripts use takes the script before it, or at the start the one after it.
std::vector<uint32_t> scripts_of(std::u32string_view text) {
  uint32_t last = 0;
  for (size_t i = 0; last == 0 && i < text.size(); ++i) last = script_of(text[i]);
  std::vector<uint32_t> scripts;
  for (const char32_t code : text)
    scripts.push_back(last = script_of(code) != 0 ? script_of(code) : last);
  return scripts;
}

bool has_no_glyph(char32_t code) { return is_invisible(code) || is_control(code); }

}  // namespace

std::optional<GlyphName> GlyphName::parse(std::string_view name) {
  const auto take = [&](char sign) {
    const std::string_view field = name.substr(0, name.find(sign));
    name.remove_prefix(std::min(name.size(), field.size() + 1));
    return field;
  };
  GlyphName out = {std::string(take(':')), take(':') == "r"};
  const auto start = parse_digits(take('-'), 10);
  const auto end = parse_digits(take(':'), 10);
  if (const auto index = parse_digits(take(':'), 10)) out.index = *index;
  out.text = from_utf8(name);
  if (!start || !end || *start >= *end || *end > std::ssize(out.text)) return std::nullopt;
  out.start = *start;
  out.end = *end;
  return out;
}

std::string GlyphName::spell() const {
  return cat(language, is_right_to_left ? ":r:" : ":l:", start, "-", end, ":",
             index ? cat(*index) : "*", ":", to_utf8(text));
}

std::span<const TextGlyph> glyphs_between(std::span<const TextGlyph> glyphs, size_t start,
                                          size_t end) {
  const auto is_within = [&](const TextGlyph& it) {
    return it.cluster >= start && it.cluster < end;
  };
  const auto first = std::find_if(glyphs.begin(), glyphs.end(), is_within);
  return glyphs.subspan(first - glyphs.begin(),
                        std::find_if_not(first, glyphs.end(), is_within) - first);
}

size_t TextShaper::source_for(char32_t code, const std::string_view* language) const {
  const auto has_it = [&](size_t i) {
    return sources_[i].has(code) && (language == nullptr || serves(sources_[i], *language));
  };
  // Those that were asked for it by name come first, as when the font's own glyphs are chosen.
  for (const auto& [characters, first, end] : wanted_.requests) {
    if (end - first > 1) break;
    if ((characters.everything || find_mapping(characters.listed, code) != nullptr) &&
        has_it(first))
      return first;
  }
  for (size_t i = 0; i < sources_.size(); ++i) {
    if ((i == 0 || !sources_[i].is_for_icons()) && has_it(i)) return i;
  }
  return language != nullptr ? source_for(code, nullptr) : kNoSource;
}

std::vector<size_t> TextShaper::sources_of(const TextRun& run,
                                           std::span<const uint32_t> scripts) const {
  std::vector<size_t> found;
  for (size_t i = 0; i < run.text.size(); ++i) {
    const char32_t code = run.text[i];
    const size_t before = i > 0 && scripts[i] == scripts[i - 1] ? found.back() : kNoSource;
    // Marks, joiners, spaces and a script's punctuation take part in the shaping of its letters.
    const bool is_attached = is_mark(code) || is_vowel_sign(code) || code == ' ' ||
                             (script_of(code) == 0 && is_of_complex_script(code));
    const bool follows = before != kNoSource && is_attached;
    const bool stays =
        (before != kNoSource && has_no_glyph(code)) || (follows && sources_[before].has(code));
    found.push_back(stays ? before : source_for(code, &run.language));
  }
  return found;
}

TextGlyph TextShaper::simple_glyph(char32_t code, size_t source, std::string_view language) {
  Face* face = source != kNoSource ? sources_[source].outlines() : nullptr;
  // The local forms of Latin differ too little to be worth codes of their own.
  const bool may_be_local = (code >= 0x400 && code < 0x530) || code >= 0x2E80;
  if (face == nullptr || !may_be_local || !face->has_languages()) return {0, source, code};
  const std::vector<ShapedPart> local = face->shape({{&code, 1}, false, language});
  const std::vector<ShapedPart> usual = face->shape({{&code, 1}});
  const bool differs =
      local.size() == 1 && usual.size() == 1 && local[0].part.index != usual[0].part.index;
  return differs ? TextGlyph{0, source, 0, local[0].part} : TextGlyph{0, source, code};
}

bool TextShaper::knows_languages() {
  return std::any_of(sources_.begin(), sources_.end(), [](SourceFont& it) {
    return !it.options().text("languages").empty() ||
           (it.outlines() != nullptr && it.outlines()->has_languages());
  });
}

bool TextShaper::has_local_form(char32_t code, std::string_view language) {
  const size_t source = source_for(code, &language);
  return source != source_for(code, nullptr) || simple_glyph(code, source, language).character == 0;
}

void TextShaper::shape_segment(const TextRun& run, size_t start, size_t source,
                               std::vector<TextGlyph>& out) {
  const size_t place = run.is_right_to_left ? 0 : out.size();
  std::vector<TextGlyph> glyphs;
  Face* face = source != kNoSource ? sources_[source].outlines() : nullptr;
  if (face != nullptr && std::any_of(run.text.begin(), run.text.end(), is_of_complex_script)) {
    for (const auto& [cluster, part] : face->shape(run)) {
      // A display wraps at plain spaces, which is right only from left to right.
      const bool is_space =
          run.text[cluster] == ' ' && part.advance > 0 &&
          (!run.is_right_to_left || part.is_unmoved()) &&
          (cluster + 1 == run.text.size() || !is_vowel_sign(run.text[cluster + 1]));
      glyphs.push_back(is_space ? TextGlyph{start + cluster, source_for(' ', nullptr), ' '}
                                : TextGlyph{start + cluster, source, 0, part});
    }
  } else {
    for (size_t i = 0; i < run.text.size(); ++i) {
      const char32_t code = run.is_right_to_left ? mirrored(run.text[i]) : run.text[i];
      if (has_no_glyph(code)) continue;
      glyphs.push_back(simple_glyph(
          code, code == run.text[i] ? source : source_for(code, &run.language), run.language));
      glyphs.back().cluster = start + i;
    }
    if (run.is_right_to_left) std::reverse(glyphs.begin(), glyphs.end());
  }
  out.insert(out.begin() + place, glyphs.begin(), glyphs.end());
}

std::vector<TextGlyph> TextShaper::shape(const TextRun& run) {
  const std::vector<uint32_t> scripts = scripts_of(run.text);
  const std::vector<size_t> sources = sources_of(run, scripts);
  std::vector<TextGlyph> glyphs;
  for (size_t start = 0, end = 1; start < run.text.size(); ++end) {
    if (end < run.text.size() && scripts[end] == scripts[start] && sources[end] == sources[start])
      continue;
    shape_segment({run.text.substr(start, end - start), run.is_right_to_left, run.language}, start,
                  sources[start], glyphs);
    start = end;
  }
  return glyphs;
}

SourceGlyph TextShaper::joined(std::span<const TextGlyph> glyphs) {
  if (glyphs.empty()) return {};
  const size_t source = glyphs[0].source;
  if (glyphs.size() == 1 && glyphs[0].character != 0) return {source, glyphs[0].character};
  std::string key;
  add_to_key(key, source);
  std::vector<GlyphPart> parts;
  for (const TextGlyph& it : glyphs) {
    if (it.source != source || it.character != 0) return {};
    add_to_key(key, parts.emplace_back(it.part));
  }
  int& code = defined_[key];
  if (code == 0) code = sources_[source].outlines()->define(std::move(parts));
  return {source, static_cast<char32_t>(code)};
}

SourceGlyph TextShaper::find(const GlyphName& name) {
  const std::vector<TextGlyph> all = shape({name.text, name.is_right_to_left, name.language});
  const std::span<const TextGlyph> glyphs = glyphs_between(all, name.start, name.end);
  if (!name.index) return joined(glyphs);
  return *name.index < glyphs.size() ? joined(glyphs.subspan(*name.index, 1)) : SourceGlyph();
}

}  // namespace fontkiln
