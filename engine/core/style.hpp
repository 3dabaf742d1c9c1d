#pragma once

#include "core/error.hpp"
#include "core/options.hpp"

// Outlines, shadows and colours, for the formats that hold colour.
namespace fontkiln {

struct Texel {
  Rgb colour;
  uint8_t coverage = 0;
  bool operator==(const Texel&) const = default;
};

/// `top` laid over `below`, in straight alpha. Where neither shows, the lower colour stays, because
/// filtering blends transparent neighbours in.
Texel over(Texel top, Texel below);

constexpr Option kStyleOptions[] = {
    {.name = "outline",
     .type = OptionType::integer,
     .initial = "0",
     .help = "Width of an outline, in pixels",
     .most = 8},
    {.name = "shadow",
     .type = OptionType::integer,
     .initial = "0",
     .help = "How far a drop shadow falls, down and right, in pixels",
     .most = 16},
    {.name = "fill-color",
     .type = OptionType::colour,
     .initial = "#ffffff",
     .help = "Colour of the letters",
     .rare = true},
    {.name = "outline-color",
     .type = OptionType::colour,
     .initial = "#000000",
     .help = "Colour of the outline",
     .rare = true},
    {.name = "shadow-color",
     .type = OptionType::colour,
     .initial = "#000000",
     .help = "Colour of the shadow",
     .rare = true},
};

struct Style {
  /// They must include `kStyleOptions`.
  explicit Style(const Options& options);

  bool plain() const { return fill == kWhite && outline == 0 && shadow == 0; }

  Rgb fill;
  int outline;
  Rgb outline_colour;
  int shadow;
  Rgb shadow_colour;
};

void apply_style(Glyph& glyph, const Style& style);

/// Says that these glyphs lack the colours that their font's others have.
void warn_of_plain(std::vector<char32_t> white, Warnings& warnings);

}  // namespace fontkiln
