#include "pipeline/number/code_page.hpp"

#include <algorithm>
#include <bitset>

namespace fontkiln {
namespace {

/// Of pages that hold as much, the earlier is taken. Windows's are the more widely known.
std::vector<std::string_view> candidates(const SourceFont& first) {
  std::vector<std::string_view> names = {Encoding().name(), first.code_page(), "windows-1252"};
  for (const bool windows : {true, false}) {
    for (const std::string_view name : Encoding::code_page_names()) {
      if (name.starts_with("windows") == windows) names.push_back(name);
    }
  }
  return names;
}

}  // namespace

BestPage best_code_page(const Wanted& wanted, std::span<const SourceFont> sources, Target target,
                        const CodeTable& table) {
  target.capacity = {.encoding = Encoding(kLastCharacter)};
  Warnings unheeded;
  GlyphSelection glyphs = choose_glyphs(wanted, sources, target, unheeded);
  std::bitset<256> reserved;
  for (const IconCode& it : table.icons) {
    if (it.is_byte && !glyphs.ids_of(it.icon).empty()) reserved.set(it.code);
  }
  std::vector<char32_t> characters(wanted.drawn_codes.begin(), wanted.drawn_codes.end());
  glyphs.by_source.push_back(std::move(glyphs.boxes));
  glyphs.by_source.push_back(std::move(glyphs.drawn));
  for (const Mappings& supplied : glyphs.by_source) {
    for (const auto [from, to] : supplied) {
      // Any other icon takes whichever code is left.
      if (is_named_glyph(to)) continue;
      if (from != to && to < reserved.size()) {
        reserved.set(to);
      } else {
        characters.push_back(to);
      }
    }
  }
  std::sort(characters.begin(), characters.end());

  Encoding best;
  int most = -1;
  for (const std::string_view name : candidates(sources.front())) {
    const Encoding page = Encoding::code_page(name);
    int held = 0;
    for (uint32_t code = 0; code < reserved.size(); ++code) {
      held += !reserved[code] &&
              std::binary_search(characters.begin(), characters.end(), page.character_of(code));
    }
    if (held > most) std::tie(best, most) = std::pair(page, held);
  }
  return {best, most == std::ssize(characters)};
}

Target with_code_page(Target target, const Options& options, const Wanted& wanted,
                      std::span<const SourceFont> sources, const CodeTable& table) {
  if (!target.capacity.code_page) return target;
  if (is_automatic(options.text("codepage")) && !table.code_page.empty()) {
    target.code_page = table.code_page;
  } else if (is_automatic(options.text("codepage"))) {
    const auto [page, holds_all] = best_code_page(wanted, sources, target, table);
    // A format that can do without a code page keeps Unicode where it must, or has it already.
    const SourceFont& first = sources.front();
    const bool has_unicode = first.format() == target.format && !first.decoded().reader.encoding;
    const bool keeps_unicode =
        target.capacity.encoding.last_code() > 0xFF && (!holds_all || has_unicode);
    target.code_page = keeps_unicode ? "" : page.name();
  }
  Encoding& encoding = target.capacity.encoding;
  if (!target.code_page.empty())
    encoding = Encoding::code_page(target.code_page).starting_at(encoding.first_code());
  return target;
}

}  // namespace fontkiln
