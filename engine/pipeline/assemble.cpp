#include "pipeline/assemble.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "pipeline/condense.hpp"
#include "pipeline/icons.hpp"
#include "transform/box_drawing.hpp"
#include "transform/fit.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

/// Bisects, then looks a little further, because hinting makes ink grow unevenly.
Sizing largest_that_fits(Input& input, Order order, Size cell, const Progress& progress) {
  const auto fits = [&](int pixels) {
    Warnings unheeded;
    order.sizing = {.pixels = pixels};
    try {
      return lies_within(ink_cell(input.make(order, unheeded, progress)), cell);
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

Model model_of(Input& first) {
  const Model by_em = {{.pixels = first.size(), .flexible = true}};
  if (first.scalable()) return by_em;
  if (first.is_face()) {
    Share letters;
    for (const char32_t code : kFlatCapitals) {
      if (first.has(code)) letters.push_back({code, code});
    }
    Warnings unheeded;
    const auto capitals = measure_capitals(first.make({letters, by_em.sizing}, unheeded, {}));
    return capitals ? Model{{capitals->height, SizeBy::cap, true},
                            capitals->baseline - first.options().integer("raise")}
                    : by_em;
  }
  const Font& font = first.decoded().font;
  if (const auto capitals = measure_capitals(font)) {
    return {{capitals->height, SizeBy::cap, true}, capitals->baseline};
  }
  const int height = std::clamp(font.ascent + font.descent, 1, kMaxGlyphSize);
  return {{height, SizeBy::line, true}, first.has_baseline() ? 0 : height / 5};
}

Surroundings surroundings_of(const Part& first, const Target& target) {
  Share letters = {{'0', '0'}, {'H', 'H'}};
  std::erase_if(letters, [&](Mapping it) { return !first.input->has(it.from); });
  Warnings unheeded;
  const Font font =
      first.input->make({letters, first.order.sizing, first.order.depth}, unheeded, {});
  const Font& measured = first.input->is_face() ? font : first.input->decoded().font;
  const int height = measure_capitals(measured).value_or(Capitals{0, font.ascent * 3 / 4}).height;
  const int usual = font.glyphs.empty() ? 0 : font.glyphs.front().advance;
  const int condensed = target.condense.value_or(0) != 0 ? *target.condense : usual;
  return {height, std::clamp(font.ascent - height, 0, (height + 5) / 10),
          target.cell       ? target.cell->width
          : target.condense ? condensed
                            : 0};
}

/// The symbols below 32 in a DOS code page. They take the cell that the letters make.
Share take_dos_symbols(Share& share, const Capacity& capacity) {
  const auto is_symbol = [&](Mapping it) {
    return it.from == it.to &&
           capacity.encoding.dos_symbol(capacity.encoding.code_of(it.to).value_or(0)) != 0;
  };
  const auto end = std::stable_partition(share.begin(), share.end(), std::not_fn(is_symbol));
  Share symbols(end, share.end());
  if (end != share.begin()) share.erase(end, share.end());
  return symbols;
}

void narrow_dos_symbols(Part& part, const Share& symbols, const Target& target) {
  int room = 0;
  for (const Glyph& glyph : part.font.glyphs) {
    if (!is_among(symbols, glyph.code)) room = std::max({room, glyph.advance, glyph.bitmap.width});
  }
  if (target.cell) room = target.cell->width;
  if (room == 0) return;
  Warnings unheeded;
  Font font =
      part.input->make({symbols, part.order.sizing, part.order.depth, false, room}, unheeded, {});
  for (Glyph& glyph : font.glyphs) {
    glyph.left -= std::max(0, glyph.advance - room) / 2;
    glyph.advance = std::min(glyph.advance, room);
    part.font.put(std::move(glyph));
  }
}

/// Warnings and errors say which source they are about.
Part make_part(std::span<Input> inputs, size_t i, const Order& order, Warnings& warnings,
               const Progress& progress) {
  const size_t known = warnings.size();
  Font font = blaming("", i, [&] { return inputs[i].make(order, warnings, progress); });
  for (Warning& warning : std::span(warnings).subspan(known)) warning.source = i;
  return {&inputs[i], order, std::move(font)};
}

}  // namespace

std::vector<Input> open_inputs(const Recipe& recipe, std::string_view code_page,
                               bool sized_by_search) {
  std::vector<Input> inputs;
  Settings common = recipe.sources.front().settings;
  if (sized_by_search) {
    common.erase("size");
    common.erase("size-by");
  }
  for (const Source& source : recipe.sources) {
    Settings settings = inputs.empty() ? common : source.settings;
    for (const char* name : {"size", "size-by", "hinting", "threshold", "gamma"}) {
      if (settings.contains("icons")) break;
      if (const auto found = common.find(name); found != common.end()) settings.insert(*found);
    }
    // Hints that are made for letters distort pictures.
    if (settings.contains("icons")) settings.emplace("hinting", "none");
    try {
      inputs.emplace_back(Source{source.bytes, settings, source.companions}, code_page);
    } catch (const Error& error) {
      if (inputs.empty()) throw;
      blaming(error.option, inputs.size(), [&] {
        throw Error(error.failure(), cat("added source ", inputs.size(), ": ", error.reason()),
                    error.cures());
      });
    }
  }
  return inputs;
}

Assembled assemble(std::span<Input> inputs, const Allotment& allotment, const Target& target,
                   std::optional<int> size, Warnings& warnings, const Progress& progress) {
  const auto order_for = [&](size_t i) {
    return Order{allotment.shares[i], inputs[i].sizing(), target.capacity.depth,
                 target.capacity.kerning};
  };
  Input& first = inputs.front();
  Order order = order_for(0);
  Share letters = allotment.shares[0];
  const Share symbols = take_dos_symbols(letters, target.capacity);
  if (size) {
    order.sizing = {.pixels = *size};
  } else if (first.scalable() && order.sizing.flexible && target.cell &&
             !allotment.shares[0].empty()) {
    order.sizing = largest_that_fits(first, {letters, {}, order.depth}, *target.cell, progress);
  }
  if (!order.sizing.flexible &&
      std::none_of(inputs.begin(), inputs.end(), [](auto& it) { return it.is_face(); })) {
    warn(warnings, "size-ignored", "the size is ignored, because a bitmap font is not scaled");
  }
  std::vector<Part> parts;
  parts.push_back(make_part(inputs, 0, order, warnings, progress));
  if (!symbols.empty() && target.capacity.fixed_cell && !target.condense && first.scalable()) {
    narrow_dos_symbols(parts.front(), symbols, target);
  }
  const Model model = inputs.size() > 1 ? model_of(first) : Model();
  for (size_t i = 1; i < inputs.size(); ++i) {
    order = order_for(i);
    const bool is_icons = inputs[i].is_for_icons() && inputs[i].scalable();
    const Surroundings text = is_icons ? surroundings_of(parts.front(), target) : Surroundings();
    if (order.sizing.flexible)
      order.sizing = is_icons ? Sizing{icon_size(inputs[i], order, text)} : model.sizing;
    parts.push_back(make_part(inputs, i, order, warnings, progress));
    if (is_icons) centre_icons(parts.back(), text);
  }

  const Condensed condensed =
      target.condense ? condense(parts, allotment.boxes, target, warnings, progress) : Condensed();
  Font font = std::move(parts.front().font);
  for (Part& part : std::span(parts).subspan(1)) {
    const int own_baseline = part.input->is_face() ? 0 : model_of(*part.input).baseline;
    raise(part.font, model.baseline - own_baseline);
    merge(font, std::move(part.font));
  }
  if (target.condense) reserve_boxes(font, allotment.boxes, condensed.width);
  return {std::move(font), condensed.width, condensed.least_width};
}

}  // namespace fontkiln
