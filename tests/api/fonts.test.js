import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { FONTS, kiln, read, sans, succeed } from "../support/files.js";
import { charactersOf, codesOf, glyphOf, inkAmount, inkBox, looks } from "../support/glyphs.js";
import { withCharmapsOf, withStrikeDepth, withTable, withoutCharmap } from "../support/sfnt.js";

const grey = (bytes, options) =>
  kiln.decode(kiln.convert(bytes, { format: "bdf", set: { bpp: 8 }, ...options }).bytes);
const mono = (bytes, options) =>
  kiln.decode(kiln.convert(bytes, { format: "mfnt", ...options }).bytes, {
    codepage: options?.codepage,
  });
const hasGrey = (font) =>
  font.glyphs.some(({ pixels }) => pixels.some((coverage) => coverage % 255));

test("TTF, OTF, WOFF and WOFF2 give printable ASCII", () => {
  for (const path of [FONTS.sans, FONTS.inter, FONTS.woff, FONTS.woff2]) {
    const font = grey(read(path));
    assert.equal(font.glyphs.length, 95, path);
    assert.equal(inkBox(glyphOf(font, "H")).bottom, 0, path);
  }
  const icons = (type) =>
    grey(read(`/usr/share/fonts-font-awesome/fonts/fontawesome-webfont.${type}`), {
      range: "0xF000-0xF00E",
    }).glyphs.map(looks);
  for (const type of ["woff", "woff2"]) assert.deepEqual(icons(type), icons("ttf"));
});

test("a face of a collection can be chosen", () => {
  const bytes = read(FONTS.collection);
  assert.equal(kiln.describe(bytes).faces.length, 2);
  const advances = (face) =>
    new Set(grey(bytes, { face, text: "iW" }).glyphs.map(({ advance }) => advance)).size;
  assert.deepEqual([advances(0), advances(1)], [2, 1]);
  assert.throws(() => grey(bytes, { face: 2 }), { code: "usage", message: /faces 0 to 1/ });
});

test("a variable font follows its axes and named instances", () => {
  const bytes = read(FONTS.variable);
  const h = (options) => glyphOf(grey(bytes, { text: "H", size: 32, ...options }), "H");
  assert.ok(inkAmount(h({ axis: { wght: 900 } })) > 3 * inkAmount(h({ axis: "wght=100" })));
  assert.deepEqual(looks(h({ instance: "Bold" })), looks(h({ axis: { wght: 700 } })));
  assert.throws(() => h({ axis: "wdth=50" }), { code: "usage", message: /wght/ });
  assert.throws(() => h({ axis: "wght=2000" }), { code: "usage", message: /900/ });
  const pairs = (wght) => mono(bytes, { size: 64, text: "AVTo.", axis: { wght } }).kerning;
  assert.notDeepEqual(pairs(100), pairs(900));
});

test("PCF and OTB give the pixels that pcf2bdf finds", () => {
  const reference = new TextEncoder().encode(succeed("pcf2bdf", [FONTS.pcf]).stdout);
  const glyphs = (bytes, options) =>
    grey(bytes, { range: "ascii,cyrillic", ...options }).glyphs.map(looks);
  assert.deepEqual(glyphs(read(FONTS.pcf)), glyphs(reference));
  assert.deepEqual(glyphs(gunzipSync(read(FONTS.pcf))), glyphs(reference));
  assert.deepEqual(glyphs(read(FONTS.otb), { size: 16 }), glyphs(reference));
});

test("a size that a bitmap font lacks gets the list of those it has", () => {
  assert.throws(() => grey(read(FONTS.otb), { size: 17 }), {
    message: /12, 14, 16, 18, 20, 22, 24, 28, 32/,
  });
});

test("a Windows FON is read through its code page", () => {
  const font = grey(read(FONTS.fon));
  assert.equal(glyphOf(font, "A").advance, 8);
  assert.ok(inkAmount(glyphOf(font, "€")) > 0);
});

test("an embedded strike is used at its size", () => {
  const bytes = read(FONTS.strikes);
  const { sizes } = kiln.describe(bytes);
  assert.equal(hasGrey(grey(bytes, { size: sizes.at(-1), text: "Sa" })), false);
  assert.equal(hasGrey(grey(bytes, { size: 40, text: "Sa" })), true);
});

test("strikes of 2, 4 and 8 bits keep their greys", () => {
  const options = { size: 16, text: "R" };
  const plain = grey(read(FONTS.otb), options).glyphs[0];
  const bytes = plain.rows.map((row) =>
    row.reduce((bits, on, x) => bits | (on & (0x80 >> (plain.left + x))), 0),
  );
  for (const depth of [2, 4, 8]) {
    const full = 2 ** depth - 1;
    const levels = bytes.flatMap((byte) =>
      Array.from({ length: 8 / depth }, (_, x) => (byte >> (8 - depth * (x + 1))) & full),
    );
    const { pixels } = grey(withStrikeDepth(read(FONTS.otb), 16, depth), options).glyphs[0];
    assert.deepEqual(
      [...pixels].filter(Boolean),
      levels.filter(Boolean).map((level) => (255 * level) / full),
    );
  }
});

test("a colour-only emoji font says so", () => {
  assert.throws(() => grey(read(FONTS.emoji), { text: "😀" }), {
    code: "unsupported",
    message: /colour/,
  });
});

