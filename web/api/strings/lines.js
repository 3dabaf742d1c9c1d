// Breaks a shaped text into lines, which a display cannot do: it would begin at the wrong end, or
// cut between a letter and its mark.
/** @import { Piece } from "./prepare.js" */
/** @import { Box } from "./types.js" */

/** These scripts have no spaces between their words. */
const UNSPACED = /^[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF]/;
/** Vowels that are written before or after their consonant, as clusters of their own. */
const [LEADING, FOLLOWING] = [
  /^[\u0E40-\u0E44\u0EC0-\u0EC4]/,
  /^[\u0E2F\u0E30\u0E32\u0E33\u0E45\u0E46\u0EB0\u0EB2\u0EB3\u0EC6\u104A\u104B\u17D4-\u17D7]/,
];
const IDEOGRAPHIC = /^[\u2E80-\u9FFF\uF900-\uFAFF\uFF00-\uFFEF\u{20000}-\u{3FFFF}]/u;
const [OPENING, CLOSING] = [/^[\p{Ps}\p{Pi}]/u, /^[\p{Pe}\p{Pf}\p{Po}\p{Lm}]/u];

/** @param {Piece | undefined} piece */
const isSpace = (piece) => piece?.typed.startsWith(" ") ?? false;

/** @type {(before: Piece, after: Piece) => boolean} */
const mayBreak = (before, after) =>
  !isSpace(after) &&
  (isSpace(before) ||
    before.typed.endsWith("\u200B") ||
    (before.typed === "-" && /^\p{L}/u.test(after.typed)) ||
    ([before, after].some(({ typed }) => IDEOGRAPHIC.test(typed)) &&
      !OPENING.test(before.typed) &&
      !CLOSING.test(after.typed)));

/** @type {(before: Piece, after: Piece) => boolean} */
const mayCutWord = ({ typed: before }, { typed: after }) =>
  UNSPACED.test(before) &&
  UNSPACED.test(after) &&
  !LEADING.test(before) &&
  !FOLLOWING.test(after) &&
  !/[\u1039\u17D2]$/.test(before) &&
  !/^.\u1037?\u103A/.test(after);

/**
 * @param {Piece[]} pieces
 * @param {number} width
 * @param {(piece: Piece) => number} widthOf
 * @param {boolean} isTight whether a word is cut although the line could have ended before it
 */
function filled(pieces, width, widthOf, isTight) {
  const lines = [];
  let [start, pen, atSpace, inWord, cutsWord] = [0, 0, 0, 0, false];
  for (let at = 0; at < pieces.length; at++) {
    if (at > start && mayBreak(pieces[at - 1], pieces[at])) atSpace = at;
    else if (at > start && mayCutWord(pieces[at - 1], pieces[at])) inWord = at;
    pen += widthOf(pieces[at]);
    const end = atSpace > start && !(isTight && inWord > atSpace) ? atSpace : inWord;
    if (pen <= width || isSpace(pieces[at]) || end <= start) continue;
    cutsWord ||= end !== atSpace;
    const line = pieces.slice(start, end);
    while (isSpace(line.at(-1))) line.pop();
    lines.push(line);
    [start, at, pen, atSpace, inWord] = [end, end - 1, 0, 0, 0];
  }
  return { lines: [...lines, pieces.slice(start)], cutsWord };
}

/**
 * @param {Piece[][]} paragraphs
 * @param {Box | undefined} box
 * @param {(piece: Piece) => number} widthOf
 * @returns {{lines: Piece[][], cutsWord: boolean}}
 */
export function brokenInto(paragraphs, box, widthOf) {
  if (!box || box.lines === 1) return { lines: paragraphs, cutsWord: false };
  const [loose, tight] = [false, true].map((isTight) => {
    const all = paragraphs.map((it) => filled(it, box.width, widthOf, isTight));
    return { lines: all.flatMap((it) => it.lines), cutsWord: all.some((it) => it.cutsWord) };
  });
  return loose.lines.length > box.lines && tight.lines.length <= box.lines ? tight : loose;
}
