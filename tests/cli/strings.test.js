// Strings on the command line and in projects.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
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
import { noto, notoPath, poOf, withStrings } from "../support/strings.js";

function folderOf(files) {
  const folder = scratch();
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      content.constructor === Object ? JSON.stringify(content, null, 2) : content,
    );
  };
  for (const entry of Object.entries({ "a.ttf": sans, ...files })) write(...entry);
  const json = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
  return {
    folder,
    write,
    json,
    bytes: (name) => read(join(folder, name)),
    run: (...args) => fontkiln(args, folder),
  };
}

const projectOf = (strings, ...fonts) => ({
  kind: "fontkiln-project",
  version: 4,
  name: "p",
  strings,
  fonts,
});
const fontOf = (name, size, more, file = "a.ttf") => ({
  name,
  format: "lvgl",
  options: { "line-box": "auto" },
  sources: [{ file, options: { size } }],
  ...more,
});

test("convert takes catalogues by name, pattern or language, and warns as a compiler does", () => {
  const { run, json, folder } = folderOf({
    "lang/en.json": { "button.a": "Damp" },
    "lang/de.json": { "button.a": "Luftfeuchtigkeit" },
    "ui.json": { "button.a": "Eau" },
  });
  const convert = (...args) =>
    run("convert", "a.ttf", "-o", "a.bdf", "--box", "button.*=96x1", ...args);
  for (const given of [["lang/*.json"], ["lang/de.json", "lang/en.json"]]) {
    const { status, stderr, stdout } = convert(
      "--strings",
      ...given,
      "--strings",
      "fr=ui.json",
      "--strings-out",
      "s.json",
    );
    assert.equal(status, 0);
    assert.match(
      stderr,
      /^lang\/de\.json:2: warning: "button\.a" in de is 1\d\d px wide, and its box has 96 \[overflow\]$/m,
    );
    assert.match(stdout, /1 string in 3 languages/);
    assert.deepEqual(Object.keys(json("s.json")), ["en", "de", "fr"]);
  }
  assert.match(convert("--strings", "ui.json").stderr, /^fontkiln: ui\.json: .*tells its language/);
  assert.match(
    convert("--strings", "lang/de.json", "--strings-out", "lang").stderr,
    /would replace an input/,
  );
  writeFileSync(join(folder, "de.po"), 'msgid "a"\nmsgstr "b\n');
  assert.match(
    convert("--strings", "de.po", "--strings-out", "t.json").stderr,
    /^de\.po:2: error: /,
  );
  assert.ok(!existsSync(join(folder, "t.json")));
});

