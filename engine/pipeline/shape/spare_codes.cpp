#include "pipeline/shape/spare_codes.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "source/compose.hpp"

namespace fontkiln {
namespace {

constexpr char32_t kFirstPrivate = 0xE000;
/// Programs print numbers of their own, and catalogues and formatters give these signs a meaning.
constexpr std::u32string_view kMeaningful = U"\"#$%&'+,-.0123456789<>?@\\{}\u0085\u00A0";

/// The characters whose codes a font can spare, the best first.
std::u32string candidates_of(const Capacity& capacity) {
  const Encoding& encoding = capacity.encoding;
  std::u32string codes;
  const auto add = [&](uint32_t first, uint32_t last) {
    for (uint32_t number = first; number <= std::min(last, encoding.last_code()); ++number) {
      const char32_t code = encoding.character_of(number);
      const bool is_plain = code < 0x100 || !(is_control(code) || is_space(code) ||
                                              is_invisible(code) || is_accent(code));
      if (is_plain && kMeaningful.find(code) == kMeaningful.npos) codes += code;
    }
  };
  if (has_byte_codes(capacity)) {
    add(0x80, 0xFF);
    add(0x21, 0x7E);
    // A format that has an entry for every code up to its last goes on without a gap.
    add(0x100, 0x1FFF);
  } else if (encoding.is_shift_jis()) {
    for (uint32_t lead = 0xF000; lead <= 0xF900; lead += 0x100) add(lead + 0x80, lead + 0xFC);
  } else {
    // LVGL has its symbols between these.
    add(kFirstPrivate, 0xF000);
    add(0xF8A3, 0xF8FE);
    add(0xF0000, 0xF7FFF);
  }
  return codes;
}

/// Whether each code is one that the font uses, or may come to.
std::vector<bool> taken_in(const Plan& plan) {
  std::vector<bool> taken(kLastCharacter + 1);
  for (const Mapping it : plan.numbering.codes) taken[it.to] = true;
  for (const char32_t code : plan.wanted.in_texts + plan.wanted.drawn_codes)
    taken[std::min(code, kLastCharacter)] = true;
  const CodeTable& table = plan.numbering.table;
  for (const Mapping it : table.slots) taken[it.to] = true;
  for (const KeptLine& line : table.lines) {
    if (line.character && !line.is_plain) taken[*line.character] = true;
  }
  return taken;
}

}  // namespace

void give_spare_codes(std::span<SpareGlyph> glyphs, std::span<const Plan> plans) {
  std::vector<std::vector<bool>> taken;
  std::vector<std::u32string> candidates;
  for (const Plan& plan : plans) {
    taken.push_back(taken_in(plan));
    candidates.push_back(candidates_of(plan.target.capacity));
  }
  const auto take = [&](SpareGlyph& glyph, char32_t code) {
    const auto is_free = [&](int font) {
      return !taken[font][code] && plans[font].target.capacity.encoding.code_of(code);
    };
    if (!std::all_of(glyph.fonts.begin(), glyph.fonts.end(), is_free)) return false;
    for (const int font : glyph.fonts) taken[font][code] = true;
    // One font may be the fallback of another, and private codes are plenty.
    for (size_t font = 0; code >= kFirstPrivate && font < plans.size(); ++font)
      taken[font][code] = true;
    glyph.code = code;
    return true;
  };
  // The font with the fewest codes decides.
  const auto narrowest = [&](const SpareGlyph& glyph) {
    return *std::min_element(glyph.fonts.begin(), glyph.fonts.end(), [&](int a, int b) {
      return candidates[a].size() < candidates[b].size();
    });
  };

  std::vector<bool> is_waiting(kLastCharacter + 1);
  for (SpareGlyph& glyph : glyphs) {
    if (glyph.fonts.empty()) {
      is_waiting[glyph.code] = true;
    } else if (candidates[narrowest(glyph)].find(glyph.code) == std::u32string::npos ||
               !take(glyph, glyph.code)) {
      glyph.code = 0;
    }
  }
  size_t lacking = 0;
  int full = 0;
  for (SpareGlyph& glyph : glyphs) {
    if (glyph.fonts.empty() || glyph.code != 0) continue;
    const std::u32string& codes = candidates[narrowest(glyph)];
    if (std::any_of(codes.begin(), codes.end(),
                    [&](char32_t it) { return !is_waiting[it] && take(glyph, it); }) ||
        std::any_of(codes.begin(), codes.end(), [&](char32_t it) { return take(glyph, it); }))
      continue;
    ++lacking;
    full = narrowest(glyph);
  }
  if (lacking == 0) return;
  const Target& target = plans[full].target;
  fail(Failure::does_not_fit, "the shaped strings need ", lacking, " more codes than ",
       target.format->name, " has free in ", target.name,
       ". Make a font for each language, leave other characters out, or choose a format that holds "
       "Unicode");
}

}  // namespace fontkiln
