#include "transform/fit.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "core/limits.hpp"
#include "transform/inks.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

void drop_unencodable(Font& font, const Capacity& capacity, Warnings& warnings) {
  std::vector<char32_t> lost;
  for (const Glyph& glyph : font.glyphs) {
    if (glyph.code != kUncoded && !capacity.encoding.code_of(glyph.code))
      lost.push_back(glyph.code);
  }
  remove_glyphs(font, lost);
  warn_unencodable(warnings, capacity, std::move(lost));
  if (capacity.fallback) return;
  if (font.find(kUncoded) != nullptr) {
    font.glyphs.pop_back();
    warn(warnings, "fallback-lost",
         "the glyph for missing characters is left out: the output has no place for it");
  }
  font.fallback.reset();
}

void drop_kerning(Font& font, Warnings& warnings) {
  if (font.kerning.empty()) return;
  std::vector<char32_t> kerned;
  for (const KerningPair& pair : font.kerning) {
    if (kerned.empty() || kerned.back() != pair.left) kerned.push_back(pair.left);
  }
  warn_about(warnings, "kerning-lost",
             cat("the output stores no kerning, so ", font.kerning.size(),
                 font.kerning.size() == 1 ? " pair is" : " pairs are",
                 " lost. Kerning followed these characters"),
             kerned);
  font.kerning.clear();
}

void drop_colour(Font& font, Warnings& warnings) {
  std::vector<char32_t> coloured;
  for (Glyph& glyph : font.glyphs) {
    if (is_coloured(glyph.bitmap)) coloured.push_back(glyph.code);
  }
  const auto inks = coloured.empty() ? std::nullopt : std::optional<Inks>(font);
  const bool has_rim = inks && inks->has_rim();
  for (Glyph& glyph : font.glyphs) {
    if (has_rim) {
      const Box box = glyph.box();
      glyph = inks->fill_of(std::move(glyph));
      reframe(glyph, box);
    }
    glyph.bitmap.colour = {};
  }
  warn_about(warnings, "colour-lost",
             has_rim
                 ? "the output has no colour, so these glyphs keep only their fill, as plain ink"
                 : "the output has no colour, so these glyphs become plain ink",
             coloured);
}

/// Returns whether any pixel changed. Not inlined, so that WebAssembly engines optimise it early.
[[gnu::noinline]] bool look_up(std::span<uint8_t> pixels, const std::array<uint8_t, 256>& table,
                               int slack) {
  int changed = 0;
  for (uint8_t& pixel : pixels) {
    changed |= std::abs(pixel - table[pixel]) > slack;
    pixel = table[pixel];
  }
  return changed != 0;
}

/// The levels of 1, 2 and 4 bits are those bits repeated, which is quick to test.
[[gnu::noinline]] bool is_rounded(std::span<const uint8_t> pixels, int depth) {
  const uint64_t compared = uint64_t{0x0101010101010101} * (0xFF << depth & 0xFF);
  uint64_t odd = 8 % depth;
  for (size_t at = 0; at < pixels.size(); at += sizeof odd) {
    uint64_t word = 0;
    if (pixels.size() - at >= sizeof word) {
      std::memcpy(&word, &pixels[at], sizeof word);
    } else {
      for (const uint8_t pixel : pixels.subspan(at)) word = word << 8 | pixel;
    }
    odd |= (word ^ word << depth) & compared;
  }
  return odd == 0;
}

void quantise(Font& font, int depth, Warnings& warnings) {
  if (depth == 8) return;
  std::array<uint8_t, 256> nearest = {};
  for (int value = 0; value < 256; ++value)
    nearest[value] = from_level(to_level(value, depth), depth);
  std::vector<char32_t> rounded;
  for (Glyph& glyph : font.glyphs) {
    // Colour and coverage are rounded together, by the format that holds them.
    if (!glyph.bitmap.colour.empty() || is_rounded(glyph.bitmap.coverage, depth)) continue;
    // Where 255 does not divide into the steps, formats differ in how they round them.
    if (look_up(glyph.bitmap.coverage, nearest, 8 % depth != 0)) rounded.push_back(glyph.code);
  }
  warn_about(
      warnings, "grey-lost",
      cat("the output has ", 1 << depth, " grey levels, so the greys of these glyphs are rounded"),
      rounded);
}

void restore_baseline(Font& font, const Cell& cell) {
  for (Glyph& glyph : font.glyphs) glyph.top = cell.top;
  font.ascent = cell.top;
  font.descent = cell.size.height - cell.top;
}

