import { createHash } from "node:crypto";
import { cp, readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { apart, bundle } from "./bundle.js";
import { PROJECT_FONTS, SAMPLE_FONTS, notices } from "./notices.js";
import { root } from "./shell.js";
import { sourcesFolder } from "./sources.js";
import { writeUnicodeTables } from "./unicode-tables.js";

/** What the engine loads when it needs them. */
const TABLES = ["pairs.bin", "brotli.bin"];

/** @param {string[]} paths */
async function versionOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(await readFile(path));
  return hash.digest("hex").slice(0, 16);
}

/**
 * @param {string} site
 * @param {string[]} files what the studio needs offline
 */
async function writeServiceWorker(site, files) {
  const paths = files.map((file) => join(site, file === "./" ? "index.html" : file.split("?")[0]));
  const define = { PRECACHED: JSON.stringify({ version: await versionOf(paths), files }) };
  await bundle({ "service-worker": "web/studio/storage/service-worker.js" }, site, {
    format: "iife",
    minify: true,
    define,
  });
}

/**
 * The studio's page, and the folder `fontkiln` that authors copy into their own sites.
 * @param {string} site
 * @param {{modules: string, halves: string, rest: string}} wasm the folders with the viewers and with
 *   the halves of the engine, and the address of the second half
 */
export async function buildSite(site, { modules, halves, rest }) {
  const folder = join(site, "fontkiln");
  const entries = {
    studio: "web/studio/studio.js",
    worker: "web/api/worker.js",
    embed: "web/embed/embed.js",
    decoders: "web/embed/decoders.js",
  };
  const plugins = [apart(/strings\/session\.js$/, "./strings/session.js")];
  await bundle(entries, folder, { minify: true, plugins });
  await bundle({ session: "web/api/strings/session.js" }, join(folder, "strings"), {
    minify: true,
    splitting: true,
  });
  const version = await versionOf([join(folder, "worker.js"), join(halves, "engine.wasm")]);
  const define = { ENGINE_VERSION: JSON.stringify(version) };
  await bundle({ page: "web/studio/main.js" }, folder, { minify: true, define });
  await bundle({ loader: "web/embed/loader.js" }, folder, { minify: true, format: "iife" });
  for (const name of ["engine.wasm", "engine-rest.wasm"])
    await cp(join(halves, name), join(folder, name));
  for (const name of ["viewer.wasm", "decoders.wasm"])
    await cp(join(modules, name), join(folder, name));
  for (const name of TABLES) await cp(join(sourcesFolder, name), join(folder, name));
  await writeUnicodeTables(join(folder, "tables"));
  await cp(join(sourcesFolder, "glyph-names.bin"), join(folder, "tables/glyph-names.bin"));
  for (const name of ["index.html", "icon.svg"])
    await cp(join(root, "web/studio", name), join(site, name));
  for (const [name, path] of Object.entries(SAMPLE_FONTS))
    await cp(path, join(folder, "samples", name), { dereference: true });
  await cp(join(root, "web/studio/projects"), join(folder, "projects"), { recursive: true });
  for (const [name, path] of Object.entries(PROJECT_FONTS))
    await cp(path, join(folder, "projects", name));
  await writeFile(join(folder, "NOTICES.txt"), await notices());

  const samples = (await readdir(join(folder, "samples"))).map((name) => `samples/${name}`);
  const needed = [
    "page.js",
    `worker.js?${version}`,
    "engine.wasm",
    rest,
    ...TABLES,
    ...samples,
  ].map((name) => `fontkiln/${name}`);
  await writeServiceWorker(site, ["./", "icon.svg", ...needed]);
}
