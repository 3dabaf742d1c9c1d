#include "pipeline/draw/condense.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "source/shape.hpp"
#include "transform/fit.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

/// Ideographs, icons and emoji are drawn in a square, and do not bear narrowing.
constexpr bool is_square(char32_t code) {
  return (code >= 0x1100 && code <= 0x115F) || (code >= 0x2E80 && code <= 0xA4CF) ||
         (code >= 0xAC00 && code <= 0xFAFF) || (code >= 0xFE30 && code <= 0xFE4F) ||
         (code >= 0xFF00 && code <= 0xFF60) || (code >= 0xFFE0 && code <= 0xFFE6) ||
         code >= 0x1F000;
}

/// Rules and Arabic letters are meant to touch their neighbours.
constexpr bool joins(char32_t code) {
  return code == '_' || code == U'‾' || code == U'—' || code == U'―' ||
         (code >= 0x600 && code <= 0x6FF) || (code >= 0xFB50 && code <= 0xFDFF) ||
         (code >= 0xFE70 && code <= 0xFEFC);
}

/// The widths of a face that its cell follows, whichever characters are chosen.
struct Proportions {
  int zero = 0;
  int widest_digit = 0;
  int zero_ink = 0;
  /// The columns in which m and W can be read.
  int room = 0;
};

Proportions proportions_of(const Part& part) {
  Mappings letters;
  for (const char32_t code : std::u32string_view(U"0123456789Wm")) {
    if (part.source->has(code)) letters.push_back({code, code});
  }
  Warnings unheeded;
  const Font font =
      part.source->make({letters, part.request.sizing, part.request.depth}, unheeded, {});
  Proportions out;
  for (const Glyph& glyph : font.glyphs) {
    const Bitmap& bitmap = glyph.bitmap;
    if (is_digit(glyph.code)) out.widest_digit = std::max(out.widest_digit, glyph.advance);
    if (glyph.code == '0')
      std::tie(out.zero, out.zero_ink) = std::pair(glyph.advance, bitmap.width);
    if (glyph.code == 'W') out.room = std::max(out.room, (bitmap.width * 3 + 2) / 5);
    if (glyph.code != 'm') continue;
    const int stem = std::max(1, (median(strokes_in_row(bitmap, bitmap.height / 2)) + 127) / 255);
    out.room = std::max(out.room, std::min(bitmap.width, 3 * stem + 2 * divide_up(stem, 2)));
  }
  return out;
}

class Condenser {
 public:
  Condenser(std::span<Part> parts, std::span<const Mapping> boxes, const Target& target)
      : parts_(parts), boxes_(boxes), stated_(target.condense.value_or(0)) {
    const Part& first = parts.front();
    if (target.cell && (stated_ == 0 || stated_ > target.cell->width)) stated_ = target.cell->width;
    const int size = first.source->scalable() ? first.source->size() : first.font.line_height;
    if (first.source->scalable()) face_ = proportions_of(first);
    const int scale = stated_ != 0 ? std::min(size, 2 * stated_) : size;
    gap_ = std::max(0, std::max(1, (scale + 2) / 13) - target.capacity.cell_gap);
    width_ = stated_ != 0 ? stated_ : suitable_width();
  }

  Condensed run(Warnings& warnings, const Progress& progress) {
    Condensed out = {width_, divide_up(2 * face_.zero_ink, 3) + gap_};
    for (Part& part : parts_) {
      if (!part.source->scalable()) continue;
      std::vector<int> bearings;
      for (const Glyph& glyph : part.font.glyphs)
        bearings.push_back(glyph.advance - glyph.bitmap.width);
      narrow(part, false, warnings, progress);
      narrow(part, true, warnings, progress);
      for (size_t i = 0; i < bearings.size(); ++i) {
        const Glyph& glyph = part.font.glyphs[i];
        if (glyph.advance != 0)
          out.own_advances[glyph.code] = std::max(1, bearings[i] + glyph.bitmap.width);
      }
      centre(part);
    }
    return out;
  }

 private:
  /// Unless the user names a width, the cell gives way to what narrowing would spoil.
  bool is_rigid(const Part& part, char32_t from) const {
    return is_square(from) || !part.source->scalable() || part.source->is_pixel_font() ||
           part.source->is_for_icons();
  }

  int suitable_width() const {
    int rigid = 1;
    int widest = face_.widest_digit;
    for (const Part& part : parts_) {
      for (const auto [from, to] : part.request.characters) {
        const Glyph* glyph = part.font.find(to);
        if (glyph == nullptr || is_among(boxes_, to)) continue;
        const int width = std::max(glyph->advance, ink_box(*glyph).width);
        if (is_rigid(part, from)) rigid = std::max(rigid, width);
        widest = std::max(widest, is_rigid(part, from)
                                      ? width
                                      : std::max(glyph->advance, glyph->bitmap.width + gap_));
      }
    }
    if (!parts_.front().source->scalable() && rigid > 1) return rigid;
    if (face_.zero == 0) return std::max(rigid, widest);
    constexpr int kMostBeyondDigits = 2;
    const int wanted = std::max({face_.widest_digit, face_.room + gap_, face_.zero_ink + gap_});
    return std::max(rigid, std::min({wanted, face_.zero + kMostBeyondDigits, widest}));
  }

  bool fills_cell(const Part& part, char32_t from) const {
    return joins(from) || is_rigid(part, from) || width_ <= gap_;
  }

  void narrow(Part& part, bool filling, Warnings& warnings, const Progress& progress) const {
    const int room = filling ? width_ : width_ - gap_;
    Mappings wide;
    for (const Mapping it : part.request.characters) {
      const Glyph* glyph = part.font.find(it.to);
      if (glyph != nullptr && glyph->bitmap.width > room && fills_cell(part, it.from) == filling &&
          !is_among(boxes_, it.to)) {
        wide.push_back(it);
      }
    }
    if (wide.empty()) return;
    Warnings again;
    Font font = part.source->make({wide, part.request.sizing, part.request.depth, false, room},
                                  again, progress);
    for (Glyph& glyph : font.glyphs) part.font.put(std::move(glyph));
    std::copy_if(again.begin(), again.end(), std::back_inserter(warnings),
                 [](const Warning& it) { return it.code == "blank"; });
  }

  /// The gap is at the same place in every cell, so no two letters touch.
  void centre(Part& part) const {
    keep_marks_on_letters(part.font, width_);
    part.font.kerning.clear();
    auto mapping = part.request.characters.begin();
    for (Glyph& glyph : part.font.glyphs) {
      while (mapping->to != glyph.code) ++mapping;
      if (glyph.advance == 0) continue;
      const int gap = fills_cell(part, mapping->from) ? 0 : gap_;
      const int spare = std::max(0, width_ - gap - glyph.bitmap.width);
      // Where the face has this advance already, or draws in a square, its own bearings are best.
      const bool keeps_bearings = glyph.advance == width_ || gap == 0;
      const int left = keeps_bearings ? glyph.left + (width_ - glyph.advance) / 2
                                      : gap / 2 + (spare + gap % 2) / 2;
      if (!glyph.box().empty()) glyph.left = std::clamp(left, gap / 2, gap / 2 + spare);
      glyph.advance = width_;
    }
  }

  std::span<Part> parts_;
  std::span<const Mapping> boxes_;
  Proportions face_;
  int stated_;
  int gap_ = 0;
  int width_ = 0;
};

}  // namespace

Condensed condense(std::span<Part> parts, std::span<const Mapping> boxes, const Target& target,
                   Warnings& warnings, const Progress& progress) {
  return Condenser(parts, boxes, target).run(warnings, progress);
}

}  // namespace fontkiln
