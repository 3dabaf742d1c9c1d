// The work is the font that is open, with the rest of its project around it.
/** @import { Project } from "../api/project/model.js" */
/** @import { Font, Source, Work } from "./store.js" */
import { nameKey } from "../api/project/model.js";

let lastId = 0;

export const newId = () => String(++lastId);

/**
 * @param {Work} work
 * @returns {Font[]}
 */
export function fontsOf({
  others,
  place,
  key,
  name,
  format,
  options,
  formatOptions,
  outputs,
  edits,
  sources,
}) {
  const open = { key, name, format, options, formatOptions, outputs, edits, sources };
  return [...others.slice(0, place), open, ...others.slice(place)];
}

/**
 * @template {Pick<Work, "title">} Whole
 * @param {Whole} work
 * @param {Font[]} fonts
 * @param {number} place of the one to open
 */
export const withFonts = (work, fonts, place) => ({
  ...work,
  ...fonts[place],
  place,
  others: fonts.filter((_, at) => at !== place),
});

/**
 * @param {Work} work
 * @returns {Project<Source>}
 */
export const projectOf = (work) => ({
  name: work.title || (work.others.length > 0 ? "fonts" : work.name),
  fonts: fontsOf(work),
  characters: work.characters,
  preview: work.preview,
});

/**
 * The name, with a number if one of these fonts has it.
 * @param {string} name
 * @param {Font[]} fonts
 */
export function freeName(name, fonts) {
  const taken = new Set(fonts.map((font) => nameKey(font.name)));
  let free = name;
  // Only the start of a long name goes into an identifier.
  for (let count = 2; taken.has(nameKey(free)); count++) free = `${name.slice(0, 36)}-${count}`;
  return free;
}

/**
 * Puts fonts after the open one, and opens the first of them.
 * @param {Work} work
 * @param {Font[]} added
 * @returns {Work}
 */
export function withAdded(work, added) {
  const fonts = fontsOf(work);
  added.forEach(({ name, format, options, formatOptions, edits, sources }, at) => {
    const font = { key: newId(), name: freeName(name, fonts), outputs: [] };
    fonts.splice(work.place + 1 + at, 0, {
      ...font,
      format,
      options,
      formatOptions,
      edits,
      sources,
    });
  });
  return withFonts(work, fonts, work.place + 1);
}
