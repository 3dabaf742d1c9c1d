#include "fonts.hpp"

namespace fontkiln::test {
namespace {

using Codes = std::vector<std::string>;

const Bytes kFirst = ttf_of({bar('a', 1), bar('b', 1), bar(U'é', 1)});
const Bytes kSecond = ttf_of({bar('b', 2), bar('c', 2), bar(U'ß', 2)});

Bytes bitmap_font() { return encode(font_of({bar('a', 3), bar('b', 3)}), "bdf").bytes; }

}  // namespace

TEST_CASE(
    "each character comes from the first source that has it, unless another is asked for it") {
  const Converted out = run({{{kFirst, "text=abcz"}, {kSecond}}});
  CHECK(std::tuple(bar_at(out, 'a'), bar_at(out, 'b'), bar_at(out, 'c')) == std::tuple(1, 1, 2));
  REQUIRE(codes_of(out.warnings) == Codes{"missing"});
  CHECK(out.warnings[0].characters == std::vector<char32_t>{'z'});
  CHECK(bar_at(run({{{kFirst, "text=ab"}, {kSecond, "text=b"}}}), 'b') == 2);
}

TEST_CASE("a range with the word default adds to what the font has without one") {
  CHECK(characters_of(run({{{bitmap_font(), "text=a"}}}).font) == U"a");
  CHECK(characters_of(run({{{bitmap_font(), "range=default text=a"}}}).font) == U"ab");
  CHECK(characters_of(run({{{kFirst, "range=default,0xE9"}}}).font) == U"abé");
}

TEST_CASE("a bitmap font that gains letters keeps its own, unless they are to be replaced") {
  const Converted out = run({{{bitmap_font(), "text=bß"}, {kSecond}}});
  CHECK(characters_of(out.font) == U"abß");
  CHECK(bar_at(out, 'b') == 3);
  CHECK(bar_at(run({{{bitmap_font()}, {kSecond, "text=b replace=true"}}}), 'b') == 2);
}

TEST_CASE("an accented letter is composed of a bitmap font's own letter and mark") {
  const Rows e = {"###", "##.", "###"};
  const Rows n = {"###", "#.#", "#.#"};
  const Font font =
      font_of({draw('e', e), draw('n', n), draw(U'é', {"..#", ".#.", "...", e[0], e[1], e[2]})});
  const Converted out = run({{{encode(font, "bdf").bytes, "text=ń"}}, "bdf", "compose=true"});
  CHECK(ink_at(out, U'ń') == Rows{"..#", ".#.", "...", n[0], n[1], n[2]});
  REQUIRE(out.origins.size() == 1);
  CHECK(std::pair(out.origins[0].base, out.origins[0].donor) == std::pair(U'n', U'é'));
}

TEST_CASE("what is excluded is left out, and is missing only if a text needs it") {
  const Converted quiet = run({{{kFirst, "range=0x61-0x63"}}, "bdf", "exclude=0x62-0x63"});
  CHECK(characters_of(quiet.font) == U"a");
  CHECK(quiet.warnings.empty());
  const Converted needed =
      run({{{kFirst, "text=ab"}}, "bdf", "", {{.kind = Edit::Kind::remove, .subject = {{'b'}}}}});
  CHECK(characters_of(needed.font) == U"a");
  CHECK(codes_of(needed.warnings) == Codes{"missing"});
  CHECK_THROWS_WITH(run({{{kFirst}}, "bdf", "exclude=all"}), Contains("name the characters"));
}

}  // namespace fontkiln::test
