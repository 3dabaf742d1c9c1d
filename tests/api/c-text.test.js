// Fonts that come as C.
import assert from "node:assert/strict";
import { test } from "node:test";
import { kiln, made, sans } from "../support/files.js";
import { charactersOf, essence, rowsOf } from "../support/glyphs.js";

const decode = (text, options) => kiln.decode(Buffer.from(text), options);
const textOf = (options) => String(Buffer.from(kiln.convert(sans, options).bytes));
const gfx = ({ bits = "0xA5", entry = "0, 4, 2, 5, 0, -1", range = "65, 65" } = {}) =>
  `const uint8_t b[] = {${bits}};\nconst GFXglyph g[] = {{${entry}}};\nconst GFXfont f = {b, g, ${range}, 9};\n`;

test("one font in many spellings", () => {
  for (const text of [
    gfx(),
    gfx({ bits: "0245", range: "'A', '\\x41'" }),
    gfx({ bits: "(uint8_t)(0b1010u << 4 | 5L),", range: "64 + 1, 2 * 33 - 1" }),
    gfx({ entry: ".yOffset = -1, .width = 4, 2, .xAdvance = 5" }),
    gfx().replace("{0xA5}", '"\\245" /* " */ "//"'),
    gfx().replace("{b, g", "{(uint8_t *)&b[0], (lgfx::GFXglyph const *)g"),
    gfx({
      bits: "\n#if defined(A) || (1 > 2)\n1\n#elif !defined A && 3 % 2\n0xA5\n#else\n2\n#endif\n",
    }),
    `#define PAIR(a, b) a, \\\n b\n#define FIRST 65\n#define f f\n${gfx({ range: "PAIR(FIRST, (FIRST))" })}`,
    `#if MY_FONT_IS_ON\n${gfx()}#endif`,
    `#if 0\n${gfx({ bits: 0 })}#endif\n// don't {\nint x[] = {1.5 2};\nnamespace a {\n${gfx()}}`,
    `\uFEFF${gfx().replaceAll("\n", "\r")}`,
  ]) {
    const font = decode(text);
    assert.deepEqual(
      [charactersOf(font), rowsOf(font.glyphs[0]), font.faces],
      ["A", ["#.#.", ".#.#"], ["f"]],
      text,
    );
  }
});

test("a file of several fonts lists them, in any mixture, and gives the one that is asked for", () => {
  const formats = ["lvgl", "gfx", "u8g2", "lvgl"];
  const texts = formats.map((format, i) =>
    textOf({ format, name: `f${i}`, text: "AVx"[i % 3], size: 9 + i }),
  );
  const joined = Buffer.from(texts.join(""));
  assert.deepEqual(kiln.describe(joined).faces, ["f0", "f1", "f2", "f3"]);
  texts.forEach((text, face) => {
    assert.deepEqual(essence(decode(joined, { face })), essence(decode(text)));
    assert.deepEqual(
      essence(made(joined, { face, format: "bdf", set: { bpp: 4 } }).font),
      essence(decode(text)),
    );
  });
  assert.throws(() => decode(joined, { face: 4 }), { code: "usage", message: /no face 4/ });

  const headers = ["a", "b"].map(
    (text) =>
      kiln.export(kiln.convert(sans, { format: "mfnt", text }).bytes, "h", { name: text }).bytes,
  );
  assert.equal(charactersOf(decode(Buffer.concat(headers), { face: 1 })), "b");
});

test("a damaged font is refused with the place and the cause", () => {
  for (const [text, message] of [
    [gfx({ bits: "256" }), /"256" is not a byte/],
    [gfx({ bits: "1 / 0" }), /is not a byte/],
    [gfx({ bits: "1 2" }), /byte 23: a comma is missing/],
    [gfx({ entry: "1, 4, 2, 5, 0, -1" }), /end past the bitmap/],
    [gfx({ entry: "0, 300, 2, 5, 0, -1" }), /width is "300"/],
    [gfx({ range: "FIRST, 65" }), /first is "FIRST"/],
    [gfx().replace("b[]", "c[]"), /points to b, which is not in this file/],
    [gfx().slice(0, -4), /cut short/],
    [textOf({ format: "u8g2" }).slice(0, 3000), /cut short/],
    [textOf({ format: "lvgl" }).replace("{0x20, 94, 1,", "{0x20, 94, 9,"), /which is absent/],
  ])
    assert.throws(() => decode(text), { code: "damaged", message }, text.slice(0, 200));
});

test("depth and work are limited, and the engine works on", () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} M${i}\n`).join("");
  for (const text of [
    gfx({ bits: "{".repeat(100_000) }),
    gfx({ bits: "(".repeat(100_000) }),
    gfx({ bits: "-~".repeat(100_000) }),
    "#if 1\n".repeat(100_000) + gfx(),
    `#define M0\n${doubling}${gfx({ bits: "M40" })}`,
  ])
    assert.throws(() => decode(text), { code: "limit" });
  assert.equal(charactersOf(decode(gfx({ bits: `${"(".repeat(60)}1${")".repeat(60)}` }))), "A");
});

test("an example names the font's file as it is, and keeps a name from ending its string", () => {
  for (const [format, set, file] of [
    ["gfx", {}, '"my-font.h"'],
    ["lvgl", { form: "bin" }, '"A:my-font.bin"'],
    ["vlw", {}, '"my-font.vlw"'],
    ["bmfont", {}, '"my-font.fnt"'],
  ]) {
    const { bytes, files } = kiln.convert(sans, { format, set });
    const example = kiln.export(bytes, "example", { name: 'my-"font\\', files }).bytes;
    assert.ok(Buffer.from(example).includes(file), format);
  }
});

test("a NUL byte in a font's C source is named, with its line", () => {
  const bytes = Buffer.from(gfx().replace("const GFXglyph", "\0const GFXglyph"));
  assert.throws(() => kiln.convert(bytes, { format: "bdf" }), {
    code: "unknown-format",
    message: /NUL byte in line 2\b/,
  });
});
