// Accepting warnings, and the terms in which each command gives advice.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { FONTS, fontkiln, kiln, read, sans, scratch } from "../support/files.js";

const pixel = read(FONTS.pixel);

function project(fonts, files) {
  const json = { kind: "fontkiln-project", version: 2, name: "p", fonts };
  const folder = scratch({ "a.ttf": sans, "p.json": JSON.stringify(json), ...files });
  return (...args) => fontkiln(["build", "p.json", ...args], folder);
}

const fontOf = (name, text, more) => ({
  name,
  format: "lvgl",
  sources: [{ file: "a.ttf", options: { text } }],
  ...more,
});

test("an accepted warning passes --strict, whole or for some characters", () => {
  const folder = scratch({ "a.ttf": sans });
  const convert = (...args) =>
    fontkiln(["convert", "a.ttf", "--text", "A日本", "--strict", "-o", "a.bdf", ...args], folder);
  assert.equal(convert().status, 1);
  assert.equal(convert("--accept", "missing").status, 0);
  assert.equal(convert("--accept", "missing:U+65E5", "--accept", "missing:U+672C").status, 0);
  assert.match(convert("--accept", "missing:U+65E5").stderr, /not in the font: U\+672C 本\n$/);
  assert.match(convert("--accept", "mising").stderr, /no warning has the code "mising"/);
});

test("a project's accepted warnings pass --strict and --check", () => {
  const build = project([fontOf("a", "A日", { options: { accept: "missing" } })]);
  assert.deepEqual([build("--strict").status, build("--check").status], [0, 0]);
  const plain = project([fontOf("a", "A日")]);
  assert.deepEqual(
    [plain("--strict").status, plain("--strict", "--accept", "missing").status],
    [1, 0],
  );
});

test("the characters of a font's fallback are not missing", () => {
  const fonts = (text) => [
    fontOf("a", "A日本", { formatOptions: { lvgl: { fallback: "cjk" } } }),
    { name: "cjk", format: "lvgl", sources: [{ file: FONTS.cjk, options: { text } }] },
  ];
  const whole = project(fonts("日本"));
  assert.deepEqual([whole("--strict").status, whole("--check").status], [0, 0]);
  assert.match(project(fonts("日"))().stderr, /a: not in the font: U\+672C 本\n/);
});

test("convert advises an added source's own flag, and names its file", () => {
  const folder = scratch({ "a.ttf": sans, "b.woff2": pixel, "bad.ttf": sans.subarray(0, 999) });
  const convert = (...args) =>
    fontkiln(["convert", "a.ttf", "-o", "a.bdf", ...args], folder).stderr;
  const added = ["--size", "11", "--add", "b.woff2", "--add-text", "B"];
  for (const more of [[], ["--strict"]])
    assert.match(convert(...added, ...more), /Try --add-size 8/);
  assert.match(convert(...added), /^warning: b\.woff2: this is a pixel font/);
  assert.match(convert("--add", "b.woff2", "--add", "bad.ttf"), /bad\.ttf: damaged/);
});

test("build advises fields, names the file, and prints the size on the device", () => {
  const sources = [
    { file: "a.ttf", options: { size: 11 } },
    { file: "b.woff2", options: { text: "B" } },
  ];
  const fonts = [{ name: "a", format: "lvgl", sources }];
  const { stdout, stderr } = project(fonts, { "b.woff2": pixel })();
  assert.match(stderr, /Try "size": "8" in sources\[1\]\.options/);
  const { footprint } = kiln.convert(sans, {
    format: "lvgl",
    size: 11,
    add: [{ bytes: pixel, text: "B" }],
  });
  assert.equal(Number(/a\.c: ([\d,]+) bytes/.exec(stdout)[1].replace(",", "")), footprint);
  assert.match(project(fonts, { "b.woff2": pixel.subarray(0, 99) })().stderr, /b\.woff2: damaged/);
});

test("lv_font_conv's own defaults, --byte-align and -v are taken", () => {
  const folder = scratch({ "a.ttf": sans });
  const args = "lv_font_conv --font a.ttf -r 65 --size 16 --bpp 4 --format lvgl -o a.c".split(" ");
  const bytesWith = (...more) => {
    assert.equal(fontkiln([...args, ...more], folder).status, 0);
    return read(join(folder, "a.c"));
  };
  assert.deepEqual(bytesWith("--stride", "0", "--align", "1", "--byte-align"), bytesWith());
  assert.equal(fontkiln(["lv_font_conv", "-v"]).stdout, fontkiln(["--version"]).stdout);
});

test("a page that has its descriptor's name is found, whatever that calls it", () => {
  const { bytes, files } = kiln.convert(sans, { format: "bmfont", set: { syntax: "xml" } });
  const folder = scratch({ "score.xml": bytes, "score.png": files[0].bytes });
  const { status, stderr } = fontkiln(
    ["convert", "score.xml", "--format", "lvgl", "-o", "a.c"],
    folder,
  );
  assert.equal(status, 0);
  assert.match(stderr, /warning: .*score\.png is used/);
});
