import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isPattern, patternOf } from "../api/project/model.js";
import { systemError } from "./files.js";

/**
 * The files below a folder, as paths from it. Hidden ones and links to folders are passed over.
 * @param {string} folder
 * @param {number} depth
 * @returns {string[]}
 */
function filesIn(folder, depth) {
  /** @type {import("node:fs").Dirent[]} */
  let entries = [];
  try {
    if (depth > 0) entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    // Folders come and go while we watch.
    const { code = "" } = /** @type {NodeJS.ErrnoException} */ (error);
    if (!["ENOENT", "ENOTDIR"].includes(code)) throw systemError(`read ${folder}`, error);
  }
  return entries
    .filter(({ name }) => !name.startsWith("."))
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesIn(join(folder, entry.name), depth - 1).map((name) => `${entry.name}/${name}`)
        : entry.name,
    );
}

/**
 * @param {string} pattern
 * @param {(path: string) => string} placed where a path lies that has no pattern in it
 */
export function matchesOf(pattern, placed) {
  if (!isPattern(pattern)) return [placed(pattern)];
  const parts = pattern.split(/[/\\]/);
  const varying = parts.splice(parts.findIndex(isPattern));
  const folder = placed(parts.join("/") || (parts.length > 0 ? "/" : "."));
  const wanted = patternOf(varying.join("/"));
  return filesIn(folder, pattern.includes("**") ? Infinity : varying.length)
    .filter((name) => wanted.test(name))
    .sort()
    .map((name) => join(folder, name));
}
