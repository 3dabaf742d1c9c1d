// Splits a text into runs of one direction, and puts the pieces of a line in the order they are seen.
/** @import { Part, Placeholder } from "./placeholders.js" */
import bidiFactory from "bidi-js";
import { isRightToLeft } from "./language.js";
import { isPlaceholder } from "./placeholders.js";

/**
 * @typedef {object} Run
 * @property {number} level Odd from right to left.
 * @property {string[]} characters None for a placeholder.
 * @property {Placeholder} [placeholder]
 */

/** @type {ReturnType<typeof bidiFactory>} */
let bidi;

/** The library reads UTF-16 by its units, so these stand in for characters past U+FFFF. @type {Record<string, string>} */
const OF_CLASS = {
  L: "a",
  R: "\u05D0",
  AL: "\u0627",
  EN: "0",
  AN: "\u0660",
  NSM: "\u0300",
  BN: "\u200B",
};
const OBJECT = "\uFFFC";
const RIGHT_TO_LEFT =
  /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u200F\u202B\u202E\u2067\u2068\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** @param {string | Placeholder} item */
function standIn(item) {
  if (typeof item !== "string") return item.characters ? "0" : OBJECT;
  return item.length === 1 ? item : (OF_CLASS[bidi.getBidiCharTypeName(item)] ?? OBJECT);
}

/**
 * @param {(string | Placeholder)[]} items of one paragraph
 * @param {string} language
 * @returns {Run[]}
 */
function runsOf(items, language) {
  /** @type {Uint8Array | undefined} */
  let levels;
  if (items.some((it) => typeof it === "string" && RIGHT_TO_LEFT.test(it))) {
    bidi ??= bidiFactory();
    // A Hebrew sentence that begins with "USB" still runs from the right, unless it is marked not to.
    const direction = isRightToLeft(language) && items[0] !== "\u200E" ? "rtl" : "auto";
    ({ levels } = bidi.getEmbeddingLevels(items.map(standIn).join(""), direction));
  }
  /** @type {Run[]} */
  const runs = [];
  items.forEach((item, at) => {
    const [level, last] = [levels?.[at] ?? 0, runs.at(-1)];
    if (typeof item !== "string") runs.push({ level, characters: [], placeholder: item });
    else if (last?.level === level && !last.placeholder) last.characters.push(item);
    else runs.push({ level, characters: [item] });
  });
  return runs;
}

/**
 * @param {Part[]} parts
 * @param {string} language
 * @returns {Run[][]} for each paragraph, in the order in which they are read
 */
export function paragraphsOf(parts, language) {
  /** @type {(string | Placeholder)[][]} */
  const paragraphs = [[]];
  /** @type {(part: Part) => (string | Placeholder)[]} */
  const itemsOf = (it) =>
    isPlaceholder(it) ? [it] : [...it.text.replace(/\r\n?|[\u2028\u2029]/g, "\n")];
  for (const item of parts.flatMap(itemsOf)) {
    if (item === "\n") paragraphs.push([]);
    else if (item === "\t" || typeof item !== "string" || !/\p{Cc}/u.test(item))
      paragraphs[paragraphs.length - 1].push(item === "\t" ? " " : item);
  }
  return paragraphs.map((it) => runsOf(it, language));
}

/**
 * Rule L2 of Unicode's bidirectional algorithm.
 * @template {{level: number}} Piece
 * @param {Piece[]} line
 */
export function fromLeftToRight(line) {
  const pieces = [...line];
  for (let level = Math.max(0, ...line.map((it) => it.level)); level > 0; level--) {
    for (let start = 0, end = 0; start < pieces.length; start = ++end) {
      while (pieces[end]?.level >= level) end++;
      pieces.splice(start, end - start, ...pieces.slice(start, end).reverse());
    }
  }
  return pieces;
}
