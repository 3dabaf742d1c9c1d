import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { rename, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { downloadSource, isOlder, newestFirst, privateApt } from "./apt-source.js";
import { ScriptError, root, which } from "./shell.js";

/** For each library: a file that states its version, and how. */
const LIBRARIES = {
  freetype: {
    file: "include/freetype/freetype.h",
    pattern: /(?<=#define FREETYPE_(MAJOR|MINOR|PATCH) +)\d+/g,
  },
  harfbuzz: { file: "src/hb-version.h", pattern: /(?<=#define HB_VERSION_STRING ")[^"]+/g },
  brotli: {
    file: "c/common/version.h",
    pattern: /(?<=#define BROTLI_VERSION(_MAJOR|_MINOR|_PATCH)? )\w*\d/g,
  },
  lodepng: { file: "lodepng.h", pattern: /(?<=^LodePNG version )\d+/gm },
};
/** @typedef {keyof typeof LIBRARIES} Library */
export const LIBRARY_NAMES = /** @type {Library[]} */ (Object.keys(LIBRARIES));

export const sourcesFolder = resolve(root, process.env.FONTKILN_SOURCES ?? ".deps");

/** @param {string[]} path */
function textAt(...path) {
  const file = join(sourcesFolder, ...path);
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

/** @param {Library} name */
const debianVersion = (name) => /^\S+ \((.+?)\)/.exec(textAt(name, "debian/changelog"))?.[1];

/**
 * The newest version that was listed, or installed, when the source was last asked for.
 * @param {Library} name
 */
const soughtVersion = (name) => textAt(`${name}.sought`).trim();

/** @param {Library} name */
export function versionOf(name) {
  const { file, pattern } = LIBRARIES[name];
  const packaged = debianVersion(name);
  if (packaged) return `${packaged}, as packaged for Debian or Ubuntu`;
  return textAt(name, file).match(pattern)?.join(".") ?? "of unknown version";
}

/** The versions of each library's source that the system's own packages were built from. */
function installedVersions() {
  const query = spawnSync("dpkg-query", ["-W", "-f=${source:Package} ${source:Version}\n"]);
  const pairs = String(query.stdout)
    .split("\n")
    .map((line) => line.split(" "));
  return (/** @type {Library} */ name) =>
    pairs.filter(([source]) => source === name).map(([, version]) => version);
}

/** @param {Library[]} names */
const unavailable = (names) =>
  new ScriptError(
    `The source of ${names.join(" and ")} could not be fetched. Unpack a release of it, so that there is\n` +
      names.map((name) => `  ${join(sourcesFolder, name, LIBRARIES[name].file)}\n`).join("") +
      `Or put all of ${LIBRARY_NAMES.join(", ")} into one folder under those names, and name that in\n` +
      "FONTKILN_SOURCES. docs/building.md lists the versions that are known to work.",
  );

/**
 * @param {Library[]} names
 * @param {(name: Library) => string[]} installed
 */
async function download(names, installed) {
  console.error(`Fetching sources with apt: ${names.join(" ")}`);
  const scratch = join(sourcesFolder, "download");
  await rm(scratch, { recursive: true, force: true });
  const apt = await privateApt(scratch);
  for (const name of names) {
    const { newest, folder } = await downloadSource(name, apt, join(scratch, name));
    if (!folder) continue;
    const before = debianVersion(name);
    await rm(join(sourcesFolder, name), { recursive: true, force: true });
    await rename(folder, join(sourcesFolder, name));
    await writeFile(
      join(sourcesFolder, `${name}.sought`),
      newestFirst([newest ?? "0", ...installed(name)])[0],
    );
    // Unpacked files keep their old dates, so a build would not notice them.
    if (before && before !== debianVersion(name))
      await rm(join(root, "build"), { recursive: true, force: true });
  }
  await rm(scratch, { recursive: true });
}

/** Fetches the sources of the libraries that are compiled into the engine, and keeps them patched. */
export async function fetchSources() {
  const installed = installedVersions();
  /** @param {Library} name */
  const newerThanOurs = (name) => {
    const own = debianVersion(name);
    const [newest] = newestFirst([soughtVersion(name) || "0", ...installed(name)]);
    return own && isOlder(own, newest) ? newest : undefined;
  };
  const absent = () => LIBRARY_NAMES.filter((name) => !existsSync(join(sourcesFolder, name)));
  // A folder that the user named is theirs, and what could not be had once is not asked for again.
  const stale = LIBRARY_NAMES.filter(
    (name) =>
      !process.env.FONTKILN_SOURCES &&
      ![undefined, soughtVersion(name)].includes(newerThanOurs(name)),
  );
  const wanted = [...absent(), ...stale];
  if (wanted.length > 0 && which("apt-get")) await download(wanted, installed);
  if (absent().length > 0) throw unavailable(absent());
  for (const name of LIBRARY_NAMES.filter(newerThanOurs)) {
    console.error(
      `\nWARNING: ${name} is built from ${debianVersion(name)}, which lacks the fixes of ${newerThanOurs(name)}.\n` +
        `They may be security fixes. To try for that source again, remove ${join(sourcesFolder, name)}\n`,
    );
  }
}
