import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import iconv from "iconv-lite";
import { READERS, STRICT, footprint, readerPath } from "../support/boards.js";
import {
  conformance,
  kiln,
  needsConformance,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import { renderedInk } from "../support/glyphs.js";

const cwd = scratch();
const compiled = new Set();

const GENERATED = [
  ...[
    "",
    "bpp=2",
    "packing=rows pixel-order=far",
    "packing=columns bpp=2 pixel-order=far",
    "dialect=legacy",
    "dialect=draft",
  ].map((set) => ["mame", `${set} effort=fast`]),
  ...["", "compress=false", "kerning-bytes=4"].map((set) => ["mfnt", set]),
  ...["", "encoding=utf16", "encoding=ascii replacement=false"].map((set) => ["fbm", set]),
  ...["", "version=1 cell=8x24", "table=false"].map((set) => ["psf", set]),
  ...["", "spacing-x=2 size-field=12"].map((set) => ["rom", set]),
  ...[
    "",
    "texture=i8 sheet=64x64",
    "texture=ia4 outline=1",
    "texture=ia8 shadow=1 byte-order=little",
    "encoding=sjis",
    "encoding=cp1252",
  ].map((set) => ["brfnt", set]),
].map(([format, set]) => ({
  name: `${format} ${set}`,
  bytes: kiln.convert(sans, {
    format,
    size: 19,
    range: "ascii",
    text: "é€Ж😀",
    set: set.split(" ").filter(Boolean),
  }).bytes,
}));

/** Draws with the reader, set up only by what the font's exported header says. */
function runReader(bytes, text, ...rounds) {
  const header = new TextDecoder().decode(kiln.export(bytes, "h").bytes);
  const { format } = kiln.decode(bytes);
  const defines = [...header.matchAll(/reader: #define (\w+) (\d)/g)].map(
    ([, name, value]) => `-D${name}=${value}`,
  );
  const program = join(cwd, format + defines.join(""));
  if (!compiled.has(program)) {
    const flags = [
      "-std=c99",
      ...STRICT,
      "-O1",
      "-fsanitize=address,undefined",
      "-fno-sanitize-recover=all",
      `-DFK=fk_${format}`,
      ...defines,
    ];
    succeed("gcc", [
      ...flags,
      "-include",
      readerPath(format),
      join(root, "tests/device/draw.c"),
      "-o",
      program,
    ]);
    compiled.add(program);
  }
  const encoding = /spelled in: (.*)/.exec(header)[1];
  const spellable = [...text]
    .filter((character) => iconv.decode(iconv.encode(character, encoding), encoding) === character)
    .join("");
  writeFileSync(join(cwd, "font"), bytes);
  writeFileSync(join(cwd, "text"), iconv.encode(spellable, encoding));
  const lines = succeed(program, ["font", /_SCRATCH (\d+)/.exec(header)[1], "text", ...rounds], {
    cwd,
    timeout: 120_000,
  })
    .stdout.trim()
    .split("\n");
  return { spellable, lines: lines.map((line) => line.split(" ").map(Number)) };
}

function checkSamePixels({ name, bytes }) {
  const all = kiln
    .decode(bytes)
    .glyphs.map(({ code }) => String.fromCodePoint(code))
    .filter((character) => !/[\p{Cc}\\]/u.test(character));
  const { spellable, lines } = runReader(bytes, `${all.join("")}AVAToÿ世`);
  const rendered = kiln.render(bytes, spellable);
  const [advance, measured] = lines.pop();
  const strongest = new Map();
  for (const [x, y, alpha] of lines)
    strongest.set(`${x} ${y}`, Math.max(alpha, strongest.get(`${x} ${y}`) ?? 0));
  assert.deepEqual(
    [...strongest].map((pixel) => pixel.join(" ")).sort(),
    renderedInk(rendered).sort(),
    name,
  );
  assert.equal(measured, advance, name);
  if (!name.includes("synthetic") && !name.includes("edge"))
    assert.equal(advance, rendered.advance, name);
}

test("each reader draws what the engine draws", () => GENERATED.forEach(checkSamePixels));

test("each reader draws other programs' files as the engine does", needsConformance, () => {
  const files = ["mfnt", "mamefont", "glyph-rom", "brfnt"].flatMap((folder) => conformance(folder));
  files.filter(({ name }) => !/unsupported|rgb/.test(name)).forEach(checkSamePixels);
});

test("an outlined BRFNT gives its fill and its outline as greys", () => {
  const { lines } = runReader(
    kiln.convert(sans, { format: "brfnt", text: "|", size: 40, set: ["texture=ia8", "outline=2"] })
      .bytes,
    "|",
  );
  const greys = lines.filter(([, , alpha]) => alpha === 255).map(([, , , grey]) => grey);
  assert.deepEqual([Math.min(...greys), Math.max(...greys)], [0, 255]);
});

test("no reader steps outside a damaged font or its scratch memory", () => {
  for (const { name, bytes } of GENERATED)
    assert.ok(runReader(bytes, " !AVg@é€😀", "1500").lines[0][0] > 0, name);
});

test("readers need no C library on Cortex-M0, and keep their size", () => {
  const AIM = 1536;
  for (const [format, most, ...defines] of [
    ...READERS.filter((format) => format !== "mame").map((format) => [format, AIM]),
    ["mame", AIM, "-DFK_MAME_1BPP=1"],
    ["mame", AIM, "-DFK_MAME_1BPP=1", "-DFK_MAME_LEGACY=1"],
    ["mame", AIM, "-DFK_MAME_DRAFT=1"],
    // The shifts of 2-bit fonts take this one past the aim, as docs/firmware.md says.
    ["mame", 1850],
  ]) {
    const { code, needs } = footprint(format, "m0", ...defines);
    assert.ok(code <= most, `${format} ${defines}: ${code} bytes`);
    assert.deepEqual(needs, [], format);
  }
});

test("all readers can be in one C++ file, and share the same preamble", () => {
  succeed("g++", [
    ...STRICT,
    "-fsyntax-only",
    ...READERS.flatMap((format) => ["-include", readerPath(format)]),
    "-x",
    "c++",
    "/dev/null",
  ]);
  const handedOut = (format) =>
    String(
      Buffer.from(kiln.export(kiln.convert(sans, { format, text: "A" }).bytes, "reader").bytes),
    );
  const preambles = READERS.map(
    (format) => /#ifndef FONTKILN_COMMON[^]*?\n}\n#endif/.exec(handedOut(format))[0],
  );
  assert.equal(new Set(preambles).size, 1);
});
