// What follows from the state.
/** @import { Baked, Font, Project, Source, State } from "./store.js" */
import { codesOf } from "../../api/font.js";

const SAMPLE_TEXT = "The quick brown fox jumps over the lazy dog.\nAVATAR 0123456789 (#&@%?!)";

/** @param {Font} font */
export const resultKey = (font, format = font.format) => `${font.key} ${format}`;

/** @param {State} state */
export const resultOf = ({ results, openFont }, format = openFont.format) =>
  results[resultKey(openFont, format)];

/** @param {State} state */
export const bakedOf = (state) => resultOf(state)?.baked;

/** @param {State} state */
export const formatOf = ({ catalog, openFont }, font = openFont) =>
  catalog.formats.find(({ id }) => id === font.format) ?? catalog.formats[0];

/**
 * Whether the formats' cards are in view.
 * @param {State} state
 */
export const isComparing = ({ compares, tab }) => compares && tab === "preview";

/** @param {Project} project */
export const previewText = ({ preview }) => preview.text ?? SAMPLE_TEXT;

/** @param {Project} project */
export const nameOfProject = ({ name, fonts }) =>
  name || (fonts.length > 1 ? "fonts" : fonts[0].name);

/** @param {Source} source */
export const isForIcons = ({ info, options }) => info.hasIcons || "icons" in options;

/**
 * Whether a bitmap font is being given letters.
 * @param {Font} font
 */
export const isExtended = ({ sources: [first, ...added], options }) =>
  !first.info.scalable &&
  (options.compose === "true" || "slots" in options || !added.every(isForIcons));

/**
 * The characters that a font has, under whichever codes.
 * @param {Baked} baked
 */
export function charactersIn({ unfitted, placed }) {
  const held = new Set(unfitted ? codesOf(unfitted) : []);
  const present = placed.filter(({ code }) => held.delete(code));
  for (const { character } of present) if (character !== undefined) held.add(character);
  return held;
}

/**
 * The characters that are asked for and that a source has, but that got no code.
 * @param {Baked} baked
 */
export const uncodedIn = ({ warnings }) =>
  warnings
    .filter(({ code }) => ["unencodable", "no-slot", "slot-used"].includes(code))
    .flatMap(({ characters }) => characters);

/**
 * The characters that a font would lose by a change, such as one that takes another code page.
 * @param {Baked} before
 * @param {Baked} after
 */
export function lostBetween(before, after) {
  const kept = charactersIn(after);
  return [...charactersIn(before)].filter((code) => !kept.has(code));
}
