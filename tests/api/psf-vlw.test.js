import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { codesOf, glyphOf, looks, rowsOf } from "../support/glyphs.js";

const mono = read(FONTS.mono);
const psf = (options, set) => made(mono, { format: "psf", size: 13, ...options, set });

test("PSF: a glyph with two characters and a sequence", () => {
  const file = Buffer.from(
    "72b54a86 00000000 20000000 01000000 01000000 04000000 02000000 0a000000 8040ffc0 c385 e284ab fe41cc8a ff".replaceAll(
      " ",
      "",
    ),
    "hex",
  );
  for (const bytes of [file, gzipSync(file)]) {
    const font = kiln.decode(bytes);
    assert.deepEqual(
      font.glyphs.map((it) => [it.code, ...rowsOf(it)]),
      [0xc5, 0x212b].map((code) => [code, "#........#", "##########"]),
    );
    assert.deepEqual(codesOf(font), ["uncoded"]);
  }
  assert.throws(() => kiln.decode(file.subarray(0, -1)), {
    code: "damaged",
    message: /PSF.*cut short/,
  });
});

test("PSF: 256 or 512 positions, with ASCII at its own and 32 blank", () => {
  for (const [range, count] of [
    ["ascii,cyrillic,0xFFFD", 256],
    ["latin1,cyrillic,box-drawing", 512],
  ]) {
    for (const version of [1, 2]) {
      const { bytes, font, warnings } = psf(
        { range, condense: "auto", size: "fit" },
        { cell: "8x16", version },
      );
      const start = version === 1 ? 4 : 32;
      assert.equal(
        version === 1 ? 256 << (bytes[2] & 1) : Buffer.from(bytes).readUInt32LE(16),
        count,
      );
      assert.deepEqual(warnings, []);
      for (const glyph of font.glyphs.filter(({ code }) => code < 127)) {
        const rows = [...bytes.subarray(start + 16 * glyph.code).subarray(0, 16)];
        assert.deepEqual(
          rows.map((it) =>
            it.toString(2).padStart(8, "0").replaceAll("0", ".").replaceAll("1", "#"),
          ),
          rowsOf(glyph),
        );
      }
      assert.ok(!bytes.subarray(start + 16 * 32, start + 16 * 33).some(Boolean));
    }
  }
});

test("PSF: what only other readers take is said", () => {
  for (const [options, message] of [
    [{ range: "0x20-0x52F" }, /512 different glyphs/],
    [{ size: 140 }, /cells up to 64x128/],
    [{ text: "A𝙰" }, /in place of other characters: U\+1D670/],
  ])
    assert.match(psf(options).warnings.at(-1).message, message);
  assert.throws(() => psf({ size: 20 }, { version: 1 }), {
    code: "does-not-fit",
    message: /always 8/,
  });
  const { bytes, font } = psf({ text: "Ж", codepage: "cp866" }, { table: false });
  assert.deepEqual(looks(glyphOf(kiln.decode(bytes), "\x86")).ink, looks(glyphOf(font, "Ж")).ink);
});

/** What the two libraries derive from a file. */
function derived(bytes) {
  const file = Buffer.from(bytes);
  const [count, , size, , ascent, descent] = [0, 1, 2, 3, 4, 5].map((i) => file.readInt32BE(4 * i));
  const records = Array.from({ length: count }, (_, i) =>
    [0, 1, 4].map((field) => file.readInt32BE(24 + 28 * i + 4 * field)),
  );
  assert.ok(records.every(([code], i) => i === 0 || code > records[i - 1][0]));
  const counted = records.filter(([code]) => code > 255 || (code > 32 && code < 160));
  assert.ok(
    records.every(([, , top]) => top <= ascent),
    "the libraries would differ on the baseline",
  );
  return {
    pitch: ascent + Math.max(descent, ...counted.map(([, height, top]) => height - top)),
    tft: Math.floor(((ascent + descent) * 2) / 7),
    lovyan: Math.floor((Math.max(size, ascent + descent) * 2) / 7),
  };
}

test("VLW: the libraries draw the font's space and line, or else a warning gives the way out", () => {
  for (const [source, options, isMet] of [
    [sans, { range: "latin1" }, true],
    [sans, { lineHeight: 24 }, true],
    [read(FONTS.serif), { size: 30, text: "ag" }, true],
    [mono, { size: 12 }, false],
  ]) {
    const drawn = made(source, {
      ...options,
      range: `32,${options.range ?? (options.text ? "" : "ascii")}`,
      format: "bdf",
      set: { bpp: 8 },
    }).font;
    const { bytes, font, warnings } = made(source, { ...options, format: "vlw" });
    const { pitch, tft, lovyan } = derived(bytes);
    const space = glyphOf(drawn, " ").advance;
    assert.deepEqual([lovyan, tft === space, warnings.length === 0], [space, isMet, isMet]);
    assert.deepEqual([font.lineHeight, kiln.render(bytes, " ").advance], [pitch, tft]);
    assert.ok(pitch >= drawn.lineHeight && pitch <= drawn.lineHeight + 1);
    assert.deepEqual(font.glyphs.slice(0, drawn.glyphs.length).map(looks), drawn.glyphs.map(looks));
    if (!isMet) assert.equal(kiln.render(bytes, "\u00A0").advance, space);
    assert.deepEqual(
      kiln.decode(kiln.export(bytes, "h").bytes).glyphs.map(looks),
      font.glyphs.map(looks),
    );
  }
  assert.throws(
    () =>
      made(sans, { format: "vlw", text: "a", edits: [{ kind: "nudge", code: 97, advance: 300 }] }),
    /advance of U\+0061/,
  );
});

test("PSF: a tip tells why the file doubles when a letter of ASCII is left out", () => {
  const range = "ascii,0xA1-0xFF,0x410-0x47F";
  const convert = (exclude) =>
    kiln.convert(mono, { format: "psf", size: 20, range, exclude, set: { version: 2 } });
  const cellsIn = ({ bytes }) => Buffer.from(bytes).readUInt32LE(16);
  const isTold = ({ tips }) => tips.some(({ effect }) => /512 cells.*ASCII/.test(effect));
  const [few, many] = [convert("0x430-0x47F"), convert("0x41-0x5A,0x61-0x7A")];
  assert.deepEqual([cellsIn(few), isTold(few)], [256, false]);
  assert.deepEqual([cellsIn(many), isTold(many)], [512, true]);
});
