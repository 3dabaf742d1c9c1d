import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { FIRST_LOOK, FONTS, converted, fontkiln, read, scratch } from "../support/files.js";

const convert = (...args) => fontkiln(["convert", ...args], scratch());

test("a tip names an option that would do better, and is no warning", () => {
  const tips = ({ status, stdout, stderr }) => {
    assert.equal(status, 0, stderr);
    return [...(stdout + stderr).matchAll(/tip: (--\S+ \S+)/g)].map(([, option]) => option);
  };
  assert.deepEqual(tips(convert(FONTS.sans, "-o", "a.fbm", "--strict")), ["--condense auto"]);
  assert.deepEqual(tips(convert(FONTS.cantarell, "-o", "a.mfnt", "--strict")), ["--hinting best"]);
  assert.deepEqual(tips(convert(FONTS.sans, "-o", "a.mfnt", "--text", "Aж")), ["--codepage auto"]);
  assert.deepEqual(tips(convert(FONTS.sans, "-o", "a.mfnt")), []);
  assert.deepEqual(tips(convert(FONTS.mono, "-o", "a.fbm")), []);
  assert.deepEqual(tips(convert(FONTS.cantarell, "-o", "a.rom", ...FIRST_LOOK)), []);
});

test("the summary and the C header name what was chosen", () => {
  const folder = scratch();
  const args = ["--text", "AЖя", "--size", "fit", "--set", "cell=8x16", "--format", "rom"];
  const { stdout } = fontkiln(["convert", FONTS.sans, ...args, ...FIRST_LOOK, "-o", "a.h"], folder);
  const [, page] = stdout.match(/size \d+ px, condensed to 8 px, hinting \w+, code page (\S+)/);
  assert.match(readFileSync(join(folder, "a.h"), "utf8"), new RegExp(`spelled in: ${page}\n`));
});

test("a project file takes the same options", () => {
  const folder = scratch();
  const project = {
    kind: "fontkiln-project",
    version: 1,
    name: "clock",
    format: "fbm",
    options: { condense: "auto", codepage: "auto", "fit-box": "84x48", "fit-text": "23:59" },
    sources: [{ file: FONTS.lato, options: { hinting: "best" } }],
  };
  writeFileSync(join(folder, "clock.json"), JSON.stringify(project));
  assert.match(fontkiln(["build", "clock.json"], folder).stdout, /size \d+ px/);
  assert.deepEqual(
    read(join(folder, "clock.fbm")),
    converted(FONTS.lato, "fbm", ...FIRST_LOOK, "--fit-box", "84x48", "--fit-text", "23:59"),
  );
});
