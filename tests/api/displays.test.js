// What the libraries that draw our fonts need of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { bdfOf, charactersOf, codesOf, essence, glyphOf } from "../support/glyphs.js";
import { withTable } from "../support/sfnt.js";
import { rectangle, sfntOf, tablesOf, ttfOf, words } from "../support/ttf.js";

const textOf = ({ bytes }) => Buffer.from(bytes).toString();
const block = (first, bottom = 0, top = 700, advance = 600) => ({
  first,
  advance,
  contours: [rectangle(97, bottom, 503, top)],
});

test("ink below LVGL's line has a warning and is cut in the preview, and line-box auto holds it", () => {
  const deep = ttfOf([block(65), block(66, -600)]);
  const options = { format: "lvgl", size: 20, text: "AB", hinting: "none" };
  const cut = made(deep, options);
  assert.deepEqual(
    cut.warnings.map(({ code, characters, cures }) => [code, characters, cures[0].value]),
    [["outside-line", [66], "auto"]],
  );
  assert.equal(kiln.render(cut.bytes, "B").height, cut.font.lineHeight);
  const held = made(deep, { ...options, lineBox: "auto" });
  assert.deepEqual([codesOf(held), held.font.descent, held.font.ascent], [[], 12, cut.font.ascent]);
  const inBdf = (lineBox) => kiln.convert(deep, { ...options, format: "bdf", lineBox }).bytes;
  assert.deepEqual(inBdf("auto"), inBdf("font"));
});

test("a text that needs shaping has a warning, and a range of its script only a tip", () => {
  const font = ttfOf([{ ...block(0x21), last: 0xffff }]);
  const convert = (options) => kiln.convert(font, { format: "lvgl", ...options });
  for (const text of ["سلام", "שלום", "ที่", "कि"])
    assert.deepEqual(codesOf(convert({ text })), ["unshaped"], text);
  for (const text of ["Größe日本", "٤٢", "ﻡﻼﺳ", "กข"])
    assert.deepEqual(codesOf(convert({ text })), [], text);
  const { warnings, tips } = convert({ range: "0x5D0-0x5EA" });
  assert.deepEqual([warnings, tips.filter(({ option }) => !option).length], [[], 1]);
});

/** A GPOS table whose feature "kern" has these pairs of glyphs. */
function gposOf(pairs) {
  const lookup = [2, 0, pairs.length, pairs.map((_, at) => 6 + 2 * pairs.length + 26 * at)];
  // In a right-to-left script the first glyph is moved too, because its advance lies behind it.
  const subtables = pairs.map(([left, right, units]) => [
    [1, 20, 5, 0, 1, 12],
    [1, right, left > 2 ? units : 0, units],
    [1, 1, left],
  ]);
  const tag = (name) => [Buffer.from(name).readUInt16BE(0), Buffer.from(name).readUInt16BE(2)];
  const scripts = [2, tag("DFLT"), 14, tag("hebr"), 14, 4, 0, 0, 0xffff, 1, 0];
  const features = [1, tag("kern"), 8, 0, 1, 0];
  return words(1, 0, 10, 36, 50, scripts, features, 1, 4, lookup, subtables);
}

test("a pair of a right-to-left script is the same whatever else is chosen, and no pair moves a mark", () => {
  const glyphs = [0x41, 0x301, 0x5d0, 0x5d1, 0x5d2, 0x5d3].map((code) => block(code));
  const GPOS = gposOf([
    [1, 1, -100],
    [1, 2, -300],
    [3, 4, -200],
    [3, 5, -50],
    [6, 4, -150],
  ]);
  const font = sfntOf({ ...tablesOf(glyphs), GPOS });
  const kerningOf = (range) => made(font, { format: "lvgl", size: 100, range }).font.kerning;
  const all = kerningOf("all");
  assert.deepEqual(
    all.filter(([left]) => left === 0x41),
    [[0x41, 0x41, -10]],
  );
  assert.equal(all.length, 4);
  for (const pair of all) {
    const alone = kerningOf([...new Set(pair.slice(0, 2))].join());
    assert.deepEqual(alone, [pair]);
  }
});

test("an invisible character is not missing, and takes no room", () => {
  const { bytes, warnings } = kiln.convert(ttfOf([block(0x2744)]), {
    format: "lvgl",
    text: "❄\uFE0F",
  });
  assert.deepEqual(warnings, []);
  assert.deepEqual(kiln.render(bytes, "❄\uFE0F"), kiln.render(bytes, "❄"));
});

test("the ranges of a binary LVGL font ascend, suit LVGL 8, and never list both codes and ids", () => {
  for (const range of ["ascii", "ascii,greek,cyrillic", "latin1,0x2000-0x22FF", "65,67,68,0x3A9"]) {
    const { bytes, font } = made(sans, { format: "lvgl", range, set: { form: "bin" } });
    const file = Buffer.from(bytes);
    const ranges = Array.from({ length: file.readUInt32LE(56) }, (_, i) => ({
      start: file.readUInt32LE(64 + 16 * i),
      length: file.readUInt16LE(68 + 16 * i),
      type: file[74 + 16 * i],
    }));
    ranges.forEach(({ start, length, type }, i) => {
      const next = ranges[i + 1]?.start ?? Infinity;
      assert.notEqual(type, 1);
      // LVGL 8 looks the code after a range up in it, which gives a glyph only in a range of type 2.
      assert.ok(type === 2 ? next === start + length : next > start + length, range);
    });
    assert.deepEqual(essence(font), essence(made(sans, { format: "lvgl", range }).font));
  }
});

