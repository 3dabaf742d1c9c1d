// The command line for the display libraries' formats.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CLI, FONTS, fontkiln, kiln, read, root, scratch, succeed } from "../support/files.js";
import { charactersOf, glyphOf, inkAmount, inkBox } from "../support/glyphs.js";

const cwd = scratch();
const run = (...args) => succeed(process.execPath, [CLI, ...args], { cwd });
const decoded = (name) => kiln.decode(read(join(cwd, name)));
const words = (text) => text.split(" ").map((word) => FONTS[word.slice(1)] ?? word);

test("the output's name chooses the form and the symbol", () => {
  for (const [format, name, faces] of [
    ["lvgl", "my-menu.c", ["my_menu"]],
    ["lvgl", "a.bin", []],
    ["u8g2", "b.c", ["b"]],
    ["u8g2", "b.h", ["b"]],
    ["u8g2", "b.u8g2", []],
    ["gfx", "c.h", ["c"]],
  ]) {
    const { stdout } = run("convert", FONTS.sans, "--format", format, "-o", name);
    const font = decoded(name);
    assert.deepEqual([font.format, font.faces], [format, faces]);
    assert.match(stdout, new RegExp(`95 glyphs, ${font.size.toLocaleString("en")} bytes`));
  }
  run("convert", "a.bin", "-o", "d.c", "--name", "lv_font_d");
  assert.deepEqual([decoded("d.c").format, decoded("d.c").faces], ["lvgl", ["lv_font_d"]]);
  for (const [args, message] of [
    ["-o e.c", /does not tell the format/],
    ["-o e.bin", /does not tell the format/],
    ["-o e.c --format lvgl --set form=bin", /asks for form=c/],
  ]) {
    const { status, stderr } = fontkiln(["convert", FONTS.sans, ...words(args)], cwd);
    assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
  }
});

test("inspect lists a file's fonts, and --face picks one", () => {
  for (const name of ["x", "y"])
    run("convert", FONTS.sans, "--format", "gfx", "--text", name, "-o", `${name}.h`);
  writeFileSync(
    join(cwd, "both.h"),
    ["x.h", "y.h"].map((it) => readFileSync(join(cwd, it))).join(""),
  );
  assert.match(run("inspect", "both.h").stdout, /--face\n +0 +x\n +1 +y/);
  assert.equal(
    charactersOf(JSON.parse(run("inspect", "both.h", "--face", "1", "--json").stdout)),
    "y",
  );
  assert.equal(run("render", "both.h", "--face", "1", "--text", "y", "-o", "y.png").stderr, "");
});

test("a project names its outputs by their forms", () => {
  const outputs = [{ file: "ui.bin" }, { file: "small.h", format: "gfx" }];
  const project = {
    kind: "fontkiln-project",
    version: 1,
    name: "ui",
    format: "lvgl",
    outputs,
    sources: [{ file: FONTS.sans }],
  };
  writeFileSync(join(cwd, "ui.fontkiln.json"), JSON.stringify(project));
  run("build", "ui.fontkiln.json");
  assert.deepEqual(
    ["ui.c", "ui.bin", "small.h"].map((it) => [decoded(it).format, ...decoded(it).faces]),
    [["lvgl", "ui"], ["lvgl"], ["gfx", "small"]],
  );
});

test("lv_font_conv's flags give what that tool gives", () => {
  for (const args of [
    "--font @lato -r 0x20-0x7E --symbols &amp;\\u00e9 --size 16 --bpp 4 --format lvgl --lv-font-name menu --lv-fallback icons",
    "--font @sans --range=48-57,0x41-0x5A --font @icons -r 0xF015=>0x41,0xF1EB --siz 20 --bpp=2 --format bin --no-compress --autohint-off",
    "--font @lato -r 0x30-0x39 --size 24 --bpp 1 --format lvgl --no-kerning --lv-font-name digits",
  ]) {
    run("lv_font_conv", ...words(args), "-o", "new/ours");
    succeed(
      process.execPath,
      [join(root, "node_modules/lv_font_conv/lv_font_conv.js"), ...words(args), "-o", "theirs"],
      { cwd },
    );
    const [ours, theirs] = ["new/ours", "theirs"].map(decoded);
    const facts = (font) => [charactersOf(font), font.options, font.faces];
    assert.deepEqual(facts(ours), facts(theirs));
    assert.equal(ours.kerning.length === 0, args.includes("--no-kerning"));
    assert.ok(Math.abs(ours.lineHeight - theirs.lineHeight) <= 1);
    for (const character of charactersOf(theirs).trim()) {
      const [a, b] = [ours, theirs].map((font) => glyphOf(font, character));
      const near = (measure, within) =>
        assert.ok(Math.abs(measure(a) - measure(b)) <= within, `${args}: ${character} ${measure}`);
      near((it) => it.advance, 1);
      near((it) => inkBox(it).top, 1);
      near(inkAmount, 0.15 * inkAmount(b) + 255);
    }
  }
});

test("lv_font_conv's other flags are refused by name, with that tool's statuses", () => {
  const usual = "lv_font_conv --font @sans -r 65 --size 16 --bpp 4 --format lvgl -o no.c";
  for (const [more, status, message] of [
    ...[
      "--lcd",
      "--lcd-v",
      "--use-color-info",
      "--full-info",
      "--stride 4",
      "--align 4",
      "--format dump",
    ].map((it) => [it, 2, it.split(" ")[0]]),
    ["--no", 2, "could be"],
    ["--bpp 3 --no-compress", 2, "only compressed"],
    ["--font @lato", 2, "needs a --range"],
    ["-r ascii", 2, '"ascii"'],
    ["-r 0x4E00-0x4E10", 1, "none of the characters of --range 0x4E00-0x4E10"],
  ]) {
    const result = fontkiln(words(`${usual} ${more}`), cwd);
    assert.deepEqual(
      [result.status, result.stderr.includes(message)],
      [status, true],
      result.stderr,
    );
  }
  assert.ok(!existsSync(join(cwd, "no.c")));
});
