// Keys, their patterns, and the boxes that those are given.
/** @import { BoxRule } from "./types.js" */
import { usageError } from "../error.js";

/** As in gettext, this stands between a context and its key. */
export const CONTEXT = "\u0004";
export const WIDEST_BOX = 4096;
export const MOST_LINES = 255;

/**
 * A key on one line, and not too long.
 * @param {string} key
 */
export function shownKey(key) {
  const line = key
    .replace(CONTEXT, "|")
    .replaceAll("\n", "\\n")
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ");
  return line.length > 60 ? line.replace(/^(.{59}).{2,}/u, "$1…") : line;
}

/**
 * Whether a text is all that a pattern with `*` and `?` stands for. A regular expression could take
 * very long for a pattern with many stars.
 * @type {(pattern: string[], text: string[]) => boolean}
 */
function matches(pattern, text) {
  let [at, star, resume] = [0, -1, 0];
  for (let place = 0; place < text.length;) {
    if (pattern[at] === "*") [star, resume] = [at++, place];
    else if (pattern[at] === "?" || pattern[at] === text[place]) [at, place] = [at + 1, place + 1];
    else if (star < 0) return false;
    else [at, place] = [star + 1, ++resume];
  }
  return pattern.slice(at).every((it) => it === "*");
}

/**
 * A key with a context matches as CONTEXT|KEY, and also by either part.
 * @param {string} pattern
 * @returns {(key: string) => boolean}
 */
export function keyTest(pattern) {
  const signs = [...pattern];
  return (key) =>
    (key.includes(CONTEXT) ? [key, key.replace(CONTEXT, "|"), ...key.split(CONTEXT)] : [key]).some(
      (it) => matches(signs, [...it]),
    );
}

/** @param {{width: number, lines: number}} box */
export const isBox = ({ width, lines }) =>
  Number.isInteger(width) &&
  Number.isInteger(lines) &&
  width >= 1 &&
  width <= WIDEST_BOX &&
  lines >= 1 &&
  lines <= MOST_LINES;

/**
 * @param {string} text such as "button.*=96x1"
 * @returns {BoxRule}
 */
export function parseBox(text) {
  const [, keys, width, lines = "1"] = /^(.+)=\s*(\d+)\s*(?:[x×]\s*(\d+)\s*)?$/is.exec(text) ?? [];
  const box = { keys, width: Number(width), lines: Number(lines) };
  if (isBox(box)) return box;
  throw usageError(
    `a box is KEYS=WIDTHxLINES, such as button.*=96x1, of up to ${WIDEST_BOX} px and ${MOST_LINES} lines, and not "${text}"`,
  );
}
