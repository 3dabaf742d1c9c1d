import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { bdfOf, codesOf, glyphOf, inkBox, looks, seeded } from "../support/glyphs.js";
import { readU8g2 } from "../support/strict/u8g2.js";

function u8g2(source, options, set) {
  const result = made(source, { format: "u8g2", ...options, set: { form: "raw", ...set } });
  const strict = readU8g2(
    result.bytes,
    result.font.glyphs.map(({ code }) => code),
  );
  assert.deepEqual(strict.glyphs.map(looks), result.font.glyphs.map(looks));
  return { ...result, strict };
}

test("the library's search and drawing give the outline's glyphs, padded or not", () => {
  for (const [source, options] of [
    [sans, { size: 9 }],
    [sans, { range: "latin1,cyrillic,greek,arrows" }],
    [sans, { size: 70 }],
    [sans, { text: "→Ж" }],
    [sans, { text: "z!" }],
    [read(FONTS.cjk), { range: "0x4E00-0x4FFF" }],
  ]) {
    const drawn = made(source, { ...options, format: "bdf" }).font;
    const [plain, padded] = [false, true].map((pad) => u8g2(source, options, { pad }));
    for (const { strict } of [plain, padded]) {
      assert.deepEqual(strict.glyphs.map(looks), drawn.glyphs.map(looks));
      assert.ok(strict.lineHeight >= drawn.lineHeight);
    }
    assert.ok(padded.bytes.length <= plain.bytes.length);
  }
});

test("no other way to cut the runs into groups is shorter", () => {
  const fewestBits = (pixels, blankBits, inkBits) => {
    const costs = [0, ...Array(pixels.length).fill(Infinity)];
    for (let at = 0; at < pixels.length; at++) {
      for (
        let blank = 0;
        blank < 2 ** blankBits && pixels.startsWith(".".repeat(blank), at);
        blank++
      ) {
        for (let ink = Number(blank === 0); ink < 2 ** inkBits && ink <= pixels.length; ink++) {
          const group = ".".repeat(blank) + "#".repeat(ink);
          for (let count = 1; pixels.startsWith(group.repeat(count), at); count++) {
            const end = at + count * group.length;
            costs[end] = Math.min(costs[end], costs[at] + blankBits + inkBits + count);
          }
        }
      }
    }
    return costs.at(-1);
  };
  const random = seeded(11);
  for (let round = 0; round < 40; round++) {
    let row = "#";
    while (row.length < 90)
      row += (".".repeat(1 + random(2 + round / 3)) + "#".repeat(1 + random(5))).repeat(
        1 + random(3),
      );
    row = `${row.slice(0, 119)}#`;
    const { bytes } = u8g2(bdfOf([{ code: 65, rows: [row] }]));
    const metrics = bytes.subarray(4, 9).reduce((a, b) => a + b);
    const best = Math.min(
      ...Array.from({ length: 36 }, (_, i) => fewestBits(row, 1 + (i % 6), 1 + Math.floor(i / 6))),
    );
    assert.equal(bytes[24], 2 + Math.ceil((metrics + best) / 8), row);
  }
});

test("the other modes give boxes that erase a whole line, on the same baseline", () => {
  const plain = u8g2(sans, {});
  for (const [mode, number] of [
    ["common-height", 1],
    ["monospace", 2],
  ]) {
    const { strict, bytes } = u8g2(sans, {}, { mode });
    assert.equal(strict.mode, number);
    for (const glyph of strict.glyphs) {
      assert.deepEqual(
        [glyph.left, glyph.width, glyph.height],
        [0, glyph.advance, strict.lineHeight],
      );
      if (number === 2) assert.equal(glyph.advance, strict.glyphs[0].advance);
    }
    assert.equal(inkBox(glyphOf(strict, "g")).bottom, inkBox(glyphOf(plain.font, "g")).bottom);
    assert.deepEqual(kiln.convert(bytes, { format: "u8g2" }).bytes, bytes);
    assert.deepEqual(codesOf(u8g2(bytes, {}, { pad: true })), ["option-ignored"]);
  }
});

test("the reference heights are those of A, g and the bracket, and an old font keeps its own", () => {
  const { strict, bytes } = u8g2(sans, {});
  const [capital, letter, bracket] = [..."Ag("].map((it) => inkBox(glyphOf(strict, it)));
  assert.deepEqual(strict.heights, [capital.top, letter.bottom, bracket.top, bracket.bottom]);
  assert.deepEqual(u8g2(bytes, { text: "-" }).strict.heights, strict.heights);
});

test("what does not fit is named, and never wrapped", () => {
  for (const [source, options, message] of [
    [sans, { size: 110, text: "a@" }, /U\+0040 @ takes \d+ bytes.*at most 255/],
    [bdfOf([{ code: 65, rows: ["#"], advance: 130 }]), {}, /advance of U\+0041 A is 130/],
    [bdfOf([{ code: 65, rows: ["#"], top: 129 }]), {}, /top of U\+0041 A is 129/],
    [bdfOf([{ code: 65, rows: ["#".repeat(128)], advance: 5 }]), {}, /width of U\+0041 A is 128/],
  ])
    assert.throws(() => u8g2(source, options), { code: "does-not-fit", message });
  assert.deepEqual(
    u8g2(sans, { text: "a😀" }).warnings.map((it) => [it.code, it.characters]),
    [["unencodable", [0x1f600]]],
  );
  assert.match(u8g2(read(FONTS.cjk), { range: "0x4E00-0x52FF" }).warnings[0].message, /AVR/);
});
