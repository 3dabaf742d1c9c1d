import { chmod, cp } from "node:fs/promises";
import { join } from "node:path";
import { apart, bundle } from "./bundle.js";
import { loadBuiltEngine } from "./engine.js";
import { root, run } from "./shell.js";

/**
 * The JavaScript library with its types, and the command line.
 * @param {string} dist
 * @param {string} engine the path of its WebAssembly
 */
export async function buildLibrary(dist, engine) {
  const folder = join(dist, "lib");
  await bundle({ index: "web/api/index.js" }, folder, { platform: "browser" });
  await cp(engine, join(folder, "engine.wasm"));
  const catalog = JSON.stringify((await loadBuiltEngine()).catalog());
  // As CommonJS and with the catalog at hand, it starts sooner.
  await bundle({ cli: "web/cli/cli.js", helper: "web/cli/helper.js" }, folder, {
    platform: "node",
    format: "cjs",
    minifyWhitespace: true,
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "ownUrl", CATALOG: JSON.stringify(catalog) },
    plugins: [apart(/strings\/index\.js$/, "./strings.cjs")],
    supported: { "dynamic-import": false },
    banner: { js: '"use strict"; const ownUrl = require("node:url").pathToFileURL(__filename);' },
  });
  await bundle({ strings: "web/api/strings/index.js" }, folder, {
    format: "cjs",
    minifyWhitespace: true,
    outExtension: { ".js": ".cjs" },
  });
  await chmod(join(folder, "cli.cjs"), 0o755);
  await run(
    process.execPath,
    [join(root, "node_modules/typescript/bin/tsc"), "-p", "web/api/tsconfig.json"],
    { quiet: true },
  );
}
