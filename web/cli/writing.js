/** @import { PlannedFile } from "../api/outputs/plan.js" */
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { planOutputs } from "../api/outputs/plan.js";
import { placeOf, systemError } from "./files.js";
import { printLine, writeAll } from "./report.js";

const STOPPING = /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]);

/**
 * Whether a file is on disk with these bytes.
 * @param {{path: string, bytes: Uint8Array}} file
 * @param {(text: string) => string} [essence] what of a file counts
 */
export function isOnDisk({ path, bytes }, essence = (text) => text) {
  if (!isFile(path)) return false;
  return (
    essence(fs.readFileSync(path, "latin1")) === essence(Buffer.from(bytes).toString("latin1"))
  );
}

/** @param {string} path */
export function isFile(path) {
  try {
    return fs.statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The plan of outputs for this file system.
 * @template {PlannedFile} File
 * @param {File[]} files
 * @param {string[]} inputs
 */
export const planOnDisk = (files, inputs) =>
  planOutputs(files, {
    placeOf,
    // A terminal may be both read and written.
    inputs: inputs.filter(isFile),
    holdsOther: (file) => isFile(file.path) && !isOnDisk(file),
  });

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
 * @param {string} path
 * @param {() => void} write
 */
function writing(path, write) {
  try {
    write();
  } catch (error) {
    throw systemError(`write ${path}`, error);
  }
}

/**
 * Holds back the signals that would end the process until `work` is done.
 * @param {(isStopped: () => Promise<boolean>) => Promise<void>} work
 */
async function holdingSignals(work) {
  /** @type {NodeJS.Signals | undefined} */
  let received;
  const note = (/** @type {NodeJS.Signals} */ signal) => (received = signal);
  async function isStopped() {
    // Node looks for signals between two rounds of these.
    for (let round = 0; round < 2; round++) await new Promise(setImmediate);
    return received !== undefined;
  }
  for (const signal of STOPPING) process.on(signal, note);
  try {
    await work(isStopped);
  } finally {
    await isStopped();
    for (const signal of STOPPING) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}

/**
 * Writes every file beside its place first, so that a failure or Ctrl-C leaves the old ones as they
 * were.
 * @param {{path: string, bytes: Uint8Array}[]} files
 */
const replaceAll = (files) =>
  holdingSignals(async (isStopped) => {
    /** @type {{path: string, target: string, temporary: string}[]} */
    const staged = [];
    try {
      for (const { path, bytes } of files) {
        writing(path, () => {
          const old = fs.statSync(path, { throwIfNoEntry: false });
          fs.mkdirSync(dirname(path), { recursive: true });
          const target = old ? fs.realpathSync(path) : path;
          const name = `.${basename(target).slice(0, 40)}.${process.pid}.${staged.length}`;
          const temporary = join(dirname(target), name);
          staged.push({ path, target, temporary });
          fs.writeFileSync(temporary, bytes, { flag: "wx" });
          if (old) fs.chmodSync(temporary, old.mode);
        });
      }
      if (await isStopped()) return;
      for (const { path, target, temporary } of staged)
        writing(path, () => fs.renameSync(temporary, target));
    } finally {
      for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    }
  });

/**
 * Writes all of a plan's files, or none.
 * @param {{path: string, bytes: Uint8Array}[]} files
 * @returns {Promise<(text: string) => void>} what prints a summary where it spoils none of them
 */
export async function writeOutputs(files) {
  const streams = files.map(({ path }) => streamAt(path));
  // A pipe or a device is written to, not replaced, and a folder fails at that. Such a write may wait
  // for ever, so it comes while Ctrl-C still works.
  const isDirect = files.map(
    ({ path }, at) => streams[at] || (fs.existsSync(path) && !isFile(path)),
  );
  for (const [at, { path, bytes }] of files.entries()) {
    const stream = streams[at];
    if (isDirect[at])
      writing(path, () => (stream ? writeAll(stream, bytes) : fs.writeFileSync(path, bytes)));
  }
  await replaceAll(files.filter((_, at) => !isDirect[at]));
  return (text) => printLine(streams.includes(1) ? 2 : 1, text);
}
