import { createHash } from "node:crypto";
import { cp, readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { SAMPLE_FONTS, notices } from "./notices.js";
import { root } from "./shell.js";

/**
 * @param {string} site
 * @param {string[]} files what the studio needs offline
 */
async function writeServiceWorker(site, files) {
  const hash = createHash("sha256");
  for (const file of files)
    hash.update(await readFile(join(site, file === "./" ? "index.html" : file)));
  const define = { PRECACHED: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files }) };
  await bundle({ "service-worker": "web/studio/service-worker.js" }, site, {
    format: "iife",
    minify: true,
    define,
  });
}

/**
 * The studio's page, and the folder `fontkiln` that authors copy into their own sites.
 * @param {string} site
 * @param {string} modules the folder with the WebAssembly
 */
export async function buildSite(site, modules) {
  const folder = join(site, "fontkiln");
  const entries = {
    page: "web/studio/main.js",
    studio: "web/studio/studio.js",
    worker: "web/api/worker.js",
    embed: "web/embed/embed.js",
  };
  await bundle(entries, folder, { minify: true });
  await bundle({ loader: "web/embed/loader.js" }, folder, { minify: true, format: "iife" });
  for (const name of ["engine.wasm", "viewer.wasm"])
    await cp(join(modules, name), join(folder, name));
  for (const name of ["index.html", "icon.svg"])
    await cp(join(root, "web/studio", name), join(site, name));
  for (const [name, path] of Object.entries(SAMPLE_FONTS))
    await cp(path, join(folder, "samples", name), { dereference: true });
  await writeFile(join(folder, "NOTICES.txt"), await notices());

  const samples = (await readdir(join(folder, "samples"))).map((name) => `samples/${name}`);
  const needed = ["page.js", "worker.js", "engine.wasm", ...samples].map(
    (name) => `fontkiln/${name}`,
  );
  await writeServiceWorker(site, ["./", "icon.svg", ...needed]);
}
