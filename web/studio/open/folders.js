// A dropped folder gives its catalogues, with the paths that tell their languages.
import { PROJECT_SUFFIX, TABLE_SUFFIXES } from "../../api/project/model.js";
import { kindByName } from "../../api/strings/kinds.js";

const DEEPEST = 4;
const MOST_FILES = 500;

/** @param {string} path */
const isCatalogue = (path) =>
  kindByName(path) && ![PROJECT_SUFFIX, ...TABLE_SUFFIXES].some((it) => path.endsWith(it));

/**
 * @param {FileSystemEntry} entry
 * @param {number} depth
 * @returns {AsyncGenerator<File>}
 */
async function* walk(entry, depth) {
  if (entry.name.startsWith(".") || entry.name === "node_modules") return;
  if (entry.isFile && isCatalogue(entry.name)) {
    /** @type {File} */
    const file = await new Promise((done, fail) =>
      /** @type {FileSystemFileEntry} */ (entry).file(done, fail),
    );
    yield new File([file], entry.fullPath.replace(/^\//, ""));
  }
  const reader =
    entry.isDirectory &&
    depth < DEEPEST &&
    /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  while (reader) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (some.length === 0) return;
    for (const it of some) yield* walk(it, depth + 1);
  }
}

/**
 * @param {FileSystemEntry} folder
 * @returns {Promise<File[]>} none if it has too many to be a folder of catalogues
 */
export async function cataloguesIn(folder) {
  const files = [];
  for await (const file of walk(folder, 0)) if (files.push(file) > MOST_FILES) return [];
  return files.sort((a, b) => (a.name < b.name ? -1 : 1));
}
