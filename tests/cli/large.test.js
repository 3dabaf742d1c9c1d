import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CLI, FONTS, kiln, read, scratch, succeed } from "../support/files.js";
import { essence } from "../support/glyphs.js";

const range = "0x4E00-0x7000";

test("the bytes do not depend on the number of workers", () => {
  const expected = kiln.convert(read(FONTS.cjk), { format: "bdf", range, hinting: "best" }).bytes;
  for (const FONTKILN_WORKERS of ["1", "2", "4"]) {
    const cwd = scratch();
    const args = [CLI, "convert", FONTS.cjk, "--range", range, "--hinting", "best", "-o", "a.bdf"];
    succeed(process.execPath, args, { cwd, env: { ...process.env, FONTKILN_WORKERS } });
    assert.ok(Buffer.from(expected).equals(read(join(cwd, "a.bdf"))), FONTKILN_WORKERS);
  }
});

test("on a terminal long work shows its progress, and Ctrl+C ends it without a file", async () => {
  const cwd = scratch();
  const command = `'${process.execPath}' '${CLI}' convert '${FONTS.cjk}' --range all --size 60 -o a.woff2`;
  const terminal = spawn("script", ["-qec", command, "/dev/null"], { cwd });
  let shown = "";
  terminal.stdout.on("data", (chunk) => {
    if (/\d+ %/.test((shown += chunk))) terminal.stdin.write("\x03");
  });
  terminal.stdin.on("error", () => {});
  const [status] = await once(terminal, "exit");
  assert.match(shown, /(Drawing|Compressing) \d+ %/);
  assert.deepEqual([status, readdirSync(cwd)], [130, []]);
});

test("the quick preview of a large font has the pixels of its C file", () => {
  for (const format of ["lvgl", "u8g2"]) {
    const sources = [{ bytes: read(FONTS.cjk), options: { range: "0x4E00-0x5300" } }];
    const recipe = { sources, format, options: {}, formatOptions: {}, edits: [] };
    const [quick, final] = [true, false].map((provisional) =>
      kiln.bake({ ...recipe, provisional }),
    );
    assert.deepEqual([quick.isProvisional, final.isProvisional], [true, false]);
    assert.deepEqual(essence(kiln.decode(quick.bytes)), essence(kiln.decode(final.bytes)));
  }
});
