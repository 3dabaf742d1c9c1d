#include "pipeline/shape/arabic_forms.hpp"

#include <algorithm>

namespace fontkiln {
namespace {

constexpr char32_t kJoiner = 0x200D;
constexpr char32_t kLam = 0x644;

/// Letters that follow one another, whose forms do too: isolated, final, initial and medial.
struct Letters {
  char16_t first;
  char16_t last;
  char16_t first_form;
  uint8_t forms;
};

constexpr Letters kLetters[] = {
    {0x622, 0x625, 0xFE81, 2}, {0x626, 0x626, 0xFE89, 4}, {0x627, 0x627, 0xFE8D, 2},
    {0x628, 0x628, 0xFE8F, 4}, {0x629, 0x629, 0xFE93, 2}, {0x62A, 0x62E, 0xFE95, 4},
    {0x62F, 0x632, 0xFEA9, 2}, {0x633, 0x63A, 0xFEB1, 4}, {0x641, 0x647, 0xFED1, 4},
    {0x648, 0x649, 0xFEED, 2}, {0x64A, 0x64A, 0xFEF1, 4}, {0x67E, 0x67E, 0xFB56, 4},
    {0x686, 0x686, 0xFB7A, 4}, {0x698, 0x698, 0xFB8A, 2}, {0x6A9, 0x6A9, 0xFB8E, 4},
    {0x6AF, 0x6AF, 0xFB92, 4}, {0x6CC, 0x6CC, 0xFBFC, 4}};

/// Each makes a ligature with a lam before it, which has an isolated and a final form.
constexpr std::u32string_view kAlefs = U"\u0622\u0623\u0625\u0627";
constexpr char32_t kFirstLigature = 0xFEF5;

void add_forms(Plan& plan, size_t source, const std::u32string& letters, char32_t first,
               int count) {
  Mappings& supplied = plan.glyphs.by_source[source];
  for (const char32_t letter : letters) {
    const Mapping* glyph = find_mapping(supplied, letter);
    if (glyph == nullptr || glyph->from != letter) return;
  }
  for (int form = 0; form < count; ++form) {
    const char32_t code = first + form;
    const auto has_it = [&](const Mappings& it) { return find_mapping(it, code) != nullptr; };
    if (contains(plan.wanted.excluded, code) || !plan.target.capacity.encoding.code_of(code) ||
        std::any_of(plan.glyphs.by_source.begin(), plan.glyphs.by_source.end(), has_it))
      continue;
    char32_t from = code;
    if (Face* face = plan.sources[source].outlines()) {
      const std::u32string text =
          std::u32string(form & 1, kJoiner) + letters + std::u32string(form >> 1, kJoiner);
      std::vector<GlyphPart> parts;
      for (const ShapedPart& it : face->shape({text, true})) parts.push_back(it.part);
      from = face->define(std::move(parts));
    } else if (!plan.sources[source].has(code)) {
      continue;
    }
    const auto place = std::partition_point(supplied.begin(), supplied.end(),
                                            [&](Mapping it) { return it.to < code; });
    supplied.insert(place, {from, code});
    std::erase_if(plan.glyphs.drawn, [&](Mapping it) { return it.to == code; });
  }
}

}  // namespace

void add_arabic_forms(Plan& plan) {
  const std::string& choice = plan.options.text("arabic-forms");
  // In a monospaced font a wide form would change the advance of every glyph.
  const bool is_usual = plan.target.capacity.handles_bidi && !plan.options.flag("monospace");
  if (choice == "never" || (choice == "auto" && !is_usual)) return;
  for (size_t source = 0; source < plan.sources.size(); ++source) {
    for (const auto [first, last, first_form, forms] : kLetters) {
      for (char32_t letter = first; letter <= last; ++letter)
        add_forms(plan, source, {letter}, first_form + (letter - first) * forms, forms);
    }
    for (size_t i = 0; i < kAlefs.size(); ++i)
      add_forms(plan, source, {kLam, kAlefs[i]}, kFirstLigature + 2 * i, 2);
  }
}

}  // namespace fontkiln
