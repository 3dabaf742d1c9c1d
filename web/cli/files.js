import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { FontkilnError, about } from "../api/error.js";

/**
 * @param {string} doing
 * @param {unknown} thrown
 */
export function systemError(doing, thrown) {
  const { errno = 0, message } = /** @type {NodeJS.ErrnoException} */ (thrown);
  return new FontkilnError(
    "file",
    `cannot ${doing}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`,
  );
}

/**
 * Reads a file, or a pipe, but never more than the limit.
 * @param {string} path
 * @param {number} limit in bytes
 */
export function readInput(path, limit) {
  const pieces = [];
  let size = 0;
  try {
    const file = fs.openSync(path, "r");
    const stated = fs.fstatSync(file).size;
    if (stated > limit) size = stated;
    while (size <= limit) {
      const piece = Buffer.allocUnsafe(Math.max(stated - size, 1 << 16));
      const count = fs.readSync(file, piece);
      if (count === 0) break;
      pieces.push(piece.subarray(0, count));
      size += count;
    }
    fs.closeSync(file);
  } catch (error) {
    throw systemError(`read ${path}`, error);
  }
  if (size > limit)
    throw new FontkilnError("limit", `${path} is larger than the limit of ${limit >> 20} MB`);
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}

/**
 * Does `work` on a file, and names the file if it is the cause of a failure.
 * @template Result
 * @param {string} path
 * @param {() => Result} work
 */
export function aboutFile(path, work) {
  try {
    return work();
  } catch (error) {
    throw error instanceof FontkilnError && error.code !== "usage" ? about(path, error) : error;
  }
}

/**
 * One name for every spelling of a path, whether or not the file is there yet.
 * @param {string} path
 * @returns {string}
 */
export function placeOf(path) {
  const whole = resolve(path);
  try {
    return fs.realpathSync.native(whole);
  } catch {
    return dirname(whole) === whole ? whole : join(placeOf(dirname(whole)), basename(whole));
  }
}

/**
 * The index of the first path that leads where an earlier one does, or -1.
 * @param {string[]} paths
 */
export const firstRepeat = (paths) =>
  paths.map(placeOf).findIndex((place, at, places) => places.indexOf(place) < at);

/**
 * Reads a command's files, and remembers them so that no output replaces one.
 * @param {import("../api/kiln.js").Kiln} kiln
 */
export function inputFiles(kiln) {
  /** @type {string[]} */
  const paths = [];
  /** @param {string} path */
  function read(path) {
    paths.push(path);
    const bytes = readInput(path, kiln.catalog().maxFileBytes);
    // A font this large is mostly wanted for thousands of glyphs.
    if (bytes.length > 2 << 20) kiln.aids.helpers?.prepare();
    return bytes;
  }
  return { paths, read };
}
