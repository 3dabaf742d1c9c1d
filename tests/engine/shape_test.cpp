#include "fonts.hpp"
#include "pipeline/shape/shape_strings.hpp"
#include "render/render.hpp"

namespace fontkiln::test {
namespace {

constexpr char32_t kBeh = 0x628;
// The heights of the bars by which the glyphs are told apart.
constexpr int kIsolated = 2;
constexpr int kInitial = 3;
constexpr int kFinal = 4;
constexpr int kTabular = 5;

/// In every script, `fina` makes glyph 7 glyph 5, `init` makes it 4, and `tnum` makes 2 into 6.
const Bytes kSubstitutions = bytes_of(
    "0001 0000 000A 0022 0048 | "
    "0001 44464C54 0008 | 0004 0000 | 0000 FFFF 0003 0000 0001 0002 | "
    "0003 66696E61 0014 696E6974 001A 746E756D 0020 | "
    "0000 0001 0000 | 0000 0001 0001 | 0000 0001 0002 | "
    "0003 0008 001C 0030 | "
    "0001 0000 0001 0008 | 0001 0006 FFFE | 0001 0001 0007 | "
    "0001 0000 0001 0008 | 0001 0006 FFFD | 0001 0001 0007 | "
    "0001 0000 0001 0008 | 0001 0006 0004 | 0001 0001 0002");

const Bytes kArabic = ttf_of({bar('1', 1), bar('H', 7), bar(0x100, kInitial), bar(0x101, kFinal),
                              bar(0x102, kTabular), bar(kBeh, kIsolated)},
                             {}, {{"GSUB", kSubstitutions}});

Recipe recipe_of(const std::string& format, const std::string& options = {}) {
  return {.sources = {{kArabic, settings_of("size=10 hinting=none text=H")}},
          .format = format,
          .settings = settings_of(options)};
}

struct Shaped {
  /// From left to right.
  std::u32string codes;
  std::vector<Converted> fonts;

  std::vector<int> bars(size_t font = 0) const {
    std::vector<int> heights;
    heights.reserve(codes.size());
    for (const char32_t code : codes) heights.push_back(bar_at(fonts[font], code));
    return heights;
  }
};

Shaped shape(const std::u32string& text, std::vector<Recipe> recipes) {
  StringRun run = {text, true, "ar", {}};
  for (size_t i = 0; i < recipes.size(); ++i) run.fonts.push_back(static_cast<int>(i));
  const ShapedStrings strings = shape_strings(recipes, {&run, 1}, std::vector<int>(recipes.size()));
  Shaped shaped;
  for (const Cluster& cluster : strings.runs[0]) shaped.codes.insert(0, cluster.codes);
  for (size_t i = 0; i < recipes.size(); ++i) {
    recipes[i].shaped = strings.fonts[i].glyphs;
    shaped.fonts.push_back(convert(recipes[i], {}, true));
  }
  return shaped;
}

TEST_CASE("joined letters get private codes, and come in visual order") {
  const Shaped shaped = shape({kBeh, kBeh}, {recipe_of("bdf")});
  CHECK(shaped.bars() == std::vector{kFinal, kInitial});
  for (const char32_t code : shaped.codes) CHECK((code >= 0xE000 && code <= 0xF000));
}

TEST_CASE("a code is the same piece in every font, and a byte if one font has only bytes") {
  const Shaped shaped = shape({kBeh, kBeh}, {recipe_of("lvgl"), recipe_of("mfnt")});
  CHECK(shaped.bars(0) == std::vector{kFinal, kInitial});
  CHECK(shaped.bars(1) == shaped.bars(0));
  for (const char32_t code : shaped.codes) CHECK(code <= 0xFF);
}

TEST_CASE("a table keeps the codes of shaped glyphs when others come before them") {
  const Shaped first = shape({kBeh, kBeh}, {recipe_of("bdf")});
  const std::u32string longer = {kBeh, 0x200C, kBeh, kBeh};
  REQUIRE(shape(longer, {recipe_of("bdf")}).codes.substr(0, 2) != first.codes);
  Recipe again = recipe_of("bdf");
  again.earlier_tables = {first.fonts[0].table.record};
  const Shaped second = shape(longer, {again});
  CHECK(second.codes.substr(0, 2) == first.codes);
  CHECK(second.bars() == std::vector{kFinal, kInitial, kIsolated});
}

TEST_CASE("a new icon or a new slot does not take the code of a shaped glyph") {
  const Shaped first = shape({kBeh, kBeh}, {recipe_of("mfnt")});
  const Bytes more = ttf_of({bar(U'ć', 2), bar(0xF001, 6)});
  for (const std::string wanted : {"icons=U+F001", "text=ć"}) {
    Recipe again = recipe_of("mfnt", "slots=0x80-0x8F");
    again.sources.push_back({more, settings_of(wanted)});
    again.earlier_tables = {first.fonts[0].table.record};
    const Shaped second = shape({kBeh, kBeh}, {again});
    CHECK(second.codes == first.codes);
    CHECK(bar_at(second.fonts[0], 0x82) > 0);
  }
}

TEST_CASE("an LVGL font gets the presentation forms that only shaping finds") {
  const auto forms_in = [](const std::string& format, const std::string& options) {
    const Converted font = run({{{kArabic, "range=0x628"}}, format, options});
    return std::vector{bar_at(font, 0xFE8F), bar_at(font, 0xFE90), bar_at(font, 0xFE91)};
  };
  const std::vector forms = {kIsolated, kFinal, kInitial};
  CHECK(forms_in("lvgl", "") == forms);
  CHECK(forms_in("bdf", "arabic-forms=always") == forms);
  CHECK(forms_in("bdf", "") == std::vector{0, 0, 0});
  CHECK(forms_in("lvgl", "arabic-forms=never") == std::vector{0, 0, 0});
}

TEST_CASE("a feature gives a plain character another glyph") {
  CHECK(bar_at(run({{{kArabic, "text=1"}}}), '1') == 1);
  CHECK(bar_at(run({{{kArabic, "text=1 features=tnum"}}}), '1') == kTabular);
  CHECK_FALSE(run({{{kArabic, "text=1 features=ss01"}}}).warnings.empty());
}

TEST_CASE("a text is measured as its format's consumer wraps it") {
  const auto size_of = [](const std::string& format, std::u32string_view text, int wrap) {
    std::vector glyphs = {draw(' ', {"."}), draw('-', {"#"}), draw('a', {"#"})};
    for (Glyph& glyph : glyphs) glyph.advance = 2;
    const Decoded decoded = decode(encode(font_of(glyphs), format).bytes);
    const TextSize size = measure(decoded.font, decoded.rules, text, {.wrap = wrap});
    return std::pair(size.width, size.lines);
  };
  CHECK(size_of("lvgl", U"aaa\naaaaa", 0) == std::pair(10, 2));
  // LVGL also breaks after a hyphen.
  CHECK(size_of("lvgl", U"a aaa-aaa a", 12) == std::pair(12, 2));
  CHECK(size_of("bdf", U"a aaa-aaa a", 12).second == 3);
}

}  // namespace
}  // namespace fontkiln::test
