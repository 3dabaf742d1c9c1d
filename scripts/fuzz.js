// npm run fuzz -- [--seconds N | --runs N] [--jobs N] [TARGET…]
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "./lib/cmake.js";
import { loadBuiltEngine } from "./lib/engine.js";
import { SAMPLE_FONTS } from "./lib/notices.js";
import { checkAndBuild } from "./lib/setup.js";
import { ScriptError, inParallel, main, run } from "./lib/shell.js";

const STRIP =
  "feff070009000900 0400 00 00000000 00000000 050001000700 41000000 01000" +
  "000 41000000 41000000 ffff 01000000 41000000 0500 0000050005000500";

const LIGATURE =
  "00010000 0000 0000 000a 0001 0004 0004 0000 0001 0008 0001 0008 0001 000e 0001 0001 0001 0001 0004 0009 0002 0002";

/** A GPOS table whose one feature, kern, has one lookup of this type and subtable. */
const gposOf = (/** @type {string} */ type, /** @type {string} */ subtable) =>
  `00010000 0000 000a 0018 0001 6b65726e 0008 0000 0001 0000 0001 0004 ${type} 0000 0001 0008 ${subtable}`;

const KERNING_TABLES = [
  // Pairs of glyphs, pairs of classes, a single adjustment and a chained context.
  gposOf("0002", "0001 000c 0004 0000 0001 0012 0001 0001 0001 0001 0002 ffc0"),
  gposOf(
    "0002",
    "0002 0018 0004 0000 001e 001e 0002 0002 0000 0000 0000 ffc0 0001 0001 0001 0001 0001 0002 0001 0001",
  ),
  gposOf("0001", "0001 0008 0004 0010 0002 0001 0001 0003 0000"),
  gposOf("0008", "0003 0000 0001 000c 0000 0000 0001 0001 0002"),
  // The older table, kern.
  "0000 0001 0000 0014 0001 0001 0000 0000 0000 0001 0002 ffc0",
];

const C_TEXT = `#define F(a, b) (a << b)\n#if defined(F) && F(1, 2) > 3\nconst uint8_t b[9] = "\\245\\x1" "a";
#elif X\n#else\n#endif\nGFXglyph g[] = {{.width = F('\\2', 1), 2, 5 % 3}};GFXfont f = {(uint8_t *)&b[0], g, 65, 65};`;

const MARKUP = `<p a='>'><!-- b --><c t="s"><v>1</v></c><t>&amp;_x000D_<![CDATA[<]]></t><rPh/></p>`;

