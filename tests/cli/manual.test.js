import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { referencePages } from "../../scripts/lib/reference.js";
import { SAMPLE_PROJECTS } from "../../web/studio/open/samples.js";
import { fontkiln, kiln, root, scratch } from "../support/files.js";

test("the pages of options and warnings are what the engine says. npm run reference writes them", () => {
  for (const [path, text] of Object.entries(referencePages(kiln.catalog())))
    assert.equal(readFileSync(join(root, path), "utf8"), text, path);
});

test("every warning that the engine gives is in the manual", () => {
  const known = kiln.catalog().warnings.map(({ code }) => code);
  const given = readdirSync(join(root, "engine"), { recursive: true })
    .filter((name) => name.endsWith(".cpp"))
    .flatMap((name) => [
      ...readFileSync(join(root, "engine", name), "utf8").matchAll(
        /\bwarn(?:_about)?\(\s*[\w.]+,\s*"([^"]+)"/g,
      ),
    ])
    .map(([, code]) => code);
  assert.ok(given.length > 50);
  assert.deepEqual(
    given.filter((code) => !known.includes(code)),
    [],
  );
});

test("all help fits 100 columns, and that of convert begins with three examples", () => {
  const commands = ["convert", "inspect", "render", "build", "studio", "embed", "lv_font_conv"];
  for (const args of [["--help"], ["formats"], ...commands.map((it) => [it, "--help"])]) {
    const lines = fontkiln(args).stdout.split("\n");
    assert.ok(lines.length > 3, args.join(" "));
    assert.deepEqual(
      lines.filter((line) => line.length > 100),
      [],
      args.join(" "),
    );
  }
  const help = fontkiln(["convert", "--help"]).stdout;
  assert.match(help, /^Examples:\n( {2}#.*\n {2}fontkiln convert .*\n){3}\nThe output:/m);
  assert.match(help, /Other options:\n {2}-h, --help .*\n$/);
});

test("the studio's sample projects build on the command line without a warning", () => {
  for (const { file } of SAMPLE_PROJECTS) {
    const [project, out] = [join(root, "dist/site/fontkiln/projects", file), scratch()];
    const { status, stderr } = fontkiln(["build", project, "--strict", "-o", out]);
    assert.equal(status, 0, stderr);
    assert.notDeepEqual(readdirSync(out), [], file);
  }
});
