import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installPackages } from "./packages.js";
import { root, run } from "./shell.js";
import { fetchSources } from "./sources.js";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

async function installNodePackages() {
  const locked = readJson("package-lock.json").packages;
  const current = Object.keys(readJson("package.json").devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return (
      existsSync(join(root, manifest)) && readJson(manifest).version === locked[folder].version
    );
  });
  if (current) return;
  console.error("Installing npm packages");
  await run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-dry-run"]);
}

/**
 * Installs whatever is missing. Modules that need npm packages must be imported after this.
 * @param {string[]} purposes what to install for, beyond building
 */
export async function setUp(...purposes) {
  await installPackages(["build", ...purposes]);
  await Promise.all([installNodePackages(), fetchSources()]);
  const { writeEncodingTables } = await import("./encoding-tables.js");
  await writeEncodingTables();
}

/** @param {string[]} purposes */
export async function setUpAndBuild(...purposes) {
  await setUp(...purposes);
  const { build } = await import("./build.js");
  await build();
}
