#include "pipeline/translation.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace fontkiln {
namespace {

/// The characters that any input is asked for, but for those that one is to replace.
std::u32string asked_of(std::span<const Input> inputs) {
  std::u32string asked;
  std::u32string replaced;
  for (size_t i = 0; i < inputs.size(); ++i) {
    const Selection selection = selection_of(inputs, i);
    std::u32string& list = i > 0 && inputs[i].options().flag("replace") ? replaced : asked;
    for (const Mapping it : selection.listed) {
      if (it.from == it.to) list += it.from;
    }
    if (!selection.everything) continue;
    for (const char32_t code : inputs[i].characters()) list += code;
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

Translation::Translation(std::span<Input> inputs, const Options& options, int depth,
                         Warnings& warnings)
    : inputs_(inputs), matched_(inputs.size()) {
  Input& first = inputs.front();
  const auto matches = [](const Input& it) { return it.options().flag("match"); };
  const bool composes = options.flag("compose");
  if (matches(first) || first.options().flag("replace"))
    warn(warnings, "option-ignored",
         "only an added source can match the font or replace its glyphs");
  if (options.has("marks") && !composes)
    warn(warnings, "option-ignored", "no letter is composed, so no mark is moved",
         {{"compose", "true"}});
  if (!composes && std::none_of(inputs.begin() + 1, inputs.end(), matches)) return;
  if (first.scalable()) {
    warn(warnings, "option-ignored", "only a bitmap font is matched, or has letters composed");
    return;
  }
  first.freeze();
  const Likeness& model = model_.emplace(first.decoded().font);
  // Marks are in the font's style even where whole letters are not to be.
  for (size_t i = 1; i < inputs.size(); ++i) {
    if (!inputs[i].is_for_icons() && (composes || matches(inputs[i])))
      matched_[i] = blaming("", i, [&] { return match(inputs[i], model, depth); });
  }
  if (composes) composer_.emplace(inputs, model, options.text("marks"), depth);
  compose(asked_of(inputs));
}

void Translation::compose(std::u32string_view wanted) {
  if (!composer_) return;
  for (size_t i = 1; i < inputs_.size(); ++i) inputs_[i].suggest(for_marks(matched_[i]));
  composer_->compose(wanted);
  for (size_t i = 1; i < inputs_.size(); ++i) {
    inputs_[i].suggest(inputs_[i].options().flag("match") ? matched_[i] : Settings());
  }
}

std::vector<Origin> Translation::origins(const Allotment& allotment) const {
  std::vector<Origin> all;
  for (size_t i = 0; i < inputs_.size() && !inputs_[0].scalable(); ++i) {
    for (const Mapping mapping : allotment.shares[i]) {
      if (i > 0) all.push_back({.code = mapping.from, .source = i});
      if (i > 0 || !composer_ || inputs_[0].owns(mapping.from)) continue;
      const std::vector<Origin>& made = composer_->made();
      all.push_back(*std::find_if(made.begin(), made.end(),
                                  [&](auto& it) { return it.code == mapping.from; }));
    }
  }
  return all;
}

}  // namespace fontkiln
