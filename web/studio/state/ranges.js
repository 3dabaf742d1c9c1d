import { hex } from "../../api/spelling.js";

/** A range that asks for nothing. No range at all asks for the default. */
export const NOTHING = ",";

/** @param {string} [list] */
export const partsOf = (list = "") =>
  list
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);

/**
 * The parts of a range that asks for these codes.
 * @param {Iterable<number>} codes ascending
 */
export function spellRuns(codes) {
  /** @type {number[][]} */
  const runs = [];
  for (const code of codes) {
    const last = runs.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else runs.push([code, code]);
  }
  return runs.map((run) => [...new Set(run)].map((code) => `0x${hex(code, 2)}`).join("-"));
}

/**
 * The parts of a range that are not plain hexadecimal runs, and the codes of those that are.
 * @param {string} [range]
 */
export function splitRange(range = "") {
  /** @type {Set<number>} */
  const codes = new Set();
  const named = partsOf(range).filter((part) => {
    const run = part.replace(/u\+/gi, "0x");
    const [first, last = first] = run.split("-").map(Number);
    if (!/^0x[0-9a-f]+(-0x[0-9a-f]+)?$/i.test(run) || last < first || last > 0x10ffff) return true;
    for (let code = first; code <= last; code++) codes.add(code);
    return false;
  });
  return { named, codes };
}

/** @param {ReturnType<typeof splitRange>} parts */
export const joinRange = ({ named, codes }) =>
  [...named, ...spellRuns([...codes].sort((a, b) => a - b))].join();

/**
 * The range with these codes, or without them as far as it spells them as numbers.
 * @param {string | undefined} range
 * @param {Iterable<number>} changed
 * @param {boolean} isIn
 */
export function withCodes(range, changed, isIn) {
  const parts = splitRange(range);
  const { size } = parts.codes;
  for (const code of changed) parts.codes[isIn ? "add" : "delete"](code);
  return parts.codes.size === size ? partsOf(range).join() : joinRange(parts);
}

/** @param {string} text */
export const codesInText = (text) => Array.from(text, (it) => it.codePointAt(0) ?? 0);
