/** @import { Converted, Edit, Identity } from "./types.js" */
import { characterName, codeName, printed } from "./spelling.js";

/**
 * A glyph's identity as one value that can be compared: a character's code point, or an icon's name
 * and family, or a shaped glyph's name.
 * @typedef {number | string} GlyphKey
 */

const SEPARATOR = "\t";
const SHAPED = "\n";

/**
 * @param {Identity | string | number} identity
 * @returns {GlyphKey}
 */
export function keyOf(identity) {
  if (typeof identity === "number") return identity;
  if (typeof identity === "string") return identity.codePointAt(0) ?? 0;
  const { character = "", icon, family = "", shaped } = identity;
  if (shaped !== undefined) return SHAPED + shaped;
  return icon === undefined ? keyOf(character) : icon + SEPARATOR + family;
}

/**
 * @param {GlyphKey} key
 * @returns {Identity}
 */
export function identityOf(key) {
  if (typeof key === "number") return { character: String.fromCodePoint(key) };
  if (key.startsWith(SHAPED)) return { shaped: key.slice(SHAPED.length) };
  const [icon, family] = key.split(SEPARATOR);
  return { icon, ...(family && { family }) };
}

/**
 * An icon without a family is the same as any of its name.
 * @type {(a: GlyphKey | undefined, b: GlyphKey | undefined) => boolean}
 */
export const isSameGlyph = (a, b) =>
  a === b ||
  (typeof a === "string" &&
    typeof b === "string" &&
    ((a.endsWith(SEPARATOR) && b.startsWith(a)) || (b.endsWith(SEPARATOR) && a.startsWith(b))));

/** @param {Converted["placed"][0]} placed */
const keyOfPlaced = ({ character, ...names }) => character ?? keyOf(names);

/**
 * What the glyph with this code is.
 * @param {Pick<Converted, "placed">} font
 * @param {number} code
 */
export function keyAt({ placed }, code) {
  const found = placed.find((it) => it.code === code);
  return found ? keyOfPlaced(found) : code;
}

/**
 * The code that a glyph has or would have. Nothing if that is another glyph's.
 * @param {Pick<Converted, "placed">} font
 * @param {GlyphKey} key
 */
export function codeOf({ placed }, key) {
  const found = placed.find((it) => isSameGlyph(keyOfPlaced(it), key));
  if (found) return found.code;
  return typeof key === "number" && !placed.some(({ code }) => code === key) ? key : undefined;
}

/**
 * A text as a program spells it for the font: with slots in place of the letters that have them.
 * @param {string} text
 * @param {Pick<Converted, "slots">} font
 */
export function inSlots(text, { slots }) {
  const taken = new Map(
    slots.map(({ code, slot }) => [String.fromCodePoint(code), String.fromCodePoint(slot)]),
  );
  return slots.length === 0
    ? text
    : [...text.normalize()].map((it) => taken.get(it) ?? it).join("");
}

/** @param {Edit} edit */
export const isByCode = ({ character, icon, shaped }) =>
  (character ?? icon ?? shaped) === undefined;

/**
 * An icon's name, or the letters that a shaped glyph is a part of.
 * @param {string} key
 */
export function plainNameOf(key) {
  const { icon = "", shaped } = identityOf(key);
  const [, start, end, text = ""] = /^.*?:.:(\d+)-(\d+):.*?:(.*)$/s.exec(shaped ?? "") ?? [];
  return shaped ? [...text].slice(Number(start), Number(end)).join("") : icon;
}

/** @param {GlyphKey} key */
export const nameOfGlyph = (key) =>
  typeof key === "number"
    ? characterName(key)
    : `${key.startsWith(SHAPED) ? "Shaped" : "Icon"} ${plainNameOf(key)}`;

/**
 * A short list for a message.
 * @param {GlyphKey[]} keys
 */
export function namesOfGlyphs(keys) {
  const MOST = 24;
  const names = keys
    .slice(0, MOST)
    .map((it) => (typeof it === "number" ? printed(it) || codeName(it) : plainNameOf(it)));
  return names.join(" ") + (keys.length > MOST ? ` and ${keys.length - MOST} more` : "");
}
