import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import {
  bdfOf,
  charactersOf,
  codesOf,
  glyphOf,
  ink,
  inkAmount,
  inkBox,
  looks,
  rowsOf,
} from "../support/glyphs.js";

const [bold, italic] = ["Bold", "BoldItalic"].map((it) => read(FONTS.lato.replace("Regular", it)));
const NEW = "áíńśżąęčřůșŚŃŻłŁ";
const STYLES = {
  plain: [bold, {}, "texture=i4 encoding=cp1252"],
  outlined: [
    read(FONTS.sans.replace("Sans", "Sans-Bold")),
    { outline: 1, embolden: 0.5 },
    "texture=ia4 encoding=cp1252",
  ],
  shadowed: [
    read(FONTS.carlito),
    { shadow: "2,1", shadowColor: "#00000088" },
    "texture=ia8 encoding=sjis",
  ],
  gradient: [
    bold,
    { fill: "#ff0000@1,#ffff00@16", outline: 2, outlineColor: "#000080" },
    "texture=rgba8",
  ],
  slanted: [
    italic,
    { fill: "#202020", outline: 1, outlineShape: "square", outlineColor: "#ffffff" },
    "texture=ia8",
  ],
};
const gameOf = (style, text = "éèüç", more = []) => {
  const [face, look, set] = STYLES[style];
  return made(face, {
    format: "brfnt",
    size: 22,
    range: "ascii",
    text,
    ...look,
    set: [...set.split(" "), ...more],
  });
};
const extend = (bytes, options, add) =>
  made(bytes, { format: "brfnt", ...options, add: add && { bytes: sans, ...add } });

/** A white letter without its dark outline. */
const fillOf = (glyph) => ({
  ...glyph,
  colors: undefined,
  pixels: glyph.pixels.map((it, at) =>
    (it * (glyph.colors?.[3 * at] ?? 255)) / 255 >= 128 ? 255 : 0,
  ),
});

for (const style of Object.keys(STYLES)) {
  test(`letters that are restored to a ${style} font have the size and colours that its own would`, () => {
    const whole = gameOf(style, NEW, ["encoding=utf16"]).font;
    const game = gameOf(style);
    const { font, origins, warnings } = extend(
      game.bytes,
      { text: NEW, compose: true, set: "encoding=utf16" },
      { match: true },
    );
    assert.deepEqual(codesOf({ warnings }), ["cell-grown"]);
    for (const old of game.font.glyphs)
      assert.deepEqual(looks(font.glyphs.find((it) => it.code === old.code)), looks(old));
    for (const name of ["ascent", "lineHeight"]) assert.equal(font[name], game.font[name]);
    assert.deepEqual(font.options, { ...game.font.options, encoding: "utf16" });
    assert.deepEqual(
      origins.filter(({ base }) => !base).map(({ code }) => String.fromCodePoint(code)),
      ["Ł", "ł"],
    );
    const mean = (glyph, channel) =>
      glyph.pixels.reduce(
        (sum, it, at) => sum + it * (glyph.colors?.[3 * at + channel] ?? 255),
        0,
      ) / inkAmount(glyph);
    for (const letter of NEW) {
      const [ours, theirs] = [font, whole].map((it) => glyphOf(it, letter));
      const base = glyphOf(game.font, letter.normalize("NFD")[0]);
      if (base) assert.equal(ours.advance, base.advance, letter);
      if (!/[ąęș]/.test(letter)) assert.equal(inkBox(ours).bottom, inkBox(theirs).bottom, letter);
      // A capital's own accents are flatter than those that are lifted from a small letter.
      assert.ok(Math.abs(inkBox(ours).top - inkBox(theirs).top) <= 2, letter);
      assert.ok(Math.abs(inkAmount(ours) / inkAmount(theirs) - 1) < (base ? 0.12 : 0.25), letter);
      for (const channel of [0, 1, 2])
        assert.ok(Math.abs(mean(ours, channel) - mean(theirs, channel)) < 20, letter);
    }
  });
}

test("matching finds the options that a font was drawn with, and gives way to the user's", () => {
  const look = {
    embolden: 1.5,
    slant: 12,
    stretch: 85,
    tracking: 2,
    outline: 2,
    shadow: "2,3",
    fill: "#ffcc00",
    outlineColor: "#400000",
  };
  const game = made(sans, {
    format: "brfnt",
    size: 30,
    hinting: "none",
    ...look,
    set: "texture=rgba8",
  });
  const add = { match: true, hinting: "none" };
  const {
    matched: [, found],
    font,
  } = extend(game.bytes, { text: "Þ" }, add);
  for (const [name, slack] of Object.entries({
    embolden: 0.3,
    slant: 1,
    stretch: 3,
    tracking: 1,
    outline: 0,
  }))
    assert.ok(Math.abs(found[name] - look[name]) <= slack, `${name} ${found[name]}`);
  assert.deepEqual(
    [found.shadow, found.fill, found["outline-color"]],
    [look.shadow, look.fill, look.outlineColor],
  );
  const stated = extend(game.bytes, { text: "Þ" }, { hinting: "none", ...found }).font;
  assert.deepEqual(looks(glyphOf(stated, "Þ")), looks(glyphOf(font, "Þ")));
  const thinner = extend(game.bytes, { text: "Þ" }, { ...add, outline: 1 }).font;
  assert.equal(inkBox(glyphOf(thinner, "Þ")).top, inkBox(glyphOf(font, "Þ")).top - 1);
});