/** @returns {Promise<Record<string, (Uint8Array | string)[]>>} small valid inputs, by target */
async function seeds() {
  const kiln = await loadBuiltEngine();
  const { gzipSync, strToU8, zipSync } = await import("fflate");
  const font = await readFile(SAMPLE_FONTS["DejaVuSans.ttf"]);
  /** @type {(format: string, ...variants: string[]) => Uint8Array[]} */
  const fonts = (format, ...variants) =>
    ["", ...variants].map(
      (set) =>
        kiln.convert(font, { format, size: 9, text: "AVg é", set: set ? set.split(" ") : [] })
          .bytes,
    );
  const [mame] = fonts("mame");
  return {
    fbm: fonts("fbm", "encoding=utf16", "encoding=ascii"),
    mfnt: fonts("mfnt", "compress=false", "kerning-bytes=4"),
    mame: fonts("mame", "dialect=legacy", "dialect=draft", "bpp=2 table=large-proportional"),
    brfnt: fonts("brfnt", "texture=rgb5a3 outline=1", "encoding=sjis", "byte-order=little"),
    rom: fonts("rom", "cell=4x4"),
    bdf: fonts("bdf", "bpp=4").flatMap((bytes) => [
      bytes,
      String(Buffer.from(bytes)).replaceAll("ISO10646", "JISX0208"),
    ]),
    lvgl: ["c", "bin"].flatMap((form) =>
      fonts("lvgl", `form=${form}`, `form=${form} compress=true kerning-form=classes`),
    ),
    u8g2: fonts("u8g2", "form=raw", "form=raw mode=monospace"),
    gfx: fonts("gfx", "overlap=false"),
    bmfont: fonts("bmfont", "syntax=xml", "syntax=json", "syntax=binary"),
    psf: fonts("psf", "version=1 cell=8x2", "table=false cell=4x2"),
    vlw: fonts("vlw"),
    array: fonts("array", "preset=ssd1306", "widths=prefix codes=true bpp=2 rotate=90"),
    bare: [
      `cell=3x8,preset=columns,skip=1\nchar f[] = {${Array.from({ length: 60 }, (_, at) => at * 4)}};`,
    ],
    thingpulse: fonts("thingpulse", "all-codes=false"),
    micropython: fonts("micropython", "packing=columns"),
    ttf: fonts("ttf"),
    woff2: fonts("woff2"),
    archives: [
      gzipSync(mame),
      zipSync(
        { main: fonts("bmfont")[0], "font_0.png": kiln.export(mame, "png").bytes },
        { level: 0 },
      ),
    ],
    wrappers: ["h", "hpp", "json", "hex", "srec"].map((kind) => kiln.export(mame, kind).bytes),
    c: [C_TEXT],
    sheet: [kiln.export(mame, "png").bytes],
    // The metrics of a sheet with one glyph and one kerning pair.
    strip: [Buffer.from(STRIP.replaceAll(" ", ""), "hex")],
    ranges: ["ascii, U+0020..U+007E, 32-126", "0xF000-0xF00F=>0x80,all"],
    text: [
      "é\r\n😀",
      ...[0, 1, 2, 3, 4, 5].map((encoding) => Uint8Array.of(encoding, 0xb0, 0xa1, 0x41)),
      Buffer.from("\uFEFFé\n😀", "utf16le"),
      "\\ud83d\\ude00 \\u{e9} \\xC2\\260 &eacute; &#x20AC;",
    ],
    document: [
      zipSync({
        "content.xml": strToU8(MARKUP),
        "xl/sharedStrings.xml": [strToU8(MARKUP), { level: 0 }],
      }),
    ],
    icons: [
      'a=0x80,U+F001,b\n.x-a:before,.x-b{content:"\\f001"}/* c */',
      'a\n{"a": 61441}',
      "c\na f001",
    ],
    ligatures: [Buffer.from(LIGATURE.replaceAll(" ", ""), "hex")],
    codes: [
      '{"ń": "#", "\\u015b": "\\"", "<icon:u+f001>": "0x80 U+E000", "<codepage>": "cp1252", "<lines>": "24=[a]"}',
      "23=ń\r\n8340 = ś # a\n/00=<end>\n25=<icon:u+f001:b>",
    ],
    gpos: KERNING_TABLES.map((digits) => Buffer.from(digits.replaceAll(" ", ""), "hex")),
    json: ['{"a": [1, -2.5, "\\ud83d\\ude00\\n"], /* c */ b: {}, // d\n}'],
    xml: [MARKUP],
    rewriting: [C_TEXT],
    translation: [["bdf"], ["brfnt", "texture=ia4", "outline=1", "shadow=1"]].map(
      ([format, ...set]) =>
        Buffer.concat([
          Buffer.from("á=é+1-1\n#ff0000@1,#00ff00@5\n1,2\n"),
          kiln.convert(font, { format, size: 8, text: "Haeéis", set }).bytes,
        ]),
    ),
    markup: [MARKUP, `${MARKUP} `],
    design: [
      'A_s02c01g02\n{"codes":[{"from":65,"to":66}],"x_spacing":-1}\nzz  zz  z    z  rr  rrr b     b ',
    ],
    options: ["16\ncap\nauto\n\n\n0x1\n\n\n128\n1.5\n.5\n-12\n-3\n\n8x16\n32"],
  };
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: { type: "string", default: "300" },
      runs: { type: "string" },
      jobs: { type: "string", default: String(availableParallelism()) },
    },
  });
  await checkAndBuild("fuzz");
  const inputs = await seeds();
  const queue = positionals.length > 0 ? positionals : Object.keys(inputs);
  if (!queue.every((target) => target in inputs))
    throw new ScriptError(`The targets are ${Object.keys(inputs).join(", ")}`);
  const folder = await compile("fuzz");

  /** @param {string} target */
  async function fuzz(target) {
    // A replay starts from the seeds alone, so that it tries the same inputs each time.
    const corpus = join(folder, values.runs ? "replay" : "corpus", target);
    if (values.runs) await rm(corpus, { recursive: true, force: true });
    await mkdir(corpus, { recursive: true });
    await Promise.all(
      inputs[target].map((seed, index) => writeFile(join(corpus, `seed-${index}`), seed)),
    );
    const limits = [
      ...(values.runs
        ? [`-runs=${values.runs}`, "-seed=1"]
        : [`-max_total_time=${values.seconds}`]),
      "-timeout=60",
      "-rss_limit_mb=3072",
      "-max_len=12000",
    ];
    const env = { FONTKILN_FUZZ_TARGET: target };
    const output = await run(
      join(folder, "tests/fuzz/fuzz"),
      [corpus, `-artifact_prefix=${folder}/${target}-`, ...limits],
      { env, quiet: true },
    ).catch((error) => {
      process.exitCode = 1;
      return error.message
        .split("\n")
        .filter((/** @type {string} */ line) => !/^(#\d|\tNEW_FUNC)/.test(line))
        .join("\n");
    });
    console.log(`${target}: ${/^Done .*/m.exec(output)?.[0] ?? output}`);
  }
  await inParallel(queue, Number(values.jobs), fuzz);
});
