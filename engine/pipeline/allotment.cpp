#include "pipeline/allotment.hpp"

#include <algorithm>

#include "characters/selection.hpp"
#include "core/text.hpp"
#include "pipeline/icons.hpp"
#include "pipeline/slots.hpp"
#include "pipeline/texts.hpp"
#include "transform/box_drawing.hpp"
#include "transform/fit.hpp"

namespace fontkiln {
namespace {

/// Numbers that are copied from Unicode's charts are hexadecimal, and do not say so.
void warn_of_decimals(const Selection& selection, std::span<const Input> inputs, size_t source,
                      Warnings& warnings) {
  const auto share_held = [&](std::pair<char32_t, char32_t> range) {
    double held = 0;
    for (char32_t code = range.first; code <= range.second; ++code) {
      held += std::any_of(inputs.begin(), inputs.end(), [&](auto& it) { return it.has(code); });
    }
    return held / (range.second - range.first + 1);
  };
  std::string cure = inputs[source].options().text("range");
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
           " are decimal, though they look like Unicode's hexadecimal ones"),
       {{"range", cure}});
  warnings.back().source = source;
}

bool names_characters(const Input& input) {
  return input.options().has("range") || input.options().has("text") || input.is_for_icons();
}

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
              ", that of ", describe(coded),
              coded == to ? "" : cat(". For the code 0x", hex(*other, 2), " write U+", hex(to, 4)));
    }
    to = coded;
  }
  if (!said.empty()) warn(warnings, "ambiguous-code", said);
}

/// Says which of the characters that an added source was asked for stay the bitmap font's own.
void warn_of_kept(const Selection& selection, std::span<const Input> inputs, size_t i,
                  Warnings& warnings) {
  // A text has the font's own letters as a matter of course.
  const std::u32string text = characters_in(inputs[i].options().text("text"));
  const bool adds =
      std::any_of(text.begin(), text.end(), [&](char32_t it) { return !inputs[0].owns(it); });
  std::vector<char32_t> kept;
  for (const auto [from, to] : selection.listed) {
    const bool is_of_text = adds && std::binary_search(text.begin(), text.end(), to);
    if (inputs[0].owns(to) && inputs[i].has(from) && !is_of_text) kept.push_back(to);
  }
  if (kept.empty()) return;
  warn_about(warnings, "kept", "not added, because the font has them already", kept,
             {{"add-replace", "true"}});
  warnings.back().cures[0].option = "replace";
  warnings.back().source = i;
}

/// Decides which input supplies each character.
class Allotter {
 public:
  Allotter(std::span<const Input> inputs, const Capacity& capacity)
      : inputs_(inputs), capacity_(capacity), shares_(inputs.size()), taken_(kLastCharacter + 1) {}

  /// Each character goes to the first of these inputs that has it, unless it is allotted already.
  void allot(const Selection& selection, size_t first, size_t end) {
    const auto serves = [&](size_t i) { return i == first || !inputs_[i].is_for_icons(); };
    for (const Mapping wanted : selection.listed) {
      size_t i = first;
      while (i < end && !(serves(i) && inputs_[i].has(wanted.from))) ++i;
      if (i < end) {
        give(wanted, shares_[i], i);
      } else {
        unmet_.push_back(wanted);
      }
    }
    for (size_t i = first; selection.everything && i < end; ++i) {
      if (!serves(i)) continue;
      for (const char32_t code : inputs_[i].characters()) give({code, code}, shares_[i], i);
    }
  }

  Allotment finish(const Target& target, Warnings& warnings) {
    // A box-drawing character that is constructed needs no source.
    const bool constructs = target.condense.has_value();
    Allotment out;
    Share& boxes = out.boxes;
    std::vector<char32_t> missing;
    for (const Mapping wanted : unmet_) {
      if (constructs && is_box_drawing(wanted.from)) {
        give(wanted, boxes, 0);
      } else if (!taken_[wanted.to] || wanted.from != wanted.to) {
        missing.push_back(wanted.from);
      }
    }
    warn_about(warnings, "missing",
               inputs_.size() == 1 ? "not in the font" : "not in any of the fonts", missing);
    // In Shift-JIS the yen sign has the backslash's code, and stands for it.
    if (capacity_.encoding.is_shift_jis() && taken_[kYenSign])
      std::erase_if(homeless_, [](Homeless it) { return it.code == '\\'; });
    out.shares = std::move(shares_);
    warn_unencodable(warnings, capacity_, fill_slots(homeless_, inputs_, target, out, warnings));
    const auto by_code = [](Mapping a, Mapping b) { return a.to < b.to; };
    for (size_t i = 0; i < out.shares.size(); ++i) {
      std::sort(out.shares[i].begin(), out.shares[i].end(), by_code);
      for (const Mapping it : out.shares[i]) {
        if (inputs_[i].scalable() && is_box_drawing(it.from)) boxes.push_back(it);
      }
    }
    std::sort(boxes.begin(), boxes.end(), by_code);
    return out;
  }

