// Files as other tools and people save them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { PNG } from "pngjs";
import { parseProject } from "../../web/api/project/read.js";
import { spellProject } from "../../web/api/project/write.js";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { bdfOf, charactersOf, codesOf, essence, glyphOf, rowsOf } from "../support/glyphs.js";

const textOf = (bytes) => Buffer.from(bytes).toString();
const fileOf = (text) => Buffer.from(text);

test("a font that is cut short is never another format's, and is damaged once its tables begin", () => {
  for (const [format, set] of [
    ...["fbm", "mfnt", "brfnt", "bdf", "lvgl", "psf", "gfx", "vlw"].map((it) => [it, {}]),
    ["lvgl", { form: "bin" }],
    ["u8g2", { form: "raw" }],
  ]) {
    const { bytes } = kiln.convert(sans, { format, set });
    for (let part = 2; part < 40; part++) {
      const cut = bytes.subarray(0, Math.floor((bytes.length * part) / 41));
      assert.throws(() => kiln.describe(cut), { code: "damaged" }, `${format} at ${cut.length}`);
    }
  }
});

test("an older VLW is a VLW", () => {
  const { bytes, font } = made(sans, { format: "vlw" });
  for (const version of [8, 10]) {
    const older = bytes.with(7, version);
    assert.deepEqual(essence(kiln.decode(older)), essence(font));
    assert.throws(() => kiln.decode(older.subarray(0, 6000)), /damaged VLW/);
  }
});

test("a MameFont is still one with padding after it", () => {
  const { bytes, font } = made(sans, { format: "mame", set: { effort: "fast" } });
  const padded = Buffer.concat([bytes, Buffer.alloc(32768, 0xff)]);
  assert.deepEqual(essence(kiln.decode(padded)), essence(font));
});

test("a gzipped font past the limit names the limit", () => {
  const huge = Buffer.alloc(129 << 20, "\n");
  huge.write("STARTFONT 2.1");
  assert.throws(() => kiln.describe(gzipSync(huge, { level: 1 })), { code: "limit" });
});

const FONT_TOOL = `#include "lvgl.h"
static const uint8_t glyph_bitmap[] = { 0xF0, 0x0F, 0x0F, 0xF0 };
static const lv_font_fmt_txt_glyph_dsc_t glyph_dsc[] = {
  {.bitmap_index = 0, .adv_w = 3, .box_h = 2, .box_w = 2, .ofs_x = 0, .ofs_y = 0},
  {.bitmap_index = 2, .adv_w = 5, .box_h = 2, .box_w = 2, .ofs_x = 0, .ofs_y = 0},
};
static const uint16_t codes[] = { 0x41, 0x4E2D, 0 };
static const lv_font_fmt_txt_cmap_t cmaps[] = {{ .range_start = 0x41, .range_length = 0x4E2D,
  .type = LV_FONT_FMT_TXT_CMAP_SPARSE_TINY, .glyph_id_start = 0, .unicode_list = codes, .list_length = 2 }};
static lv_font_fmt_txt_dsc_t tables = {
  .glyph_bitmap = glyph_bitmap, .glyph_dsc = glyph_dsc, .cmaps = cmaps, .cmap_num = 1, .bpp = 4 };
lv_font_t menu = { .dsc = &tables, .get_glyph_dsc = own_lookup, .line_height = 4, .base_line = 0 };
`;

test("LVGL tables with whole codes, ids from 0 and whole advances are read as their callbacks do", () => {
  const font = kiln.decode(fileOf(FONT_TOOL));
  assert.deepEqual(
    font.glyphs.map((it) => [it.code, it.advance, rowsOf(it)]),
    [
      [0x41, 3, ["#.", ".#"]],
      [0x4e2d, 5, [".#", "#."]],
    ],
  );
  assert.deepEqual(codesOf(font), []);
});

test("an LVGL font with an unknown callback gets a warning, and one that is off by default opens", () => {
  const { bytes, font } = made(sans, { format: "lvgl", name: "menu", text: "AB" });
  const own = textOf(bytes).replace("lv_font_get_glyph_dsc_fmt_txt", "own_lookup");
  assert.match(kiln.decode(fileOf(own)).warnings[0].message, /own_lookup/);
  const off = textOf(bytes).replace("#define MENU 1", "#define MENU 0");
  assert.notEqual(off, textOf(bytes));
  assert.deepEqual(essence(kiln.decode(fileOf(off))), essence(font));
});

const bmfont = (syntax = "text") =>
  made(sans, { format: "bmfont", set: { syntax, kerning: false } });

function repainted({ name, bytes }, paint) {
  const page = PNG.sync.read(Buffer.from(bytes));
  for (let at = 0; at < page.data.length; at += 4) page.data.set(paint(page.data[at + 3]), at);
  return { name, bytes: PNG.sync.write(page) };
}

