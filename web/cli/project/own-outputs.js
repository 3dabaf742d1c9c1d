import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { baseName, beside, stemOf } from "../../api/naming.js";
import { isReader } from "../../api/outputs/project.js";
import { TABLE_SUFFIXES } from "../../api/project/model.js";
import { placeOf } from "../files.js";

/**
 * Makes the test of whether a file is one that this project has written, and so no text for its
 * patterns. A user's own file under an output's name stays an input, and is not replaced.
 * @param {import("../../api/kiln.js").Kiln} kiln
 * @param {import("../../api/project/model.js").Project} project
 * @param {string} folder of the outputs
 * @returns {(path: string) => boolean}
 */
export function ownOutputTest(kiln, { fonts, strings, header }, folder) {
  /** @param {string} path */
  const place = (path) => placeOf(join(folder, path));
  /** @type {(path: string, suffix: string) => string} */
  const formOf = (path, suffix) => place(beside(path, kiln.identifier(baseName(path)) + suffix));
  /** @param {string} path */
  const withoutExtension = (path) => beside(path, stemOf(path));
  const named = fonts.flatMap(({ name, outputs }) => [
    name,
    ...outputs.flatMap(({ file }) => (file ? withoutExtension(file) : [])),
  ]);
  // Nobody else would choose these names.
  const surely = new Set([
    ...fonts.flatMap(({ name }) => TABLE_SUFFIXES.map((suffix) => place(name + suffix))),
    ...named.map((name) => formOf(name, "_icons.h")),
    ...(header ? [place(header)] : []),
    ...(strings?.outputs ?? []).flatMap((it) => [it, it.replace(/\.c(pp)?$/i, ".h")].map(place)),
  ]);
  const folders = (strings?.outputs ?? [])
    .map((it) => place(it) + sep)
    .filter((it) => it !== place(".") + sep);
  const stems = new Set(named.flatMap((name) => [place(name), formOf(name, "")]));

  /** @param {string} path */
  function isFont(path) {
    try {
      const bytes = readFileSync(path);
      return kiln.companions(bytes).length > 0 || kiln.describe(bytes).format !== null;
    } catch {
      return false;
    }
  }
  return (path) =>
    surely.has(placeOf(path)) ||
    folders.some((it) => placeOf(path).startsWith(it)) ||
    isReader(path) ||
    (stems.has(withoutExtension(placeOf(path))) && isFont(path));
}
