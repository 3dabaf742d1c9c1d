import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { FontkilnError, about } from "../api/error.js";
import { printLine } from "./report.js";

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
export function blaming(path, work) {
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
 * Standard output or standard error, if the path is a name of one.
 * @param {string} path
 */
function streamAt(path) {
  if (path === "-") return 1;
  try {
    const { dev, ino } = fs.statSync(path, { bigint: true });
    return [1, 2].find((stream) => {
      const open = fs.fstatSync(stream, { bigint: true });
      return ino !== 0n && open.dev === dev && open.ino === ino;
    });
  } catch {
    return undefined;
  }
}

/**
 * @param {number} stream
 * @param {Uint8Array} bytes
 */
function writeAll(stream, bytes) {
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(stream, bytes, done);
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
      // The pipe is full, and was opened not to wait.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/**
 * The index of the first path that leads where an earlier one does, or -1.
 * @param {string[]} paths
 */
export const firstRepeat = (paths) =>
  paths.map(placeOf).findIndex((place, at, places) => places.indexOf(place) < at);

/** @param {{path: string, bytes: Uint8Array}[]} files */
function refuseClashes(files) {
  const places = files.map(({ path }) => placeOf(path));
  files.forEach(({ path, bytes }, at) => {
    if (Buffer.compare(bytes, files[places.indexOf(places[at])].bytes) === 0) return;
    throw new FontkilnError("usage", `two different outputs would be written to ${path}`);
  });
}

/**
 * Writes every file beside its place first, so that a failure leaves the old ones as they were.
 * @param {{path: string, bytes: Uint8Array}[]} files
 * @returns {(text: string) => void} what prints a summary where it spoils none of them
 */
export function writeOutputs(files) {
  refuseClashes(files);
  const streams = files.map(({ path }) => streamAt(path));
  /** @type {{path: string, target: string, temporary: string}[]} */
  const staged = [];
  let current = "";
  try {
    for (const [at, { path, bytes }] of files.entries()) {
      current = path;
      const stream = streams[at];
      if (stream) {
        writeAll(stream, bytes);
        continue;
      }
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old && !old.isFile()) {
        // A pipe or a device is written to, not replaced; a folder fails here.
        fs.writeFileSync(path, bytes);
        continue;
      }
      fs.mkdirSync(dirname(path), { recursive: true });
      const target = old ? fs.realpathSync(path) : path;
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, 40)}.${process.pid}.${staged.length}`,
      );
      staged.push({ path, target, temporary });
      fs.writeFileSync(temporary, bytes, { flag: "wx" });
      if (old) fs.chmodSync(temporary, old.mode);
    }
    for (const { path, target, temporary } of staged) {
      current = path;
      fs.renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    throw systemError(`write ${current}`, error);
  }
  return (text) => printLine(streams.includes(1) ? 2 : 1, text);
}
