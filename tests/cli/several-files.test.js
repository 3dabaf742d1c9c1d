import assert from "node:assert/strict";
import { mkdirSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CLI, FONTS, fontkiln, kiln, read, scratch, succeed } from "../support/files.js";
import { charactersOf } from "../support/glyphs.js";

function withFont() {
  const cwd = scratch();
  const run = (...args) => succeed(process.execPath, [CLI, ...args], { cwd });
  run("convert", FONTS.sans, "--text", "ab", "--format", "bmfont", "-o", "art/ui.fnt");
  return { cwd, run };
}

test("pages are written beside the font and found there, and .fnt alone is still MFnt", () => {
  const { cwd, run } = withFont();
  assert.deepEqual(readdirSync(join(cwd, "art")), ["ui.fnt", "ui_0.png"]);
  assert.equal(charactersOf(JSON.parse(run("inspect", "art/ui.fnt", "--json").stdout)), " ab");
  run("render", "art/ui.fnt", "--text", "ab", "-o", "ab.png");
  run("convert", "art/ui.fnt", "-o", "other.fnt");
  assert.equal(kiln.decode(read(join(cwd, "other.fnt"))).format, "mfnt");
  run(
    "convert",
    FONTS.sans,
    "--text",
    "c",
    "--add",
    "art/ui.fnt",
    "--add-text",
    "a",
    "--format",
    "bmfont",
    "-o",
    "more.xml",
  );
  assert.match(readFileSync(join(cwd, "more.xml"), "utf8"), /^<\?xml[^]*more_0\.png[^]*count="3"/);
});

test("no page is taken from outside the font's folder", () => {
  const { cwd } = withFont();
  const [font, page] = ["ui.fnt", "ui_0.png"].map((it) => readFileSync(join(cwd, "art", it)));
  writeFileSync(join(cwd, "outside.png"), page);
  symlinkSync("../outside.png", join(cwd, "art/link.png"));
  for (const name of [
    "../outside.png",
    "..\\outside.png",
    join(cwd, "outside.png"),
    "link.png",
    "absent.png",
  ]) {
    writeFileSync(join(cwd, "art/ui.fnt"), String(font).replace("ui_0.png", name));
    const { status, stderr } = fontkiln(["inspect", "art/ui.fnt"], cwd);
    assert.equal(status, 1);
    // An absolute path counts only by its last part.
    const isSoughtBeside = name === "absent.png" || name.startsWith("/");
    assert.match(stderr, isSoughtBeside ? /cannot read art\/(absent|outside)\.png/ : /folder/);
  }
});

test("a failure leaves all of the old files as they were", () => {
  const { cwd } = withFont();
  const before = readFileSync(join(cwd, "art/ui.fnt"));
  rmSync(join(cwd, "art/ui_0.png"));
  mkdirSync(join(cwd, "art/ui_0.png"));
  assert.equal(
    fontkiln(["convert", FONTS.sans, "--format", "bmfont", "-o", "art/ui.fnt"], cwd).status,
    1,
  );
  assert.deepEqual(
    [readFileSync(join(cwd, "art/ui.fnt")), readdirSync(join(cwd, "art")).length],
    [before, 2],
  );
});

test("a project reads and writes pages, and never over those that it read", () => {
  const { cwd, run } = withFont();
  const save = (outputs) =>
    writeFileSync(
      join(cwd, "p.json"),
      JSON.stringify({
        kind: "fontkiln-project",
        version: 1,
        name: "game",
        format: "bmfont",
        outputs,
        sources: [{ file: "art/ui.fnt" }],
      }),
    );
  save([]);
  assert.match(run("build", "p.json").stdout, /game\.fnt[^]*game_0\.png/);
  save([{ file: "art/ui.xml", format: "bmfont" }]);
  assert.match(fontkiln(["build", "p.json"], cwd).stderr, /ui_0\.png would replace an input/);
});