test("a font without a character map is read by its glyphs' names", () => {
  assert.deepEqual(
    grey(withoutCharmap(sans), { text: "Aé€" }).glyphs.map(looks),
    grey(sans, { text: "Aé€" }).glyphs.map(looks),
  );
});

test("symbol and Macintosh character maps, private use and high planes are reached", () => {
  assert.ok(grey(withCharmapsOf(read(FONTS.symbol), 3)).glyphs.some(inkAmount));
  assert.deepEqual(
    grey(withCharmapsOf(sans, 1), { text: "Aé" }).glyphs.map(looks),
    grey(sans, { text: "Aé" }).glyphs.map(looks),
  );
  assert.ok(inkAmount(grey(read(FONTS.icons), { range: "0xF015" }).glyphs[0]) > 0);
  assert.equal(charactersOf(grey(sans, { text: "😀𝔸" })), "𝔸😀");
});

test("a pixel font in outlines is exact at its size, and offers it elsewhere", () => {
  const bytes = read(FONTS.pixel);
  assert.equal(kiln.describe(bytes).pixelSize, 8);
  assert.equal(kiln.describe(sans).pixelSize, 0);
  for (const size of [8, 16]) assert.equal(hasGrey(grey(bytes, { size })), false);
  assert.deepEqual(codesOf(kiln.convert(bytes, { format: "fbm", size: 11 })), ["pixel-size"]);
});

test("kerning is extracted only for formats that store it, and once for all sizes", () => {
  const extracts = (options) => {
    const stages = [];
    kiln.convert(read(FONTS.serif), { ...options, onProgress: (stage) => stages.push(stage) });
    return stages.includes("Kerning");
  };
  assert.deepEqual(
    [{ format: "brfnt" }, { format: "mfnt", size: 12 }, { format: "mfnt", size: 13 }].map(extracts),
    [false, true, false],
  );
});

test("size can measure the capitals or the line", () => {
  assert.equal(inkBox(glyphOf(mono(sans, { size: 20, sizeBy: "cap" }), "H")).top, 20);
  assert.equal(grey(sans, { size: 28, sizeBy: "line" }).lineHeight, 28);
});

test("the four hinting modes differ, and 1-bit output is not a threshold on grey", () => {
  const pictures = ["native", "auto", "light", "none"].map((hinting) =>
    JSON.stringify(grey(sans, { hinting, size: 13 }).glyphs.map(looks)),
  );
  assert.equal(new Set(pictures).size, 4);
  assert.notDeepEqual(
    mono(sans).glyphs.map(looks),
    mono(sans, { threshold: 128 }).glyphs.map(looks),
  );
});

test("threshold, gamma, bold and slant change the ink as they say", () => {
  const amount = (font) => inkAmount(glyphOf(font, "S"));
  assert.ok(amount(mono(sans, { threshold: 40 })) > amount(mono(sans, { threshold: 220 })));
  assert.ok(amount(grey(sans, { gamma: 2 })) > amount(grey(sans)));
  assert.ok(amount(grey(sans, { embolden: 1 })) > 1.3 * amount(grey(sans)));
  const upright = inkBox(glyphOf(mono(sans, { size: 32 }), "I"));
  const slanted = inkBox(glyphOf(mono(sans, { size: 32, slant: 45 }), "I"));
  assert.ok(Math.abs(slanted.right - upright.right - upright.top) <= 1);
});

test("spacing, equal digits and monospace set the advances", () => {
  const advances = (options) =>
    grey(read(FONTS.inter), { size: 24, ...options }).glyphs.map(({ advance }) => advance);
  assert.deepEqual(
    advances({ spacing: 2 }),
    advances().map((advance) => advance + 2),
  );
  assert.ok(new Set(advances({ range: "digits" })).size > 1);
  assert.equal(new Set(advances({ range: "digits", tabularDigits: true })).size, 1);
  assert.equal(new Set(advances({ monospace: true })).size, 1);
});

test("stacked accents, overhangs and marks keep their ink and place", () => {
  const options = { size: 32, text: "xẤỄj\n\u0301" };
  const font = grey(sans, options);
  assert.ok(inkBox(glyphOf(font, "Ấ")).top > font.ascent);
  assert.ok(inkBox(glyphOf(font, "j")).left < 0);
  assert.equal(glyphOf(font, "\u0301").advance, 0);
  const brfnt = kiln.decode(
    kiln.convert(sans, { ...options, format: "brfnt", set: { texture: "i8" } }).bytes,
  );
  for (const glyph of font.glyphs)
    assert.deepEqual(looks(brfnt.glyphs.find(({ code }) => code === glyph.code)), looks(glyph));
  assert.deepEqual(
    [font.lineHeight, brfnt.lineHeight],
    Array(2).fill(grey(sans, { size: 32, text: "." }).lineHeight),
  );
});

test("a font with damaged outlines fails or warns, and the engine goes on", () => {
  assert.throws(() => grey(sans.subarray(0, 5000)), { code: "damaged" });
  assert.throws(
    () =>
      grey(
        withTable(sans, "glyf", (table) => table.fill(0x7f)),
        { text: "AB" },
      ),
    /damaged/,
  );
  assert.equal(grey(sans).glyphs.length, 95);
});

test("a CJK collection of 20,902 glyphs converts", () => {
  const { glyphCount } = kiln.convert(read(FONTS.collection), {
    format: "brfnt",
    size: 12,
    hinting: "none",
    range: "0x4E00-0x9FA5,0x3F",
  });
  assert.equal(glyphCount, 20903);
});
