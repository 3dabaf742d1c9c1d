import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { FONTS, kiln, made, quick, read, succeed } from "../support/files.js";
import { charactersOf, codesOf, glyphOf, ink, inkBox, looks, rowsOf } from "../support/glyphs.js";
import { every, rectangle, tablesOf, woff2Of } from "../support/ttf.js";

function bdfOf({ set = "ISO10646-1", weight = "Medium", codes = [65, 66], properties } = {}) {
  const [registry, encoding] = set.split("-");
  properties ??= [`CHARSET_REGISTRY "${registry}"`, `CHARSET_ENCODING "${encoding}"`];
  const all = ["PIXEL_SIZE 9", "FONT_ASCENT 7", "FONT_DESCENT 2", ...properties];
  const glyph = (code) =>
    `STARTCHAR c\nENCODING ${code}\nSWIDTH 500 0\nDWIDTH 4 0\nBBX 3 4 0 0\nBITMAP\nA0\nE0\nA0\nA0\nENDCHAR\n`;
  return `STARTFONT 2.1\nFONT -A-B-${weight}-R-Normal--9-90-72-72-C-40-${set}\nSIZE 9 72 72\nFONTBOUNDINGBOX 3 4 0 0\nSTARTPROPERTIES ${all.length}\n${all.join("\n")}\nENDPROPERTIES\nCHARS ${codes.length}\n${codes.map(glyph).join("")}ENDFONT\n`;
}
const pcfOf = (text) =>
  succeed("bdftopcf", [], { input: Buffer.from(text), encoding: "buffer" }).stdout;
const bothKinds = (text) => [Buffer.from(text), pcfOf(text)];
const opened = (bytes, options) => made(Buffer.from(bytes), { format: "bdf", ...options });
const heightOf = (glyph) => inkBox(glyph).top - inkBox(glyph).bottom;

test("a BDF without CHARS or ENDFONT, or with quoted numbers, is read whole", () => {
  const whole = bdfOf();
  const [noCount, noEnd] = [/CHARS 2\n/, /ENDFONT\n/];
  const quoted = bdfOf({ properties: ['FONTBOUNDINGBOX "3 4 0 0"', 'FONT_ASCENT "7"'] });
  for (const text of [
    whole.replace(noCount, ""),
    whole.replace(noEnd, ""),
    whole.replace(noCount, "").replace(noEnd, ""),
    quoted,
  ]) {
    const { font, warnings } = opened(text);
    assert.deepEqual(
      [font.glyphs.map(looks), warnings],
      [opened(whole).font.glyphs.map(looks), []],
    );
  }
  for (const end of [whole.lastIndexOf("STARTCHAR"), whole.lastIndexOf("E0")])
    assert.throws(() => opened(whole.slice(0, end)), { code: "damaged", message: /cut short/ });
});

test("a BDF or PCF is read in its national character set, from a property or its name", () => {
  for (const [set, codes, expected] of [
    ["KOI8-R", [65, 0xe2], "AБ"],
    ["GB2312.1980-0", [0x5650, 0x5651], "中盅"],
    ["gb2312-1", [0xd6d0], "中"],
    ["JISX0208.1990-0", [0x2141, 0x467c], "〜日"],
    ["KSC5601.1987-0", [0x4751], "한"],
    ["TIS620.2533-1", [0xa1, 0xa2], "กข"],
    ["TIS620-0", [0xa1], "ก"],
    ["Big5-0", [0xa4a4], "中"],
  ]) {
    for (const bytes of [undefined, []].flatMap((properties) =>
      bothKinds(bdfOf({ set, codes, properties })),
    )) {
      const { font, warnings } = opened(bytes);
      assert.deepEqual([charactersOf(font), warnings], [expected, []], set);
    }
  }
});

test("only the source's own code page overrules what a file says", () => {
  for (const bytes of bothKinds(bdfOf({ set: "ISO8859-1", codes: [65, 0xc1] }))) {
    assert.equal(charactersOf(opened(bytes, { sourceCodepage: "cp1251" }).font), "AБ");
    assert.equal(charactersOf(opened(bytes, { codepage: "cp1251" }).font), "AÁ");
  }
  for (const bytes of bothKinds(bdfOf({ codes: [0xc1, 0x411] }))) {
    const result = opened(bytes, { sourceCodepage: "cp1251" });
    assert.deepEqual([charactersOf(result.font), codesOf(result)], ["ÁБ", ["charmap"]]);
  }
});