test("a BMFont is read with comments, tabs, spaced attributes and its author's paths", () => {
  for (const [syntax, change] of [
    ["text", (it) => `# made by hand\n\n${it}`],
    ["text", (it) => it.replaceAll(/ (?=\w+=)/g, "\t")],
    ["text", (it) => it.replaceAll("=", " = ")],
    ["xml", (it) => it.replaceAll(/(?<!version|encoding)="/g, ' = "')],
    ["text", (it) => it.replace('file="', 'file="D:\\art\\out\\')],
    ["text", (it) => it.replace('file="', 'file="/art/')],
  ]) {
    const { bytes, files, font } = bmfont(syntax);
    const changed = fileOf(change(textOf(bytes)));
    assert.deepEqual(kiln.companions(changed), [files[0].name]);
    const read = kiln.decode(changed, { files });
    assert.deepEqual([essence(read), codesOf(read)], [essence(font), []]);
  }
});

test("a BMFont that is cut short, or whose page has another size or name, gets a warning", () => {
  const { bytes, files } = bmfont();
  const warningOf = (text, given = files) =>
    kiln.decode(fileOf(text), { files: given }).warnings[0].message;
  const text = textOf(bytes);
  assert.match(
    warningOf(text.split("\n").slice(0, 40).join("\n")),
    /59 of the chars that it states are missing/,
  );
  assert.match(warningOf(text.replace(/scaleW=\d+/, "scaleW=999")), /and not 999x/);
  assert.match(warningOf(text, [{ ...files[0], name: "score.png" }]), /score\.png is used/);
});

test("glyphs in the colours of a clear page are read, and a font without ink is not silent", () => {
  const { bytes, files, font } = bmfont();
  const inColours = [repainted(files[0], (alpha) => [alpha, alpha, alpha, 0])];
  assert.deepEqual(essence(kiln.decode(bytes, { files: inColours })), essence(font));
  const blank = [repainted(files[0], () => [255, 255, 255, 0])];
  const converted = kiln.convert(bytes, { files: blank, format: "lvgl" });
  assert.deepEqual(codesOf(converted), ["blank"]);
});

test("a distance field that does not say so is refused", () => {
  const { bytes, files } = bmfont("json");
  const json = JSON.parse(textOf(bytes));
  for (const it of json.chars) it.yoffset += 0.336;
  const page = repainted(files[0], (alpha) => [alpha, 255 - alpha, 128, 255]);
  assert.throws(
    () => kiln.decode(fileOf(JSON.stringify(json)), { files: [page] }),
    /distance field/,
  );
});

test("our header is read in the code page that it states, and a bare file's page is called a guess", () => {
  const { bytes } = kiln.convert(sans, { format: "mfnt", codepage: "windows-1251", text: "AЖя" });
  const header = kiln.export(bytes, "h", { codepage: "windows-1251" }).bytes;
  const tipsOf = (file, options) =>
    kiln.convert(file, { format: "bdf", ...options }).tips.map(({ option }) => option);
  assert.equal(charactersOf(made(header, { format: "bdf" }).font), "AЖя");
  assert.deepEqual(tipsOf(header), []);
  assert.deepEqual(tipsOf(bytes), ["source-codepage"]);
  assert.deepEqual(tipsOf(bytes, { sourceCodepage: "windows-1251" }), []);
  assert.deepEqual(tipsOf(kiln.convert(sans, { format: "mfnt" }).bytes), []);
});

test("a BDF in ASCII has no warning", () => {
  const text = textOf(kiln.convert(bdfOf([{ code: 65, rows: ["#"] }]), { format: "bdf" }).bytes);
  for (const [registry, encoding] of [
    ["US", "ASCII"],
    ["ASCII", "0"],
    ["US-ASCII", ""],
  ]) {
    const stated = text
      .replace('REGISTRY "ISO10646"', `REGISTRY "${registry}"`)
      .replace('ENCODING "1"', `ENCODING "${encoding}"`);
    assert.deepEqual(codesOf(kiln.decode(fileOf(stated))), []);
  }
});

test("where a variable font's contours overlap, an edge is as light as in the static font", () => {
  const options = { format: "bdf", set: { bpp: 8 }, size: 14, hinting: "none", text: "{" };
  const tipOf = (file, more) => {
    const { pixels, width, height } = glyphOf(made(read(file), { ...options, ...more }).font, "{");
    return Math.max(...Array.from({ length: height }, (_, y) => pixels[y * width]));
  };
  const fixed = tipOf(FONTS.inter.replace("Regular", "Bold"));
  assert.ok(Math.abs(tipOf(FONTS.variable, { axis: "wght=700" }) - fixed) < 16);
});

test("a text asks for the letters of its escapes, and of its accents in any order", () => {
  for (const [text, letter] of [
    ["caf\\U00e9", "é"],
    ["\\U00e9face", "é"],
    ["\\Ud83d\\Ude00", "😀"],
    ["caf\\xE9", "é"],
    ["ê\u0323", "ệ"],
    ["e\u0302\u0323", "ệ"],
    ["ă\u0323", "ặ"],
  ])
    assert.ok(kiln.charactersOf(fileOf(text)).includes(letter), text);
  assert.ok(!kiln.charactersOf(fileOf("\\xC3\\xA9")).includes("Ã"));
});

test("a text is read in the encoding that it declares, unless it is UTF-8 after all", () => {
  for (const [text, encoding] of [
    ['msgstr ""\n"Content-Type: text/plain; charset=ISO-8859-1\\n"\nmsgstr "Größe"', "latin1"],
    ['<?xml version="1.0" encoding="windows-1252"?><a>€ œ</a>', "win1252"],
    ["<?xml version='1.0' encoding='Shift_JIS'?><a>日本</a>", "shiftjis"],
    ['<meta charset="koi8-r">Жук', "koi8-r"],
    ['<?xml version="1.0" encoding="ISO-8859-1"?><a>Größe</a>', "utf8"],
  ])
    assert.equal(kiln.readText(iconv.encode(text, encoding)), text);
});

test("lists of icons are read in the shapes that icon sets publish", () => {
  const icons = read(FONTS.icons);
  const each = (spell, between = "\n") =>
    [spell("signal-a", 0xf1eb), spell("love", 0xf004)].join(between);
  const hex = (code) => code.toString(16);
  for (const list of [
    `{${each((name, code) => `"${name}": {"unicode": "${hex(code)}", "svg": {"width": 640}}`, ",")}}`,
    `{${each((name, code) => `"${name}": "\\u${hex(code)}"`, ",")}}`,
    `{"name": "", "ascent": 850, "glyphs": [${each((name, code) => `{"css": "${name}", "code": ${code}}`, ",")}]}`,
    `{"icons": [${each((name, code) => `{"icon": {"grid": 16}, "properties": {"id": 3, "name": "${name}, other", "code": ${code}}}`, ",")}]}`,
    `[${each((name, code) => `{"name": "${name}", "codepoint": "${hex(code).toUpperCase()}", "aliases": []}`, ",")}]`,
    `{"METADATA": {"version": "3.4"}, ${each((name, code) => `"${name}": {"char": "${String.fromCodePoint(code)}", "code": "${hex(code)}"}`, ",")}}`,
    each((name, code) => `$fa-var-${name}: \\${hex(code)};`),
    each((name, code) => `$icon-${name}: "\\${hex(code)}" !default;`),
    `{${each((name, code) => `"${name}": {"unicode": "&#x${hex(code)};", "width": "1200"}`, ",")}}`,
    `{${each((name, code) => `"${name}": {"encoded": "\\\\${hex(code)}", "unicode": "&#${code};"}`, ",")}}`,
    `{${each((name, code) => `"${code}": ["other-${name}", "${name}"]`, ",")}}`,
    each((name, code) => `$ti-icon-${name}: unicode('${hex(code)}');`, "") +
      '\n.a { content: "x" } .b { content: $ti-icon-love }',
    each((name, code) => `${name}:\n  styles:\n    - solid\n  unicode: ${hex(code)}`),
    each((name, code) => `${hex(code)},${name},Some label`),
    each((name, code) => `${name},${code}`),
    `name,code,label\n${each((name, code) => `${name},${hex(code)},Some label`)}`,
    each((name, code) => `7;${name};${code}`),
    each((name, code) => `${name} ${hex(code)}  # in the top bar`),
  ]) {
    const found = kiln.icons(icons, { iconNames: list });
    const codeOf = (wanted) => found.find(({ name }) => name === wanted)?.code;
    assert.deepEqual([codeOf("signal-a"), codeOf("love")], [0xf1eb, 0xf004], list);
  }
});

test("a project keeps its $schema, and a slip in its JSON is told by its line", () => {
  const font = { name: "a", format: "bdf", sources: [{ file: "a.ttf" }] };
  const json = { $schema: "./s.json", kind: "fontkiln-project", version: 1, ...font };
  const text = JSON.stringify(json, null, 2);
  assert.equal(JSON.parse(spellProject(parseProject(text))).$schema, "./s.json");
  for (const [from, to, line] of [
    ['"version": 1,', '"version": 1', 5],
    ['"bdf"', "bdf", 6],
    ['"a.ttf"', '"a.ttf",', 10],
    ['"a.ttf"', '"C:\\sans.ttf"', 9],
    [/\n}$/, "", 11],
  ])
    assert.throws(() => parseProject(text.replace(from, to)), new RegExp(`line ${line} `));
});

test("a wrong byte-order mark is told as the source's fault, and is not written again", () => {
  const { bytes } = kiln.convert(sans, { format: "brfnt" });
  bytes.set([0, 0], 4);
  for (const format of ["bmfont", "brfnt"]) {
    const { warnings } = kiln.convert(bytes, { format });
    assert.match(warnings[0].message, /byte-order mark of the BRFNT that was opened/);
  }
  assert.deepEqual([...kiln.convert(bytes, { format: "brfnt" }).bytes.slice(4, 6)], [0xfe, 0xff]);
});
