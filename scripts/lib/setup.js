import "../check-node.cjs";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installFromConda } from "./conda.js";
import { installPackages, requirePackages } from "./packages.js";
import { root, run } from "./shell.js";
import { fetchSources } from "./sources.js";

/** @param {string} folder */
async function installNodePackages(folder) {
  /** @param {string} path */
  const readJson = (path) => JSON.parse(readFileSync(join(folder, path), "utf8"));
  const locked = readJson("package-lock.json").packages;
  const current = Object.keys(readJson("package.json").devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(join(folder, manifest)) &&
      readJson(manifest).version === locked[`node_modules/${name}`].version
    );
  });
  if (current) return;
  console.error(`Installing npm packages in ${folder}`);
  await run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-dry-run"], { cwd: folder });
}

/**
 * Fetches what belongs inside the checkout, and fails if a system package is missing. Modules that
 * need npm packages must be imported after this.
 * @param {string[]} purposes what is needed beyond building
 */
export async function check(...purposes) {
  requirePackages(["build", ...purposes]);
  await Promise.all([installNodePackages(root), fetchSources()]);
  // The site generators are large, so they have a package of their own.
  if (purposes.includes("consumers")) {
    await installNodePackages(join(root, "tests/consumers"));
    await installFromConda("micropython");
  }
  const { writeEncodingTables } = await import("./encoding-tables.js");
  await writeEncodingTables();
}

/** @param {string[]} purposes */
export async function checkAndBuild(...purposes) {
  await check(...purposes);
  const { build } = await import("./build.js");
  await build();
}

/**
 * Installs the system packages that are missing.
 * @param {string[]} purposes
 */
export const install = (...purposes) => installPackages(["build", ...purposes]);
