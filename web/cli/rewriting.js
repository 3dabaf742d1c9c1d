// What `convert` does about the files that are in its output's folder already.
/** @import { Kiln } from "../api/kiln.js" */
/** @import { Target } from "../api/outputs/target.js" */
import { readFileSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { FontkilnError } from "../api/error.js";
import { beside, stemOf } from "../api/naming.js";
import { nameKey } from "../api/project/model.js";
import { placeOf } from "./files.js";
import { readSource } from "./source.js";

/**
 * The source that the output is to replace, if it is a bitmap font that stays in its own format.
 * @param {Kiln} kiln
 * @param {Target} target
 * @param {string[]} sources their paths
 * @returns {{paths: string[], bytes: Uint8Array, symbol: string, name: string} | undefined} with
 *   its pages' paths, and the name that gives its symbol again
 */
export function rewrittenSource(kiln, target, sources) {
  const path = sources.find((it) => placeOf(it) === placeOf(target.path));
  if (!path) return undefined;
  /** @type {string[]} */
  const paths = [];
  try {
    const { bytes } = readSource(kiln, path, (it) => (paths.push(it), readFileSync(it)));
    const { format, isSheet, faces, symbol } = kiln.describe(bytes);
    // An archive may hold anything besides.
    const isArchive = readFileSync(path, "latin1").startsWith("PK\x03\x04");
    const isOwnFormat = isSheet ? target.form === "png" : format === target.format.id;
    if (!isOwnFormat || isArchive) return undefined;
    if (faces.length <= 1) return { paths, bytes, symbol, name: symbol.replace(/_blob$/, "") };
    throw new FontkilnError(
      "file",
      `${path} holds ${faces.length} fonts, and the others would be lost. Choose another name for the output`,
    );
  } catch (error) {
    if (error instanceof FontkilnError && error.code === "file") throw error;
    return undefined;
  }
}

/**
 * @param {Kiln} kiln
 * @param {NonNullable<ReturnType<typeof rewrittenSource>>} old
 * @param {Uint8Array} bytes of the new file
 */
export function refuseLossOfCode(kiln, old, bytes) {
  const lost = old.symbol && kiln.lostByRewriting(old.bytes, bytes, old.symbol);
  if (!lost) return;
  throw new FontkilnError(
    "file",
    `${old.paths[0]} has other code besides the font, such as ${lost}, which would be lost. Choose another name for the output`,
  );
}

/**
 * The names that a font's file claims beyond its own: its pages, or its symbol in C.
 * @param {Kiln} kiln
 * @param {() => Uint8Array} read
 */
function claimsOf(kiln, read) {
  try {
    const bytes = read();
    const pages = kiln.companions(bytes);
    return pages.length > 0 ? pages : [kiln.describe(bytes).symbol].filter(Boolean);
  } catch {
    return [];
  }
}

/**
 * `my font` and `my_font` are one name in C. The font that comes into a folder second gets a number.
 * @template {{files: {bytes: Uint8Array}[]}} Made
 * @param {Kiln} kiln
 * @param {string} path
 * @param {(name: string) => Made} make
 */
export function withFreeName(kiln, path, make) {
  const stem = stemOf(path);
  /** @type {string[]} */
  let neighbours = [];
  try {
    neighbours = readdirSync(dirname(path));
  } catch {
    // The folder is still to be made.
  }
  const taken = neighbours
    .filter((it) => stemOf(it) !== stem && nameKey(stemOf(it)) === nameKey(stem))
    .flatMap((it) => claimsOf(kiln, () => readFileSync(beside(path, it))));
  for (let count = 1; ; count++) {
    const made = make(count === 1 ? stem : `${stem}_${count}`);
    if (taken.length === 0) return made;
    if (!claimsOf(kiln, () => made.files[0].bytes).some((it) => taken.includes(it))) return made;
  }
}
