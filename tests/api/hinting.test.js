import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, OTHER_FACES, kiln, made, read, sans } from "../support/files.js";
import { codesOf, glyphOf, ink, rowsOf, shape, strokesAt } from "../support/glyphs.js";
import { rectangle, ttfOf } from "../support/ttf.js";

const stemWidths = (face, size, hinting) => {
  const { font } = made(read(FONTS[face]), { format: "bdf", size, hinting });
  return new Set(
    [..."nhmuil"].flatMap((it) => strokesAt(glyphOf(font, it), it === "u" ? 0.6 : 0.35)),
  );
};

test("best gives stems of one width, where the font's own hints do not", () => {
  const cases = OTHER_FACES.flatMap((face) => [11, 13, 16, 18, 20, 24].map((size) => [face, size]));
  const uneven = (hinting) => cases.filter((it) => stemWidths(...it, hinting).size > 1);
  assert.ok(uneven("native").length > 0);
  assert.deepEqual(uneven("best"), []);
});

test("best says what it took, and that is what it drew", () => {
  const both = (format) => {
    const draw = (hinting) =>
      made(read(FONTS.cantarell), { format, size: 16, text: "Hamburg", hinting });
    const best = draw("best");
    return [best, draw(best.chosen.hinting)];
  };
  const [grey, namedGrey] = both("fbm");
  assert.deepEqual(grey.bytes, namedGrey.bytes);
  // In one bit it may also move a letter clear of the next.
  assert.deepEqual(...both("mfnt").map(({ font }) => font.glyphs.map(shape)));
});

test("best leaves no two letters touching, kerned or not", () => {
  const LETTERS = [..."abcdeghiklmnopqrstuvwxyz"];
  const touching = (face, size, hinting) => {
    const { font } = made(read(FONTS[face]), { format: "mfnt", size, hinting });
    const points = (letter, x) =>
      ink(glyphOf(font, letter)).map((it) => it.split(" ").map((n, i) => Number(n) + (i ? 0 : x)));
    return LETTERS.flatMap((a) => LETTERS.map((b) => a + b)).filter(([a, b]) => {
      const pair = font.kerning.find(
        ({ left, right }) => left === a.codePointAt(0) && right === b.codePointAt(0),
      );
      const next = points(b, glyphOf(font, a).advance + (pair?.adjustment ?? 0));
      return points(a, 0).some(([x, y]) =>
        next.some(([nextX, nextY]) => nextX - x < 2 && Math.abs(nextY - y) < 2),
      );
    });
  };
  for (const face of ["sora", "cabin", "thin"]) {
    assert.ok(touching(face, 10, "auto").length > 0, face);
    for (const size of [10, 13, 16]) assert.deepEqual(touching(face, size, "best"), [], face);
  }
});

test("best makes diagonals about as light as the stems", () => {
  /** The share of the strokes that rows cross which are wider than the stem of an H. */
  const heavy = (face, size, hinting) => {
    const { font } = made(read(FONTS[face]), { format: "bdf", size, hinting });
    const [stem] = strokesAt(glyphOf(font, "H"), 0.2);
    const strokes = [..."VWXY"].flatMap((it) => rowsOf(glyphOf(font, it)).join(".").match(/#+/g));
    return strokes.filter(({ length }) => length > stem).length / strokes.length;
  };
  for (const face of ["sora", "cabin"]) {
    const worst = (hinting) => Math.max(...[13, 14, 15, 16].map((it) => heavy(face, it, hinting)));
    assert.ok(worst("best") < (worst("auto") * 2) / 3, `${face} ${worst("best")} ${worst("auto")}`);
  }
});

test("best leaves letters that join by design joined", () => {
  const contours = [rectangle(0, 0, 600, 90), rectangle(130, 90, 220, 530)];
  const script = ttfOf([{ first: 97, last: 122, advance: 600, contours }], 1000);
  const { bytes } = kiln.convert(script, { format: "bdf", size: 15, text: "n", hinting: "best" });
  assert.ok(rowsOf(kiln.render(bytes, "nnn")).some((row) => /#{25}/.test(row)));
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
