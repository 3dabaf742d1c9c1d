// What the readers share: lines, errors, and putting new texts into a file's own.
import { FontkilnError } from "../../error.js";

/** @typedef {{start: number, end: number, text: string}} Splice */

/**
 * @param {string} file
 * @param {number} line
 * @param {string} reason
 */
export const damaged = (file, line, reason) =>
  new FontkilnError("damaged", `${file}:${line}: ${reason}`, { file, line });

/** @type {(file: string, reason: string) => FontkilnError} */
export const notCatalogue = (file, reason) =>
  new FontkilnError("unknown-format", `${file}: ${reason}`, { file });

/**
 * @param {string} text whose lines end in line feeds
 * @returns {(offset: number) => number} the line there, from 1
 */
export function lineFinder(text) {
  const ends = Array.from(text.matchAll(/\n/g), ({ index }) => index);
  return (offset) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/**
 * @param {string} text
 * @param {Splice[]} splices Of two at one place, the first counts.
 */
export function spliced(text, splices) {
  let [out, end] = ["", 0];
  for (const it of splices.toSorted((a, b) => a.start - b.start)) {
    if (it.start < end) continue;
    out += text.slice(end, it.start) + it.text;
    end = it.end;
  }
  return out + text.slice(end);
}

/**
 * The file in UTF-8 with these changes, or nothing if there are none.
 * @param {string} text
 * @param {Splice[]} splices
 * @param {(text: string) => string} [declare] makes the file say that it is UTF-8
 */
export const rewritten = (text, splices, declare = (it) => it) =>
  splices.length === 0 ? undefined : new TextEncoder().encode(declare(spliced(text, splices)));
