/** @import { Picture } from "./types.js" */
import { UNCODED, chunks } from "./font.js";

/**
 * @param {number} value
 * @param {number} digits
 */
export const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, "0");

const PAIRS = Array.from({ length: 256 }, (_, byte) => hex(byte, 2).toLowerCase());

/** @param {Uint8Array} bytes */
const hexOf = (bytes) => bytes.reduce((text, byte) => text + PAIRS[byte], "");

/**
 * A picture as it is written in JSON: two hexadecimal digits for each pixel, and six for its colour.
 * @param {Picture} picture
 */
export function spellRows({ width, height, pixels, colors }) {
  const rows = chunks(pixels, width, height).map(hexOf);
  return colors ? { rows, colors: chunks(colors, 3 * width, height).map(hexOf) } : { rows };
}

/** @param {number} code */
export const codeName = (code) => (code === UNCODED ? "fallback" : `U+${hex(code, 4)}`);

/**
 * The character itself, or nothing if it does not print.
 * @param {number} code
 */
export function printed(code) {
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : "";
  return /[\p{C}\p{Z}]/u.test(character) ? "" : character;
}

/** @param {number} code */
export const characterName = (code) => `${codeName(code)} ${printed(code)}`.trim();

/**
 * The code that someone means by one character, `U+20AC`, `0x20AC` or `8364`.
 * @param {string} text
 * @returns {number | undefined}
 */
export function parseCharacter(text) {
  const characters = [...text].length === 1 ? [text] : [...text.trim().normalize()];
  if (characters.length === 1) return characters[0].codePointAt(0);
  const [, hexadecimal, decimal] = /^(?:(?:u\+|0x)([0-9a-f]+)|(\d+))$/i.exec(text.trim()) ?? [];
  const code = hexadecimal ? parseInt(hexadecimal, 16) : Number(decimal);
  return code <= 0x10ffff ? code : undefined;
}

/**
 * A whole number with commas. `toLocaleString` would take longer to start than a small conversion.
 * @param {number} count
 */
export const grouped = (count) => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** @param {number} bytes */
export function inUnits(bytes) {
  if (bytes < 1e4) return `${grouped(bytes)} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * What the engine chose, in words.
 * @param {import("./types.js").Converted["chosen"]} chosen
 */
export const spellChosen = ({ size, condense, hinting, codepage }) =>
  [
    size && `size ${size} px`,
    condense && `condensed to ${condense} px`,
    hinting && `hinting ${hinting}`,
    codepage && `code page ${codepage}`,
  ].filter(Boolean);

/**
 * Icons as a list of code points.
 * @param {import("./types.js").Icon[]} icons
 */
export const spellIcons = (icons) =>
  icons.map(({ name, code }) => `${name} ${code.toString(16)}`).join("\n");

/**
 * @param {import("./types.js").Origin} origin
 * @param {string[]} sources their names
 */
export function spellOrigin({ base, donor, source }, sources) {
  if (!base) return `from ${sources[source]}`;
  if (!donor) return "composed, without the dot";
  return `composed, with the mark ${source > 0 ? `from ${sources[source]}` : `of ${printed(donor)}`}`;
}
