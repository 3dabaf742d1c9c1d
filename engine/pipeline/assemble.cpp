#include "pipeline/assemble.hpp"

#include <algorithm>

#include "characters/selection.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "source/compose.hpp"
#include "transform/fit.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

using Share = std::vector<Mapping>;

Selection selection_of(std::string_view ranges, std::string_view utf8) {
  const std::u32string text = from_utf8(utf8);
  return select(ranges, text + U"\n" + composed(text));
}

Selection selection_of(const Input& input) {
  return selection_of(input.options().text("range"), input.options().text("text"));
}

bool names_characters(const Input& input) {
  return input.options().has("range") || input.options().has("text");
}

/// Decides which input supplies each character.
class Dealer {
 public:
  Dealer(std::span<const Input> inputs, const Limits& limits)
      : inputs_(inputs), limits_(limits), shares_(inputs.size()), taken_(kLastCharacter + 1) {}

  /// Each character goes to the first of these inputs that has it, unless it is dealt already.
  void deal(const Selection& selection, size_t first, size_t end) {
    for (const Mapping wanted : selection.listed) {
      size_t i = first;
      while (i < end && !inputs_[i].has(wanted.from)) ++i;
      if (i < end) {
        give(wanted, i);
      } else {
        unmet_.push_back(wanted);
      }
    }
    for (size_t i = first; selection.everything && i < end; ++i) {
      for (const char32_t code : inputs_[i].characters()) give({code, code}, i);
    }
  }

  std::vector<Share> finish(Warnings& warnings) {
    std::vector<char32_t> missing;
    for (const Mapping wanted : unmet_) {
      if (!taken_[wanted.to] || wanted.from != wanted.to) missing.push_back(wanted.from);
    }
    warn_about(warnings, "missing",
               inputs_.size() == 1 ? "not in the font" : "not in any of the fonts", missing);
    warn_unencodable(warnings, limits_, unencodable_);
    for (Share& share : shares_) {
      std::sort(share.begin(), share.end(), [](Mapping a, Mapping b) { return a.to < b.to; });
    }
    return std::move(shares_);
  }

 private:
  void give(Mapping wanted, size_t input) {
    // With a code page, a character that is moved to an 8-bit code means that byte.
    if (limits_.code_page && wanted.from != wanted.to && wanted.to <= 0xFF) {
      wanted.to = limits_.encoding.character_of(wanted.to);
    }
    if (taken_[wanted.to]) return;
    taken_[wanted.to] = true;
    if (limits_.encoding.code_of(wanted.to)) {
      shares_[input].push_back(wanted);
    } else {
      unencodable_.push_back(wanted.to);
    }
  }

  std::span<const Input> inputs_;
  const Limits& limits_;
  std::vector<Share> shares_;
  std::vector<bool> taken_;
  std::vector<Mapping> unmet_;
  std::vector<char32_t> unencodable_;
};

std::vector<Share> share_out(std::span<const Input> inputs, const Target& target,
                             Warnings& warnings) {
  const Input& first = inputs.front();
  const Selection everything = {.everything = true, .listed = {}};
  const bool extends_bitmap = !first.scalable() && inputs.size() > 1;
  Dealer dealer(inputs, target.limits);
  if (extends_bitmap) dealer.deal(everything, 0, 1);
  for (size_t i = 1; i < inputs.size(); ++i) dealer.deal(selection_of(inputs[i]), i, i + 1);
  if (names_characters(first)) {
    dealer.deal(selection_of(first), 0, inputs.size());
  } else if (first.scalable()) {
    dealer.deal(select(target.default_range, {}), 0, inputs.size());
  } else {
    dealer.deal(everything, 0, 1);
  }
  for (size_t i = 1; i < inputs.size() && !names_characters(first); ++i) {
    if (names_characters(inputs[i])) continue;
    if (!inputs[i].scalable()) dealer.deal(everything, i, i + 1);
    if (inputs[i].scalable() && extends_bitmap)
      dealer.deal(select(target.default_range, {}), i, i + 1);
  }
  return dealer.finish(warnings);
}

Sizing stated_sizing(const Input& input) {
  const Options& options = input.options();
  const std::string& by = options.text("size-by");
  return {.pixels = options.integer("size", Sizing().pixels),
          .by = by == "line"  ? SizeBy::line
                : by == "cap" ? SizeBy::cap
                              : SizeBy::em,
          .flexible = !options.has("size")};
}

