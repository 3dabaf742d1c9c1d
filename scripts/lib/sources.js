import { existsSync } from "node:fs";
import { mkdir, readFile, readdir, rename, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { ScriptError, root, run, which } from "./shell.js";

const LIBRARIES = ["freetype", "harfbuzz", "brotli", "lodepng"];

export const sourcesFolder = resolve(root, process.env.FONTKILN_SOURCES ?? ".deps");

/**
 * Makes a private apt set-up whose `deb-src` entries mirror the machine's Debian sources, so that
 * the system's configuration stays as it is.
 * @param {string} folder
 * @returns {Promise<string[]>} options for apt-get
 */
async function privateApt(folder) {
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
  return [
    "Dir::Etc::sourcelist=/dev/null",
    `Dir::Etc::sourceparts=${folder}/parts`,
    `Dir::State::lists=${folder}/lists`,
    `Dir::Cache=${folder}/cache`,
  ].flatMap((option) => ["-o", option]);
}

/**
 * @param {string} name
 * @param {string[]} apt
 * @param {string} cwd
 */
async function fetchSource(name, apt, cwd) {
  await mkdir(cwd);
  try {
    await run("apt-get", [...apt, "source", name], { cwd, quiet: true });
  } catch {
    // A security update's source can be gone from the mirror while the release's is still there.
    const release = /^VERSION_CODENAME=(\w+)/m.exec(await readFile("/etc/os-release", "utf8"));
    await run("apt-get", [...apt, "source", `${name}/${release?.[1]}`], { cwd, quiet: true });
  }
  const entries = await readdir(cwd, { withFileTypes: true });
  const unpacked = entries.find((entry) => entry.isDirectory());
  if (!unpacked) throw new ScriptError(`apt-get source ${name} unpacked nothing`);
  await rename(join(cwd, unpacked.name), join(sourcesFolder, name));
}

/** Fetches the sources of the libraries that are compiled into the engine. */
export async function fetchSources() {
  const missing = LIBRARIES.filter((name) => !existsSync(join(sourcesFolder, name)));
  if (missing.length === 0) return;
  if (!which("apt-get")) {
    throw new ScriptError(
      `Unpack the sources of ${missing.join(", ")} into folders of those names in ${sourcesFolder},\n` +
        "or name another folder in FONTKILN_SOURCES. docs/building.md lists the versions.",
    );
  }
  console.error(`Fetching sources with apt: ${missing.join(" ")}`);
  const scratch = join(sourcesFolder, "download");
  await rm(scratch, { recursive: true, force: true });
  const apt = await privateApt(scratch);
  // Third-party repositories often have no source index, which is no reason to stop.
  await run("apt-get", [...apt, "update"], { quiet: true }).catch(() => {});
  for (const name of missing) await fetchSource(name, apt, join(scratch, name));
  await rm(scratch, { recursive: true });
}
