// The strings as the device gets them: shaped, broken into lines, and with slots.
/** @import { Entry } from "./gather.js" */
/** @import { Layout, Use } from "./layout.js" */
/** @import { OutputFont } from "./output-font.js" */
/** @import { Part, Placeholder } from "./placeholders.js" */
/** @import { Piece, Prepared } from "./prepare.js" */
import { fromLeftToRight } from "./bidi.js";
import { brokenInto } from "./lines.js";
import { isPlaceholder } from "./placeholders.js";
import { INVISIBLE } from "./prepare.js";

/**
 * @typedef {object} DrawnForm
 * @property {string} form
 * @property {Part[]} parts From left to right.
 * @property {string} text What the outputs have.
 * @property {string} shown The same with its samples filled in.
 * @property {string} example The typed text with those samples.
 * @property {boolean} isShaped Then its lines are broken already.
 * @property {boolean} [cutsWord]
 * @property {number} wrap The width at which the display breaks its lines, or 0.
 * @property {number} width The check measures this and the next.
 * @property {number} lines
 */

/** What a display that orders text itself leaves where it is. */
const FIRM = /^[\p{L}\p{Co}]$/u;

/** @type {(typed: string, text: string) => Part} */
const literalOf = (typed, text) => ({
  text,
  spelling: text,
  typed: text === typed ? text : typed.normalize(),
});

/**
 * @param {Piece[]} line in the order in which it is read
 * @param {(text: string) => Part[]} literal
 * @param {string} edge empty unless the line needs it
 */
function partsOfLine(line, literal, edge) {
  const pieces = fromLeftToRight(line).filter(({ codes, placeholder }) => codes || placeholder);
  const parts = [];
  let text = "";
  for (const { codes, placeholder } of pieces) {
    if (placeholder) parts.push(...literal(text), placeholder);
    text = placeholder ? "" : text + codes;
  }
  parts.push(...literal(text));
  if (!edge || pieces.length === 0) return parts;
  const ends = [[...pieces[0].codes].at(0), [...pieces[pieces.length - 1].codes].at(-1)];
  const [left, right] = ends.map((it) => (FIRM.test(it ?? "") ? [] : literal(edge)));
  return [...left, ...parts, ...right];
}

/**
 * @param {Entry} entry
 * @param {Use} use
 * @param {OutputFont} font
 * @param {Layout} layout
 * @param {Prepared} prepared
 * @returns {DrawnForm[]}
 */
export function drawnForms(entry, { row, box }, font, { sampleOf }, { shaped, edge }) {
  return entry.forms.map(({ form, parts: typed }, index) => {
    const paragraphs = shaped.get(entry)?.[index];
    const around = () =>
      (paragraphs
        ? paragraphs.flat().map(({ codes }) => codes)
        : typed.map((it) => (isPlaceholder(it) ? "" : it.text))
      ).join("");
    /** @param {Placeholder} placeholder */
    const sample = (placeholder) =>
      font.spelled(
        sampleOf(row, placeholder) ??
          font.likelySample(placeholder, placeholder.shape ? "" : around()),
      );
    /** @param {Part[]} parts */
    const filled = (parts) =>
      parts.reduce((all, it) => all + (isPlaceholder(it) ? sample(it) : it.text), "");
    /** @type {(parts: Part[], cutsWord?: boolean) => DrawnForm} */
    const formOf = (parts, cutsWord = false) => ({
      form,
      parts,
      isShaped: Boolean(paragraphs),
      cutsWord,
      text: parts.reduce((all, it) => all + it.spelling, ""),
      example: filled(typed),
      shown: filled(parts),
      wrap: box && box.lines > 1 && !paragraphs ? box.width : 0,
      width: 0,
      lines: 0,
    });
    if (!paragraphs) {
      /** @param {string} text */
      const spelled = (text) =>
        font.spelled(
          font.showsInvisible ? text.replace(INVISIBLE, (it) => (it < " " ? it : "")) : text,
        );
      return formOf(
        typed.map((it) =>
          isPlaceholder(it) || it.spelling !== it.text ? it : literalOf(it.text, spelled(it.text)),
        ),
      );
    }
    const isFormat = typed.some((it) => (isPlaceholder(it) ? it.spec : it.spelling === "%%"));
    /** @type {(text: string) => Part[]} */
    const literal = (codes) =>
      codes
        .split(/(%)/)
        .filter(Boolean)
        .map((text) =>
          isFormat && text === "%" ? { text, spelling: "%%" } : literalOf(text, font.spelled(text)),
        );
    const { lines, cutsWord } = brokenInto(paragraphs, box, ({ codes, placeholder }) =>
      font.widthOf(placeholder ? sample(placeholder) : font.spelled(codes)),
    );
    const ownEdge =
      paragraphs.some((it) => it.some(({ level }) => level > 0)) && edge && font.has(edge)
        ? edge
        : "";
    return formOf(
      lines.flatMap((line, at) => [
        ...(at > 0 ? literal("\n") : []),
        ...partsOfLine(line, literal, ownEdge),
      ]),
      cutsWord,
    );
  });
}

/**
 * Measures all pieces at once that lines will be broken between.
 * @type {(fonts: OutputFont[], layout: Layout, prepared: Prepared) => void}
 */
export function measurePieces(fonts, { uses }, { shaped }) {
  const pieces = fonts.map(() => new Set());
  for (const [entry, forms] of shaped) {
    const { font = 0, box } = uses.get(entry) ?? {};
    for (const paragraph of box && box.lines > 1 ? forms.flat() : [])
      for (const { codes } of paragraph) pieces[font].add(codes);
  }
  fonts.forEach((font, at) => font.learnWidths(Array.from(pieces[at], font.spelled)));
}

/**
 * For an entry that no font draws.
 * @type {(entry: Entry) => DrawnForm[]}
 */
export const typedForms = ({ forms }) =>
  forms.map(({ form, parts }) => {
    const text = parts.map((it) => it.spelling).join("");
    return {
      form,
      parts,
      text,
      shown: "",
      example: "",
      isShaped: false,
      wrap: 0,
      width: 0,
      lines: 0,
    };
  });
