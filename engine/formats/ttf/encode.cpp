#include <algorithm>

#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

constexpr std::array kOptions = {kFamilyOption, kKerningOption};

Written encode(const Font& font, const Job& job) {
  Tables tables = write_tables(font, job, false).tables;
  return assemble(tables);
}

}  // namespace

Capacity capacity(const Options& options) {
  return {
      .encoding = Encoding(kLastCharacter), .kerning = options.flag("kerning"), .fallback = true};
}

/// Programs take neither lines that overlap nor a baseline outside its line.
void prepare(Font& font, const Job& /*job*/) {
  font.size = em_of(font);
  font.line_height = std::max(1, font.line_height);
  if (font.line_height < font.ascent + font.descent) absorb_line_gap(font);
  font.ascent = std::clamp(font.ascent, 0, font.line_height);
  font.descent = std::clamp(font.descent, 0, font.line_height - font.ascent);
}

constexpr Consumer kConsumers[] = {
    {"A design tool, or an engine that takes TTF",
     "Figma, Aseprite, Unity, SDL_ttf, FreeType, pixel font"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .example = font_face,
    .advice =
        "Install the font, or put it beside your style sheet. It is sharp at its own size and at "
        "multiples of that.",
    .name_icons = name_icons,
    .consumers = kConsumers,
};

}  // namespace fontkiln::ttf
