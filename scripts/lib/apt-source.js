import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { run } from "./shell.js";

/**
 * @param {string} version
 * @param {string} other
 */
export const isOlder = (version, other) =>
  spawnSync("dpkg", ["--compare-versions", version, "lt", other]).status === 0;

/** @param {string[]} versions */
export const newestFirst = (versions) =>
  [...new Set(versions)].sort((a, b) => (isOlder(a, b) ? 1 : -1));

/**
 * Makes a private apt set-up whose `deb-src` entries mirror the machine's Debian sources, so that
 * the system's configuration stays as it is.
 * @param {string} folder
 * @returns {Promise<string[]>} options for apt-get
 */
export async function privateApt(folder) {
  for (const part of ["parts", "lists/partial", "cache/archives/partial"]) {
    await mkdir(join(folder, part), { recursive: true });
  }
  const parts = "/etc/apt/sources.list.d";
  const names = existsSync(parts) ? await readdir(parts) : [];
  const files = ["/etc/apt/sources.list", ...names.map((name) => join(parts, name))];
  for (const [index, file] of files.filter(existsSync).entries()) {
    const kind = /\.(list|sources)$/.exec(file)?.[0];
    if (!kind) continue;
    const entries = (await readFile(file, "utf8"))
      .replace(/^\s*deb-src\s.*$/gm, "")
      .replace(/^\s*deb\s/gm, "deb-src ")
      .replace(/^Types:.*$/gm, "Types: deb-src");
    await writeFile(join(folder, "parts", index + kind), entries);
  }
  const options = [
    "Dir::Etc::sourcelist=/dev/null",
    `Dir::Etc::sourceparts=${folder}/parts`,
    `Dir::State::lists=${folder}/lists`,
    `Dir::Cache=${folder}/cache`,
  ].flatMap((option) => ["-o", option]);
  // Third-party repositories often have no source index, which is no reason to stop.
  await run("apt-get", [...options, "update"], { quiet: true }).catch(() => {});
  return options;
}

/**
 * Unpacks the newest version of a source that can be had.
 * @param {string} name
 * @param {string[]} apt from `privateApt`
 * @param {string} cwd
 * @returns {Promise<{newest?: string, folder?: string}>} the newest that is listed, and what came
 */
export async function downloadSource(name, apt, cwd) {
  const listing = await run("apt-cache", [...apt, "showsrc", "--only-source", name], {
    quiet: true,
  }).catch(() => "");
  const versions = newestFirst(listing.match(/(?<=^Version: )\S+/gm) ?? []);
  for (const version of versions) {
    await rm(cwd, { recursive: true, force: true });
    await mkdir(cwd, { recursive: true });
    const came = await run("apt-get", [...apt, "source", `${name}=${version}`], {
      cwd,
      quiet: true,
    }).then(
      () => true,
      () => false,
    );
    const unpacked = (await readdir(cwd, { withFileTypes: true })).find((it) => it.isDirectory());
    if (came && unpacked) return { newest: versions[0], folder: join(cwd, unpacked.name) };
  }
  return { newest: versions[0] };
}
