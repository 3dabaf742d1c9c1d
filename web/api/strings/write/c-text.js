// Users' texts in C, where they stay text.
/** @import { OutputFont } from "../output-font.js" */
import { shownKey } from "../keys.js";

/** The longest string that every C99 compiler must take. */
const LONGEST_LITERAL = 4095;
const LONGEST_NAME = 48;

/** Octal escapes end after three digits. */
const ESCAPES = Array.from({ length: 256 }, (_, byte) => {
  const sign = String.fromCharCode(byte);
  if (sign === "\n") return "\\n";
  if (sign < " " || sign > "~") return `\\${byte.toString(8).padStart(3, "0")}`;
  return sign === '"' || sign === "\\" ? `\\${sign}` : sign;
});

/**
 * A text as a string of bytes, in which each character stands for one.
 * @param {string} text
 */
export const utf8 = (text) => unescape(encodeURIComponent(text.replace(/\p{Cs}/gu, "\uFFFD")));

/**
 * An escaped question mark makes no trigraph.
 * @param {string} bytes
 */
export const literal = (bytes) =>
  `"${bytes.replace(/[^ !#-[\]-~]/g, (it) => ESCAPES[it.charCodeAt(0)]).replace(/(?<=\?)\?/g, "\\?")}"`;

/** @param {string} bytes */
export const initialiser = (bytes) =>
  bytes.length <= LONGEST_LITERAL
    ? literal(bytes)
    : `{${[...`${bytes}\0`].map((it) => `'\\${it.charCodeAt(0).toString(8)}'`).join(",")}}`;

/**
 * Only a backslash at the end could extend such a comment, and the text stands in quotes.
 * @type {(text: string, before?: string) => string}
 */
export const comment = (text, before = "") =>
  `// ${before}"${shownKey(text).replaceAll("??", "?\u200B?")}"`;

/** @param {string} text FNV-1a. */
const hashOf = (text) =>
  (
    new TextEncoder()
      .encode(text)
      .reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261) >>> 0
  )
    .toString(16)
    .toUpperCase()
    .padStart(8, "0");

/** @param {string} text */
export const plainName = (text) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z\d]+/g, "_")
    .replace(/^_|_$/g, "");

/**
 * A name in capitals for each key. Those that would be long, empty or the same get a hash of their key,
 * so that no name depends on the keys' order.
 * @param {string[]} keys
 * @param {string[]} taken
 */
export function namesOf(keys, taken) {
  const plain = keys.map((it) => plainName(it).toUpperCase());
  const counts = new Map(taken.map((it) => [it, 1]));
  for (const name of plain) counts.set(name, (counts.get(name) ?? 0) + 1);
  return plain.map((name, at) =>
    name && name.length <= LONGEST_NAME && counts.get(name) === 1
      ? name
      : [name.slice(0, LONGEST_NAME - 9).replace(/_$/, ""), hashOf(keys[at])]
          .filter(Boolean)
          .join("_"),
  );
}

/**
 * How strings for these fonts are spelled: in their code page if they share one, and else in UTF-8.
 * @param {OutputFont[]} fonts
 * @returns {{isUtf8: boolean, encode: (text: string) => string}}
 */
export function spellingFor(fonts) {
  const PROBE = String.fromCodePoint(...Array.from({ length: 0x1000 }, (_, at) => 0x80 + at));
  const first = fonts[0]?.codesOf(PROBE)?.join();
  if (!first || fonts.slice(1).some((it) => it.codesOf(PROBE)?.join() !== first))
    return { isUtf8: true, encode: utf8 };
  /** @type {Map<string, string>} */
  const known = new Map();
  /** @param {string} character */
  function bytesOf(character) {
    if (character < "\x80") return character;
    const code = known.has(character) ? 0 : (fonts[0].codesOf(character)?.[0] ?? -1);
    // The check has warned of a character without a code.
    if (code)
      known.set(
        character,
        code < 0 ? "?" : String.fromCharCode(...(code > 0xff ? [code >> 8, code & 0xff] : [code])),
      );
    return known.get(character) ?? "";
  }
  return { isUtf8: false, encode: (text) => [...text].map(bytesOf).join("") };
}
