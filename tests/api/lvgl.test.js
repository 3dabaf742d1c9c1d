import assert from "node:assert/strict";
import { test } from "node:test";
import * as fontkit from "fontkit";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { bdfOf, codesOf, essence, glyphOf, looks, seeded } from "../support/glyphs.js";
import { readLvgl } from "../support/strict/lvgl.js";

const FORMS = ["c", "bin"];
const lato = read(FONTS.lato);
const lvgl = (source, options, set) => made(source, { format: "lvgl", ...options, set });
const textOf = ({ bytes }) => String(Buffer.from(bytes));

test("every version's rules give the preview's glyphs and steps, at each depth and coding", () => {
  for (const [source, options, set] of [
    [sans, { size: 12 }, { bpp: 1 }],
    [lato, { range: "latin1,cyrillic,greek" }, {}],
    [lato, { size: 24 }, { bpp: 2, compress: true }],
    [lato, { size: 20 }, { bpp: 3, compress: true, prefilter: false }],
    [lato, { size: 150, text: "AVTo. " }, { compress: true }],
    [sans, { range: "latin1,latin-ext,0x1D538-0x1D56B" }, { bpp: 8, "kerning-form": "pairs" }],
    [read(FONTS.mono), { text: "A" }, {}],
  ]) {
    const drawn =
      set.bpp === 3
        ? undefined
        : made(source, { ...options, format: "bdf", set: { bpp: set.bpp ?? 4 } }).font;
    const [c, bin] = FORMS.map((form) => lvgl(source, options, { ...set, form }));
    assert.deepEqual(essence(c.font), essence(bin.font));
    for (const { bytes, font, footprint } of [c, bin]) {
      assert.deepEqual(essence(readLvgl(bytes)), essence(font));
      assert.equal(footprint, font.size);
    }
    if (drawn) assert.deepEqual(c.font.glyphs.map(looks), drawn.glyphs.map(looks));
  }
});

test("any scatter of codes and twins is found alike by every version, and nothing else is", () => {
  const types = new Set();
  for (let seed = 1; seed <= 24; seed++) {
    const random = seeded(seed * 7919);
    const glyphs = [];
    for (let code = 33 + random(3), runs = 1 + random(8); runs > 0; runs--) {
      const [step, shapes] = [1 + random(3), [4, 4000][random(2)]];
      for (let left = 1 + random(70); left > 0; left--, code += 1 + random(step))
        glyphs.push({
          code,
          rows: [`#${random(shapes).toString(2).replaceAll("0", ".").replaceAll("1", "#")}`],
        });
      code += [0, 1, 300, 70000][random(4)];
      if (code > 0xd000 && code < 0xe000) code = 0xe000;
    }
    const source = bdfOf(glyphs);
    for (const form of FORMS) {
      const font = readLvgl(lvgl(source, {}, { form, bpp: 1 }).bytes);
      assert.deepEqual(
        font.glyphs.map(looks),
        kiln.decode(source).glyphs.map(looks),
        `seed ${seed}`,
      );
      for (const { type } of font.tables.ranges) types.add(type);
    }
  }
  assert.equal(types.size, 4);
});

test("more runs than LVGL has ranges are joined", () => {
  const glyphs = Array.from({ length: 600 * 40 }, (_, i) => ({
    code: 0x4000 + i + Math.floor(i / 40),
    rows: [(i + 32768).toString(2).replaceAll("0", ".").replaceAll("1", "#")],
  }));
  const { font } = lvgl(bdfOf(glyphs), {}, { bpp: 1, form: "bin" });
  assert.deepEqual(
    font.glyphs.map(({ code }) => code),
    glyphs.map(({ code }) => code),
  );
  assert.ok(Number(font.header.find(({ name }) => name === "ranges").value) <= 511);
});

