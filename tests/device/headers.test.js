import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { READERS, STRICT, kitFolder, printedPixels, runExample } from "../support/boards.js";
import { FONTS, converted, kiln, quick, read, sans, scratch, succeed } from "../support/files.js";
import { glyphOf, inkBox, renderedInk } from "../support/glyphs.js";

const textOf = (bytes) => String(Buffer.from(bytes));
const fontOf = (format, set, options) =>
  kiln.convert(sans, { format, set: { ...quick(format).set, ...set }, ...options }).bytes;

/** Compiles a file with fonts' kits, and gives what the program prints or the compiler's refusal. */
function outcome(fonts, source, compiler = ["gcc"]) {
  const kits = Object.entries(fonts).flatMap(([name, bytes]) => kiln.kit(bytes, { name }).files);
  const cwd = scratch({
    ...Object.fromEntries(kits.map(({ name, bytes }) => [name, bytes])),
    "a.c": source,
  });
  const { status, stderr } = spawnSync(
    compiler[0],
    [...compiler.slice(1), ...STRICT, "a.c", "-o", "a"],
    { cwd, encoding: "utf8" },
  );
  return status === 0
    ? succeed("./a", [], { cwd }).stdout
    : (/#error.*/.exec(stderr)?.[0] ?? assert.fail(stderr));
}

const measuring = (
  lines,
  format,
  names,
) => `${lines.map((it) => (it.endsWith(".h") ? `#include "${it}"` : it)).join("\n")}
#include <stdio.h>
int main(void) {
  uint8_t scratch[256];
  fk_font font;
  ${names.map((name) => `printf("%d ", fk_${format}_open(&font, font_${name}, sizeof font_${name}, scratch, 256) ? fk_${format}_measure(&font, "AVATAR To.") : -1);`).join("\n")}
}`;
const widthOf = (bytes) => `${kiln.render(bytes, "AVATAR To.").advance} `;

test("a font's header gives the reader the macros that it needs, or stops the compiler", () => {
  const kerned = { wide: fontOf("mfnt", { kerningBytes: 4 }), usual: fontOf("mfnt") };
  const mfnt = (...lines) => outcome(kerned, measuring(lines, "mfnt", ["wide"]));
  assert.equal(mfnt("font_wide.h", "fontkiln_mfnt.h"), widthOf(kerned.wide));
  assert.equal(
    mfnt("#define FK_MFNT_KERNING_BYTES 4", "fontkiln_mfnt.h", "font_wide.h"),
    widthOf(kerned.wide),
  );
  assert.match(mfnt("fontkiln_mfnt.h", "font_wide.h"), /font_wide.*FK_MFNT_KERNING_BYTES/);
  assert.match(
    mfnt("font_wide.h", "font_usual.h", "fontkiln_mfnt.h"),
    /font_usual.*FK_MFNT_KERNING_BYTES/,
  );

  const fonts = {
    one: fontOf("mame"),
    two: fontOf("mame", { bpp: 2 }),
    old: fontOf("mame", { dialect: "legacy" }),
  };
  const mame = (names, ...lines) =>
    outcome(fonts, measuring([...lines, "fontkiln_mame.h"], "mame", names));
  const [both, small] = [["one", "two"], "#define FK_MAME_1BPP 1"];
  assert.equal(
    mame(both, "font_one.h", "font_two.h", small),
    widthOf(fonts.one) + widthOf(fonts.two),
  );
  assert.match(mame(both, small, "font_one.h", "font_two.h"), /font_two.*FK_MAME_1BPP/);
  assert.equal(mame(["old"], "font_old.h"), widthOf(fonts.old));
  assert.match(mame(["one", "old"], "font_one.h", "font_old.h"), /font_old.*FK_MAME_LEGACY/);
});

test("a font that is too large for AVR says so there", () => {
  const big = fontOf("fbm", {}, { size: 24 });
  const source = '#include "font_big.h"\nint main(void) { return 0; }\n';
  assert.match(
    outcome({ big }, source, ["avr-gcc", "-mmcu=atmega2560"]),
    /font_big.*32767.*smaller/,
  );
  assert.equal(outcome({ big }, source), "");
});

test("each kit draws UTF-8 text in its font's code page", () => {
  const cases = [
    ...READERS.map((format) => ["host", quick(format), "é° AV"]),
    ...["mame", "mfnt", "rom"].map((format) => [
      "host",
      { ...quick(format), codepage: "cp866" },
      "Жё☺ AV",
    ]),
    ["avr", { format: "mfnt", codepage: "auto" }, "Łódź"],
    ["host", { format: "brfnt", set: "encoding=sjis" }, "Ж¥A"],
    ["host", { format: "brfnt", set: "encoding=cp1252" }, "€é"],
  ];
  for (const [board, options, letters] of cases) {
    const { bytes, codepage } = kiln.convert(sans, { ...options, text: letters });
    // In cp866, 0xC6 is a box and 0xF1 is ё. These two must not draw those.
    const text = `${letters}Æñ→.`;
    const cwd = kitFolder(bytes, { text, codepage });
    const { ascent } = kiln.decode(bytes);
    const moved = (point) => point.replace(/ (-?\d+) /, (_, y) => ` ${Number(y) + ascent} `);
    assert.deepEqual(
      printedPixels(runExample(board, cwd)),
      renderedInk(kiln.render(bytes, text, { codepage }))
        .map(moved)
        .sort(),
      JSON.stringify(options),
    );
  }
});

test("the baseline in a header is where the source's letters stand", () => {
  for (const format of READERS) {
    const args = ["--size", "14", "--raise", "2", "--text", "Hgjp("];
    const header = textOf(converted(FONTS.sans, "h", "--format", format, ...args));
    const font = kiln.decode(Buffer.from(header));
    const rowsAbove = font.ascent - inkBox(glyphOf(font, "H")).bottom;
    assert.equal(Number(/_BASELINE (\d+)/.exec(header)[1]), rowsAbove + 2, format);
    assert.equal(Number(/_ASCENT (\d+)/.exec(header)[1]), font.ascent, format);
  }
});

/** What the programs of a MameFont do, from their listings. */
function narrowness(bytes) {
  const font = kiln.decode(bytes);
  const widest = Math.max(...font.glyphs.map(({ width }) => width));
  const [across, along] =
    font.options.packing === "columns" ? [font.ascent, widest] : [widest, font.ascent];
  const copies = font.glyphs.flatMap(({ code, width }) => {
    let made = 0;
    return kiln.explain(bytes, code).flatMap(({ text }) => {
      const field = (name) => Number(new RegExp(`${name}=(\\d+)`).exec(text)?.[1] ?? 0);
      const length =
        field("length") ||
        field("count") * (field("period") || 1) + text.includes("lead") ||
        (text.startsWith("LUD") ? 2 : 1);
      const distance = text.startsWith("CPY")
        ? length + field("gap")
        : text.startsWith("CPX")
          ? field("distance")
          : 0;
      const before = distance - made;
      made += length;
      return distance ? [{ distance, strips: Math.ceil(before / width) }] : [];
    });
  });
  return { buffer: Math.ceil((across * font.options.bpp) / 8) * along, copies };
}

test("a MameFont whose buffer suits narrow indices obeys all their rules, unasked", () => {
  for (const [path, size] of [
    [FONTS.mono, 11],
    [FONTS.sans, 14],
    [FONTS.serif, 24],
    [FONTS.lato, 28],
  ]) {
    for (const effort of ["fast", "max"]) {
      const set = { dialect: "legacy", packing: "columns", effort };
      const { buffer, copies } = narrowness(
        kiln.convert(read(path), { format: "mame", size, set }).bytes,
      );
      assert.ok(buffer <= 127 && copies.length > 0, `${path} ${buffer}`);
      assert.deepEqual(
        copies.filter(({ distance, strips }) => distance > 127 || strips > 1),
        [],
        path,
      );
    }
  }
});

test("narrow indices take a packing that fits, or an error that names the size", () => {
  const block = (width, height) => ({
    kind: "add",
    code: 65,
    advance: width,
    top: height,
    width,
    height,
    pixels: new Uint8Array(width * height).fill(255),
  });
  const narrow = (edit, set) =>
    fontOf(
      "mame",
      { narrowIndex: true, ...set },
      { text: " ", lineHeight: edit.height, edits: [edit] },
    );
  assert.equal(kiln.decode(narrow(block(24, 41))).options.packing, "rows");
  assert.equal(kiln.decode(narrow(block(41, 24))).options.packing, "columns");
  assert.throws(() => narrow(block(32, 32)), {
    code: "does-not-fit",
    message: /128 bytes.*MAMEFONT_FRAG_INDEX_8BIT.*127/,
  });
});

test("MameFont's own header says how its library must be built", () => {
  const header = (set, size) =>
    textOf(kiln.export(fontOf("mame", set, { size }), "hpp", { name: "menu" }).bytes);
  const macros = (text) => text.match(/(?<=^\/\/.*MAMEFONT_)\w+/gm);
  const small = header(
    {
      dialect: "legacy",
      packing: "columns",
      pixelOrder: "far",
      table: "large-proportional",
      cpx: false,
      sfi: false,
    },
    11,
  );
  assert.match(small, /Dialect: legacy.*581bc81/);
  assert.deepEqual(macros(small), [
    "VERT_FRAG_ONLY",
    "FAR1ST_ONLY",
    "1BPP_ONLY",
    "LARGE_ONLY",
    "PROPORTIONAL_ONLY",
    "NO_CPX",
    "NO_SFI",
    "FRAG_INDEX_8BIT",
  ]);
  const large = header({ packing: "rows", bpp: 2 }, 32);
  assert.match(large, /Dialect: current[^]*HORI_FRAG_ONLY[^]*2BPP_ONLY[^]*CPX: used\n/);
  const refusal = (text) =>
    spawnSync(
      "g++",
      ["-fsyntax-only", "-DMAMEFONT_FRAG_INDEX_8BIT", "-include", "a.hpp", "-xc++", "/dev/null"],
      { cwd: scratch({ "a.hpp": text }), encoding: "utf8" },
    ).stderr;
  assert.equal(refusal(small), "");
  assert.match(refusal(large), /MAMEFONT_FRAG_INDEX_8BIT must not be defined for menu/);
});
