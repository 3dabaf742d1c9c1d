import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, OTHER_FACES, kiln, made, read, sans } from "../support/files.js";
import { codesOf, glyphOf, ink, inkBox, rowsOf, shape, strokesAt } from "../support/glyphs.js";

const LETTERS = [..."0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"];
const cases = OTHER_FACES.flatMap((face) => [13, 16, 24].map((size) => [face, size]));
const condensed = (face, options) =>
  made(read(FONTS[face]), { hinting: "best", condense: "auto", strict: true, ...options });

test("auto takes a cell as wide as the digits, in which no letter touches the next", () => {
  for (const [face, size] of cases) {
    for (const format of ["fbm", "rom"]) {
      const { font, bytes, chosen } = condensed(face, { format, size });
      const free = made(read(FONTS[face]), { format: "bdf", size, hinting: chosen.hinting }).font;
      const name = `${face} ${size} ${format}`;
      const pitch = glyphOf(font, "0").advance;
      assert.ok(Math.abs(pitch - glyphOf(free, "0").advance) <= 2, name);
      const boxes = LETTERS.map((letter) => inkBox(glyphOf(font, letter)));
      const span =
        Math.max(...boxes.map((it) => it.right)) - Math.min(...boxes.map((it) => it.left));
      assert.ok(span < pitch, name);
      assert.equal(kiln.render(bytes, "Wi").width, kiln.render(bytes, "iW").width, name);
    }
  }
});

test("a narrowed m keeps three stems, as heavy as those of n", () => {
  for (const [face, size] of cases) {
    const { font } = condensed(face, { format: "rom", size });
    const [m, n] = ["m", "n"].map((letter) => strokesAt(glyphOf(font, letter), 0.4));
    assert.deepEqual(m, [n[0], n[0], n[0]], `${face} ${size}`);
    assert.ok(
      rowsOf(glyphOf(font, "W")).some((row) => row.match(/#+/g)?.length >= 3),
      `W of ${face} ${size}`,
    );
  }
});

test("glyphs that fit keep their pixels", () => {
  const [wide, narrow] = [{}, { condense: 10 }].map(
    (more) => made(sans, { format: "fbm", size: 16, ...more }).font,
  );
  assert.equal(glyphOf(narrow, "W").advance, 10);
  for (const letter of "il.t")
    assert.equal(shape(glyphOf(narrow, letter)), shape(glyphOf(wide, letter)));
});

test("without a cell, auto does nothing and a width is reported as ignored", () => {
  const plain = kiln.convert(sans, { format: "mfnt" });
  assert.deepEqual(kiln.convert(sans, { format: "mfnt", condense: "auto" }).bytes, plain.bytes);
  assert.deepEqual(codesOf(kiln.convert(sans, { format: "mfnt", condense: 9 })), [
    "condense-ignored",
  ]);
  const { font } = made(sans, { format: "bdf", condense: 9, monospace: true });
  assert.deepEqual(new Set(font.glyphs.map(({ advance }) => advance)), new Set([9]));
});

test("auto leaves ideographs, icons and pixel fonts their shapes", () => {
  for (const [path, text] of [
    [FONTS.collection, "0W漢字"],
    [FONTS.icons, "\uf015\uf1eb"],
    [FONTS.pixel, "0mW"],
  ]) {
    const [plain, auto] = [{}, { condense: "auto" }].map(
      (more) => made(read(path), { format: "fbm", size: 16, text, ...more }).font,
    );
    const last = [...text].at(-1);
    assert.equal(shape(glyphOf(auto, last)), shape(glyphOf(plain, last)), path);
  }
});

test("a console font has all its letters and digits distinct", () => {
  for (const face of OTHER_FACES) {
    const { font, size } = condensed(face, { format: "rom", size: "fit", set: { cell: "8x16" } });
    assert.equal(new Set(LETTERS.map((it) => shape(glyphOf(font, it)))).size, 62, face);
    const { top, bottom } = inkBox(glyphOf(font, "H"));
    assert.ok(top - bottom >= 9, `${face} at ${size} px`);
  }
});

test("lines join across cells, a cross is both lines, and the full block is full", () => {
  const set = (glyph) => new Set(ink(glyph));
  for (const [format, cell] of [
    ["fbm", "8x16"],
    ["fbm", "11x19"],
    ["rom", "6x11"],
    ["rom", "12x24"],
    ["fbm"],
  ]) {
    const options = { format, text: "A─│┼█▀▄", codepage: "cp437", set: cell ? { cell } : {} };
    const { font, bytes, codepage } = made(read(FONTS.serif), options);
    const picture = (text) => rowsOf(kiln.render(bytes, text, { codepage }));
    assert.ok(
      picture("██\n██").every((row) => /^#+$/.test(row)),
      cell,
    );
    assert.ok(
      picture("───").some((row) => /^#+$/.test(row)),
      cell,
    );
    assert.equal(new Set(picture("│\n│\n│")).size, 1, cell);
    const union = (...characters) => new Set(characters.flatMap((it) => ink(glyphOf(font, it))));
    assert.deepEqual(set(glyphOf(font, "┼")), union("─", "│"), cell);
    assert.deepEqual(set(glyphOf(font, "█")), union("▀", "▄"), cell);
  }
});

test("a bitmap font keeps its own boxes", () => {
  const [bdf, fbm] = ["bdf", "fbm"].map(
    (format) => made(read(FONTS.pcf), { format, text: "A╬░", condense: "auto" }).font,
  );
  for (const box of "╬░") assert.equal(shape(glyphOf(fbm, box)), shape(glyphOf(bdf, box)));
});

test("a combining mark stays where it was on its letter", () => {
  const offset = (options) => {
    const { font } = made(sans, { format: "bdf", text: "Wo\u0301", ...options });
    const [letter, mark] = ["o", "\u0301"].map((it) => glyphOf(font, it));
    assert.equal(mark.advance, 0);
    return letter.advance + inkBox(mark).left - inkBox(letter).left;
  };
  const own = offset({});
  for (const options of [
    { spacing: 3 },
    { spacing: -1 },
    { monospace: true },
    { monospace: true, spacing: 2 },
    { monospace: true, condense: 12 },
  ])
    assert.equal(offset(options), own, JSON.stringify(options));
});