/// Bisects, then looks a little further, because hinting makes ink grow unevenly.
Sizing largest_that_fits(Input& input, Order order, Size cell, const Progress& progress) {
  order.kerning = false;
  const auto fits = [&](int pixels) {
    Warnings unheeded;
    order.sizing = {.pixels = pixels};
    try {
      return fits_cell(input.make(order, unheeded, progress), cell);
    } catch (const Error& error) {
      if (error.failure() != Failure::limit) throw;
      return false;
    }
  };
  int low = 1;
  int high = std::min(kMaxGlyphSize, 4 * std::max(cell.width, cell.height));
  while (low < high) {
    const int middle = (low + high + 1) / 2;
    if (fits(middle)) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  for (int next = low + 2; next <= std::min(low + 3, kMaxGlyphSize); ++next) {
    if (fits(next)) low = next;
  }
  const int grid = input.describe().pixel_size;
  return {.pixels = grid != 0 && grid <= low ? low - low % grid : low};
}

/// What an added source is matched to: the first source as a whole, whatever was chosen from it.
struct Model {
  Sizing sizing;
  int baseline = 0;
};

Model model_of(const Input& first) {
  if (first.is_face()) return {{.pixels = first.size(), .flexible = true}};
  const Font& font = first.decoded().font;
  const bool has_baseline =
      first.format() == nullptr ? font.descent != 0 : default_limits(*first.format()).baseline;
  if (const auto capitals = measure_capitals(font)) {
    return {{capitals->height, SizeBy::cap, true}, has_baseline ? 0 : capitals->baseline};
  }
  const int height = std::clamp(font.ascent + font.descent, 1, kMaxGlyphSize);
  return {{height, SizeBy::line, true}, has_baseline ? 0 : height / 5};
}

}  // namespace

std::string distinct_characters(std::string_view text) {
  std::u32string distinct;
  for (const Mapping it : selection_of({}, text).listed) {
    // A mark must not join the letter that happens to come before it.
    if (!distinct.empty() && !composed(std::u32string{distinct.back(), it.to}).empty())
      distinct += U'\n';
    distinct += it.to;
  }
  return to_utf8(distinct);
}

std::vector<Input> open_inputs(const Recipe& recipe, std::string_view code_page) {
  if (recipe.sources.empty()) fail(Failure::usage, "a source font is needed");
  std::vector<Input> inputs;
  const Settings& common = recipe.sources.front().settings;
  for (const Source& source : recipe.sources) {
    Settings settings = source.settings;
    for (const char* name : {"size", "size-by", "hinting", "threshold", "gamma"}) {
      if (const auto found = common.find(name); found != common.end()) settings.insert(*found);
    }
    try {
      inputs.emplace_back(source.bytes, settings, code_page);
    } catch (const Error& error) {
      if (inputs.empty()) throw;
      fail(error.failure(), "added source ", inputs.size(), ": ", error.what());
    }
  }
  return inputs;
}

Font assemble(std::span<Input> inputs, const Target& target, Warnings& warnings,
              const Progress& progress) {
  const std::vector<Share> shares = share_out(inputs, target, warnings);
  const auto order_for = [&](size_t i) {
    return Order{shares[i], stated_sizing(inputs[i]), target.limits.depth, target.limits.kerning};
  };
  Input& first = inputs.front();
  Order order = order_for(0);
  if (first.scalable() && order.sizing.flexible && target.cell && !shares[0].empty()) {
    order.sizing = largest_that_fits(first, order, *target.cell, progress);
  }
  if (!order.sizing.flexible &&
      std::none_of(inputs.begin(), inputs.end(), [](auto& it) { return it.is_face(); })) {
    warn(warnings, "size-ignored", "the size is ignored, because a bitmap font is not scaled");
  }
  Font font = first.make(order, warnings, progress);
  for (size_t i = 1; i < inputs.size(); ++i) {
    const Model model = model_of(first);
    order = order_for(i);
    if (order.sizing.flexible) order.sizing = model.sizing;
    Font more = inputs[i].make(order, warnings, progress);
    raise(more, model.baseline - (inputs[i].is_face() ? 0 : model_of(inputs[i]).baseline));
    merge(font, std::move(more));
  }
  return font;
}

}  // namespace fontkiln
