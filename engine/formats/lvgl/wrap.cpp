#include <algorithm>

#include "formats/lvgl/lvgl.hpp"

namespace fontkiln::lvgl {
namespace {

bool is_break(char32_t code) {
  return std::u32string_view(U" ,.;:-_)]}").find(code) != std::u32string_view::npos;
}

/// Chinese and Japanese, where a line may end anywhere.
bool is_word_by_itself(char32_t code) {
  constexpr std::pair<char16_t, char16_t> kRanges[] = {
      {0x2E80, 0x2EFF}, {0x3000, 0x30FF}, {0x31C0, 0x31EF}, {0x4E00, 0x9FFF},
      {0xFE10, 0xFE1F}, {0xFE30, 0xFE4F}, {0xFF01, 0xFF5E}};
  return std::any_of(kRanges, std::end(kRanges),
                     [&](auto it) { return code >= it.first && code <= it.second; });
}

}  // namespace

size_t line_length(std::u32string_view text, std::span<const int> steps, int width) {
  size_t word = 0;
  int pen = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (word > 0 && word == i && pen >= width) break;
    pen += steps[i];
    // The sign after a word must fit too. Only a line's first word is cut.
    if (pen > width) {
      if (word == 0) word = std::max<size_t>(i, 1);
      break;
    }
    if (i + 1 == text.size() || is_break(text[i]) || is_word_by_itself(text[i]) ||
        is_word_by_itself(text[i + 1]))
      word = i + 1;
  }
  return word;
}

}  // namespace fontkiln::lvgl
