import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import {
  FONTS,
  FORMATS,
  kiln,
  made,
  quick,
  read,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import { codesOf, glyphOf, inkBox, looks, shape } from "../support/glyphs.js";

test("every format converts to every other with the same shapes", () => {
  const original = kiln.convert(sans, { format: "bdf", size: 14 }).bytes;
  const { glyphs } = kiln.decode(original);
  for (const from of FORMATS) {
    const { bytes, files } = kiln.convert(original, quick(from));
    for (const to of FORMATS) {
      const { font } = made(bytes, { ...quick(to), files });
      const shapes = glyphs.map(({ code }) =>
        shape(font.glyphs.find((glyph) => glyph.code === code)),
      );
      assert.deepEqual(shapes, glyphs.map(shape), `${from} to ${to}`);
      assert.equal(
        inkBox(glyphOf(font, "x")).bottom - inkBox(glyphOf(font, "p")).bottom,
        3,
        `${from} to ${to}`,
      );
    }
  }
});

test("what a conversion cannot carry is reported", () => {
  const lost = (from, to) => codesOf(kiln.convert(kiln.convert(sans, from).bytes, to));
  assert.deepEqual(lost({ format: "mfnt" }, { format: "bdf" }), ["kerning-lost"]);
  assert.deepEqual(lost({ format: "brfnt" }, { format: "bdf" }), ["grey-lost"]);
  assert.deepEqual(
    lost({ format: "brfnt", set: ["texture=ia8", "outline=1"] }, { format: "bdf", set: "bpp=8" }),
    ["colour-lost"],
  );
  assert.deepEqual(lost({ format: "bdf", text: "a€" }, { format: "mfnt" }), ["unencodable"]);
  assert.deepEqual(lost({ format: "bdf" }, { format: "rom" }), ["advance"]);
  assert.ok(lost({ format: "fbm" }, { format: "mfnt" }).includes("fallback-lost"));
});

test("a fixed cell without a size takes the largest size that fits", () => {
  const convert = (size) =>
    kiln.convert(read(FONTS.mono), { format: "fbm", set: { cell: "8x16" }, size });
  const { size, warnings } = convert();
  assert.deepEqual(warnings, []);
  assert.deepEqual(codesOf(convert(size + 1)), ["clipped"]);
});

test("the draft dialect encodes ordinary fonts from 8 to 24 px", () => {
  for (const path of [FONTS.sans, FONTS.serif]) {
    for (let size = 8; size <= 24; size++) {
      const { bytes } = kiln.convert(read(path), {
        format: "mame",
        size,
        set: { dialect: "draft", effort: "fast" },
      });
      const reference = kiln.convert(read(path), { format: "bdf", size }).bytes;
      assert.deepEqual(
        kiln.decode(bytes).glyphs.map(shape),
        kiln.decode(reference).glyphs.map(shape),
        `${path} ${size}`,
      );
    }
  }
});

test("edits change, add and remove glyphs", () => {
  const dot = { advance: 5, left: 1, top: 2, width: 1, height: 1, pixels: Uint8Array.of(255) };
  const edits = [
    { ...dot, kind: "change", code: 65 },
    { ...dot, kind: "change", code: 90 },
    { ...dot, kind: "add", code: 0x4e16 },
    { kind: "remove", code: 66 },
  ];
  const result = kiln.convert(sans, { format: "bdf", text: "AB世", edits });
  assert.deepEqual(kiln.decode(result.bytes).glyphs.map(looks), [
    looks({ ...dot, code: 65 }),
    looks({ ...dot, code: 0x4e16 }),
  ]);
  assert.deepEqual(result.warnings, []);
});

test("failures have stable codes, and leave the engine working", () => {
  const before = kiln.convert(sans, { format: "mfnt" }).bytes;
  const failures = [
    ["usage", /fbm/, sans, { format: "png" }],
    ["usage", /size/, sans, { format: "fbm", size: 256 }],
    ["usage", /colour/, sans, { format: "fbm", set: "colour=red" }],
    ["usage", /sise/, sans, { format: "fbm", sise: 12 }],
    ["usage", /Uint8Array/, "font.ttf", { format: "fbm" }],
    ["unknown-format", /empty/, new Uint8Array(), { format: "fbm" }],
    ["unknown-format", /web page/, Buffer.from("<!DOCTYPE html>"), { format: "fbm" }],
    ["damaged", /MFnt.*byte \d+/, before.subarray(0, 700), { format: "fbm" }],
    ["does-not-fit", /smaller size/, sans, { format: "mame", size: 90 }],
    ["limit", /128 MB/, new Uint8Array(129 << 20), { format: "fbm" }],
    ["limit", /255/, sans, { format: "bdf", size: 255, text: "⟺" }],
  ];
  for (const [code, message, bytes, options] of failures)
    assert.throws(() => kiln.convert(bytes, options), { code, message });
  assert.deepEqual(kiln.convert(sans, { format: "mfnt" }).bytes, before);
});

test("a long search reports progress, and can be cancelled", () => {
  const seen = [];
  const stop = new Error("stop");
  const onProgress = (_, done) => {
    if (seen.push(done) === 3) throw stop;
  };
  assert.throws(() => kiln.convert(sans, { format: "mame", onProgress }), stop);
  assert.ok(seen[0] < seen[2] && seen[2] < 1);
});

test("the native build writes the same bytes", () => {
  const cases = [
    ...FORMATS.map((format) => [FONTS.sans, format, {}, quick(format).set]),
    [FONTS.sans, "mame", { text: "0123", size: 20 }, { effort: "max" }],
    [FONTS.variable, "mfnt", { axis: "wght=650", slant: 11, embolden: 0.6, hinting: "auto" }, {}],
    [FONTS.inter, "brfnt", { gamma: 1.7, hinting: "light" }, { texture: "rgba8", outline: 2 }],
    [FONTS.woff2, "fbm", { hinting: "none" }, {}],
    [
      FONTS.lato,
      "fbm",
      { hinting: "best", range: "ascii,0x2500-0x259F" },
      {},
      { condense: "auto" },
    ],
    [FONTS.thin, "rom", { hinting: "best", size: "fit" }, { cell: "8x16" }, { condense: "auto" }],
  ];
  const spelled = (settings, prefix) =>
    Object.entries(settings).map((pair) => prefix + pair.join("="));
  for (const [path, format, options, set, font = {}] of cases) {
    const args = [
      path,
      format,
      ...spelled(options, ""),
      ...spelled(set, "set:"),
      ...spelled(font, "font:"),
    ];
    const { stdout } = succeed(join(root, "build/native/tests/engine/native_convert"), args, {
      encoding: "buffer",
    });
    assert.ok(
      stdout.equals(kiln.convert(read(path), { ...options, ...font, format, set }).bytes),
      args.join(" "),
    );
  }
});

test("the deepest work fits the stack that the modules are built with", () => {
  const settings = String(Buffer.from(read(join(root, "engine/wasm/CMakeLists.txt"))));
  const [, kilobytes] = /set\(stack_kb (\d+)\)/.exec(settings);
  // The native build fails when it overflows, which WebAssembly does not, and its frames are larger.
  const limited = [
    "-c",
    `ulimit -s ${kilobytes}; exec "$@"`,
    "-",
    join(root, "build/native/tests/engine/native_convert"),
  ];
  const nested = `${"(".repeat(62)}1${")".repeat(62)}`;
  const deepest = join(
    scratch({
      "deep.h": `const uint8_t b[] = {\n#if ${nested}\n${nested}\n#endif\n}; GFXglyph g[] = {{0, 8, 1, 8}}; GFXfont f = {b, g, 65, 65, 9};`,
    }),
    "deep.h",
  );
  for (const [path, format, options, set = {}] of [
    [deepest, "bdf", {}],
    [FONTS.inter, "mfnt", { hinting: "best", range: "latin1", size: 40 }],
    [FONTS.variable, "mfnt", { hinting: "auto", axis: "wght=800", range: "latin1" }],
    [FONTS.woff2, "bdf", { size: 200, text: "@Å" }],
    [FONTS.collection, "bdf", { hinting: "auto", size: 200, text: "龘鬱" }],
    [FONTS.pcf, "bdf", { text: "A" }],
    [FONTS.sans, "mame", { size: 60, text: "@W" }, { bpp: 2 }],
  ]) {
    const args = [
      ...Object.entries(options),
      ...Object.entries(set).map(([name, value]) => [`set:${name}`, value]),
    ];
    const { stdout } = succeed(
      "sh",
      [...limited, path, format, ...args.map((it) => it.join("="))],
      { encoding: "buffer" },
    );
    assert.ok(stdout.equals(kiln.convert(read(path), { ...options, format, set }).bytes), path);
  }
});
