import { readFileSync, writeSync } from "node:fs";
import { asFontkilnError } from "../api/error.js";
import { systemError } from "./files.js";

/**
 * Writes without Node's streams, which are slow to start and keep their failures to themselves.
 * @param {number} stream
 * @param {Uint8Array} bytes
 */
export function writeAll(stream, bytes) {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(stream, bytes, done);
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
      // The pipe is full, and was opened not to wait.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/**
 * @param {1 | 2} stream
 * @param {string} text
 */
export function printLine(stream, text) {
  try {
    writeAll(stream, Buffer.from(`${text}\n`));
  } catch (error) {
    // A reader such as `head` closes its pipe when it has had enough.
    const isUnwanted = /** @type {NodeJS.ErrnoException} */ (error).code === "EPIPE";
    if (stream === 1 && !isUnwanted) throw systemError("write to standard output", error);
  }
}

export function printVersion() {
  const file = new URL("../../package.json", import.meta.url);
  printLine(1, JSON.parse(readFileSync(file, "utf8")).version);
}

/**
 * One about a string begins as a compiler's does, so that editors and the logs of CI link to its line.
 * @param {{message: string, code?: string, file?: string, line?: number}[]} warnings
 */
export function printWarnings(warnings) {
  const lines = warnings.map(({ file, line, code, message }) =>
    file
      ? `${file}:${line}: warning: ${message.slice(`${file}:${line}: `.length)} [${code}]`
      : `warning: ${message}`,
  );
  if (lines.length > 0) printLine(2, lines.join("\n"));
}

/** @param {unknown} thrown */
export function printError(thrown) {
  const { file, line, message } = asFontkilnError(thrown);
  const place = `${file}:${line}: `;
  printLine(
    2,
    message.startsWith(place)
      ? `${place}error: ${message.slice(place.length)}`
      : `fontkiln: ${message}`,
  );
}

/**
 * @param {import("../api/types.js").Tip[]} tips
 * @param {(tip: import("../api/types.js").Tip) => string} spell its option
 */
export function printTips(tips, spell) {
  for (const tip of tips) printLine(2, `tip: ${tip.option && `${spell(tip)} `}${tip.effect}`);
}

/**
 * Does `work`, showing its progress if it takes long and someone is watching.
 * @template Result
 * @param {(onProgress: import("../api/types.js").OnProgress) => Result} work
 */
export function withProgress(work) {
  const CLEAR_LINE = "\r\x1b[K";
  // Node takes 3 ms to load `performance`.
  const start = Date.now();
  let shown = false;
  try {
    return work((stage, done) => {
      if (Date.now() - start < 300 || !process.stderr.isTTY) return;
      process.stderr.write(`${CLEAR_LINE}${stage} ${Math.round(100 * done)} %`);
      shown = true;
    });
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
