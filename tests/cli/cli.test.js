import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import {
  CLI,
  FONTS,
  FORMATS,
  converted,
  fontkiln,
  kiln,
  read,
  sans,
  scratch,
} from "../support/files.js";
import { charactersOf, ink } from "../support/glyphs.js";

const font = kiln.convert(sans, { format: "mfnt" }).bytes;

test("convert takes the format from the extension, and writes what the library does", () => {
  const options = {
    format: "brfnt",
    size: 20,
    range: "digits",
    hinting: "none",
    set: { texture: "i8" },
  };
  assert.deepEqual(
    converted(
      FONTS.sans,
      "brfnt",
      "--size",
      "20",
      "--range=digits",
      "--hinting",
      "none",
      "--set",
      "texture=i8",
    ),
    kiln.convert(sans, options).bytes,
  );
});

test("--add and --text-file extend a game's font", () => {
  const folder = scratch({
    "game.brfnt": kiln.convert(sans, { format: "brfnt", text: "?AH" }).bytes,
    "script.txt": "AÉ\r\n",
  });
  const bytes = converted(
    join(folder, "game.brfnt"),
    "brfnt",
    "--add",
    FONTS.serif,
    "--text-file",
    join(folder, "script.txt"),
  );
  assert.equal(charactersOf(kiln.decode(bytes)), "?AHÉ");
});

test("warnings go to standard error, and --strict makes them fail", () => {
  const folder = scratch();
  const args = ["convert", FONTS.sans, "--text", "a世", "-o", "a.fbm"];
  assert.equal(fontkiln([...args, "--strict"], folder).status, 1);
  assert.deepEqual(readdirSync(folder), []);
  const { status, stdout, stderr } = fontkiln(args, folder);
  assert.equal(status, 0);
  assert.match(stderr, /U\+4E16/);
  assert.doesNotMatch(stdout, /U\+4E16/);
});

test("wrong usage is status 2, a failure is 1, and neither prints a stack or touches the output", () => {
  const folder = scratch({ "old.fbm": "old", "cut.mfnt": font.subarray(0, 600) });
  const cases = [
    [2, /frobnicate/, ["frobnicate"]],
    [2, /-o/, ["convert", FONTS.sans]],
    [2, /--sise/, ["convert", FONTS.sans, "--sise", "3", "-o", "old.fbm"]],
    [2, /size/, ["convert", FONTS.sans, "--size", "big", "-o", "old.fbm"]],
    [2, /--format/, ["convert", FONTS.sans, "-o", "font.h"]],
    [1, /absent\.ttf/, ["convert", "absent.ttf", "-o", "old.fbm"]],
    [1, /cut\.mfnt.*byte/, ["convert", "cut.mfnt", "-o", "old.fbm"]],
    [1, /folder|directory/, ["inspect", "."]],
  ];
  for (const [expected, message, args] of cases) {
    const { status, stderr } = fontkiln(args, folder);
    assert.equal(status, expected, args.join(" "));
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
  assert.equal(readFileSync(join(folder, "old.fbm"), "utf8"), "old");
});

test("a write that fails halfway leaves the old file, and no other", () => {
  const folder = scratch({ "old.fbm": "old" });
  const limited = [
    "-c",
    'trap "" XFSZ; ulimit -f 4; exec "$@"',
    "sh",
    process.execPath,
    CLI,
    "convert",
    FONTS.sans,
    "-o",
    "old.fbm",
  ];
  assert.equal(spawnSync("sh", limited, { cwd: folder }).status, 1);
  assert.deepEqual(readdirSync(folder), ["old.fbm"]);
  assert.equal(readFileSync(join(folder, "old.fbm"), "utf8"), "old");
});

test("inspect shows sections, kerning, pictures and a glyph's program", () => {
  const folder = scratch({ "a.mfnt": font });
  assert.match(
    fontkiln(["inspect", "a.mfnt"], folder).stdout,
    /index[^]*U\+0041 A, U\+0056 V +-1[^]*U\+007E ~/i,
  );
  const json = JSON.parse(fontkiln(["inspect", "a.mfnt", "--json", "--char", "!"], folder).stdout);
  assert.equal(json.format, "mfnt");
  assert.equal(
    json.sections.reduce((sum, { length }) => sum + length, 0),
    font.length,
  );
  assert.deepEqual(
    json.glyphs[0].rows,
    kiln.decode(font).glyphs[1].rows.map((row) => Buffer.from(row).toString("hex")),
  );
  assert.equal(
    json.listing.flatMap(({ pixels }) => pixels).length,
    json.glyphs[0].width * json.glyphs[0].height,
  );
  writeFileSync(join(folder, "a.mame"), kiln.convert(sans, { format: "mame", text: "H" }).bytes);
  assert.match(fontkiln(["inspect", "a.mame", "--char", "U+48"], folder).stdout, /RPT|CPY/);
});

test("render writes the text as a PNG, enlarged", () => {
  const folder = scratch({ "a.mfnt": font });
  assert.equal(
    fontkiln(["render", "a.mfnt", "--text", "Hi", "--scale", "3", "-o", "a.png"], folder).status,
    0,
  );
  const { width, data } = PNG.sync.read(Buffer.from(read(join(folder, "a.png"))));
  const rendered = kiln.render(font, "Hi");
  assert.equal(width, 3 * rendered.width);
  assert.equal(
    data.filter((value, at) => at % 4 === 0 && value === 255).length,
    9 * ink({ ...rendered, left: 0, top: 0 }).length,
  );
});

test("formats lists every format with its options", () => {
  assert.deepEqual(
    JSON.parse(fontkiln(["formats", "--json"]).stdout)
      .map(({ id }) => id)
      .sort(),
    [...FORMATS].sort(),
  );
  assert.match(fontkiln(["formats"]).stdout, /dialect=current\|legacy\|draft/);
});

test("studio serves the site, and nothing outside it", async (t) => {
  const server = spawn(process.execPath, [CLI, "studio", "--port", "0"]);
  t.after(() => server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
  assert.equal(
    (await fetch(`${url}fontkiln/engine.wasm`)).headers.get("content-type"),
    "application/wasm",
  );
  assert.equal((await fetch(`${url}..%2Flib%2Fcli.cjs`)).status, 404);
});
