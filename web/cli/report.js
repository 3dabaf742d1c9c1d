import { writeSync } from "node:fs";

/**
 * Prints without Node's streams, which are slow to start.
 * @param {1 | 2} stream
 * @param {string} text
 */
export function printLine(stream, text) {
  try {
    writeSync(stream, `${text}\n`);
  } catch {
    console[stream === 1 ? "log" : "error"](text);
  }
}

/** @param {{message: string}[]} warnings */
export function printWarnings(warnings) {
  for (const { message } of warnings) console.error(`warning: ${message}`);
}

/** @param {import("../api/types.js").Tip[]} tips */
export function printTips(tips) {
  for (const { option, value, effect } of tips) printLine(2, `tip: --${option} ${value} ${effect}`);
}

/**
 * Does `work`, showing its progress if it takes long and someone is watching.
 * @template Result
 * @param {(onProgress: import("../api/types.js").OnProgress) => Result} work
 */
export function withProgress(work) {
  const CLEAR_LINE = "\r\x1b[K";
  const start = performance.now();
  let shown = false;
  try {
    return work((stage, done) => {
      if (performance.now() - start < 300 || !process.stderr.isTTY) return;
      process.stderr.write(`${CLEAR_LINE}${stage} ${Math.round(100 * done)} %`);
      shown = true;
    });
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
