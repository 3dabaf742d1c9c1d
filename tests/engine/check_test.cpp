
#include <random>

#include "core/credits.hpp"
#include "fonts.hpp"
#include "formats/lvgl/plan.hpp"
#include "pipeline/check/accept.hpp"
#include "pipeline/check/scripts.hpp"
#include "support.hpp"

namespace fontkiln::test {

TEST_CASE("an accepted warning goes, or loses the accepted characters") {
  Warnings warnings;
  warn_about(warnings, "missing", "absent", {'A', 'B', 'Z'});
  warn(warnings, "pixel-size", "inexact");
  drop_accepted(warnings, "missing:0x41-0x42, pixel-size:0x41,");
  REQUIRE(warnings.size() == 2);
  CHECK(warnings[0].message == "absent: U+005A Z");
  drop_accepted(warnings, "pixel-size,missing:U+005A");
  CHECK(warnings.empty());
  CHECK_THROWS_WITH(drop_accepted(warnings, "pixel"), Contains("no warning has the code"));
}

TEST_CASE("letters that run from right to left, and signs that move, need shaping") {
  for (const char32_t code : std::u32string_view(U"\u05D0\u0628\u093F\u0E48"))
    CHECK(needs_shaping(code));
  for (const char32_t code : std::u32string_view(U"A\u0301\u0664\u0915\uFE8F\u65E5"))
    CHECK(!needs_shaping(code));
}

TEST_CASE("credits stay text in a comment, and are read back") {
  Font font = {.name = "A", .credits = credit_line(kLicenceLabel, "Free.\nSee C:\\")};
  const Font other = {.name = "B", .copyright = "By B"};
  add_credits(font, other);
  add_credits(font, other);
  const std::string comments = credits_as_comments(font.credits, "// ");
  CHECK(comments == "// Licence: Free. See C:\\.\n// Also from: B. By B\n");
  CHECK(credits_as_comments(credits_in_comments(comments, "// "), "// ") == comments);
}

TEST_CASE("LVGL 8, which looks one code past each range, finds every character and no other") {
  using lvgl::Range;
  std::mt19937 random(GENERATE(range(1, 40)));
  std::vector<lvgl::Character> all;
  for (char32_t code = 32; all.size() < 300; code += random() % 8 == 0 ? 1 + random() % 40 : 1) {
    const bool is_twin = !all.empty() && random() % 6 == 0;
    all.push_back({code, is_twin ? all[random() % all.size()].twin : all.size(), is_twin ? 30 : 0});
  }
  const lvgl::CharacterMap map = lvgl::plan_map(all, {16, true, random() % 2 == 0});
  const auto id_of = [&](char32_t code) {
    for (const Range& it : map.ranges) {
      const int distance = static_cast<int>(code - it.start);
      if (distance < 0 || distance > it.length) continue;
      const auto found = std::find(it.codes.begin(), it.codes.end(), distance);
      if (it.lists_codes() && found == it.codes.end()) return 0;
      const int at = it.lists_codes() ? static_cast<int>(found - it.codes.begin()) : distance;
      return it.first_id + (it.lists_ids() ? it.ids.at(at) : at);
    }
    return 0;
  };
  size_t next = 0;
  for (char32_t code = 1; code < all.back().code + 3; ++code) {
    if (next < all.size() && all[next].code == code) {
      REQUIRE(all[map.glyphs.at(id_of(code) - 1)].twin == all[next++].twin);
    } else {
      REQUIRE(id_of(code) == 0);
    }
  }
}

TEST_CASE("on a display the fit text wraps, and only its ink has to fit") {
  // At 10 px the letter is 4 px wide and 2 px high, and stands at the top of its line.
  Glyph letter = draw('A', {"####", "####"});
  letter.top = 7;
  const Bytes font = ttf_of({draw(' ', {"."}), letter}, {}, {}, 'Z');
  const auto size_for = [&](const std::string& box, const std::string& text, bool is_display) {
    return convert({.sources = {{font, {{"hinting", "none"}}}},
                    .format = "bdf",
                    .settings = {{"fit-box", box},
                                 {"fit-text", text},
                                 {"fit-display", spell(is_display)}}})
        .size;
  };
  CHECK(size_for("200×10", "A", true) > 2 * size_for("200x10", "A", false));
  CHECK(size_for("16x200", "AA AA AA", true) > 2 * size_for("16x200", "AA AA AA", false));
  // A word is not broken.
  CHECK(size_for("16x200", "AAAA", true) < 13);
}

}  // namespace fontkiln::test
