import assert from "node:assert/strict";
import { test } from "node:test";
import { create } from "fontkit";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { withoutTable } from "../support/sfnt.js";
import { rectangle, sfntOf, tablesOf, words } from "../support/ttf.js";

const OFF = Object.fromEntries(
  ["liga", "clig", "calt", "ccmp", "rlig", "locl", "frac", "numr", "dnom"].map((tag) => [
    tag,
    false,
  ]),
);

/** Every pair as fontkit lays it out, in whole pixels. */
function fontkitPairs(bytes, codes, size) {
  const font = create(Buffer.from(bytes));
  return codes.flatMap((left) =>
    codes.flatMap((right) => {
      const text = String.fromCodePoint(left, right);
      const script = /\p{Script=Cyrillic}/u.test(text) ? "cyrl" : "latn";
      const { glyphs, positions } = font.layout(text, { ...OFF }, script);
      const [first, second] = positions;
      const units = first.xAdvance - glyphs[0].advanceWidth - first.xOffset + second.xOffset;
      const pixels = Math.sign(units) * Math.round((Math.abs(units) * size) / font.unitsPerEm);
      return pixels === 0 ? [] : [[left, right, pixels]];
    }),
  );
}

test("every kerning pair is fontkit's, from GPOS and from kern, in Latin and Cyrillic", () => {
  const cyrillic = { range: "0x410-0x44F,0x2C-0x2E", codepage: "windows-1251" };
  for (const [name, bytes, options] of [
    ["DejaVu", sans],
    ["DejaVu's kern", withoutTable(sans, "GPOS")],
    ["DejaVu's GPOS", withoutTable(sans, "kern")],
    ["Inter", read(FONTS.inter)],
    ["Liberation", read(FONTS.serif)],
    ["Inter's Cyrillic", read(FONTS.inter), cyrillic],
  ]) {
    const { font } = made(bytes, { format: "mfnt", size: 40, ...options });
    const expected = fontkitPairs(
      bytes,
      font.glyphs.map(({ code }) => code),
      40,
    );
    assert.ok(expected.length > 50, name);
    assert.deepEqual(font.kerning, expected, name);
  }
  const bare = withoutTable(withoutTable(sans, "GPOS"), "kern");
  assert.deepEqual(made(bare, { format: "mfnt" }).font.kerning, []);
});

test("the subtables of Apple's kern add up", () => {
  const letters = [65, 86].map((first) => ({
    first,
    advance: 700,
    contours: [rectangle(0, 0, 500, 700)],
  }));
  const subtable = (...pairs) => [0, 16 + 6 * pairs.length, 0, 0, pairs.length, 0, 0, 0, pairs];
  const kern = words(1, 0, 0, 2, subtable([1, 2, -200]), subtable([1, 2, -50], [2, 1, 100]));
  const { font } = made(sfntOf({ ...tablesOf(letters), kern }), {
    format: "mfnt",
    size: 20,
    text: "AV",
  });
  assert.deepEqual(font.kerning, [
    [65, 86, -5],
    [86, 65, 2],
  ]);
});

test("the warning of lost kerning counts one pair in the singular", () => {
  const lost = (text) => {
    const { bytes } = kiln.convert(sans, { format: "mfnt", size: 40, text });
    return kiln.convert(bytes, { format: "bdf" }).warnings.find((it) => it.code === "kerning-lost");
  };
  assert.match(lost("LY").message, /so 1 pair is lost/);
  assert.match(lost("AV").message, /so \d pairs are lost/);
});
