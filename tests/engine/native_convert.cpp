// native_convert FONT FORMAT [[set:|font:]NAME=VALUE]... writes the font to standard output.
#include <fstream>
#include <iostream>
#include <iterator>

#include "pipeline/convert.hpp"

int main(int count, char** arguments) try {
  if (count < 3) return 2;
  std::ifstream file(arguments[1], std::ios::binary);
  const fontkiln::Bytes font(std::istreambuf_iterator<char>(file), {});
  fontkiln::Recipe recipe = {.sources = {{font, {}}}, .format = arguments[2]};
  for (int i = 3; i < count; ++i) {
    const std::string argument = arguments[i];
    const size_t equals = argument.find('=');
    const size_t start = argument.rfind(':', equals) + 1;
    auto& settings = argument.starts_with("set:")    ? recipe.format_settings
                     : argument.starts_with("font:") ? recipe.settings
                                                     : recipe.sources[0].settings;
    settings[argument.substr(start, equals - start)] = argument.substr(equals + 1);
  }
  std::cout << fontkiln::as_text(fontkiln::convert(recipe).bytes);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
