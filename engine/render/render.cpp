#include "render/render.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/style.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr size_t kMaxTextLength = 100'000;

struct Placed {
  char32_t code;
  /// Null if nothing is drawn.
  const Glyph* glyph;
  bool missing;
  int x;
  int advance;
  int line = 0;
};

class Layout {
 public:
  Layout(const Font& font, const TextRules& rules, const TextStyle& style)
      : font_(font), rules_(rules), style_(style) {}

  void add(std::u32string_view text) {
    if (text.size() > kMaxTextLength) {
      fail(Failure::limit, "the text has more characters than the limit of ", kMaxTextLength);
    }
    placed.reserve(text.size());
    for (size_t start = 0; start <= text.size();) {
      const size_t end = std::min(text.find_first_of(U"\r\n", start), text.size());
      add_paragraph(text.substr(start, end - start));
      start = end + (text.substr(end).starts_with(U"\r\n") ? 2 : 1);
    }
  }

  int advance() const {
    int widest = 0;
    for (const Placed& it : placed) widest = std::max(widest, it.x + it.advance);
    return widest;
  }

  std::vector<Placed> placed;
  int lines = 0;

 private:
  Placed place(char32_t code, int x) const {
    if (code == ' ' && rules_.space) return {code, nullptr, false, x, *rules_.space, lines};
    const Glyph* glyph = font_.find(code);
    const bool missing = glyph == nullptr;
    if (missing && font_.fallback) glyph = font_.find(*font_.fallback);
    if (missing && rules_.placeholder) glyph = &*rules_.placeholder;
    const int advance = glyph != nullptr ? glyph->advance : rules_.missing_advance;
    return {code, code == ' ' && !rules_.draws_space ? nullptr : glyph, missing, x, advance, lines};
  }

  bool is_drawn(char32_t code) const {
    return code >= rules_.first_drawn && (!is_control(code) || font_.find(code) != nullptr) &&
           (rules_.skips == nullptr || !rules_.skips(code));
  }

  void add_paragraph(std::u32string_view text) {
    if (style_.wrap > 0 && rules_.line_length != nullptr && !text.empty()) return add_by_rule(text);
    do {
      text.remove_prefix(add_line(text, style_.wrap));
      ++lines;
    } while (!text.empty());
  }

  void add_by_rule(std::u32string_view text) {
    const auto kerning_at = [&](size_t i) {
      return style_.kerning && i + 1 < text.size() ? font_.kerning_between(text[i], text[i + 1])
                                                   : 0;
    };
    std::vector<int> steps(text.size());
    for (size_t i = 0; i < text.size(); ++i)
      steps[i] = is_drawn(text[i]) ? place(text[i], 0).advance + kerning_at(i) : 0;
    for (size_t at = 0; at < text.size(); ++lines) {
      at += add_line(text.substr(at, rules_.line_length(text.substr(at),
                                                        std::span(steps).subspan(at), style_.wrap)),
                     0);
      at = std::min(text.find_first_not_of(' ', at), text.size());
    }
  }

  /// Returns how many characters the line took.
  size_t add_line(std::u32string_view text, int wrap) {
    const size_t start = placed.size();
    std::optional<std::pair<size_t, size_t>> last_space;
    int pen = 0;
    for (size_t i = 0; i < text.size(); ++i) {
      const char32_t code = rules_.encoding.shown_for(text[i]);
      if (!is_drawn(code)) continue;
      // A character that is not drawn still breaks up a pair.
      if (style_.kerning && i > 0) pen += font_.kerning_between(text[i - 1], code);
      const Placed next = place(code, pen);
      if (code == ' ') last_space = {i + 1, placed.size()};
      pen += next.advance;
      if (wrap > 0 && pen > wrap && placed.size() > start) {
        if (!last_space) return i;
        placed.resize(last_space->second);
        return last_space->first;
      }
      check_image_size(std::abs(pen), 1);
      placed.push_back(next);
    }
    return text.size();
  }

  const Font& font_;
  const TextRules& rules_;
  const TextStyle& style_;
};

void stamp(const Bitmap& glyph, int left, int top, bool blends, Bitmap& picture) {
  if (!glyph.colour.empty()) picture.colour.resize(picture.coverage.size());
  for (int y = 0; y < glyph.height; ++y) {
    for (int x = 0; x < glyph.width; ++x) {
      const uint8_t ink = glyph.at(x, y);
      // Blank margins, and ink that is cut off, lie outside the picture.
      if (ink == 0 || !picture.contains(left + x, top + y)) continue;
      uint8_t& pixel = picture.at(left + x, top + y);
      if (ink < pixel && !blends) continue;
      if (!picture.colour.empty()) {
        Rgb& colour = picture.colour[picture.index(left + x, top + y)];
        colour = blends ? over({glyph.colour_at(x, y), ink}, {colour, pixel}).colour
                        : glyph.colour_at(x, y);
      }
      pixel = blends ? ink + pixel * (255 - ink) / 255 : ink;
    }
  }
}

}  // namespace

void add_fallback(Font& font, const Font& other) {
  for (const KerningPair& pair : other.kerning) {
    if (font.find(pair.left) == nullptr) font.kerning.push_back(pair);
  }
  font.glyphs.insert(font.glyphs.end(), other.glyphs.begin(), other.glyphs.end());
  sort_font(font);
}

TextSize measure(const Font& font, const TextRules& rules, std::u32string_view text,
                 const TextStyle& style) {
  Layout layout(font, rules, style);
  layout.add(text);
  return {layout.advance(), layout.lines};
}

Rendered render(const Font& font, const TextRules& rules, std::u32string_view text,
                const TextStyle& style) {
  Layout layout(font, rules, style);
  layout.add(text);

  Rendered out;
  const int pitch = std::max(1, font.line_height);
  check_image_size(layout.lines, pitch);
  out.advance = layout.advance();
  const int height = (layout.lines - 1) * pitch + font.ascent + font.descent;
  Box bounds = {0, font.ascent, std::max(1, out.advance), std::max(1, height)};
  for (const Placed& it : layout.placed) {
    const Box ink = it.glyph != nullptr ? ink_box(*it.glyph) : Box{};
    bounds = unite(bounds, {it.x + ink.left, ink.top - it.line * pitch, ink.width, ink.height});
  }
  if (rules.headroom) {
    bounds.top = std::min(bounds.top, font.ascent + *rules.headroom);
    bounds.height = bounds.top - font.ascent + std::max(1, height);
  }
  check_image_size(bounds.width, bounds.height);
  out.picture = Bitmap(bounds.width, bounds.height);
  out.origin = -bounds.left;
  for (int line = 0; line < layout.lines; ++line)
    out.baselines.push_back(bounds.top + line * pitch);
  for (const Placed& it : layout.placed) {
    const int x = out.origin + it.x;
    const int baseline = out.baselines[it.line];
    if (it.missing) out.missing.push_back({it.code, x, baseline, it.advance});
    if (it.glyph == nullptr) continue;
    stamp(it.glyph->bitmap, x + it.glyph->left, baseline - it.glyph->top, rules.blends,
          out.picture);
  }
  return out;
}

}  // namespace fontkiln
