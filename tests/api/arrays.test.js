// Bare arrays are recognised, and the array formats work with the other features.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "fontkiln";
import { pathToFileURL } from "node:url";
import { FONTS, fontkiln, kiln, made, read, root, sans, scratch } from "../support/files.js";
import { essence, glyphOf, shape } from "../support/glyphs.js";

/** The numbers alone, as somebody's driver has them. */
function bare(source, options) {
  const { bytes } = kiln.convert(source, { format: "array", ...options });
  const numbers = String(Buffer.from(bytes))
    .replace(/\/\/.*/g, "")
    .match(/0x\w+/g);
  return { font: kiln.decode(bytes), file: Buffer.from(`const unsigned font[] = {${numbers}};`) };
}

function guessesFor(file) {
  try {
    kiln.describe(file);
  } catch ({ cures }) {
    return cures.filter(({ option }) => option === "layout").map(({ value }) => value);
  }
}

test("the likeliest layout of a bare array gives its letters", () => {
  for (const [source, size, set] of [
    ["pcf", undefined, "preset=rows"],
    ["pcf", undefined, "preset=columns"],
    ["mono", 10, "preset=columns order=columns bit-order=msb"],
    ["mono", 20, "bit-order=lsb invert=true"],
    ["mono", 14, "word=16"],
    ["pixel", 8, "preset=columns mirror=true"],
    ["lato", 12, "bpp=4"],
  ]) {
    const { font, file } = bare(read(FONTS[source]), { size, range: "ascii", set: set.split(" ") });
    const guessed = made(file, {
      format: "bdf",
      set: { bpp: 8 },
      layout: guessesFor(file)[0],
    }).font;
    for (const letter of "Rg7")
      assert.equal(shape(glyphOf(guessed, letter)), shape(glyphOf(font, letter)), set);
  }
});

test("a table that is no font gets no layouts", () => {
  const sine = Array.from({ length: 1024 }, (_, at) => Math.round(127 + 127 * Math.sin(at / 163)));
  assert.deepEqual(guessesFor(Buffer.from(`const uint8_t sine[] = {${sine}};`)), []);
});

test("the command line names the layouts to try, and takes one", () => {
  const cwd = scratch({ "font.h": bare(read(FONTS.pcf), { range: "ascii" }).file });
  const { stderr, status } = fontkiln(["convert", "font.h", "-o", "font.py"], cwd);
  const [, layout] = /--layout (\S+)/.exec(stderr);
  assert.deepEqual([status, layout.startsWith("cell=8x16")], [1, true]);
  assert.equal(
    fontkiln(["convert", "font.h", "--layout", "cell=8x16", "-o", "font.py"], cwd).status,
    0,
  );
  assert.equal(kiln.decode(read(join(cwd, "font.py"))).glyphs.length, 95);
});

test("icons get a code and a name in each format's own language", () => {
  const add = [{ bytes: read(FONTS.material), icons: "wifi" }];
  for (const [format, set, pattern] of [
    ["array", { codes: true }, /#define FONT_UI_ICON_WIFI "\\xEE/],
    ["array", { preset: "ssd1306" }, /#define FONT_UI_ICON_WIFI "\\x7E"/],
    ["thingpulse", {}, /#define FONT_UI_ICON_WIFI "/],
    ["micropython", {}, /^ICON_WIFI = "\\uE63E"$/m],
    ["woff2", {}, /^\.font-ui-icon-wifi::before \{ content: "\\E63E"; \}$/m],
  ]) {
    const { bytes, icons, codepage, font } = made(sans, {
      format,
      name: "ui",
      size: 12,
      range: "digits",
      set,
      add,
    });
    assert.ok(font.glyphs.find(({ code }) => code === icons[0].code).pixels.includes(255), format);
    assert.match(
      String(Buffer.from(kiln.export(bytes, "icons", { name: "ui", icons, codepage }).bytes)),
      pattern,
    );
  }
});

test("a pixel font goes through TrueType and WOFF2 without a change", () => {
  const first = made(read(FONTS.pcf), { format: "bdf" });
  for (const format of ["ttf", "woff2"]) {
    const outlines = kiln.convert(first.bytes, { format });
    assert.deepEqual(essence(made(outlines.bytes, { format: "bdf" }).font), essence(first.font));
    assert.deepEqual(kiln.convert(outlines.bytes, { format }).bytes, outlines.bytes);
  }
});

test("the site's engine, which is in two halves, writes the same bytes", async () => {
  const halves = await load({ wasm: pathToFileURL(join(root, "dist/site/fontkiln/engine.wasm")) });
  for (const format of ["lvgl", "woff2"])
    assert.deepEqual(halves.convert(sans, { format }).bytes, kiln.convert(sans, { format }).bytes);
});
