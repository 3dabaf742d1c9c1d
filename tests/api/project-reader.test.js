// The project file's reader is JavaScript, so libFuzzer does not reach it.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parseProject } from "../../web/api/project/read.js";
import { spellProject } from "../../web/api/project/write.js";
import { root } from "../support/files.js";
import { seeded } from "../support/glyphs.js";

const ROUNDS = Number(process.env.FONTKILN_ROUNDS ?? 3000);
const folder = join(root, "tests/projects");
const VALUES = [
  null,
  true,
  0,
  -1,
  0.5,
  1e300,
  2 ** 31,
  "",
  "A",
  "ab",
  "\ud800",
  "kern",
  "__proto__",
  [],
  [[]],
  [null],
  ["ff"],
  {},
  { icon: "a" },
  { constructor: 1 },
];
const KEYS = [
  "code",
  "character",
  "icon",
  "family",
  "next",
  "fixed",
  "form",
  "file",
  "files",
  "data",
  "version",
  "header",
  "address",
  "constructor",
  "__proto__",
];

/** Every object and array in a value. */
const containersIn = (value) =>
  value && typeof value === "object" ? [value, ...Object.values(value).flatMap(containersIn)] : [];

function mutated(text, below) {
  const pick = (list) => list[below(list.length)];
  if (below(8) === 0) {
    const at = below(text.length);
    return text.slice(0, at) + pick(['"', "{", "]", ",", ""]) + text.slice(at + below(9));
  }
  const json = JSON.parse(text);
  for (let changes = 1 + below(2); changes > 0; changes--) {
    const container = pick(containersIn(json));
    const key =
      (below(4) > 0 && pick(Object.keys(container))) ||
      (Array.isArray(container) ? container.length : pick(KEYS));
    const value = structuredClone(below(4) > 0 ? pick(VALUES) : pick(containersIn(json)));
    if (below(5) === 0) delete container[key];
    else
      Object.defineProperty(container, key, {
        value,
        enumerable: true,
        configurable: true,
        writable: true,
      });
  }
  return JSON.stringify(json);
}

for (const name of readdirSync(folder).filter((it) => it.endsWith(".fontkiln.json"))) {
  test(`a damaged ${name} is refused with its cause, or is read and saved whole`, () => {
    const [text, below] = [readFileSync(join(folder, name), "utf8"), seeded(5)];
    let refused = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const damaged = mutated(text, below);
      let project;
      try {
        project = parseProject(damaged);
      } catch (error) {
        assert.equal(error.name, "FontkilnError", `${error.stack}\n${damaged}`);
        refused++;
        continue;
      }
      const saved = spellProject(project);
      assert.equal(spellProject(parseProject(saved)), saved, damaged);
    }
    assert.ok(refused > ROUNDS / 2 && refused < ROUNDS, `${refused} were refused`);
  });
}
