import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually } from "../support/eventually.js";
import {
  CLI,
  FONTS,
  fontkiln,
  kiln,
  read,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import { charactersOf } from "../support/glyphs.js";

/** A folder with a.ttf and these files, and the ways to work in it. */
function folderWith(files) {
  const cwd = scratch({ "a.ttf": sans, ...files });
  const run = (line, ...more) => fontkiln([...line.split(" "), ...more], cwd);
  return {
    cwd,
    run,
    pass(line, ...more) {
      const result = run(line, ...more);
      assert.equal(result.status, 0, result.stderr);
      return result;
    },
    text: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
    all: () => Object.fromEntries(readdirSync(cwd).map((name) => [name, read(join(cwd, name))])),
  };
}

const projectOf = (font, more) =>
  JSON.stringify({ kind: "fontkiln-project", version: 2, name: "p", fonts: [font], ...more });
const sourceOf = (format, name, options) =>
  Buffer.from(kiln.convert(sans, { format, name, text: "ab", ...options }).bytes).toString();

test("no command replaces one of its inputs", () => {
  const { run, pass, all } = folderWith({ "pl.json": '{"a": "ż"}', "names.h": "wifi f1eb" });
  pass("convert a.ttf --text ab -o b.bdf");
  pass("convert a.ttf --text ab --format bmfont -o ui.fnt");
  pass("convert a.ttf --text ab --format mfnt -o font_m.h");
  const before = all();
  for (const line of [
    "convert a.ttf --format vlw -o a.ttf",
    "convert a.ttf --text-file pl.json --format bmfont -o pl.json",
    "convert a.ttf --text-file pl.json --table pl.json --format bmfont -o ./pl.json",
    "convert b.bdf --add a.ttf --format vlw -o ./a.ttf",
    "convert b.bdf --format vlw -o b.bdf",
    `convert a.ttf --add ${FONTS.icons} --add-icons wifi --add-icon-file names.h --format gfx -o names.h`,
    "convert ui.fnt --add a.ttf --add-text c -o ui.xml",
    "convert font_m.h -o m.mfnt --kit .",
    "render b.bdf --text a -o b.bdf",
    "render ui.fnt --text a -o ui_0.png",
    "lv_font_conv --font a.ttf -r 65 --size 9 --bpp 1 --format bin -o a.ttf",
  ]) {
    const { status, stderr } = run(line);
    assert.notEqual(status, 0, line);
    assert.match(stderr, /would replace an input|the table's line/, line);
    assert.deepEqual(all(), before, line);
  }
});

test("a bitmap font is rewritten in its own format, and keeps its symbol", () => {
  const { cwd, pass, text } = folderWith({
    "menu.c": sourceOf("lvgl", "ui_font_Menu16"),
    "g.h": sourceOf("gfx", "Sans9pt"),
    "u.c": sourceOf("u8g2", "u8g2_font_own"),
  });
  pass("convert a.ttf --text ab --format bmfont -o ui.fnt");
  pass("convert a.ttf --text ab --format mfnt --name other -o m.h");
  for (const name of ["menu.c", "g.h", "u.c", "m.h"]) {
    const { symbol, format } = kiln.describe(read(join(cwd, name)));
    pass(`convert ${name} --add a.ttf --add-text c --format ${format} -o ${name}`);
    assert.equal(kiln.describe(read(join(cwd, name))).symbol, symbol);
    assert.match(charactersOf(kiln.decode(read(join(cwd, name)))), /abc/);
  }
  pass("convert ui.fnt --add a.ttf --add-text c --format bmfont -o ui.fnt");
  assert.match(text("ui.fnt"), /char id=99 /);
});

test("a C file that has more than its font is not rewritten", () => {
  const font = sourceOf("gfx", "menu");
  for (const [rest, lost] of [
    [sourceOf("gfx", "menu_bold"), /2 fonts/],
    ["void menu_open(void) { draw(&menu); }", /menu_open/],
    ["const uint8_t logo[] = {1, 2};", /logo/],
    ["int counter;", /counter/],
    ['#define ICON_WIFI "\\x80"\n', /ICON_WIFI/],
  ]) {
    const { run, text } = folderWith({ "menu.h": font + rest });
    assert.match(
      run("convert menu.h --add a.ttf --add-text c --format gfx -o menu.h").stderr,
      lost,
    );
    assert.equal(text("menu.h"), font + rest);
  }
});

test("fonts whose names are alike get pages and symbols of their own, and keep them", () => {
  const long = "a".repeat(60);
  for (const names of [
    ["основной_шрифт_12", "основной_шрифт_16"],
    [`${long} 1 ${long}`, `${long} 2 ${long}`],
    ["my font", "my_font"],
    ["my_font", "my-font"],
  ]) {
    const { cwd, pass } = folderWith();
    const claims = () =>
      names.flatMap((name, at) => {
        pass(`convert a.ttf --text a --size ${9 + at} --format bmfont -o`, `${name}.fnt`);
        pass("convert a.ttf --text a --format lvgl -o", `${name}.c`);
        return [
          ...kiln.companions(read(join(cwd, `${name}.fnt`))),
          kiln.describe(read(join(cwd, `${name}.c`))).symbol,
        ];
      });
    const first = claims();
    assert.equal(new Set(first).size, 4, String(first));
    assert.deepEqual(claims(), first);
  }
});

test("a kit's example replaces neither the font nor the user's file", () => {
  const { pass, text } = folderWith({ "example.c": "int mine;" });
  assert.match(pass("convert a.ttf --format mfnt -o ui.h --kit .").stdout, /font_ui_example\.c/);
  assert.equal(text("example.c"), "int mine;");
  assert.match(text("font_ui_example.c"), /fk_mfnt_open/);
  pass("convert a.ttf --format lvgl -o k/example.c --kit k");
  assert.match(text("k/example.c"), /lv_font_fmt_txt_dsc_t/);
  assert.match(text("k/font_example_example.c"), /lv_label_create/);
});

test("a font compiles whatever it is called", () => {
  const { cwd, pass, write } = folderWith();
  const names = [
    "null",
    "NULL",
    "wchar_t",
    "static_assert",
    "size_t",
    "uint8_t",
    "lv_font_t",
    "_Bool",
    "memcpy",
  ];
  const flags = ["-fsyntax-only", "-Wall", "-Werror", `-I${join(root, "tests/device/stand-ins")}`];
  for (const name of names) {
    pass(`convert a.ttf --text a --format lvgl --name ${name} -o f.c`);
    pass(`convert a.ttf --text a --format u8g2 --name ${name} -o u.c`);
    write(
      "both.c",
      `#include <assert.h>\n#include <stddef.h>\n#include <string.h>\n#include "u.c"\n`,
    );
    succeed("gcc", ["-std=c11", ...flags, "f.c", "both.c"], { cwd });
    succeed("g++", ["-x", "c++", ...flags, "both.c"], { cwd });
  }
});

test("a format's id in formatOptions counts in any case, and a misspelt one is an error", () => {
  const font = { name: "f", format: "bdf", sources: [{ file: "a.ttf" }] };
  const { cwd, run, pass, write } = folderWith({
    "p.json": projectOf({ ...font, formatOptions: { BDF: { bpp: 4 } } }),
  });
  pass("build p.json");
  assert.equal(kiln.decode(read(join(cwd, "f.bdf"))).options.bpp, "4");
  write("p.json", projectOf({ ...font, formatOptions: { bfd: { bpp: 4 } } }));
  assert.match(run("build p.json").stderr, /"bfd" in the formatOptions of f is not known/);
});

test("a pattern passes over the project's own outputs, but not over the user's file of such a name", () => {
  const sources = [
    { file: "a.ttf", characters: ["ui"] },
    { file: FONTS.icons, options: { icons: "wifi" } },
  ];
  const font = { name: "ui", format: "lvgl", outputs: [{ file: "m.h", format: "mfnt" }], sources };
  const json = projectOf(font, { characters: { ui: { files: ["*.{c,h}"] } }, header: "all.h" });
  const { pass, all } = folderWith({ "p.json": json, "main.c": "é" });
  pass("build p.json");
  const first = all();
  assert.doesNotMatch(pass("build p.json").stdout, /bytes/);
  assert.deepEqual(all(), first);
  const other = folderWith({ "p.json": json, "ui.c": "int mine;" });
  assert.match(other.run("build p.json").stderr, /ui\.c would replace an input/);
  assert.equal(other.text("ui.c"), "int mine;");
});

test("--watch goes on while folders come and go", async (t) => {
  const font = { name: "f", format: "bdf", sources: [{ file: "a.ttf", characters: ["ui"] }] };
  const { cwd, write } = folderWith({
    "p.json": projectOf(font, { characters: { ui: { files: ["**/*.txt"] } } }),
    "a.txt": "a",
  });
  // A folder that goes between being listed and being read.
  write(
    "vanish.cjs",
    `const fs = require("fs"), list = fs.readdirSync;
    fs.readdirSync = (path, ...rest) => (path.endsWith("gone") && fs.rmdirSync(path), list(path, ...rest));`,
  );
  const watcher = spawn(
    process.execPath,
    ["-r", "./vanish.cjs", CLI, "build", "p.json", "--watch"],
    { cwd },
  );
  t.after(() => watcher.kill());
  const holds = (text) =>
    eventually(() => assert.equal(charactersOf(kiln.decode(read(join(cwd, "f.bdf")))), text));
  await holds("a");
  mkdirSync(join(cwd, "gone"));
  await eventually(() => assert.ok(!readdirSync(cwd).includes("gone")));
  write("b.txt", "b");
  await holds("ab");
});

test("Ctrl-C during a write leaves the old files, and no others", async () => {
  const { cwd, write, all } = folderWith({ "ui.fnt": "old" });
  write(
    "stop.cjs",
    `const fs = require("fs"), write = fs.writeFileSync;
    fs.writeFileSync = (...args) => (write(...args), process.kill(process.pid, "SIGINT"));`,
  );
  const before = all();
  const args = ["-r", "./stop.cjs", CLI, "convert", "a.ttf", "--format", "bmfont", "-o", "ui.fnt"];
  assert.deepEqual(await once(spawn(process.execPath, args, { cwd }), "exit"), [null, "SIGINT"]);
  assert.deepEqual(all(), before);
});

test("output that cannot be written is a failure, and a reader that has had enough is none", () => {
  const { cwd } = folderWith();
  const shell = (line) =>
    succeed(
      "dash",
      ["-c", `f() { "${process.execPath}" "${CLI}" "$@"; echo "status $?" >&2; }; ${line}`],
      { cwd },
    ).stderr;
  for (const line of ["inspect a.ttf", "formats", "--help", "convert --help"])
    assert.match(shell(`f ${line} > /dev/full`), /cannot write to standard output.*\nstatus 1/);
  assert.match(
    shell("f convert a.ttf --range all -o a.bdf; f inspect a.bdf --json | head -c 1"),
    /status 0\nstatus 0/,
  );
});

const GAME = kiln.convert(sans, {
  format: "brfnt",
  range: "ascii,0xA0-0xFF",
  set: "encoding=cp1252",
}).bytes;
const gameProject = (text, options) =>
  projectOf({
    name: "pl",
    format: "brfnt",
    options: { compose: true, slots: "0xFB-0xFF", ...options },
    sources: [{ file: "game.brfnt", options: { text } }],
  });

test("lines that the user adds to a built table stay, and their codes are given to no letter", () => {
  const { pass, text, write } = folderWith({ "game.brfnt": GAME, "p.json": gameProject("ż") });
  pass("build p.json");
  write("pl.tbl", `${text("pl.tbl")}FC=[END]\n# mine\n`);
  write("p.json", gameProject("żń"));
  pass("build p.json");
  assert.match(text("pl.tbl"), /\nFB=ż\nFD=ń\nFE=þ\nFF=ÿ\nFC=\[END\]\n# mine\n$/);
  assert.doesNotMatch(pass("build p.json").stdout, /bytes/);
});

test("built slots stay when the project's table is a .tbl, and when either file is deleted", () => {
  for (const [table, deleted] of [
    ["FF=ź", ""],
    [undefined, "pl.table.json"],
    [undefined, "pl.tbl"],
  ]) {
    const { cwd, pass, text, write } = folderWith({
      "game.brfnt": GAME,
      "p.json": gameProject("ż", { table }),
    });
    pass("build p.json");
    if (deleted) rmSync(join(cwd, deleted));
    write("p.json", gameProject("żć", { table }));
    pass("build p.json");
    assert.deepEqual(JSON.parse(text("pl.table.json")), {
      ...(table && { ź: "ÿ" }),
      ż: "û",
      ć: "ü",
    });
  }
});

test("built icons keep their codes, and --check does not ask for their table", () => {
  const project = (icons) =>
    projectOf({
      ...{ name: "ui", format: "mfnt", outputs: [{ form: "h" }] },
      sources: [
        { file: "a.ttf" },
        { file: FONTS.icons, options: { icons } },
        { file: FONTS.material, options: { icons: "alarm" } },
      ],
    });
  const { cwd, pass, text, write } = folderWith({ "p.json": project("wifi") });
  pass("build p.json");
  const table = text("ui.table.json");
  rmSync(join(cwd, "ui.table.json"));
  pass("build p.json --check");
  write("ui.table.json", table);
  write("p.json", project("heart,wifi"));
  pass("build p.json");
  assert.match(text("font_ui.h"), /HEART "\\x82"\n.*WIFI "\\x80"\n.*ALARM "\\x81"/);
});