 private:
  void give(Mapping wanted, Share& share, size_t input) {
    // With a code page, a character that is moved to an 8-bit code means that byte.
    if (capacity_.code_page && wanted.from != wanted.to && wanted.to <= 0xFF) {
      wanted.to = capacity_.encoding.character_of(wanted.to);
    }
    wanted.to = capacity_.encoding.shown_for(wanted.to);
    if (taken_[wanted.to]) return;
    taken_[wanted.to] = true;
    if (capacity_.encoding.code_of(wanted.to)) {
      share.push_back(wanted);
    } else {
      homeless_.push_back({wanted.from, wanted.to, input});
    }
  }

  std::span<const Input> inputs_;
  const Capacity& capacity_;
  std::vector<Share> shares_;
  std::vector<bool> taken_;
  std::vector<Mapping> unmet_;
  std::vector<Homeless> homeless_;
};

}  // namespace

Selection selection_of(std::span<const Input> inputs, size_t i) {
  const Options& options = inputs[i].options();
  const std::u32string text = characters_in(options.text("text"));
  return blaming("range", i, [&] { return select(options.text("range"), text); });
}

Allotment share_out(std::span<const Input> inputs, const Target& target, Warnings& warnings) {
  const Input& first = inputs.front();
  const Selection everything = {.everything = true, .listed = {}};
  const bool extends_bitmap = !first.scalable() && (inputs.size() > 1 || target.extends);
  Allotter allotter(inputs, target.capacity);
  const auto chosen = [&](size_t i) {
    Selection selection = selection_of(inputs, i);
    warn_of_decimals(selection, inputs, i, warnings);
    read_targets_as_codes(selection, target.capacity, warnings);
    return selection;
  };
  const auto replaces = [&](size_t i) { return inputs[i].options().flag("replace"); };
  for (size_t i = 1; i < inputs.size(); ++i) {
    if (replaces(i))
      allotter.allot(names_characters(inputs[i]) ? chosen(i) : selection_of(inputs, 0), i, i + 1);
  }
  if (extends_bitmap) allotter.allot(everything, 0, 1);
  for (size_t i = 1; i < inputs.size(); ++i) {
    if (replaces(i)) continue;
    const Selection selection = chosen(i);
    if (extends_bitmap) warn_of_kept(selection, inputs, i, warnings);
    allotter.allot(selection, i, i + 1);
  }
  if (names_characters(first)) {
    allotter.allot(chosen(0), 0, inputs.size());
  } else if (first.scalable()) {
    allotter.allot(select(target.default_range, {}), 0, inputs.size());
  } else {
    allotter.allot(everything, 0, 1);
  }
  for (size_t i = 1; i < inputs.size() && !names_characters(first); ++i) {
    if (names_characters(inputs[i])) continue;
    if (!inputs[i].scalable()) allotter.allot(everything, i, i + 1);
    if (inputs[i].scalable() && extends_bitmap)
      allotter.allot(select(target.default_range, {}), i, i + 1);
  }
  allotter.allot(select({}, characters_in(target.text)), 0, inputs.size());
  std::u32string slotted;
  for (const Mapping it : target.earlier) slotted += it.from;
  allotter.allot(select({}, slotted), 0, inputs.size());
  const auto has_space = [](const Input& it) { return it.has(' '); };
  if (target.capacity.needs_space && std::any_of(inputs.begin(), inputs.end(), has_space))
    allotter.allot(select({}, U" "), 0, inputs.size());
  Allotment allotment = allotter.finish(target, warnings);
  place_icons(inputs, target, allotment, warnings);
  return allotment;
}

}  // namespace fontkiln
