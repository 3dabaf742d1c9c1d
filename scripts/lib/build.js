import { existsSync, readdirSync, statSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile } from "./cmake.js";
import { buildDocs } from "./docs.js";
import { buildLibrary } from "./library.js";
import { writeLibraryTables } from "./library-tables.js";
import { SAMPLE_FONTS } from "./notices.js";
import { ScriptError, root } from "./shell.js";
import { buildSite } from "./site.js";
import { splitEngine } from "./split-engine.js";

/** The most that a visitor should have to download, in gzipped bytes. */
const BUDGETS = {
  "viewer.wasm": 80_000,
  "decoders.wasm": 160_000,
  "embed.js": 25_000,
  "engine.wasm": 800_000,
};

/** @param {string} folder */
async function weigh(folder) {
  for (const [name, budget] of Object.entries(BUDGETS)) {
    const { length } = gzipSync(await readFile(join(folder, name)), { level: 9 });
    const line = `${name}: ${(length / 1000).toFixed(1)} KB gzipped, of ${budget / 1000} KB`;
    if (length > budget && process.env.CI) throw new ScriptError(line);
    console.error(line);
  }
}

/**
 * A text that changes whenever something that dist/ is made from does.
 * @param {string} modules
 */
function fingerprint(modules) {
  const sources = ["web", "docs", "scripts"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) =>
      join(root, folder, String(name)),
    ),
  );
  const built = ["engine.wasm", "viewer.wasm", "decoders.wasm"].map((name) => join(modules, name));
  const files = [
    ...sources,
    ...built,
    ...Object.values(SAMPLE_FONTS),
    join(root, "package-lock.json"),
    join(root, "LICENSE"),
  ];
  return files
    .map((path) => `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}\n`)
    .join("");
}

/** Builds everything that ships into dist/, unless that is up to date. */
export async function build() {
  const dist = join(root, "dist");
  const stamp = join(root, "build/dist.stamp");
  const modules = join(await compile("wasm"), "engine/wasm");
  const wanted = fingerprint(modules);
  if (!existsSync(dist) || wanted !== (await readFile(stamp, "utf8").catch(() => ""))) {
    await Promise.all([rm(stamp, { force: true }), rm(dist, { recursive: true, force: true })]);
    await writeLibraryTables();
    const halves = join(root, "build/split");
    const rest = await splitEngine(join(modules, "engine.wasm"), halves);
    await Promise.all([
      buildLibrary(dist, join(halves, "whole.wasm")),
      buildSite(join(dist, "site"), { modules, halves, rest }),
    ]);
    await buildDocs(dist);
    await writeFile(stamp, wanted);
  }
  await weigh(join(dist, "site/fontkiln"));
}