test("metrics of 0 come from the glyphs, and any bold weight survives", () => {
  for (const bytes of bothKinds(bdfOf().replace(/SCENT \d/g, "SCENT 0"))) {
    const { ascent, descent, lineHeight } = opened(bytes).font;
    assert.deepEqual([ascent, descent, lineHeight], [4, 0, 4]);
  }
  for (const [weight, properties, expected] of [
    ["Bold", undefined, "Bold"],
    ["Medium", ['WEIGHT_NAME "DemiBold"'], "Bold"],
    ["Light", undefined, "Medium"],
  ]) {
    for (const bytes of bothKinds(bdfOf({ weight, properties })))
      assert.match(
        String(Buffer.from(opened(bytes).bytes)),
        new RegExp(`WEIGHT_NAME "${expected}"`),
      );
  }
});

test("ink outside a glyph's box gets a warning that names the glyph", () => {
  for (const row of ["E8", "E080"]) {
    const { font, warnings } = opened(bdfOf().replace("E0", row));
    assert.deepEqual(
      warnings.map(({ characters }) => characters),
      [[65]],
    );
    assert.deepEqual(rowsOf(glyphOf(font, "A")), ["#.#", "###", "#.#", "#.#"]);
  }
});

test("a FON's size can be that of its capitals, and added letters match a PCF's", () => {
  const fon = read(FONTS.fon.replace("vgafix", "sserife"));
  for (const size of kiln.describe(fon).sizes) {
    const height = heightOf(glyphOf(opened(fon, { size }).font, "H"));
    assert.equal(heightOf(glyphOf(opened(fon, { size: height, sizeBy: "cap" }).font, "H")), height);
  }
  for (const bytes of bothKinds(bdfOf({ codes: [72] })))
    assert.equal(
      heightOf(glyphOf(opened(bytes, { add: { bytes: every, text: "E" } }).font, "E")),
      4,
    );
});

test("records are read in any order", () => {
  const { bytes } = kiln.convert(Buffer.from(bdfOf()), { format: "fbm" });
  for (const kind of ["hex", "srec"]) {
    const lines = String(Buffer.from(kiln.export(bytes, kind, { address: 0x100 }).bytes)).split(
      "\n",
    );
    const isData = (line) => /^(:......00|S[123])/.test(line);
    const data = lines.filter(isData);
    const reversed = lines.map((line) => (isData(line) ? data.pop() : line));
    assert.notDeepEqual(reversed, lines);
    assert.deepEqual(
      kiln.convert(Buffer.from(reversed.join("\n")), { format: "fbm" }).bytes,
      bytes,
    );
  }
});

test("a WOFF2 unpacks up to the limit of any file", () => {
  const tables = tablesOf([{ first: 65, advance: 600, contours: [rectangle(0, 0, 500, 700)] }]);
  const padded = (megabytes) => woff2Of({ ...tables, zpad: Buffer.alloc(megabytes << 20) });
  const glyphs = (bytes) => opened(bytes, { text: "A" }).font.glyphs.map(looks);
  assert.deepEqual(glyphs(padded(127)), glyphs(padded(0)));
  assert.throws(() => glyphs(padded(129)), { code: "limit" });
});

test("a font of a kind that is not read is named, with a way out", () => {
  const padded = (...bytes) =>
    Buffer.concat([...bytes.map((it) => Buffer.from(it)), Buffer.alloc(4096)]);
  for (const [bytes, kind] of [
    [Buffer.from("%!PS-AdobeFont-1.0: Some 001.001\n"), "Type 1"],
    [padded([0x80, 1, 9, 0, 0, 0], "%!FontType1-1.1"), "Type 1"],
    [padded([0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 2, 0]), "dfont"],
  ])
    assert.throws(() => kiln.describe(bytes), {
      code: "unknown-format",
      message: new RegExp(`${kind}.* first`),
    });
});

test("DOS code pages have their symbols below 32 and at 127", () => {
  const SYMBOLS = [..."☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼"];
  const mono = read(FONTS.mono);
  for (const codepage of ["cp437", "cp850", "cp866"]) {
    const options = { format: "rom", size: 13, set: { cell: "8x16" } };
    const { bytes } = kiln.convert(mono, { ...options, codepage });
    const raw = kiln.decode(bytes);
    [...SYMBOLS.map((it, at) => [it, at + 1]), ["⌂", 127]].forEach(([symbol, code]) => {
      const drawn = kiln.render(bytes, symbol, { codepage });
      assert.ok(drawn.pixels.some(Boolean), `${codepage} ${symbol}`);
      assert.deepEqual(raw.glyphs[code].pixels, drawn.pixels, `${codepage} ${symbol}`);
    });
  }
});

