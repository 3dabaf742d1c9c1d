import assert from "node:assert/strict";
import { test } from "node:test";
import iconv from "iconv-lite";
import { PNG } from "pngjs";
import { FONTS, kiln, quick, read, sans } from "../support/files.js";
import {
  charactersOf,
  codesOf,
  glyphOf,
  ink,
  inkBox,
  looks,
  renderedInk,
  shape,
} from "../support/glyphs.js";

const bdf = (bytes, options) =>
  kiln.decode(kiln.convert(bytes, { format: "bdf", ...options }).bytes);

test("ranges, texts and text files add up", () => {
  const textFile = [Buffer.from("\uFEFFb\r\n", "utf16le"), Buffer.from("\uFEFFc\t\r")];
  assert.equal(charactersOf(bdf(sans, { range: "0x31..0x32", text: "a", textFile })), "12abc");
});

test("a decomposed accent asks for the composed letter too", () => {
  assert.equal(charactersOf(bdf(sans, { text: "e\u0301" })), "eé\u0301");
});

test("a legacy text file is refused until its encoding is stated", () => {
  const textFile = iconv.encode("Да", "koi8-r");
  assert.throws(() => bdf(sans, { textFile }), {
    code: "text-encoding",
    message: /--text-encoding/,
  });
  assert.equal(charactersOf(bdf(sans, { textFile, textEncoding: "koi8-r" })), "Да");
});

test("missing characters are listed, and fail a strict conversion", () => {
  const { warnings } = kiln.convert(sans, { format: "fbm", text: "a世界" });
  assert.deepEqual(
    warnings.map(({ code, characters }) => [code, characters]),
    [["missing", [0x4e16, 0x754c]]],
  );
  assert.throws(() => kiln.convert(sans, { format: "fbm", text: "a世", strict: true }), {
    code: "strict",
    message: /U\+4E16/,
  });
  assert.throws(() => kiln.convert(sans, { format: "fbm", text: "世" }), { code: "no-glyphs" });
});

test("a code page fits Cyrillic and Greek into 256 codes, and previews take ordinary text", () => {
  const pages = {
    "windows-1251": ["Ж", 0xc6],
    "koi8-r": ["Ж", 0xf6],
    "iso-8859-7": ["Ω", 0xd9],
    cp437: ["Ω", 0xea],
    latin5: ["Ğ", 0xd0],
    latin9: ["€", 0xa4],
    latin10: ["Ș", 0xaa],
  };
  for (const format of ["mfnt", "mame", "rom"]) {
    for (const [codepage, [text, byte]] of Object.entries(pages)) {
      const { bytes } = kiln.convert(sans, { ...quick(format), codepage, text });
      const stored = glyphOf(kiln.decode(bytes), String.fromCharCode(byte));
      assert.equal(shape(stored), shape(bdf(sans, { text }).glyphs[0]), `${format} ${codepage}`);
      assert.deepEqual(renderedInk(kiln.render(bytes, text, { codepage })), ink(stored));
    }
    assert.deepEqual(codesOf(kiln.convert(sans, { ...quick(format), text: "aЖ" })), [
      "unencodable",
    ]);
  }
});

test("icons from a second font are moved to 8-bit codes, at their own size on one baseline", () => {
  const icons = read(FONTS.icons);
  const add = { bytes: icons, size: 24, range: "0xF015=>0x80" };
  const font = kiln.decode(kiln.convert(sans, { format: "mfnt", size: 12, text: "H", add }).bytes);
  assert.deepEqual(
    ink(glyphOf(font, "\x80")),
    ink(bdf(icons, { size: 24, range: "0xF015" }).glyphs[0]),
  );
  assert.deepEqual(ink(glyphOf(font, "H")), ink(bdf(sans, { size: 12, text: "H" }).glyphs[0]));
});

test("a game's font gains letters at a matching size, and keeps all that it had", () => {
  const set = {
    texture: "rgb5a3",
    encoding: "cp1252",
    outline: 1,
    "fill-color": "#ff8000",
    "nominal-width": 21,
    "nominal-height": 27,
  };
  const { bytes } = kiln.convert(read(FONTS.serif), { format: "brfnt", size: 26, set });
  const game = kiln.decode(bytes);
  const grown = (options) =>
    kiln.decode(kiln.convert(bytes, { format: "brfnt", add: sans, text: "HÐé", ...options }).bytes);
  const font = grown();
  assert.deepEqual(font.glyphs.slice(0, 95).map(looks), game.glyphs.map(looks));
  assert.equal(charactersOf(font).slice(95), "Ðé");
  for (const name of ["texture", "encoding", "nominal-width", "nominal-height"])
    assert.equal(font.options[name], String(set[name]));
  assert.equal(font.fallback.code, game.fallback.code);
  const [old, added] = [glyphOf(font, "H"), glyphOf(font, "Ð")].map(inkBox);
  assert.ok(
    Math.abs(old.top - added.top) <= 1 && Math.abs(old.bottom - added.bottom) <= 1,
    JSON.stringify([old, added]),
  );
  assert.equal(inkBox(glyphOf(grown({ size: 11, sizeBy: "cap" }), "Ð")).top, 11);
});

test("a PNG sheet survives another program, and takes what is drawn in it", () => {
  const { bytes } = kiln.convert(sans, { format: "mfnt", set: { pad: false } });
  const picture = PNG.sync.read(Buffer.from(kiln.export(bytes, "png").bytes));
  const reimport = () =>
    kiln.convert(PNG.sync.write(picture), { format: "mfnt", set: { pad: false } }).bytes;
  assert.deepEqual(reimport(), bytes);
  picture.data.fill(
    0,
    picture.data.indexOf(Buffer.from([255, 255, 255, 255])),
    picture.data.indexOf(Buffer.from([255, 255, 255, 255])) + 3,
  );
  const inkCount = (file) => kiln.decode(file).glyphs.flatMap((glyph) => ink(glyph)).length;
  assert.equal(inkCount(reimport()), inkCount(bytes) - 1);
});

test("a plain grid of glyphs is read with its cell size", () => {
  const picture = new PNG({ width: 4, height: 2 });
  [...("#..." + "#..#")].forEach((pixel, at) =>
    picture.data.set(pixel === "#" ? [0, 0, 0, 255] : [255, 255, 255, 255], 4 * at),
  );
  const bytes = PNG.sync.write(picture);
  assert.throws(() => bdf(bytes), /--sheet-cell/);
  assert.deepEqual(
    bdf(bytes, { sheetCell: "2x2", sheetFirst: 65 }).glyphs.map((glyph) => [
      glyph.code,
      ...ink(glyph),
    ]),
    [
      [65, "0 -2 255", "0 -1 255"],
      [66, "1 -1 255"],
    ],
  );
});
