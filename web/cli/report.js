import { writeSync } from "node:fs";

/**
 * Prints a short result without Node's streams, which are slow to start.
 * @param {string} text
 */
export function printSummary(text) {
  try {
    writeSync(1, `${text}\n`);
  } catch {
    console.log(text);
  }
}

/** @param {import("../api/types.js").Warning[]} warnings */
export function printWarnings(warnings) {
  for (const { message } of warnings) console.error(`warning: ${message}`);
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
