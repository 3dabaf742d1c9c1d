import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { READERS, STRICT, kitFolder, printedPixels, runExample } from "../support/boards.js";
import { FONTS, fontkiln, kiln, quick, read, sans, scratch, succeed } from "../support/files.js";
import { ink, looks } from "../support/glyphs.js";

function checkExample(board, options, text = 'AV "é"??/g\\') {
  const { bytes } = kiln.convert(sans, { text, ...options });
  const { codepage } = options;
  const rendered = kiln.render(bytes, text, { codepage });
  const expected = ink({
    ...rendered,
    left: -rendered.origin,
    top: rendered.baselines[0] - kiln.decode(bytes).ascent,
  });
  assert.deepEqual(
    printedPixels(runExample(board, kitFolder(bytes, { name: "my font", text, codepage }))),
    expected.sort(),
    JSON.stringify(options),
  );
}

test("each format's example compiles and draws its text", () => {
  for (const format of READERS) checkExample("host", quick(format), 'A "é"??/ g \\');
  checkExample("host", { format: "mfnt", codepage: "koi8-r", set: "kerning-bytes=4" }, "Жук AV");
});

test("MameFont and MFnt draw from flash on an ATmega328P", () => {
  for (const dialect of ["current", "legacy", "draft"])
    checkExample("avr", {
      format: "mame",
      size: 24,
      range: "ascii",
      set: { dialect, effort: "fast" },
    });
  checkExample("avr", { format: "mame", size: 48, set: { bpp: 2, effort: "fast" } }, "@");
  // Larger than the chip's 2 KB of RAM, so it can only be in flash.
  checkExample("avr", { format: "mfnt", size: 24, range: "ascii" });
});

test("the ROM reader draws on a 68000", () => checkExample("m68k", { format: "rom" }));

test("no name, notice or command breaks out of a header", () => {
  const { bytes } = kiln.convert(sans, { format: "mame", text: "A" });
  for (const text of [
    "*/\n#error a\r#error b",
    "ends in \\",
    "ends in ??/",
    "\\ ",
    "int",
    "3 d€",
    "\u202E\u2028#error c\0",
  ]) {
    const cwd = kitFolder(bytes, {
      name: text,
      source: text,
      copyright: text,
      command: text,
      text,
    });
    succeed("gcc", ["-std=c99", ...STRICT, "-fsyntax-only", "example.c"], { cwd });
    const hpp = readdirSync(cwd).find((name) => name.endsWith(".hpp"));
    succeed("g++", [...STRICT, "-fsyntax-only", "-include", hpp, "-x", "c++", "example.c"], {
      cwd,
    });
  }
});

test("a header names its source, and its command makes it again", () => {
  const cwd = scratch();
  assert.equal(
    fontkiln(
      [
        "convert",
        FONTS.sans,
        "--text",
        "it's $HOME",
        "--format",
        "brfnt",
        "-o",
        "a b.h",
        "--kit",
        "kit",
      ],
      cwd,
    ).status,
    0,
  );
  const header = new TextDecoder().decode(read(join(cwd, "a b.h")));
  assert.match(header, /Source: DejaVu Sans\n\/\/ Notice: Copyright.*Bitstream[^]*aligned\(32\)/);
  assert.deepEqual(
    readdirSync(join(cwd, "kit"))
      .filter((name) => /\.[ch]$/.test(name))
      .sort(),
    ["example.c", "font_a_b.h", "fontkiln_brfnt.h"],
  );
  const again = scratch();
  const cli = `fontkiln() { "${process.execPath}" "${new URL("../../dist/lib/cli.cjs", import.meta.url).pathname}" "$@"; }; `;
  succeed("bash", ["-c", cli + /Command: (.*)/.exec(header)[1]], { cwd: again });
  assert.deepEqual(read(join(again, "a b.h")), read(join(cwd, "a b.h")));
});

test("objcopy finds the font at its address in Intel HEX and S-records", () => {
  const { bytes } = kiln.convert(sans, { format: "rom", set: "fill=128k" });
  for (const [kind, type] of [
    ["hex", "ihex"],
    ["srec", "srec"],
  ]) {
    for (const address of [0, 0xe0fff3, 0x8001fff8]) {
      const cwd = scratch({ records: kiln.export(bytes, kind, { address }).bytes });
      succeed("objcopy", ["-I", type, "-O", "binary", "records", "binary"], { cwd });
      assert.deepEqual(read(join(cwd, "binary")), bytes);
      assert.equal(
        parseInt(
          /\.sec1 +\w+ +(\w+)/
            .exec(succeed("objdump", ["-b", type, "-h", "records"], { cwd }).stdout)[1]
            .slice(-8),
          16,
        ),
        address,
      );
    }
  }
});

test("every exported form opens again", () => {
  const { bytes } = kiln.convert(sans, quick("mame"));
  assert.deepEqual(JSON.parse(new TextDecoder().decode(kiln.export(bytes, "json").bytes)).blob, [
    ...bytes,
  ]);
  for (const kind of ["h", "hpp", "json", "hex", "srec"]) {
    assert.deepEqual(
      kiln.decode(kiln.export(bytes, kind).bytes).glyphs.map(looks),
      kiln.decode(bytes).glyphs.map(looks),
      kind,
    );
  }
});