test("matched capitals are as tall as the font's at every size, also in one bit", () => {
  for (let size = 9; size <= 24; size++) {
    const { bytes } = made(sans, { format: "bdf", size });
    const add = { bytes: read(FONTS.lato), match: true, hinting: "best" };
    const { font } = made(bytes, { format: "bdf", text: "Ł", add });
    assert.equal(inkBox(glyphOf(font, "Ł")).top, inkBox(glyphOf(font, "L")).top, `${size} px`);
  }
});

const drawn = (character, picture, top) => ({
  code: character.codePointAt(0),
  rows: picture.split(" "),
  top,
});
const TINY = bdfOf([
  drawn("a", ".## #.# .##"),
  drawn("c", "### #.. ###"),
  drawn("e", "### ##. ###"),
  drawn("i", ".#. ... .#. .#. .#."),
  drawn("o", "### #.# ###"),
  drawn("s", ".## .#. ##."),
  drawn("A", ".#. #.# ### #.# #.#"),
  drawn("é", "..# .#. ... ### ##. ###"),
  drawn("ó", ".## ... ### #.# ###"),
  drawn("ç", "### #.. ### .#. #..", 3),
  drawn("ö", "#.# ... ### #.# ###"),
  drawn("е", "### #.# ##."),
]);

test("a mark is lifted from the font's own letter, above or below, and i loses its dot", () => {
  const picture = (letter, marks = "á=é,í=é,Á=é") =>
    rowsOf(
      glyphOf(made(TINY, { format: "bdf", compose: true, text: letter, marks }).font, letter),
    ).join(" ");
  assert.equal(picture("á"), "..# .#. ... .## #.# .##");
  assert.equal(picture("í"), "..# .#. ... .#. .#. .#.");
  assert.equal(picture("Á"), "..# .#. ... .#. #.# ### #.# #.#");
  assert.equal(picture("ş"), ".## .#. ##. .#. #..");
  assert.equal(picture("ċ"), ".#. ... ### #.. ###");
  assert.equal(picture("ё"), "#.# ... ### #.# ##.");
  assert.equal(picture("ı"), "... ... .#. .#. .#.");
  assert.equal(picture("á", "á=ó-1+1"), "##. ... ... .## #.# .##");
  assert.throws(() => picture("á", "á=ö"), /no U\+00F6 ö with the mark of U\+00E1/);
  assert.throws(() => picture("á", "á+1"), /"á\+1" is not understood/);
  const { font, warnings } = made(TINY, { format: "bdf", compose: true, text: "čá" });
  assert.deepEqual([font.glyphs.length, warnings[0].characters], [13, [0x10d]]);
});

test("a composed letter keeps its base's fill, has an outline all round, and the base's kerning", () => {
  const game = gameOf("outlined");
  const { font } = extend(game.bytes, { text: "áñç", compose: true }, {});
  for (const letter of "áñ") {
    const glyph = glyphOf(font, letter);
    const [fill, all] = [fillOf(glyph), glyph].map(
      (it) => new Set(ink(it).map((at) => at.replace(/ \d+$/, ""))),
    );
    for (const point of ink(fillOf(glyphOf(game.font, letter.normalize("NFD")[0]))))
      assert.ok(fill.has(point.replace(/ \d+$/, "")));
    for (const [x, y] of [...fill].map((it) => it.split(" ").map(Number)))
      assert.ok(
        [
          [1, 0],
          [-1, 0],
          [0, 1],
          [0, -1],
        ].every(([dx, dy]) => all.has(`${x + dx} ${y + dy}`)),
      );
  }
  const kerned = made(sans, { format: "mfnt", text: "AVé e" });
  const pair = (it, left) => it.font.kerning.find(([a, b]) => a === left && b === 86)[2];
  assert.equal(
    pair(made(kerned.bytes, { format: "mfnt", compose: true, text: "Á" }), 0xc1),
    pair(kerned, 65),
  );
});

test("every Latin and Cyrillic letter that Unicode decomposes is composed, also in a PCF", () => {
  const letters = Array.from({ length: 0x1f00 }, (_, code) => String.fromCodePoint(code)).filter(
    (it) =>
      /^[A-Za-zА-я]\p{M}+$/u.test(it.normalize("NFD")) &&
      kiln.supplied(sans, {}, "", it).length > 0,
  );
  const plain = made(sans, {
    format: "bdf",
    size: 20,
    range: "ascii,0x410-0x418,0x41A-0x438,0x43A-0x44F",
  }).bytes;
  const { origins } = made(plain, {
    format: "bdf",
    compose: true,
    text: letters.join(""),
    add: sans,
  });
  assert.ok(letters.length > 500);
  assert.deepEqual(
    origins.filter(({ base }) => base).map(({ code }) => String.fromCodePoint(code)),
    letters,
  );
  const pcf = made(gunzipSync(read(FONTS.pcf)), { format: "bdf", compose: true, text: "ẃ" });
  assert.equal(pcf.origins[0].base, "w".codePointAt(0));
});

