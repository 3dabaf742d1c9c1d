#include "pipeline/draw/draw.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "pipeline/draw/condense.hpp"
#include "pipeline/draw/icons.hpp"
#include "transform/box_drawing.hpp"
#include "transform/fit.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

/// Bisects, then looks a little further, because hinting makes ink grow unevenly.
Sizing largest_that_fits(SourceFont& source, RasterRequest request, Size cell,
                         const Progress& progress) {
  const auto fits = [&](int pixels) {
    Warnings unheeded;
    request.sizing = {.pixels = pixels};
    try {
      return lies_within(ink_cell(source.make(request, unheeded, progress)), cell);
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
  const int grid = source.describe().pixel_size;
  return {.pixels = grid != 0 && grid <= low ? low - low % grid : low};
}

/// What an added source is matched to: the first source as a whole, whatever was chosen from it.
struct Reference {
  Sizing sizing;
  int baseline = 0;
};

Reference reference_of(SourceFont& first) {
  const Reference by_em = {{.pixels = first.size(), .flexible = true}};
  if (first.scalable()) return by_em;
  if (first.is_face()) {
    Mappings letters;
    for (const char32_t code : kFlatCapitals) {
      if (first.has(code)) letters.push_back({code, code});
    }
    Warnings unheeded;
    const auto capitals = measure_capitals(first.make({letters, by_em.sizing}, unheeded, {}));
    return capitals ? Reference{{capitals->height, SizeBy::cap, true},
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

TextMetrics text_metrics_of(const Part& first, const Target& target) {
  Mappings letters = {{'0', '0'}, {'H', 'H'}};
  std::erase_if(letters, [&](Mapping it) { return !first.source->has(it.from); });
  Warnings unheeded;
  const Font font =
      first.source->make({letters, first.request.sizing, first.request.depth}, unheeded, {});
  const Font& measured = first.source->is_face() ? font : first.source->decoded().font;
  const int height = measure_capitals(measured).value_or(Capitals{0, font.ascent * 3 / 4}).height;
  const int usual = font.glyphs.empty() ? 0 : font.glyphs.front().advance;
  const int condensed = target.condense.value_or(0) != 0 ? *target.condense : usual;
  return {height, std::clamp(font.ascent - height, 0, (height + 5) / 10),
          target.cell       ? target.cell->width
          : target.condense ? condensed
                            : 0};
}

/// The symbols below 32 in a DOS code page. They take the cell that the letters make.
Mappings take_dos_symbols(Mappings& characters, const Capacity& capacity) {
  const auto is_symbol = [&](Mapping it) {
    return it.from == it.to &&
           capacity.encoding.dos_symbol(capacity.encoding.code_of(it.to).value_or(0)) != 0;
  };
  const auto end =
      std::stable_partition(characters.begin(), characters.end(), std::not_fn(is_symbol));
  Mappings symbols(end, characters.end());
  if (end != characters.begin()) characters.erase(end, characters.end());
  return symbols;
}

void narrow_dos_symbols(Part& part, const Mappings& symbols, const Target& target) {
  int room = 0;
  for (const Glyph& glyph : part.font.glyphs) {
    if (!is_among(symbols, glyph.code)) room = std::max({room, glyph.advance, glyph.bitmap.width});
  }
  if (target.cell) room = target.cell->width;
  if (room == 0) return;
  Warnings unheeded;
  Font font = part.source->make({symbols, part.request.sizing, part.request.depth, false, room},
                                unheeded, {});
  for (Glyph& glyph : font.glyphs) {
    glyph.left -= std::max(0, glyph.advance - room) / 2;
    glyph.advance = std::min(glyph.advance, room);
    part.font.put(std::move(glyph));
  }
}

/// Rasterises one source. Its warnings and errors get that source's index.
Part rasterise_part(std::span<SourceFont> sources, size_t i, const RasterRequest& request,
                    Warnings& warnings, const Progress& progress) {
  const size_t known = warnings.size();
  Font font = in_option("", i, [&] { return sources[i].make(request, warnings, progress); });
  for (Warning& warning : std::span(warnings).subspan(known)) warning.source = i;
  return {&sources[i], request, std::move(font)};
}

}  // namespace

DrawnFont draw_glyphs(std::span<SourceFont> sources, const GlyphSelection& glyphs,
                      const Target& target, std::optional<int> size, Warnings& warnings,
                      const Progress& progress) {
  const auto request_for = [&](size_t i) {
    return RasterRequest{glyphs.by_source[i], sources[i].sizing(), target.capacity.depth,
                         target.capacity.kerning};
  };
  SourceFont& first = sources.front();
  RasterRequest request = request_for(0);
  Mappings letters = glyphs.by_source[0];
  const Mappings symbols = take_dos_symbols(letters, target.capacity);
  if (size) {
    request.sizing = {.pixels = *size};
  } else if (first.scalable() && request.sizing.flexible && target.cell &&
             !glyphs.by_source[0].empty()) {
    request.sizing = largest_that_fits(first, {letters, {}, request.depth}, *target.cell, progress);
  }
  if (!request.sizing.flexible &&
      std::none_of(sources.begin(), sources.end(), [](auto& it) { return it.is_face(); })) {
    warn(warnings, "size-ignored", "the size is ignored, because a bitmap font is not scaled");
  }
  std::vector<Part> parts;
  parts.push_back(rasterise_part(sources, 0, request, warnings, progress));
  if (!symbols.empty() && target.capacity.fixed_cell && !target.condense && first.scalable()) {
    narrow_dos_symbols(parts.front(), symbols, target);
  }
  const Reference reference = sources.size() > 1 ? reference_of(first) : Reference();
  for (size_t i = 1; i < sources.size(); ++i) {
    request = request_for(i);
    const bool is_icons = sources[i].is_for_icons() && sources[i].scalable();
    const TextMetrics text = is_icons ? text_metrics_of(parts.front(), target) : TextMetrics();
    if (request.sizing.flexible)
      request.sizing = is_icons ? Sizing{icon_size(sources[i], request, text)} : reference.sizing;
    parts.push_back(rasterise_part(sources, i, request, warnings, progress));
    if (is_icons) centre_icons(parts.back(), text);
  }

  Condensed condensed =
      target.condense ? condense(parts, glyphs.boxes, target, warnings, progress) : Condensed();
  Font font = std::move(parts.front().font);
  for (Part& part : std::span(parts).subspan(1)) {
    const int own_baseline = part.source->is_face() ? 0 : reference_of(*part.source).baseline;
    raise(part.font, reference.baseline - own_baseline);
    merge(font, std::move(part.font));
  }
  if (target.condense) reserve_boxes(font, glyphs.boxes, condensed.width);
  return {std::move(font), std::move(condensed)};
}

}  // namespace fontkiln
