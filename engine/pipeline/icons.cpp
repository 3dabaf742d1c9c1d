#include "pipeline/icons.hpp"

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

/// The characters that a font being made has not given out yet.
class FreeCodes {
 public:
  FreeCodes(const Target& target, const Allotment& allotment)
      : encoding_(target.capacity.encoding),
        has_bytes_(target.capacity.code_page || encoding_.last_code() <= 0xFF) {
    for (const Share& share : allotment.shares) {
      for (const Mapping it : share) taken_[it.to] = true;
    }
    for (const Mapping it : allotment.boxes) taken_[it.to] = true;
    for (const char32_t code : target.drawn) taken_[std::min(code, kLastCharacter)] = true;
  }

  bool has_bytes() const { return has_bytes_; }

  /// Each of these gives the character that it took, or 0.
  char32_t take(char32_t character) {
    if (taken_[character] || !encoding_.code_of(character)) return 0;
    taken_[character] = true;
    return character;
  }

  char32_t take_code(uint32_t code) {
    return code <= encoding_.last_code() ? take(encoding_.character_of(code)) : 0;
  }

  char32_t take_next() {
    // Shift-JIS leaves the codes from F040 to the user.
    const uint32_t first = has_bytes_ ? 0x80 : encoding_.is_shift_jis() ? 0xF040 : 0xE000;
    for (uint32_t code = first; code <= (has_bytes_ ? 0xFF : 0xF8FF); ++code) {
      const uint32_t trail = code & 0xFF;
      if (encoding_.is_shift_jis() && (trail < 0x40 || trail == 0x7F || trail > 0xFC)) continue;
      if (const char32_t character = take_code(code)) return character;
    }
    // Those below the tab and the line ends are left alone.
    for (uint32_t code = 0x7F; has_bytes_ && code > '\r'; code = code == 0x7F ? 0x1F : code - 1) {
      if (const char32_t character = take_code(code)) return character;
    }
    return 0;
  }

 private:
  Encoding encoding_;
  bool has_bytes_;
  std::vector<bool> taken_ = std::vector<bool>(kLastCharacter + 1);
};

struct Placing {
  size_t input;
  const WantedIcon* icon;
  char32_t to = 0;
};

void list_name(std::string& names, std::string_view name) {
  names += cat(names.empty() ? "" : ", ", name);
}

/// Icons from all over the font, so that what is measured does not depend on those chosen.
std::vector<Box> sample_boxes(Input& input, int size, int depth) {
  constexpr size_t kSamples = 40;
  std::vector<char32_t> codes = input.characters();
  if (std::any_of(codes.begin(), codes.end(), is_private))
    std::erase_if(codes, std::not_fn(is_private));
  Share samples;
  for (size_t i = 0; i < codes.size(); i += codes.size() / kSamples + 1)
    samples.push_back({codes[i], codes[i]});
  Warnings unheeded;
  std::vector<Box> boxes;
  for (const Glyph& glyph : input.make({samples, {size}, depth}, unheeded, {}).glyphs) {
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

void place_icons(std::span<const Input> inputs, const Target& target, Allotment& allotment,
                 Warnings& warnings) {
  std::vector<Placing> all;
  std::string missing;
  for (size_t i = 0; i < inputs.size(); ++i) {
    for (const WantedIcon& icon : inputs[i].wanted_icons()) {
      const auto is_twin = [&](const Placing& it) {
        return it.icon->name == icon.name && it.icon->code == icon.code &&
               (icon.standard == 0 || it.icon->standard != 0);
      };
      if (icon.code == 0 || !inputs[i].has(icon.code)) {
        list_name(missing, icon.name);
      } else if (std::none_of(all.begin(), all.end(), is_twin)) {
        all.push_back({i, &icon});
      }
    }
  }
  if (!missing.empty()) warn(warnings, "missing-icon", "icons that the font lacks: " + missing);
  if (all.empty()) return;

  FreeCodes codes(target, allotment);
  std::string moved;
  for (auto& [input, icon, to] : all) {
    if (codes.has_bytes() && icon->place) to = codes.take_code(*icon->place);
    if (codes.has_bytes() && icon->place && to == 0) list_name(moved, icon->name);
    if (!codes.has_bytes() && icon->standard != 0) to = codes.take(icon->standard);
  }
  // The text may have a bullet already, which then stands for that symbol.
  std::erase_if(all, [&](const Placing& it) {
    return !codes.has_bytes() && it.icon->standard != 0 && it.to == 0 &&
           target.capacity.encoding.code_of(it.icon->standard);
  });
  for (auto& [input, icon, to] : all) {
    // Some icon fonts put "plus" on the plus sign, which is the text's.
    if (to == 0 && !codes.has_bytes() && icon->code > 0xFF) to = codes.take(icon->code);
  }
  std::string left_out;
  for (auto& [input, icon, to] : all) {
    if (to == 0) to = codes.take_next();
    if (to == 0) {
      list_name(left_out, icon->name);
      continue;
    }
    Share& share = allotment.shares[input];
    const char32_t code = to;
    share.insert(std::find_if(share.begin(), share.end(), [&](auto it) { return it.to > code; }),
                 {icon->code, code});
    allotment.icons.push_back({icon->name, code});
  }
  if (!moved.empty())
    warn(warnings, "icon-moved", "icons whose code is taken, and that get another: " + moved);
  if (!left_out.empty())
    warn(warnings, "missing-icon", "icons left out, because no code is free: " + left_out);
}

int icon_size(Input& input, const Order& order, const Surroundings& text) {
  constexpr int kMeasuredAt = 96;
  const std::vector<Box> boxes = sample_boxes(input, kMeasuredAt, 8);
  const int tall = std::max(1, quantile(boxes, 0.75, [](const Box& it) { return it.height; }));
  const int wanted = text.cap_height + 2 * text.margin;
  int size = std::clamp((2 * wanted * kMeasuredAt + tall) / (2 * tall), 1, kMaxGlyphSize);
  const auto is_too_wide = [&] {
    Warnings unheeded;
    const Font font = input.make({order.characters, {size}, order.depth}, unheeded, {});
    return std::any_of(font.glyphs.begin(), font.glyphs.end(),
                       [&](const Glyph& it) { return it.bitmap.width > text.width; });
  };
  while (text.width != 0 && size > 1 && is_too_wide()) --size;
  return size;
}

void centre_icons(Part& part, const Surroundings& text) {
  const std::vector<Box> boxes = sample_boxes(*part.input, part.input->size(), part.order.depth);
  const int twice_middle = quantile(boxes, 0.5, [](const Box& it) { return it.top + it.bottom(); });
  raise(part.font,
        ((text.cap_height - twice_middle) >> 1) + part.input->options().integer("raise"));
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