test("added letters stand where the font's own do, whatever baseline it states", () => {
  for (const raise of [2, -2]) {
    for (const [set, add] of [
      [[], {}],
      [["outline=1"], {}],
      [[], { match: true }],
    ]) {
      const game = made(sans, {
        format: "brfnt",
        size: 18,
        raise,
        set: ["texture=ia4", "outline=1"],
      });
      const { font } = extend(game.bytes, { text: "ÆП", set }, add);
      const [own, ...added] = [..."HÆП"].map((it) => inkBox(fillOf(glyphOf(font, it))));
      for (const box of added) assert.deepEqual([box.top, box.bottom], [own.top, own.bottom]);
    }
  }
});

test("the font's own glyphs stay, with a warning, unless the added source is to replace them", () => {
  const game = gameOf("plain");
  const [warning] = extend(game.bytes, {}, { range: "0x41-0x43" }).warnings;
  assert.match(warning.message, /--add-replace.*U\+0041.*U\+0043/);
  assert.deepEqual(extend(game.bytes, {}, { text: "Aæ" }).warnings, []);
  const { font } = extend(game.bytes, {}, { range: "0x41-0x43", replace: true });
  const changed = font.glyphs.filter((it, at) => looks(it).ink !== looks(game.font.glyphs[at]).ink);
  assert.equal(charactersOf({ glyphs: changed }), "ABC");
});

test("a character is moved to a code of the game's encoding, or to a character", () => {
  const moved = (style, range) => extend(gameOf(style, "").bytes, {}, { range, size: 12 });
  // In Shift-JIS 8340 is ァ, and U+8340 has the code E4A4. In CP1252 8A is Š.
  const coded = moved("shadowed", "U+00C9=>0x8340");
  assert.ok(glyphOf(coded.font, "ァ"));
  assert.match(coded.warnings[0].message, /gets the code 0x8340.*0xE4A4 write U\+8340/);
  assert.ok(glyphOf(moved("shadowed", "U+00C9=>U+8340").font, "\u8340"));
  assert.ok(glyphOf(moved("plain", "U+00C9=>0x8A").font, "Š"));
});

test("a glyph that makes every cell grow is named, with the sizes before and after", () => {
  const game = made(sans, { format: "brfnt", size: 24 });
  const { bytes, font, warnings } = extend(game.bytes, { text: "Ẫø" }, {});
  const cell = ({ header }) => header.find(({ name }) => name === "cell").value;
  assert.deepEqual(warnings[0].characters, [0x1eaa]);
  assert.match(
    warnings[0].message,
    new RegExp(`${cell(game.font)} to ${cell(font)}.* ${game.bytes.length} to ${bytes.length} `),
  );
});

test("without colour the fill stays, and an outline or a shadow goes", () => {
  for (const style of ["outlined", "shadowed", "gradient", "slanted"]) {
    const [face, { embolden }] = STYLES[style];
    const plain = glyphOf(made(face, { format: "brfnt", size: 22, embolden }).font, "e");
    const result = extend(gameOf(style).bytes, { set: "texture=i4" });
    assert.ok(codesOf(result).includes("colour-lost"));
    assert.ok(Math.abs(inkAmount(glyphOf(result.font, "e")) / inkAmount(plain) - 1) < 0.15, style);
  }
});

test("a sheet goes back to the bytes of the font that it pictures", () => {
  for (const style of Object.keys(STYLES)) {
    const { bytes } = extend(gameOf(style, "", ["nominal-width=40"]).bytes);
    assert.deepEqual(extend(kiln.export(bytes, "png").bytes).bytes, extend(bytes).bytes, style);
  }
});

test("a cell that reaches past its sheet opens, and is blank there", () => {
  const rows = Array(31).fill("#".repeat(31));
  const bytes = Buffer.from(made(bdfOf([{ code: 63, rows }]), { format: "brfnt" }).bytes);
  bytes.fill(32, 0x38, 0x3a);
  const font = kiln.decode(bytes);
  assert.deepEqual(
    [codesOf(font), font.glyphs[0].height, ink(font.glyphs[0]).length],
    [["irregular"], 32, 31 * 31],
  );
});

test("a game's archives are named as such", () => {
  assert.throws(
    () => kiln.describe(Buffer.from("Yaz0".padEnd(64, "\0"))),
    /Yaz0 archive.*\.brfnt out/,
  );
  assert.throws(
    () => kiln.describe(Buffer.from("55aa382d".padEnd(128, "0"), "hex")),
    /U8 archive.*\.brfnt out/,
  );
});

test("the slot of an excluded letter stays empty", () => {
  const options = { format: "mfnt", range: "0x41-0x43", text: "Ω", slots: "0x42" };
  const { table } = kiln.convert(sans, options);
  assert.equal(charactersOf(made(sans, { ...options, table, exclude: "0x3A9" }).font), "AC");
});
