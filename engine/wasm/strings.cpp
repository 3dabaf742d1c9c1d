// The bindings for a product's strings: shaping, measuring and spelling them.
#include "characters/selection.hpp"
#include "core/text.hpp"
#include "pipeline/check/scripts.hpp"
#include "pipeline/open/source_font.hpp"
#include "pipeline/shape/shape_strings.hpp"
#include "wasm/recipes.hpp"

namespace fontkiln::wasm {
namespace {

std::u32string text_from(const val& bytes) { return from_utf8(bytes.as<std::string>()); }

val text_to_js(std::u32string_view text) { return typed_array(as_bytes(to_utf8(text))); }

/// For each character: 2 if it is wrong without shaping, 1 if its script is shaped, or else 0.
val shaping_needs(const val& text) {
  Bytes needs;
  for (const char32_t code : text_from(text)) {
    // Presentation forms have been shaped by another tool.
    const bool is_form = code >= 0xFB1D && code <= 0xFEFF;
    needs.push_back(needs_shaping(code) ? 2 : is_of_complex_script(code) && !is_form);
  }
  return typed_array(needs);
}

val local_forms_of(const val& recipe, const val& languages) {
  std::vector<LanguageText> texts;
  for (const val& it : items_in(languages))
    texts.push_back({it["language"].as<std::string>(), text_from(it["text"])});
  return array(local_forms(HeldRecipe(recipe).recipe, texts), text_to_js);
}

val shape(const val& fonts, const val& given) {
  std::list<HeldRecipe> held;
  std::vector<Recipe> recipes;
  std::vector<int> sizes;
  for (const val& font : items_in(fonts)) {
    recipes.push_back(held.emplace_back(font["recipe"]).recipe);
    sizes.push_back(font["size"].as<int>());
  }
  std::vector<StringRun> runs;
  for (const val& it : items_in(given)) {
    StringRun& run = runs.emplace_back(StringRun{
        text_from(it["text"]), it["isRightToLeft"].isTrue(), it["language"].as<std::string>()});
    for (const val& font : items_in(it["fonts"])) run.fonts.push_back(font.as<int>());
  }
  const ShapedStrings shaped = shape_strings(recipes, runs, sizes);
  // For each run its count of clusters, and for each of those its start, its length and its codes.
  std::vector<uint32_t> numbers;
  for (const std::vector<Cluster>& clusters : shaped.runs) {
    numbers.push_back(clusters.size());
    for (const auto& [start, codes] : clusters) {
      numbers.push_back(start);
      numbers.push_back(codes.size());
      for (const char32_t code : codes) numbers.push_back(code);
    }
  }
  const auto font = [](const ShapedFont& it) {
    const auto glyph = [](const ShapedCode& one) {
      return object({{"name", one.name}, {"code", one.code}});
    };
    return object({{"characters", array(it.characters)},
                   {"glyphs", array(it.glyphs, glyph)},
                   {"unshaped", array(it.unshaped)}});
  };
  return object({{"clusters", typed_array(numbers)},
                 {"fonts", array(shaped.fonts, font)},
                 {"edge", shaped.edge}});
}

/// Measures or draws many texts. `files` are a font and its
/// fallbacks. A zero stands between two texts, and each has a width to wrap at.
val lay_out(const val& files, const val& joined, const val& wraps, bool draws) {
  const std::vector<val> chain = items_in(files);
  const Decoded& first = open_cached(chain[0]).opened.decoded;
  const TextRules rules = first.rules;
  Font merged = chain.size() > 1 ? first.font : Font();
  const Font& font = chain.size() > 1 ? merged : first.font;
  for (const val& file : std::span(chain).subspan(1))
    add_fallback(merged, open_cached(file).opened.decoded.font);
  const std::u32string all = text_from(joined);
  std::u32string_view rest = all;
  std::vector<int32_t> sizes;
  val pictures = val::array();
  for (const int wrap : emscripten::convertJSArrayToNumberVector<int>(wraps)) {
    const std::u32string_view text = rest.substr(0, rest.find(U'\0'));
    rest.remove_prefix(std::min(rest.size(), text.size() + 1));
    if (draws) {
      pictures.call<void>("push", to_js(render(font, rules, text, {wrap})));
    } else {
      const auto [width, lines] = measure(font, rules, text, {wrap});
      sizes.insert(sizes.end(), {width, lines});
    }
  }
  return draws ? pictures : typed_array(sizes);
}

/// The code of each character in a program's strings, or -1. Null if those are in UTF-8.
val codes_of(const val& file, const val& text) {
  const std::optional<Encoding>& encoding = open_cached(file).opened.decoded.reader.encoding;
  if (!encoding) return val::null();
  std::vector<int32_t> codes;
  for (const char32_t character : text_from(text))
    codes.push_back(static_cast<int32_t>(encoding->code_of(character).value_or(-1)));
  return typed_array(codes);
}

val outside_of(const std::string& range, const val& text) {
  const Selection selection = in_option("accept", 0, [&] { return select(range, {}); });
  std::u32string rest = text_from(text);
  std::erase_if(rest, [&](char32_t it) {
    return selection.everything || find_mapping(selection.listed, it) != nullptr;
  });
  return array(rest);
}

/// The first few of these characters that the feature changes.
val changed_by(const val& from, const std::string& feature, const val& text, size_t most) {
  const HeldSource held(from);
  SourceFont source(held.source, "");
  std::u32string changed;
  for (const char32_t code : text_from(text)) {
    if (changed.size() < most && source.scalable() && source.has(code) &&
        source.outlines()->is_changed_by(feature, code))
      changed += code;
  }
  return text_to_js(changed);
}

}  // namespace

EMSCRIPTEN_BINDINGS(strings) {
  emscripten::function("shapingNeeds", Guarded<shaping_needs>::call);
  emscripten::function("localForms", Guarded<local_forms_of>::call);
  emscripten::function("shape", Guarded<shape>::call);
  emscripten::function("layOut", Guarded<lay_out>::call);
  emscripten::function("codesOf", Guarded<codes_of>::call);
  emscripten::function("outsideOf", Guarded<outside_of>::call);
  emscripten::function("changedBy", Guarded<changed_by>::call);
}

}  // namespace fontkiln::wasm
