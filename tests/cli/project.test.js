import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import {
  copyFileSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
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
import { charactersOf, glyphOf, ink } from "../support/glyphs.js";

const EXAMPLE = join(root, "tests/projects/version-2.fontkiln.json");
const font = (name, options, more) => ({
  name,
  format: "bdf",
  sources: [{ file: "a.ttf", options, ...more }],
});
const FONT_LIST = [
  font("small", { size: 10 }, { characters: ["ui"] }),
  font("digits", { size: 30, range: "digits" }),
];

function project(changes) {
  const characters = { ui: { text: "!", files: ["lang/**/*.{po,txt}"] } };
  const json = {
    kind: "fontkiln-project",
    version: 2,
    name: "p",
    characters,
    fonts: FONT_LIST,
    ...changes,
  };
  const folder = scratch({ "a.ttf": sans, "p.fontkiln.json": JSON.stringify(json) });
  mkdirSync(join(folder, "lang/pl"), { recursive: true });
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("lang/de.txt", "ß");
  write("lang/pl/menu.po", "ł");
  write("lang/notes.md", "x");
  return {
    folder,
    write,
    build: (...args) => fontkiln(["build", "p.fontkiln.json", ...args], folder),
    held: (name) => charactersOf(kiln.decode(read(join(folder, name)))),
    dates: () => ["small.bdf", "digits.bdf"].map((name) => statSync(join(folder, name)).mtimeMs),
  };
}

test("a project of version 4 builds its strings, with their boxes and each font's share", () => {
  const folder = scratch();
  const { status, stderr } = fontkiln([
    "build",
    join(root, "tests/projects/version-4.fontkiln.json"),
    "-o",
    folder,
  ]);
  assert.equal(status, 0);
  assert.match(
    stderr,
    /^\S*de\.json:1: warning: "button\.a" in de is 9 px wide, and its box has 6 \[overflow\]\n$/,
  );
  assert.deepEqual(JSON.parse(Buffer.from(read(join(folder, "strings.json")))), {
    en: { "button.a": "AB", title: "A" },
    de: { "button.a": "BAB", title: "C" },
  });
  assert.deepEqual(
    ["menu.mfnt", "title.bdf"].map((it) => charactersOf(kiln.decode(read(join(folder, it))))),
    ["AB", "AC"],
  );
});

test("a project of version 3 builds its header, its forms at its address, and edits of characters", () => {
  const folder = scratch();
  const file = join(root, "tests/projects/version-3.fontkiln.json");
  assert.equal(fontkiln(["build", file, "-o", folder]).status, 0);
  assert.deepEqual(readdirSync(folder).sort(), ["font_menu.h", "fonts.h", "menu.hex", "menu.mfnt"]);
  const text = (name) => Buffer.from(read(join(folder, name))).toString();
  assert.match(text("fonts.h"), /#include "font_menu.h"/);
  assert.match(text("menu.hex"), /^:..100000/m);
  const menu = kiln.decode(read(join(folder, "menu.mfnt")));
  assert.deepEqual([charactersOf(menu), menu.kerning], ["AB", [[65, 66, -1]]]);
  assert.equal(glyphOf(menu, "A").advance, 5);
});

test("a project of version 2 builds every font, with shared files and lists, edits and kerning", () => {
  const folder = scratch();
  assert.equal(fontkiln(["build", EXAMPLE, "-o", folder]).status, 0);
  assert.deepEqual(readdirSync(folder).sort(), ["menu.h", "menu.mfnt", "wide.bdf"]);
  const [menu, wide] = ["menu.mfnt", "wide.bdf"].map((name) =>
    kiln.decode(read(join(folder, name))),
  );
  assert.deepEqual([charactersOf(menu), menu.kerning], ["AB", [[65, 66, -1]]]);
  assert.deepEqual([charactersOf(wide), glyphOf(wide, "A").advance], ["A", 5]);
  assert.deepEqual(ink(glyphOf(wide, "A")), ["0 -2 255", "1 -1 255"]);
});

test("only the fonts whose inputs or outputs changed are built again", () => {
  const { folder, build, write, held, dates } = project();
  assert.equal(build().status, 0);
  assert.deepEqual([held("small.bdf"), held("digits.bdf")], ["!ßł", "0123456789"]);
  const before = dates();
  assert.equal(build().stdout, "small.bdf: up to date\ndigits.bdf: up to date\n");
  write("lang/cs.po", "ř");
  assert.match(build().stdout, /^small.bdf: [\d,]+ bytes\ndigits.bdf: up to date/);
  assert.deepEqual([held("small.bdf"), dates()[1]], ["!ßłř", before[1]]);
  write("digits.bdf", "spoiled");
  rmSync(join(folder, "small.bdf"));
  build();
  assert.deepEqual([held("small.bdf"), held("digits.bdf")], ["!ßłř", "0123456789"]);
});

test("--check writes nothing, and fails on a stale output or a missing character", () => {
  const { folder, build, write } = project();
  const files = readdirSync(folder);
  assert.match(build("--check").stderr, /out of date: small.bdf, digits.bdf/);
  assert.deepEqual(readdirSync(folder), files);
  build();
  assert.equal(build("--check").status, 0);
  write("lang/de.txt", "ßö");
  assert.deepEqual([build("--check").status, build().status, build("--check").status], [1, 0, 0]);
  write("lang/zh.txt", "世");
  assert.equal(build().status, 0);
  const { status, stderr } = build("--check");
  assert.equal(status, 1);
  assert.match(stderr, /small: not in the font: U\+4E16 世\n.*characters are missing/);
});

test("--watch follows changed, new and broken files", async (t) => {
  const { folder, write, held } = project();
  const watcher = spawn(process.execPath, [CLI, "build", "p.fontkiln.json", "--watch"], {
    cwd: folder,
  });
  t.after(() => watcher.kill());
  let errors = "";
  watcher.stderr.on("data", (text) => (errors += text));
  const holds = (text) => eventually(() => assert.equal(held("small.bdf"), text));
  await holds("!ßł");
  write("lang/pl/new.po", "ż");
  await holds("!ßłż");
  write("a.ttf", "half a download");
  await eventually(() => assert.match(errors, /not a font/));
  write("lang/de.txt", "ä");
  write("a.ttf", sans);
  await holds("!äłż");
});

test("a project whose names clash, or that names what is not there, is refused", () => {
  const cases = [
    [{ fonts: [font("a b", {}), font("A-B", {})] }, /"A-B" must be unlike/],
    [{ fonts: [font("a", {}, { characters: ["constructor"] })] }, /"constructor" must be among/],
    [{ characters: { ui: { files: ["texts/*.po"] } } }, /no file matches texts\/\*.po/],
    [
      { fonts: [{ ...font("a", {}), outputs: [{ file: "b.bdf" }] }, font("b", {})] },
      /two outputs at b.bdf/,
    ],
    [{ fonts: [{ ...font("a", {}), sauces: [] }] }, /"sauces" of fonts\[0\]/],
  ];
  for (const [changes, message] of cases) {
    const { folder, build } = project(changes);
    assert.match(build().stderr, message);
    assert.deepEqual(readdirSync(folder).sort(), ["a.ttf", "lang", "p.fontkiln.json"]);
  }
});

test("the docs' CMake lines build the docs' project, and follow a translation", () => {
  const block = (page, language) =>
    new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(
      readFileSync(join(root, "docs", page), "utf8"),
    )[1];
  const folder = scratch({
    "fonts.fontkiln.json": block("projects.md", "json"),
    "CMakeLists.txt": block("guides/build-systems.md", "cmake").replace("menu.h", "small.h"),
    "main.c":
      '#include <stdio.h>\n#include "small.h"\nint main(void) { printf("%d %s", FONT_SMALL_SIZE, FONT_SMALL_ICON_WIFI); }',
  });
  for (const name of ["lang", "fonts"]) mkdirSync(join(folder, name));
  copyFileSync(FONTS.sans, join(folder, "fonts/Sans.ttf"));
  copyFileSync(FONTS.material, join(folder, "fonts/Icons.woff2"));
  const run = (program, ...args) => succeed(program, args, { cwd: folder }).stdout;
  run("cmake", "-G", "Ninja", "-B", "out", `-DFONTKILN=${CLI}`);
  const sizes = ["é", "éèê"].map((text) => {
    writeFileSync(join(folder, "lang/fr.po"), text);
    run("cmake", "--build", "out");
    return parseInt(run("out/firmware"));
  });
  assert.ok(sizes[1] > sizes[0]);
  assert.doesNotMatch(run("cmake", "--build", "out"), /Building C object/);
});
