import assert from "node:assert/strict";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { CLI, FONTS, converted, fontkiln, kiln, read, scratch, succeed } from "../support/files.js";
import { looks } from "../support/glyphs.js";
import { every } from "../support/ttf.js";

const dash = (command, cwd) =>
  succeed("dash", ["-c", `fontkiln() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`], {
    cwd,
  });

test("standard output gets the font alone, under any name, and is appended to", () => {
  const expected = converted(FONTS.sans, "fbm", "--size", "30");
  for (const name of ["/dev/stdout", "/dev/fd/1", "link", "-"]) {
    const cwd = scratch({ log: "before" });
    symlinkSync("/dev/stdout", join(cwd, "link"));
    const command = `fontkiln convert ${FONTS.sans} --size 30 --format fbm -o ${name}`;
    dash(`${command} | cat > piped; ${command} >> log`, cwd);
    assert.deepEqual(read(join(cwd, "piped")), expected, name);
    assert.deepEqual(
      Buffer.from(read(join(cwd, "log"))),
      Buffer.concat([Buffer.from("before"), expected]),
    );
  }
});

test("dash makes the same header from the command in it", () => {
  for (const text of ["A\nH", "-%s\\n\t'$'\"é\u202E\n\n", "\n1"]) {
    const cwd = scratch();
    assert.equal(
      fontkiln(["convert", FONTS.sans, `--text=${text}`, "--format", "fbm", "-o", "a.h"], cwd)
        .status,
      0,
    );
    const header = () => String(Buffer.from(read(join(cwd, "a.h"))));
    const first = header();
    const [, command] = /^\/\/ Command: (.*)$/m.exec(first);
    assert.doesNotMatch(command, /\$'/);
    dash(`rm a.h; ${command}`, cwd);
    assert.equal(header(), first);
  }
});

test("a project with two outputs in one place writes nothing", () => {
  for (const files of [
    ["menu.h", "menu.h"],
    ["menu.h", "./a/../menu.h"],
    ["menu.h", "here/menu.h"],
    ["menu.bdf"],
  ]) {
    const outputs = files.map((file, at) => ({ file, format: ["mfnt", "fbm"][at] }));
    const project = {
      kind: "fontkiln-project",
      version: 1,
      name: "menu",
      format: "bdf",
      outputs,
      sources: [{ file: FONTS.sans }],
    };
    const cwd = scratch({ "p.json": JSON.stringify(project) });
    symlinkSync(".", join(cwd, "here"));
    const { status, stderr } = fontkiln(["build", "p.json"], cwd);
    assert.deepEqual([status, readdirSync(cwd)], [1, ["here", "p.json"]]);
    assert.ok(stderr.includes(files.at(-1)), stderr);
  }
});

test("a ShapoFont design is found by either of its files", () => {
  const cwd = scratch();
  const png = new PNG({ width: 1, height: 3 });
  png.data.set([255, 255, 255, 255, 0, 0, 0, 255, 255, 0, 0, 255]);
  mkdirSync(join(cwd, "Dot_s02"));
  writeFileSync(join(cwd, "Dot_s02/design.png"), PNG.sync.write(png));
  writeFileSync(join(cwd, "Dot_s02/design.json"), '\uFEFF{"codes": [{"from": 46, "to": 46}]}\r\n');
  for (const name of ["design.png", "design.json"]) {
    const { glyphs } = kiln.decode(converted(join(cwd, "Dot_s02", name), "mame"));
    assert.deepEqual(glyphs.map(looks), [{ code: 46, advance: 2, ink: "0 -2 255 255,255,255" }]);
  }
});

/** The command's result, and its peak memory in bytes. */
function measured(files, ...args) {
  const report = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";
  const cwd = scratch({ ...files, "every.ttf": every, "report.cjs": report });
  const { stderr } = succeed(
    "dash",
    [
      "-c",
      '"$@" || true',
      "-",
      process.execPath,
      "-r",
      "./report.cjs",
      CLI,
      "convert",
      "every.ttf",
      "-o",
      "a.bdf",
      ...args,
    ],
    { cwd },
  );
  return { stderr, peak: 1024 * /peak (\d+)/.exec(stderr)[1] };
}

test("a large text takes at most eight times its size", () => {
  const { peak: idle } = measured({}, "--text", "A");
  for (const [line, ...args] of [
    [Buffer.from("The quick \\u00e9 fox.\n")],
    [Buffer.from([0x80, 0x93, 0x94]), "--text-encoding", "cp1252"],
  ]) {
    const text = Buffer.alloc(21_000_000, line);
    const { peak, stderr } = measured({ text }, "--text-file", "text", ...args);
    assert.doesNotMatch(stderr, /fontkiln:/);
    assert.ok(peak - idle <= 8 * text.length, `${peak - idle} bytes`);
  }
});

test("the limit on pixels is met before the memory is taken", () => {
  const { peak, stderr } = measured({}, "--size", "250", "--range", "cjk");
  assert.match(stderr, /limit of 268435456 pixels/);
  assert.ok(peak < 150e6, `${peak} bytes`);
});
