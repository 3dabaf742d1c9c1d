import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fontkiln, kiln, read, root, sans, scratch } from "../support/files.js";
import { ink } from "../support/glyphs.js";

const EXAMPLE = join(root, "tests/projects/version-1.fontkiln.json");

function build(changes, files = {}) {
  const folder = scratch({
    "p.fontkiln.json": JSON.stringify({ ...JSON.parse(readFileSync(EXAMPLE)), ...changes }),
    ...files,
  });
  return { folder, ...fontkiln(["build", join(folder, "p.fontkiln.json")]) };
}

test("a project of version 1 builds, with its edits and all of its outputs", () => {
  const folder = scratch();
  assert.equal(fontkiln(["build", EXAMPLE, "-o", folder]).status, 0);
  for (const file of ["menu.mfnt", "menu.h", "other/menu.bdf"]) {
    const glyphs = kiln
      .decode(read(join(folder, file)))
      .glyphs.map((glyph) => [glyph.code, glyph.advance, ...ink(glyph)]);
    assert.deepEqual(
      glyphs,
      [
        [65, 4, "0 -2 255", "1 -1 255"],
        [66, 5, "1 -2 255"],
        [67, 2, "0 -1 255"],
      ],
      file,
    );
  }
  assert.equal(kiln.decode(read(join(folder, "menu.mfnt"))).options.compress, "false");
});

test("a source may be named by a path from the project", () => {
  const { folder } = build(
    {
      sources: [{ file: "a.ttf", options: { size: 12 } }],
      edits: [],
      options: {},
      formatOptions: {},
    },
    { "a.ttf": sans },
  );
  assert.deepEqual(
    read(join(folder, "menu.mfnt")),
    kiln.convert(sans, { format: "mfnt", size: 12 }).bytes,
  );
});

test("a project that is newer, misspelled or writes elsewhere is refused, and nothing is written", () => {
  const cases = [
    [{ version: 5 }, /version 5.*newer Fontkiln/],
    [{ optoins: {} }, /optoins/],
    [{ edits: [{ kind: "add", code: 65, width: 2, height: 1, rows: ["ff"] }] }, /edits\[0\]\.rows/],
    [{ outputs: [{ file: "../menu.h" }] }, /outside/],
  ];
  for (const [changes, message] of cases) {
    const { folder, status, stderr } = build(changes);
    assert.equal(status, 1);
    assert.match(stderr, message);
    assert.deepEqual(readdirSync(folder), ["p.fontkiln.json"]);
  }
});
