// native_convert FONT FORMAT [NAME=VALUE | set:NAME=VALUE]... writes the font to standard output.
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
    const size_t start = argument.starts_with("set:") ? 4 : 0;
    const size_t equals = argument.find('=');
    auto& settings = start == 0 ? recipe.sources[0].settings : recipe.format_settings;
    settings[argument.substr(start, equals - start)] = argument.substr(equals + 1);
  }
  std::cout << fontkiln::as_text(fontkiln::convert(recipe).bytes);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
