#include "pipeline/draw/icons.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

/// Icons from all over the font, so that what is measured does not depend on those chosen.
std::vector<Box> sample_boxes(SourceFont& source, int size, int depth) {
  constexpr size_t kSamples = 40;
  std::vector<char32_t> codes = source.characters();
  if (std::any_of(codes.begin(), codes.end(), is_private))
    std::erase_if(codes, std::not_fn(is_private));
  Mappings samples;
  for (size_t i = 0; i < codes.size(); i += codes.size() / kSamples + 1)
    samples.push_back({codes[i], codes[i]});
  Warnings unheeded;
  std::vector<Box> boxes;
  for (const Glyph& glyph : source.make({samples, {size}, depth}, unheeded, {}).glyphs) {
    if (!glyph.box().empty()) boxes.push_back(glyph.box());
  }
  return boxes;
}

/// The value that this share of the boxes do not pass.
int quantile(std::span<const Box> boxes, double share, int (*value)(const Box&)) {
  std::vector<int> values;
  for (const Box& box : boxes) values.push_back(value(box));
  std::sort(values.begin(), values.end());
  return values.empty() ? 0 : values[static_cast<size_t>(share * (values.size() - 1.0))];
}

}  // namespace

int icon_size(SourceFont& source, const RasterRequest& request, const TextMetrics& text) {
  constexpr int kMeasuredAt = 96;
  const std::vector<Box> boxes = sample_boxes(source, kMeasuredAt, 8);
  const int tall = std::max(1, quantile(boxes, 0.75, [](const Box& it) { return it.height; }));
  const int wanted = text.cap_height + 2 * text.margin;
  int size = std::clamp((2 * wanted * kMeasuredAt + tall) / (2 * tall), 1, kMaxGlyphSize);
  const auto is_too_wide = [&] {
    Warnings unheeded;
    const Font font = source.make({request.characters, {size}, request.depth}, unheeded, {});
    return std::any_of(font.glyphs.begin(), font.glyphs.end(),
                       [&](const Glyph& it) { return it.bitmap.width > text.width; });
  };
  while (text.width != 0 && size > 1 && is_too_wide()) --size;
  return size;
}

void centre_icons(Part& part, const TextMetrics& text) {
  const std::vector<Box> boxes =
      sample_boxes(*part.source, part.source->size(), part.request.depth);
  const int twice_middle = quantile(boxes, 0.5, [](const Box& it) { return it.top + it.bottom(); });
  raise(part.font,
        ((text.cap_height - twice_middle) >> 1) + part.source->options().integer("raise"));
  const int gap = std::max(1, text.cap_height / 10);
  for (Glyph& glyph : part.font.glyphs) {
    const int width = glyph.bitmap.width;
    if (width == 0) continue;
    if (text.width != 0) {
      glyph.advance = std::max(text.width, width);
      glyph.left = (glyph.advance - width) / 2;
    } else {
      glyph.left = std::max(glyph.left, gap / 2);
      glyph.advance = std::max(glyph.advance, glyph.left + width + gap);
    }
  }
}

}  // namespace fontkiln