void contain_ink(Font& font, Warnings& warnings) {
  std::vector<char32_t> widened;
  for (Glyph& glyph : font.glyphs) {
    const Box ink = ink_box(glyph);
    const int shift = std::max(0, -ink.left);
    const int advance = std::max(glyph.advance, ink.right()) + shift;
    if (advance != glyph.advance) widened.push_back(glyph.code);
    glyph.left += shift;
    glyph.advance = advance;
    const int left = std::clamp(glyph.left, 0, advance);
    const int right = std::clamp(glyph.box().right(), left, advance);
    reframe(glyph, {left, glyph.top, right - left, glyph.bitmap.height});
  }
  warn_about(warnings, "advance",
             "the output cannot let ink overhang, so the advance of these glyphs grows", widened);
}

/// A monospaced font stays so: its ink moves into the advance, and all grow if one must.
void contain_ink_evenly(Font& font, Warnings& warnings) {
  int width = font.glyphs.front().advance;
  for (const Glyph& glyph : font.glyphs) width = std::max(width, ink_box(glyph).width);
  std::vector<char32_t> widened;
  for (Glyph& glyph : font.glyphs) {
    const Box ink = ink_box(glyph);
    if (ink.width > glyph.advance) widened.push_back(glyph.code);
    glyph.left += std::clamp(ink.left, 0, width - ink.width) - ink.left;
    glyph.advance = width;
  }
  warn_about(warnings, "advance",
             cat("the output cannot let ink overhang, so every advance grows to ", width,
                 " px, because of these glyphs"),
             widened);
}

void fill_line(Font& font, bool keeps_baseline, Warnings& warnings) {
  const auto is_alike = [&](const Glyph& it) { return it.advance == font.glyphs[0].advance; };
  if (std::all_of(font.glyphs.begin(), font.glyphs.end(), is_alike)) {
    contain_ink_evenly(font, warnings);
  } else {
    contain_ink(font, warnings);
  }
  absorb_line_gap(font);
  const Box ink = ink_box(font);
  // The baseline moves within the line before the line grows.
  const int height = std::max({1, font.line_height, ink.height});
  const int top =
      ink.empty() ? font.ascent : std::clamp(font.ascent, ink.top, ink.bottom() + height);
  font.ascent = keeps_baseline ? top : height;
  font.descent = height - font.ascent;
  font.line_height = height;
  PixelBudget budget;
  for (Glyph& glyph : font.glyphs) {
    check_glyph_size(glyph.advance, height, glyph.code);
    budget.spend(1, int64_t{glyph.advance} * height);
    reframe(glyph, {0, top, glyph.advance, height});
    glyph.top = font.ascent;
  }
}

}  // namespace

void warn_unencodable(Warnings& warnings, const Capacity& capacity,
                      std::vector<char32_t> characters) {
  if (!capacity.code_page || capacity.encoding.last_code() > 0xFF) {
    return warn_about(warnings, "unencodable",
                      "left out, because the output's encoding has no code for them",
                      std::move(characters));
  }
  const uint32_t first = capacity.encoding.first_code();
  warn_about(warnings, "unencodable",
             cat("left out, because the code page ", capacity.encoding.name(),
                 first > 0 ? cat(", from the first code ", first, " on,") : "", " lacks them"),
             std::move(characters), {{"codepage"}});
}

void fit(Font& font, const Capacity& capacity, std::optional<Size> fixed,
         const std::optional<Cell>& planned, Warnings& warnings) {
  drop_unencodable(font, capacity, warnings);
  if (font.glyphs.empty() || font.glyphs.front().code == kUncoded) {
    fail_for(warnings, Failure::no_glyphs,
             "no glyph is left. Choose other characters or another font", "; ");
  }
  if (!capacity.kerning) drop_kerning(font, warnings);
  if (!capacity.colour) drop_colour(font, warnings);
  quantise(font, capacity.depth, warnings);
  if (capacity.fixed_cell) {
    const Cell cell = planned ? *planned : plan_cell(font, fixed);
    fit_to_cell(font, cell, warnings);
    if (capacity.baseline) restore_baseline(font, cell);
  } else if (capacity.fills_line) {
    fill_line(font, capacity.baseline, warnings);
  } else if (!capacity.overhang) {
    contain_ink(font, warnings);
  }
}

}  // namespace fontkiln
