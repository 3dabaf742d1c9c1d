// Large tables of the libraries, taken out of their sources for the engine to load when it needs them.
import { readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ScriptError } from "./shell.js";
import { sourcesFolder } from "./sources.js";

/** As RFC 7932 fixes it. */
const BROTLI_SIZE = 122_784;

/**
 * @param {string} folder
 * @param {RegExp} names of the files that may have the table
 * @param {(length: number) => boolean} isTable
 * @param {string} output
 */
async function extract(folder, names, isTable, output) {
  const path = join(sourcesFolder, folder);
  for (const name of (await readdir(path)).filter((it) => names.test(it))) {
    const arrays = (await readFile(join(path, name), "latin1"))
      .replace(/\/\*[^]*?\*\//g, "")
      .match(/\{[\d\s,]+\}/g);
    const bytes = arrays?.map((it) => it.match(/\d+/g) ?? []).find(({ length }) => isTable(length));
    if (bytes) return writeFile(join(sourcesFolder, output), Uint8Array.from(bytes, Number));
  }
  throw new ScriptError(`The table for ${output} is not in ${path}`);
}

export async function writeLibraryTables() {
  await extract(
    "brotli/c/common",
    /^dictionary.*\.[ch]$/,
    (it) => it === BROTLI_SIZE,
    "brotli.bin",
  );
  await extract("freetype/src/psnames", /^pstables\.h$/, (it) => it > 50_000, "glyph-names.bin");
}
