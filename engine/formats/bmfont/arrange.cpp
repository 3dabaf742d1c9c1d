#include <algorithm>
#include <cmath>

#include "formats/bmfont/bmfont.hpp"

// C libraries' own sorts order equal items differently, and every build must give the same bytes.
#define STBRP_SORT(items, count, size, compare) \
  std::stable_sort(items, (items) + (count), [](auto& a, auto& b) { return compare(&a, &b) < 0; })
#define STBRP_STATIC
#define STB_RECT_PACK_IMPLEMENTATION
#include <stb_rect_pack.h>

namespace fontkiln::bmfont {
namespace {

/// The last row and column need no spacing after them.
Atlas fill_pages(std::span<const Size> sizes, Size page, int spacing) {
  std::vector<stbrp_rect> left;
  left.reserve(sizes.size());
  for (int i = 0; i < std::ssize(sizes); ++i)
    left.push_back({i, sizes[i].width + spacing, sizes[i].height + spacing});
  Atlas atlas = {{1, 1}, 0, std::vector<Spot>(sizes.size())};
  std::vector<stbrp_node> nodes(page.width + spacing);
  do {
    if (atlas.pages == kMaxPages) {
      throw Error(Failure::does_not_fit, cat("the glyphs need more than ", kMaxPages, " pages"),
                  {{"page", "", true}});
    }
    stbrp_context context;
    stbrp_init_target(&context, page.width + spacing, page.height + spacing, nodes.data(),
                      static_cast<int>(nodes.size()));
    stbrp_setup_heuristic(&context, STBRP_HEURISTIC_Skyline_BL_sortHeight);
    stbrp_setup_allow_out_of_mem(&context, 1);
    stbrp_pack_rects(&context, left.data(), static_cast<int>(left.size()));
    for (const stbrp_rect& it : left) {
      if (it.was_packed == 0) continue;
      atlas.spots[it.id] = {atlas.pages, it.x, it.y};
      atlas.size = {std::max(atlas.size.width, it.x + it.w - spacing),
                    std::max(atlas.size.height, it.y + it.h - spacing)};
    }
    std::erase_if(left, [](const stbrp_rect& it) { return it.was_packed != 0; });
    ++atlas.pages;
  } while (!left.empty());
  return atlas;
}

}  // namespace

Atlas arrange(std::span<const Size> sizes, Size largest, int spacing) {
  int64_t area = 0;
  int widest = 1;
  for (const Size size : sizes) {
    area += int64_t{size.width + spacing} * (size.height + spacing);
    widest = std::max(widest, size.width);
  }
  const auto cost = [](const Atlas& it) {
    return std::pair(it.pages, int64_t{it.size.width} * it.size.height);
  };
  // From a square to a page four times as wide as high. With many glyphs it hardly matters which.
  const int trials = std::clamp(20000 / static_cast<int>(sizes.size() + 1), 1, 48);
  const auto side = static_cast<int>(std::sqrt(static_cast<double>(area)));
  const int narrowest = std::max({widest, side, static_cast<int>(area / largest.height * 21 / 20)});
  std::optional<Atlas> best;
  for (int trial = 0; trial <= trials; ++trial) {
    if (trial == trials && best->pages == 1) break;
    const int width = trial == trials ? largest.width
                                      : std::min(narrowest + side * trial / trials, largest.width);
    Atlas atlas = fill_pages(sizes, {width, largest.height}, spacing);
    if (!best || cost(atlas) < cost(*best)) best = std::move(atlas);
    if (width == largest.width) break;
  }
  return std::move(*best);
}

}  // namespace fontkiln::bmfont