test("DOS symbols change no other glyph, and a control code still means its byte", () => {
  const sans = read(FONTS.sans);
  for (const set of [{}, { cell: "12x16" }]) {
    const [whole, letters] = [
      "cp437",
      "ascii,0xA0-0x24F,0x390-0x3C9,0x207F,0x20A7,0x2219-0x2265,0x2310-0x25A0",
    ].map((range) => made(sans, { format: "rom", codepage: "cp437", range, set }).font);
    assert.deepEqual(looks(glyphOf(whole, "W")), looks(glyphOf(letters, "W")));
  }
  const edits = [
    { kind: "add", code: 2, advance: 2, top: 1, width: 1, height: 1, pixels: Uint8Array.of(255) },
  ];
  const { bytes } = kiln.convert(sans, {
    format: "mfnt",
    codepage: "cp437",
    range: "0x41=>1",
    edits,
  });
  assert.equal(charactersOf(kiln.decode(bytes)), "\x01\x02");
  assert.deepEqual(
    kiln.render(bytes, "\x01\x02", { codepage: "cp437" }),
    kiln.render(bytes, "\x01\x02"),
  );
});

test("a line height that the file does not get is warned about", () => {
  for (const format of kiln.formats().map(({ id }) => id)) {
    const { font, warnings } = made(Buffer.from(bdfOf()), { ...quick(format), lineHeight: 20 });
    assert.equal(codesOf({ warnings }).includes("line-height"), font.lineHeight !== 20, format);
  }
  assert.deepEqual(
    kiln.convert(Buffer.from(bdfOf()), { format: "fbm", lineHeight: 4 }).warnings,
    [],
  );
});

test("a ShapoFont design gives its glyphs, with their marks as spacing", () => {
  const COLORS = {
    ".": [0, 0, 0],
    "#": [255, 255, 255],
    "+": [150, 150, 150],
    r: [255, 0, 0],
    b: [0, 0, 255],
  };
  const rows = ["........", ".#+..#..", ".##..#..", "....##..", ".rr.rrr.", "....b.b."];
  const png = new PNG({ width: 8, height: 6 });
  png.data.set([...rows.join("")].flatMap((it) => [...COLORS[it], 255]));
  const picture = PNG.sync.write(png);
  const codes = [
    { from: 65, to: 65 },
    { from: 106, to: 106 },
  ];
  const design = JSON.stringify({ codes, dimensions: { x_spacing: 2 } });
  const { font } = opened(picture, { design, designName: "Tiny_s03c02g02", set: { bpp: 2 } });
  assert.deepEqual([font.ascent, font.descent, font.lineHeight], [2, 1, 4]);
  assert.deepEqual(
    font.glyphs.map((it) => [it.code, it.advance, ink(it).join()]),
    [
      [65, 4, "0 -2 255,1 -2 170,0 -1 255,1 -1 255"],
      [106, 3, "0 -2 255,0 -1 255,-1 0 255,0 0 255"],
    ],
  );
  assert.throws(() => opened(picture), { message: /ShapoFont.*JSON/ });
  assert.throws(() => opened(picture, { design }), { code: "damaged", message: /body_size/ });
  const short = JSON.stringify({ codes: codes.slice(1) });
  assert.throws(() => opened(picture, { design: short, designName: "a_s3" }), {
    message: /more glyphs/,
  });
});

test("a message has its reason, and its cures as data and as flags", () => {
  const [warning] = kiln.convert(every, { format: "mfnt", text: "Aж" }).warnings;
  assert.deepEqual(warning.cures, [
    { option: "codepage", value: "auto", ofFormat: false, source: 0 },
  ]);
  assert.match(warning.message, /--codepage/);
  assert.doesNotMatch(warning.reason, /--/);
  for (const [options, fault] of [
    [{ size: 300 }, { option: "size", source: 0 }],
    [{ add: { bytes: every, range: "0x" } }, { option: "range", source: 1 }],
    [{ add: { bytes: every, gamma: "x" } }, { option: "gamma", source: 1 }],
  ])
    assert.throws(() => kiln.convert(every, { format: "mfnt", ...options }), {
      code: "usage",
      fault,
    });
});