test("the docs' thermostat builds from CMake, and an over-long string fails the check by name", () => {
  const block = (language) =>
    new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(
      readFileSync(join(root, "docs/strings.md"), "utf8").split("## In a project")[1],
    )[1];
  const words = { en: "Heat", de: "Wärme", ru: "Тепло", ja: "暖房" };
  const poIn = (language, last = words[language]) =>
    poOf(
      language,
      Array.from(
        { length: 30 },
        (_, at) =>
          `msgid "${at ? `button.b${at}` : "title.main"}"\nmsgstr "${at === 29 ? last : words[language]}"\n`,
      ).join("\n"),
    );
  const { folder, run, write } = folderOf({
    ...Object.fromEntries(Object.keys(words).map((it) => [`lang/${it}.po`, poIn(it)])),
    ...{
      "fonts/Sans.ttf": sans,
      "fonts/SansJP.ttf": read(FONTS.cjk),
      "ui.fontkiln.json": block("json"),
    },
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.21)\nproject(app C)\nadd_executable(firmware main.c)\ntarget_include_directories(firmware PRIVATE ${join(root, "tests/device/stand-ins")})\ntarget_compile_definitions(firmware PRIVATE LVGL_VERSION_MAJOR=9 LVGL_VERSION_MINOR=5)\n${block("cmake")}`,
    "main.c":
      '#include <stdio.h>\n#include "ui_strings.h"\nint lv_font_get_glyph_dsc_fmt_txt, lv_font_get_bitmap_fmt_txt;\nint main(void) { puts(ui_strings_get(UI_STRINGS_LANGUAGE_JA, UI_STRINGS_BUTTON_B29)); }',
  });
  succeed("cmake", ["-G", "Ninja", "-B", "out", `-DFONTKILN=${CLI}`], { cwd: folder });
  succeed("cmake", ["--build", "out"], { cwd: folder });
  assert.equal(succeed("out/firmware", [], { cwd: folder }).stdout, "暖房\n");
  const check = () => run("build", "ui.fontkiln.json", "-o", "out/ui", "--check");
  assert.equal(check().status, 0, check().stderr);
  write("lang/de.po", poIn("de", "Luftfeuchtigkeit"));
  assert.equal(run("build", "ui.fontkiln.json", "-o", "out/ui").status, 0);
  const { status, stderr } = check();
  assert.equal(status, 1);
  assert.match(
    stderr,
    /^lang\/de\.po:95: warning: "button\.b29" in de is \d+ px wide, and its box has 96 \[overflow\]\nfontkiln: strings do not fit/,
  );
});

test("fonts of two sizes and two families share one table of shaped strings, whose codes stay", () => {
  const texts = { a: "السلام عليكم", b: "لا إله" };
  const fonts = [
    fontOf("small", 14, {}, notoPath("SansArabic")),
    fontOf("large", 26, {}, notoPath("NaskhArabic")),
    fontOf("other", 18),
  ];
  const { run, json, write, bytes } = folderOf({
    "ar.json": texts,
    "p.json": projectOf({ files: ["ar.json"], outputs: ["s.json"] }, ...fonts),
  });
  assert.equal(run("build", "p.json", "--strict").stderr, "");
  const first = json("s.json").ar;
  for (const [name, size, source] of [
    ["small", 14, noto("SansArabic")],
    ["large", 26, noto("NaskhArabic")],
    ["other", 18, sans],
  ]) {
    const alone = withStrings({ "ar.json": texts }, { size }, source);
    const solid = ({ pixels, advance }) => [
      advance,
      [...pixels.map((it) => it >= 200)].join("").replace(/^0+|0+$/g, ""),
    ];
    for (const key of Object.keys(texts)) {
      const [shared, own] = [
        kiln.render(bytes(`${name}.c`), first[key]),
        alone.draw(alone.texts.ar[key]),
      ].map(solid);
      assert.equal(shared[0], own[0], name);
      assert.ok([...shared[1]].filter((it, at) => it !== own[1][at]).length <= 4, name);
    }
  }
  assert.equal(run("build", "p.json", "--check").status, 0);
  write("ar.json", { z: "كتاب جديد", ...texts });
  run("build", "p.json");
  assert.deepEqual([json("s.json").ar.a, json("s.json").ar.b], [first.a, first.b]);
  // A build with other options finds no record of the build, so all is made again.
  assert.equal(run("build", "p.json", "--check", "--accept", "kept").status, 0);
});

test("a font takes only its languages, or only the keys of its boxes", () => {
  const strings = {
    files: ["lang/*.json"],
    boxes: [{ keys: "title", width: 99, font: "big" }],
    outputs: ["s.json", "s.h"],
  };
  const narrow = (name, languages) =>
    fontOf(name, 12, { format: "mfnt", options: { codepage: "auto" }, strings: { languages } });
  const { run, bytes } = folderOf({
    "lang/de.json": { title: "Ä", x: "ö" },
    "lang/ru.json": { title: "Ж", x: "я" },
    "p.fontkiln": projectOf(
      strings,
      narrow("west", ["de"]),
      narrow("east", ["ru"]),
      fontOf("big", 30, { strings: false }),
    ),
  });
  assert.equal(run("build", "p.fontkiln", "--strict").stderr, "");
  const charactersOf = (name, codepage) =>
    String.fromCodePoint(
      ...kiln.decode(bytes(name), { codepage }).glyphs.map(({ code }) => code),
    ).trim();
  assert.deepEqual(
    [charactersOf("west.mfnt"), charactersOf("east.mfnt", "windows-1251"), charactersOf("big.c")],
    ["Äö", "Жя", "ÄЖ"],
  );
});

test("a fallback font's characters count, and are measured", () => {
  const fonts = [
    fontOf("main", 16, { formatOptions: { lvgl: { fallback: "cjk" } } }),
    fontOf("cjk", 20, {}, FONTS.cjk),
  ];
  const { run } = folderOf({
    "ja.json": { a: "Ж日本" },
    "p.json": projectOf({ files: ["ja.json"], boxes: ["a=40x1"] }, ...fonts),
  });
  assert.match(
    run("build", "p.json").stderr,
    /^ja\.json:2: warning: "a" in ja is 57 px wide, and its box has 40 \[overflow\]\n$/,
  );
});

test("--watch follows a new catalogue, and a pattern passes over the project's own outputs", async (t) => {
  const project = projectOf(
    { files: ["lang/**/*.json"], outputs: ["lang/all.json", "lang/out/"] },
    fontOf("a", 16),
  );
  const { folder, write, json } = folderOf({ "lang/en.json": { a: "A" }, "p.json": project });
  const child = spawn(process.execPath, [CLI, "build", "p.json", "--watch"], { cwd: folder });
  t.after(() => child.kill());
  const languages = () =>
    existsSync(join(folder, "lang/all.json")) ? Object.keys(json("lang/all.json")) : [];
  await eventually(() => assert.deepEqual(languages(), ["en"]));
  write("lang/de.json", { a: "B" });
  await eventually(() => assert.deepEqual(languages(), ["en", "de"]));
});