test("LVGL's C has the heights of H and x, and a rewritten font keeps its own or says what it loses", () => {
  const first = made(sans, { format: "lvgl", name: "a" });
  const [cap, x] = ["H", "x"].map((it) => glyphOf(first.font, it).top);
  assert.match(textOf(first), new RegExp(`cap_height = ${cap},\n  .x_height = ${x},`));
  const theirs = textOf(made(sans, { format: "lvgl", name: "a", set: { bpp: 8 } }))
    .replace(/cap_height = \d+/, "cap_height = 7, .static_bitmap = 1")
    .replace(".bpp = 8,", ".bpp = 8, .stride = 1,");
  const again = kiln.convert(Buffer.from(theirs), { format: "lvgl" });
  assert.match(textOf(again), /cap_height = 7,[^]*static_bitmap = 1/);
  assert.match(again.warnings[0].message, /stride/);
  assert.deepEqual(codesOf(kiln.convert(Buffer.from(theirs), { format: "bmfont" })), []);
});

test("without overlap, one more letter leaves most lines of an LVGL file as they were", () => {
  const convert = (text, overlap = false) =>
    made(sans, { format: "lvgl", range: "ascii", text, set: { overlap } });
  const before = new Set(textOf(convert("")).split("\n"));
  const after = convert("é");
  const lines = textOf(after).split("\n");
  assert.ok(lines.filter((it) => !before.has(it)).length < 0.3 * lines.length);
  assert.match(textOf(after), /\/\/ U\+00E9 é\n {2}0x/);
  assert.deepEqual(essence(after.font), essence(convert("é", true).font));
  assert.equal(after.font.options.overlap, "false");
});

test("a VLW has the letter that Processing measures a space by, states its size, and names each library", () => {
  assert.equal(charactersOf(made(sans, { format: "vlw", text: "12" }).font), " 12i");
  const narrow = ttfOf([{ first: 32, advance: 100, contours: [] }, block(105)]);
  const { bytes, warnings } = kiln.convert(narrow, { format: "vlw", size: 20, text: "i" });
  assert.equal(Buffer.from(bytes).readUInt32BE(8), 20);
  assert.match(
    warnings[0].message,
    /is 2 px wide, but TFT_eSPI draws \d px, LovyanGFX draws 5 px, Processing draws 12 px/,
  );
});

test("a GFX glyph whose top does not fit a signed byte has a warning", () => {
  const codesAt = (top) =>
    codesOf(kiln.convert(bdfOf([{ code: 65, rows: ["#"], top }]), { format: "gfx" }));
  assert.deepEqual([codesAt(128), codesAt(129)], [[], ["irregular"]]);
});

test("a console font past 32x32 has a tip, and one past 64x128 a warning", () => {
  const convert = (cell) => kiln.convert(sans, { format: "psf", size: 16, set: { cell } });
  assert.deepEqual([codesOf(convert("24x48")), codesOf(convert("65x48"))], [[], ["irregular"]]);
  assert.match(convert("24x48").tips.at(-1).effect, /kbd 2\.6/);
});

test("examples set Godot's size, and include a u8g2 header", () => {
  const { bytes, files } = kiln.convert(sans, { format: "bmfont", size: 21 });
  assert.match(
    textOf(kiln.export(bytes, "example", { files })),
    /size_override\("font_size", 21\)/,
  );
  const exampleOf = (form) =>
    textOf(
      kiln.export(
        kiln.convert(sans, { format: "u8g2", name: "hh", set: { form } }).bytes,
        "example",
      ),
    );
  assert.match(exampleOf("h"), /^#include "hh.h"\n/);
  assert.match(exampleOf("c"), /^extern const uint8_t hh\[\];/);
});

test("text outputs and the notices name every source with its licence, also after a rewrite", () => {
  const add = [
    { bytes: read(FONTS.cabin), text: "B" },
    { bytes: read(FONTS.lato), text: "C" },
  ];
  const credited = /Source: Liberation Serif|FAMILY_NAME "Liberation Serif/;
  const others =
    /Licence: .*SIL Open Font[^]*Also from: Cabin\. .*[^]*Also from: Lato\. Copyright.*\n.*Licence: /;
  for (const format of ["lvgl", "gfx", "u8g2", "bdf"]) {
    const converted = kiln.convert(read(FONTS.serif), { format, text: "A", add });
    for (const file of [converted, kiln.convert(converted.bytes, { format })]) {
      assert.match(textOf(file), credited);
      assert.match(textOf(file), others);
    }
  }
  const { bytes, name, copyright, credits } = kiln.convert(read(FONTS.serif), {
    format: "mfnt",
    text: "A",
    add,
  });
  for (const form of ["h", "notices"]) {
    const text = textOf(kiln.export(bytes, form, { source: name, copyright, credits }));
    assert.match(text, credited);
    assert.match(text, others);
  }
});

test("a source that forbids embedding gets a tip", () => {
  const tipsWith = (type) =>
    kiln
      .convert(
        withTable(sans, "OS/2", (table) => table.writeUInt16BE(type, 8)),
        { format: "bdf" },
      )
      .tips.filter(({ effect }) => /embedded/.test(effect));
  assert.deepEqual(
    [0, 2, 6, 8].map((type) => tipsWith(type).length),
    [0, 1, 0, 0],
  );
});
