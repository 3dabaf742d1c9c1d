import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { charactersOf, codesOf, essence, looks, rowsOf } from "../support/glyphs.js";

const bmfont = (options, set, source = sans) => made(source, { format: "bmfont", ...options, set });
const linesOf = ({ bytes }) => String(Buffer.from(bytes)).trimEnd().split("\n");
const fieldsOf = (line) =>
  Object.fromEntries(
    [...line.matchAll(/(\w+)=(-?\d+)/g)].map(([, name, value]) => [name, Number(value)]),
  );
const charsOf = (font) =>
  linesOf(font)
    .filter((it) => it.startsWith("char "))
    .map(fieldsOf);

test("the four syntaxes hold the outline's glyphs and kerning", () => {
  const options = { range: "ascii,0x1F600" };
  const drawn = made(sans, { ...options, format: "lvgl", set: { bpp: 8 } }).font;
  for (const syntax of ["text", "xml", "binary", "json"]) {
    const { font, bytes } = bmfont(options, { syntax });
    assert.deepEqual([essence(font), font.options.syntax], [essence(drawn), syntax]);
    if (syntax === "json") assert.equal(JSON.parse(Buffer.from(bytes)).chars.length, 96);
    if (syntax === "binary") assert.equal(bytes[11], 0xc3);
  }
});

test("the text keeps to what every engine accepts", () => {
  const font = bmfont({ text: "AV", name: '8x8 "a"', size: 20 }, {}, read(FONTS.lato));
  const lines = linesOf(font).map((line) =>
    line.replace(/(x|y|width|height|offset|advance|amount|scale.|Height|base)=-?\d+/g, "$1"),
  );
  const char = (id) => `char id=${id} x y width height xoffset yoffset xadvance page=0 chnl=15`;
  assert.deepEqual(lines, [
    'info face="Lato" size=20 bold=0 italic=0 charset="" unicode=1 stretchH=100 smooth=1 aa=1 padding=0,0,0,0 spacing=1,1 outline=0',
    "common lineHeight base scaleW scaleH pages=1 packed=0 alphaChnl=0 redChnl=4 greenChnl=4 blueChnl=4",
    'page id=0 file="font_8x8_a_0.png"',
    "chars count=3",
    ...[32, 65, 86].map(char),
    `kernings count=${font.font.kerning.length}`,
    ...font.font.kerning.map(([first, second]) => `kerning first=${first} second=${second} amount`),
  ]);
  const { colorType, data } = PNG.sync.read(Buffer.from(font.files[0].bytes));
  assert.ok(colorType === 6 && data.every((value, at) => at % 4 === 3 || value === 255));
});

test("a few hundred glyphs fill four fifths of one page, and keep their distance", () => {
  for (const [source, options] of [
    [sans, { size: 16, range: "latin1,latin-ext,cyrillic" }],
    [sans, { size: 24, range: "latin1,latin-ext,cyrillic" }],
    [read(FONTS.cjk), { range: "0x4E00-0x55FF" }],
  ]) {
    const font = bmfont(options, {}, source);
    const { width, height } = PNG.sync.read(Buffer.from(font.files[0].bytes));
    const rectangles = new Map(
      charsOf(font)
        .filter((it) => it.width)
        .map((it) => [`${it.x} ${it.y}`, it]),
    );
    const taken = new Uint8Array((width + 1) * (height + 1));
    for (const it of rectangles.values()) {
      for (let y = it.y; y <= it.y + it.height; y++)
        for (let x = it.x; x <= it.x + it.width; x++) assert.equal(taken[y * (width + 1) + x]++, 0);
    }
    const area = charsOf(font).reduce((sum, it) => sum + it.width * it.height, 0);
    assert.deepEqual(
      [font.files.length, area / (width * height) >= 0.8],
      [1, true],
      `${area} of ${width}x${height}`,
    );
  }
});

test("small pages are many, with names of one length, and a warning", () => {
  const font = bmfont({}, { page: "32x32", padding: 1 });
  assert.deepEqual([codesOf(font), font.files[3].name], [["irregular"], "font_03.png"]);
  assert.deepEqual(essence(font.font), essence(bmfont().font));
  assert.throws(() => bmfont({ size: 60 }, { page: "32x32" }), {
    code: "does-not-fit",
    message: /larger than a page/,
  });
  assert.throws(() => kiln.decode(font.bytes, { files: font.files.slice(1) }), {
    code: "missing-file",
    message: /font_00\.png/,
  });
});

test("an outline is the one that BRFNT gets", () => {
  const set = { outline: 2, shadow: 1, "fill-color": "#ff8000" };
  const wii = made(sans, { format: "brfnt", set: { ...set, texture: "rgba8" } }).font;
  assert.deepEqual(bmfont({}, set).font.glyphs.map(looks), wii.glyphs.map(looks));
});

test("dialects that the conformance files lack", () => {
  const page = new PNG({ width: 2, height: 1 });
  page.data.set([255, 255, 255, 255, 0, 0, 0, 0]);
  const files = [{ name: "A b.PNG", bytes: PNG.sync.write(page) }];
  const decode = (info, common, id) =>
    kiln.decode(
      Buffer.from(
        `\uFEFFinfo face="x" ${info}\r\ncommon base=1 lineHeight=2 ${common}\r\npage id=0 file="art\\a b.png"\r\nchar id=${id} letter=""" x=0 y=0 width=2 height=1 xadvance=12.0\r\n`,
      ),
      { files },
    );
  assert.equal(charactersOf(decode('unicode=0 charset="RUSSIAN"', "", 192)), "А");
  assert.equal(charactersOf(decode('unicode=0 charset=""', "", 192)), "À");
  assert.deepEqual(rowsOf(decode("", "", -1).fallback), ["#."]);
  assert.equal(decode("", "xFpBits=2", 65).glyphs[0].advance, 3);
  assert.throws(() => decode("", "", "65 x=1"), { code: "damaged", message: /lies outside/ });
});
