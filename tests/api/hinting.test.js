import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { codesOf, glyphOf, ink, strokesAt } from "../support/glyphs.js";
import { rectangle, ttfOf } from "../support/ttf.js";

const stemWidths = (face, size, hinting) => {
  const { font } = made(read(FONTS[face]), { format: "bdf", size, hinting });
  return new Set(
    [..."nhmuil"].flatMap((it) => strokesAt(glyphOf(font, it), it === "u" ? 0.6 : 0.35)),
  );
};

test("best gives stems of one width, where the font's own hints do not", () => {
  const cases = ["lato", "cantarell", "carlito", "caladea"].flatMap((face) =>
    [11, 13, 16, 18, 20, 24].map((size) => [face, size]),
  );
  const uneven = (hinting) => cases.filter((it) => stemWidths(...it, hinting).size > 1);
  assert.ok(uneven("native").length > 0);
  assert.deepEqual(uneven("best"), []);
});

test("best says what it took, and that is what it drew", () => {
  const options = { format: "mfnt", size: 16, text: "Hamburg" };
  const { bytes, chosen } = kiln.convert(read(FONTS.cantarell), { ...options, hinting: "best" });
  assert.deepEqual(
    bytes,
    kiln.convert(read(FONTS.cantarell), { ...options, hinting: chosen.hinting }).bytes,
  );
});

test("a font with good hints keeps them", () => {
  for (const format of ["mfnt", "fbm"]) {
    for (let size = 10; size <= 24; size++) {
      const [native, best] = ["native", "best"].map((hinting) =>
        kiln.convert(sans, { format, size, hinting }),
      );
      assert.deepEqual(best.bytes, native.bytes, `${format} ${size}`);
      assert.equal(best.chosen.hinting, "native");
    }
  }
});

test("a glyph that comes out blank is named, and best keeps it", () => {
  for (const options of [
    { format: "bdf", size: 10, hinting: "none" },
    { format: "bdf", size: 16, threshold: 200 },
    { format: "mame", size: 10, hinting: "none", set: { bpp: 2, effort: "fast" } },
  ]) {
    const blanks = ({ glyphs }) =>
      glyphs.filter((it) => it.code !== 32 && ink(it).length === 0).map(({ code }) => code);
    const { font, warnings } = made(read(FONTS.hairline), options);
    assert.ok(blanks(font).length > 0);
    const warning = warnings.find(({ code }) => code === "blank");
    assert.deepEqual(warning.characters, blanks(font));
    assert.match(warning.message, /--hinting best/);
    const best = made(read(FONTS.hairline), { ...options, hinting: "best" });
    assert.deepEqual([blanks(best.font), codesOf(best)], [[], []]);
  }
});

test("a hairline face keeps both dots of a colon and the bar of a t", () => {
  for (const face of ["hairline", "thin"]) {
    for (const size of [10, 13, 16, 24]) {
      const { font } = made(read(FONTS[face]), { format: "bdf", size, hinting: "best" });
      const rows = (letter) =>
        ink(glyphOf(font, letter)).map((point) => Number(point.split(" ")[1]));
      const colon = [...new Set(rows(":"))];
      assert.ok(colon.at(-1) - colon[0] >= colon.length, `colon of ${face} ${size}`);
      assert.ok(
        rows("t").some((y, at, all) => y < -size / 3 && all[at + 1] === y),
        `t of ${face} ${size}`,
      );
    }
  }
});

test("a pixel font's grid is found, also where its coordinates were rounded", () => {
  const PICTURE = ["#...#", "#.#.#", "##.##", "#...#", ".###.", "#..#.", ".#..#"];
  for (const [em, size] of [
    [1000, 10],
    [1024, 10],
    [1000, 12],
    [2048, 14],
    [1024, 16],
  ]) {
    const unit = (pixels) => Math.round((pixels * em) / size);
    const contours = PICTURE.flatMap((row, y) =>
      [...row].flatMap((it, x) =>
        it === "#" ? [rectangle(unit(x), unit(y), unit(x + 1), unit(y + 1))] : [],
      ),
    );
    const font = ttfOf([{ first: 33, last: 126, advance: unit(6), contours }], em);
    assert.equal(kiln.describe(font).pixelSize, size, `${em} ${size}`);
    const exact = made(font, { format: "fbm", size, text: "A", strict: true });
    assert.deepEqual(
      ink(glyphOf(exact.font, "A")).map((it) => it.split(" ")[2]),
      Array(contours.length).fill("255"),
    );
  }
});