test("kerning of more than a thousand glyphs is what another shaper gives", () => {
  for (const path of [FONTS.lato, FONTS.serif, FONTS.inter, FONTS.sans]) {
    const size = 40;
    const range = "latin1,0x100-0x24F,0x1E00-0x1EFF,0x370-0x52F";
    const { font } = lvgl(read(path), { size, range, hinting: "none" }, { bpp: 1, form: "bin" });
    const pairs = new Map(
      font.kerning.map(([left, right, pixels]) => [`${left} ${right}`, pixels]),
    );
    const other = fontkit.openSync(path);
    const latin = font.glyphs
      .map(({ code }) => String.fromCodePoint(code))
      .filter((it) => /\p{sc=Latin}/u.test(it));
    const random = seeded(5);
    let kerned = 0;
    for (let round = 0; round < 1500; round++) {
      // Some fonts kern only the first few letters.
      const letter = latin[random(round % 3 ? latin.length : 52)];
      const pair = round % 2 ? "TAVWYLPF"[random(8)] + letter : letter + "TAVWYoa."[random(8)];
      const codes = [...pair].map((it) => it.codePointAt(0));
      const { glyphs, positions } = other.layout(
        pair,
        { liga: false, ccmp: false, calt: false },
        "latn",
      );
      if (
        glyphs.map(({ id }) => id).join() !==
        codes.map((it) => other.glyphForCodePoint(it).id).join()
      )
        continue;
      const exact = ((positions[0].xAdvance - glyphs[0].advanceWidth) * size) / other.unitsPerEm;
      assert.ok(Math.abs((pairs.get(codes.join(" ")) ?? 0) - exact) <= 0.5, `${path} ${pair}`);
      kerned += Math.abs(exact) > 0.5;
    }
    assert.ok(
      font.glyphs.length > 1000 && kerned > 30,
      `${path}: ${font.glyphs.length}, ${kerned}`,
    );
  }
});

test("an old font is extended with its glyphs, steps, line and options unchanged", () => {
  const old = lvgl(lato, { size: 14, name: "menu" }, { bpp: 2, compress: true, fallback: "icons" });
  const extended = lvgl(old.bytes, { add: { bytes: sans, text: "Жλ" } });
  const before = essence(old.font);
  assert.deepEqual({ ...essence(extended.font), glyphs: before.glyphs }, before);
  assert.deepEqual(essence(extended.font).glyphs.slice(0, -2), before.glyphs);
  assert.ok(glyphOf(extended.font, "Ж"));
  assert.deepEqual([extended.font.options, extended.font.faces], [old.font.options, ["menu"]]);
  assert.equal(extended.font.copyright.split("; ")[0], old.font.copyright.split("; ")[0]);
});

test("what some build of LVGL would not draw is said", () => {
  const warnings = (options, set, source = sans) =>
    lvgl(source, options, set)
      .warnings.map(({ message }) => message)
      .join("\n");
  assert.equal(warnings({}, { compress: true }), "");
  assert.match(warnings({}, { bpp: 1, compress: true }), /nothing is compressed/);
  assert.match(warnings({}, { bpp: 3 }), /only compressed/);
  assert.match(warnings({}, { bpp: 8, form: "bin" }), /9\.0 to 9\.2/);
  assert.match(warnings({}, { fallback: "other", form: "bin" }), /cannot name a fallback/);
  assert.match(warnings({ text: "1\u202F" }), /leaves no room for them: U\+202F/);
  const far = lvgl(
    bdfOf([
      { code: 0, rows: ["#"] },
      { code: 65, rows: ["#"], left: 200 },
    ]),
  );
  assert.deepEqual(codesOf(far), ["unencodable", "irregular"]);
  assert.match(textOf(far), /#if LV_FONT_FMT_TXT_LARGE == 0\n#error/);
  assert.equal(far.font.glyphs[0].left, 200);
  assert.throws(() => lvgl(bdfOf([{ code: 65, rows: ["#"], advance: -1 }])), /advance of U\+0041/);
  assert.throws(() => lvgl(sans, { name: "a" }, { fallback: "a" }), /hangs/);
});

test("kerning never moves the pen back", () => {
  const narrow = lvgl(sans, {
    text: "AV",
    size: 40,
    edits: [{ kind: "nudge", code: 65, advance: -26 }],
  });
  assert.deepEqual(codesOf(narrow), ["kerning-lost"]);
  assert.equal(
    readLvgl(narrow.bytes).kerning.find(([a, b]) => a === 65 && b === 86)[2],
    -glyphOf(narrow.font, "A").advance,
  );
});

test("names and paths stay text", () => {
  for (const set of [{ fallback: "a;b" }, { include: 'a"\n#error' }])
    assert.throws(() => lvgl(sans, {}, set), { code: "usage" });
  for (const [name, symbol] of [
    ["my font-2", "my_font_2"],
    ["int", "font_int"],
    ["16", "font_16"],
    ["_a__b_t", "_a__b_t"],
  ])
    assert.deepEqual(lvgl(sans, { name, text: "a" }).font.faces, [symbol]);
});

test("subpixel fonts are refused by name", () => {
  const binary = lvgl(sans, {}, { form: "bin" }).bytes.with(42, 1);
  const source = textOf(lvgl(sans, {})).replace(".line_height", ".subpx = LV_FONT_SUBPX_HOR, $&");
  for (const bytes of [binary, Buffer.from(source)])
    assert.throws(() => kiln.decode(bytes), { code: "unsupported", message: /subpixel rendering/ });
});
