// Changes of what a font is asked for. Adding never takes anything out.
/** @import { GlyphKey } from "../../../api/identity.js" */
/** @import { Font, FontChange } from "../store.js" */
import { UNCODED } from "../../../api/font.js";
import { NOTHING, codesInText, partsOf, splitRange, withCodes } from "../ranges.js";
import { isOneOf, subjectOf, withIdentities, withRemovals, withoutRemovals } from "./edits.js";
import { withFirstOptions, withFontOptions, withSourceOptions } from "./options.js";

/** The word of a range that stands for what a font has when no characters are named. */
export const DEFAULT = "default";

/**
 * The range that a font's characters come from, also where the user has named none.
 * @param {Font} font
 */
export function rangeOf({ sources: [{ options, characters }] }) {
  const namesAny = options.range || options.text || options.icons || characters?.length;
  return namesAny ? (options.range ?? "") : DEFAULT;
}

/**
 * The same font, in a form to which a text can be added.
 * @type {FontChange}
 */
export const withRangeStated = (font) => withFirstOptions(font, { range: rangeOf(font) });

/** @type {(key: GlyphKey) => key is number} */
const isCharacter = (key) => typeof key === "number" && key !== UNCODED;

/** @param {Font} font */
export const deletedKeys = ({ options, edits }) => [
  ...splitRange(options.exclude).codes,
  ...edits.filter(({ kind }) => kind === "remove").map(subjectOf),
];

/** @param {Font} font */
export const deletedGlyphs = (font) => isOneOf(deletedKeys(font));

/** @type {(keys: GlyphKey[]) => FontChange} */
export const withDeleted = (keys) => (font) => {
  const exclude = withCodes(font.options.exclude, keys.filter(isCharacter), true);
  return withRemovals(keys.filter((it) => !isCharacter(it)))(withFontOptions({ exclude })(font));
};

/** @type {(keys: GlyphKey[]) => FontChange} */
export const withRestored = (keys) => (font) => {
  const exclude = withCodes(font.options.exclude, keys.filter(isCharacter), false);
  return withoutRemovals(keys)(withFontOptions({ exclude })(font));
};

/**
 * A bitmap font makes the letters that it lacks out of its own, where it can.
 * @type {FontChange}
 */
export const withComposing = (font) =>
  font.sources[0].info.scalable ? font : { ...font, options: { compose: "true", ...font.options } };

/** @type {(codes: number[]) => FontChange} */
export const withCharacters = (codes) => (font) =>
  withRestored(codes)(withFirstOptions(font, { range: withCodes(rangeOf(font), codes, true) }));

/**
 * A set or a text file may ask for them too, so they are excluded as well as taken off the range.
 * @type {(codes: number[]) => FontChange}
 */
export const withoutCharacters = (codes) => (font) => {
  const gone = new Set(codes);
  const typed = [...(font.sources[0].options.text ?? "")];
  const text = typed.filter((it) => !gone.has(it.codePointAt(0) ?? 0)).join("");
  const range = withCodes(rangeOf(font), codes, false) || NOTHING;
  return withDeleted(codes)(withFirstOptions(font, { range, text }));
};

/**
 * Sets the characters that the user types.
 * @type {(text: string) => FontChange}
 */
export const withTypedText = (text) => (font) => {
  const before = new Set(codesInText(font.sources[0].options.text ?? ""));
  const range = rangeOf(font) || (text ? "" : NOTHING);
  const added = codesInText(text).filter((code) => !before.has(code));
  return withRestored(added)(withFirstOptions(font, { range, text }));
};

/**
 * Ticks or unticks a named set.
 * @param {{name: string, ranges: string}} set
 * @param {boolean} isWanted
 * @param {string} defaultRange what the default stands for in this font
 * @returns {FontChange}
 */
export const withSet =
  ({ name, ranges }, isWanted, defaultRange) =>
  (font) => {
    /** @param {string} part in lower case */
    const isIt = (part) => part === name || (part === DEFAULT && defaultRange === name);
    const others = partsOf(rangeOf(font)).filter((part) => !isIt(part.toLowerCase()));
    const range = (isWanted ? [...others, name] : others).join() || NOTHING;
    return withRestored(isWanted ? [...splitRange(ranges).codes] : [])(
      withFirstOptions(font, { range }),
    );
  };

/**
 * Offers glyphs' codes as slots, or takes the offer back.
 * @type {(codes: number[], areOffered: boolean) => FontChange}
 */
export const withSlots = (codes, areOffered) => (font) => {
  // Or the edit of a glyph that is given up would turn up on the letter that takes its code.
  const tie = withIdentities((code) => (areOffered && codes.includes(code) ? code : undefined));
  const slots = withCodes(font.options.slots, codes, areOffered);
  return tie(withFontOptions({ slots, ...(areOffered && { reslot: "true" }) })(font));
};

/**
 * @param {string} id of a source
 * @param {string[]} items all that its option `icons` is to have
 * @param {GlyphKey[]} touched the icons that were ticked or unticked, and so are no longer deleted
 * @returns {FontChange}
 */
export const withIcons = (id, items, touched) => (font) =>
  withoutRemovals(touched)(withSourceOptions(id, { icons: items.join() || NOTHING })(font));
