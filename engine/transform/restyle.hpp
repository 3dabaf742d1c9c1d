#pragma once

#include <optional>

#include "core/font.hpp"

namespace fontkiln {

/// Adds to the advance of every glyph that has one. Marks stay on their letters.
void add_spacing(Font& font, int pixels);
/// Gives the digits the advance of the widest, and takes their kerning away.
void equalise_digits(Font& font);
/// Gives every glyph the advance of the widest, or `least`, and takes all kerning away.
void make_monospaced(Font& font, int least = 0);
/// Moves the marks to where they belong once their letters are centred in this advance.
void keep_marks_on_letters(Font& font, int advance);
/// Moves every glyph up.
void raise(Font& font, int pixels);

// For glyphs that are pixels already. Outlines are changed before they are drawn.
void embolden(Font& font, int pixels);
void slant(Font& font, double degrees);
void apply_threshold(Font& font, int threshold);
void apply_gamma(Font& font, double gamma);

/// The box of the pixels that are at least half as strong as the glyph's strongest.
Box core_box(Glyph glyph);

constexpr std::u32string_view kFlatCapitals = U"HEFILTZНΗAB1Ｈ１";

/// Where a font's flat capitals stand, and how tall they are. If it is drawn with an outline, the
/// outline is left out of both.
struct Capitals {
  int baseline;
  int height;
};

std::optional<Capitals> measure_capitals(const Font& font);

}  // namespace fontkiln
