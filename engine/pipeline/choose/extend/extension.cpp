#include "pipeline/choose/extend/extension.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln {
namespace {

/// The characters that any source is asked for, but for those that one is to replace.
std::u32string asked_of(std::span<const SourceFont> sources) {
  std::u32string asked;
  std::u32string replaced;
  for (size_t i = 0; i < sources.size(); ++i) {
    const Selection selection = selection_of(sources, i);
    std::u32string& list = i > 0 && sources[i].options().flag("replace") ? replaced : asked;
    for (const Mapping it : selection.listed) {
      if (it.from == it.to) list += it.from;
    }
    if (!selection.everything) continue;
    for (const char32_t code : sources[i].characters()) list += code;
  }
  std::sort(replaced.begin(), replaced.end());
  std::erase_if(
      asked, [&](char32_t it) { return std::binary_search(replaced.begin(), replaced.end(), it); });
  return asked;
}

/// A bold face's marks are less bold than its stems, or two dots would run together.
Settings for_marks(Settings settings) {
  for (auto& [name, value] : settings) {
    if (name == "embolden" || name == "thicken")
      value = spell_decimal(parse_decimal(value).value_or(0) / 2);
  }
  return settings;
}

}  // namespace

Extension::Extension(std::span<SourceFont> sources, const Options& options, int depth,
                     Warnings& warnings)
    : sources_(sources), matched_(sources.size()) {
  SourceFont& first = sources.front();
  const auto matches = [](const SourceFont& it) { return it.options().flag("match"); };
  const bool composes = options.flag("compose");
  if (matches(first) || first.options().flag("replace"))
    warn(warnings, "option-ignored",
         "only an added source can match the font or replace its glyphs");
  if (options.has("marks") && !composes)
    warn(warnings, "option-ignored",
         "the option marks has no effect, because no letters are composed", {{"compose", "true"}});
  if (!composes && std::none_of(sources.begin() + 1, sources.end(), matches)) return;
  if (first.scalable()) {
    warn(warnings, "option-ignored",
         "matching a style and composing letters have no effect, because the first source is not a "
         "bitmap font");
    return;
  }
  first.freeze();
  const StyleMetrics& model = model_.emplace(first.decoded().font);
  // Marks are in the font's style even where whole letters are not to be.
  for (size_t i = 1; i < sources.size(); ++i) {
    if (!sources[i].is_for_icons() && (composes || matches(sources[i])))
      matched_[i] = in_option("", i, [&] { return match(sources[i], model, depth); });
  }
  if (composes) composer_.emplace(sources, model, options.text("marks"), depth);
  compose(asked_of(sources));
}

void Extension::compose(std::u32string_view wanted) {
  if (!composer_) return;
  for (size_t i = 1; i < sources_.size(); ++i) sources_[i].suggest(for_marks(matched_[i]));
  composer_->compose(wanted);
  for (size_t i = 1; i < sources_.size(); ++i) {
    sources_[i].suggest(sources_[i].options().flag("match") ? matched_[i] : Settings());
  }
}

std::vector<Settings> Extension::matched() const {
  std::vector<Settings> all = matched_;
  for (size_t i = 0; i < all.size(); ++i) {
    if (!sources_[i].options().flag("match")) all[i].clear();
  }
  return all;
}

std::vector<Origin> Extension::origins(std::span<const Mappings> by_source) const {
  std::vector<Origin> all;
  for (size_t i = 0; i < sources_.size(); ++i) {
    for (const Mapping mapping : by_source[i]) {
      if (i > 0) all.push_back({.code = mapping.from, .source = i});
      if (i > 0 || !composer_ || sources_[0].owns(mapping.from)) continue;
      const std::vector<Origin>& made = composer_->made();
      all.push_back(*std::find_if(made.begin(), made.end(),
                                  [&](auto& it) { return it.code == mapping.from; }));
    }
  }
  return all;
}

}  // namespace fontkiln
