#include "pipeline/blank.hpp"

#include <algorithm>

#include "pipeline/encode/encode.hpp"

namespace fontkiln {

Bytes blank_font(std::string_view cell) {
  constexpr Option kCell = {.name = "the cell", .type = OptionType::size, .least = 1, .most = 128};
  const Options given({&kCell, 1}, {{"the cell", std::string(cell)}}, "a blank font");
  const auto [width, height] = given.size("the cell").value_or(Size{8, 12});
  const int descent = height / 5;
  Font font = {.name = "Blank",
               .ascent = height - descent,
               .descent = descent,
               .line_height = height,
               .glyphs = {{' ', width}},
               .size = height};
  const Format& format = **std::find_if(formats().begin(), formats().end(),
                                        [](auto* it) { return it->role == Role::interchange; });
  const Options options(format.writer->options, {}, format.name);
  Warnings unheeded;
  return fit_and_encode(font, format, {options, default_capacity(format), unheeded, {}}).bytes;
}

}  // namespace fontkiln
