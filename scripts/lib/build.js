import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile } from "./cmake.js";
import { buildDocs } from "./docs.js";
import { buildLibrary } from "./library.js";
import { ScriptError, root } from "./shell.js";
import { buildSite } from "./site.js";

/** The most that a visitor should have to download, in gzipped bytes. */
const BUDGETS = { "viewer.wasm": 80_000, "embed.js": 25_000, "engine.wasm": 650_000 };

/** @param {string} folder */
async function weigh(folder) {
  for (const [name, budget] of Object.entries(BUDGETS)) {
    const { length } = gzipSync(await readFile(join(folder, name)), { level: 9 });
    const line = `${name}: ${(length / 1000).toFixed(1)} KB gzipped, of ${budget / 1000} KB`;
    if (length > budget && process.env.CI) throw new ScriptError(line);
    console.error(line);
  }
}

/** Builds everything that ships into dist/. */
export async function build() {
  const dist = join(root, "dist");
  const modules = join(await compile("wasm"), "engine/wasm");
  await rm(dist, { recursive: true, force: true });
  await Promise.all([buildLibrary(dist, modules), buildSite(join(dist, "site"), modules)]);
  await buildDocs(dist);
  await weigh(join(dist, "site/fontkiln"));
}
