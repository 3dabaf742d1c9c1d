#include "fonts.hpp"

namespace fontkiln::test {
namespace {

const Bytes kFont = ttf_of(
    {draw('0', {".###.", ".#.#.", ".###."}), bar('i', 3), draw('m', {"#######", "#..#..#"})});
const Rows kCross = {"#.#", ".#.", "#.#"};

Edit drawing_of(char32_t character, const Rows& rows) {
  return {.glyph = draw(0, rows), .subject = {{character}}};
}

int advance_at(const Converted& out, char32_t code) { return out.font.find(code)->advance; }

}  // namespace

TEST_CASE(
    "an edit of a character follows spacing and monospace, and one by code or a fixed one does "
    "not") {
  Edit fixed = drawing_of('i', kCross);
  fixed.is_fixed = true;
  const auto advance = [](const std::string& options, const Edit& edit) {
    const Converted out = run({{{kFont, "text=im"}}, "bdf", options, {edit}});
    CHECK(ink_at(out, 'i') == kCross);
    return advance_at(out, 'i');
  };
  CHECK(advance("spacing=2", drawing_of('i', kCross)) == 5);
  CHECK(advance("monospace=true", drawing_of('i', kCross)) == 7);
  CHECK(advance("monospace=true spacing=2", fixed) == 3);
  CHECK(advance("monospace=true spacing=2", {.glyph = draw('i', kCross)}) == 3);
}

TEST_CASE("the adjustments tell what was added to a drawing") {
  const Converted out =
      run({{{kFont, "text=im"}}, "bdf", "monospace=true spacing=1", {drawing_of('i', kCross)}});
  const Adjustment& of_i = out.adjustments.at(0);
  CHECK(std::tuple(of_i.code, of_i.source_advance, of_i.advance, of_i.left) ==
        std::tuple(U'i', 3, 5, 2));
  CHECK(out.font.find('i')->left == 2);
}

TEST_CASE("a drawing that is wider than the cell is narrowed, and keeps its strokes") {
  const Edit wide = drawing_of('m', {"#########", "#...#...#"});
  const Converted out = run({{{kFont, "text=0im"}}, "psf", "condense=6", {wide}});
  CHECK(ink_at(out, 'm') == Rows{"#####", "#.#.#"});
  CHECK(advance_at(out, 'i') == 6);
  CHECK(codes_of(out.warnings) == std::vector<std::string>{"edit-narrowed"});
}

TEST_CASE("a change waits for its character, and an addition needs none") {
  Edit edit = drawing_of(U'°', kCross);
  CHECK(characters_of(run({{{kFont, "text=i"}}, "bdf", "", {edit}}).font) == U"i");
  edit.kind = Edit::Kind::add;
  const Converted out = run({{{kFont, "text=i°"}}, "bdf", "", {edit}});
  CHECK(ink_at(out, U'°') == kCross);
  CHECK(out.warnings.empty());
}

TEST_CASE("a pair that the user kerns outlives monospace") {
  const Edit pair = {
      .kind = Edit::Kind::kern, .glyph = {0, -2}, .subject = {{'i'}}, .next_subject = {'m'}};
  CHECK(run({{{kFont, "text=im"}}, "lvgl", "monospace=true", {pair}}).font.kerning ==
        std::vector<KerningPair>{{'i', 'm', -2}});
}

TEST_CASE("box drawing fills the cell, unless it is drawn by hand") {
  Edit edit = drawing_of(U'│', kCross);
  const Converted out = run({.sources = {{kFont, "text=0█│"}},
                             .format = "psf",
                             .options = "condense=auto",
                             .edits = {edit},
                             .format_options = "cell=6x10"});
  CHECK(ink_at(out, U'█') == Rows(10, "######"));
  CHECK(ink_at(out, U'│') == kCross);
}

TEST_CASE("the size search takes the largest size that fits the box") {
  Recipe recipe = {.sources = {{kFont, {{"text", "m"}, {"hinting", "none"}}}},
                   .format = "bdf",
                   .settings = {{"fit-box", "14x99"}, {"fit-text", "m"}}};
  // "m" is 0.7 em wide.
  CHECK(convert(recipe).size == 20);
}

}  // namespace fontkiln::test
