// The text files that a project's fonts share. Each is a list of characters, named after its file.
/** @import { Font, FontChange, Project, ProjectChange } from "../store.js" */
import { NOTHING, codesInText } from "../ranges.js";
import { withRangeStated, withRestored } from "./characters.js";
import { withFirstOptions } from "./options.js";

/**
 * @typedef {object} TextPlace Where a file's characters are kept.
 * @property {string} list
 * @property {string} [file] For a list that names its files by path: which of them it is.
 */

/** @type {(font: Font, name: string) => boolean} */
export const usesList = ({ sources }, name) => sources.some((it) => it.characters?.includes(name));

/** @type {(name: string, isUsed: boolean) => FontChange} */
export const withListUsed = (name, isUsed) => (font) => {
  if (usesList(font, name) === isUsed) return font;
  const [first, ...others] = withRangeStated(font).sources.map((source) => ({
    ...source,
    characters: source.characters?.filter((it) => it !== name),
  }));
  if (isUsed) first.characters = [...(first.characters ?? []), name];
  // With nothing named at all, the font would go back to its default characters.
  const isEmpty = !first.options.range && !first.options.text && !first.characters?.length;
  return withFirstOptions(
    { ...font, sources: [first, ...others] },
    isEmpty ? { range: NOTHING } : {},
  );
};

/** @type {(project: Project, place: TextPlace) => string | undefined} */
export function textAt({ characters }, { list, file }) {
  const own = Object.hasOwn(characters, list) ? characters[list] : undefined;
  return file === undefined ? own && (own.text ?? "") : own?.found?.[file];
}

/**
 * A new list goes to the given font and to every outline font, and a known one to those that had it.
 * What the text needs is no longer left out of them.
 * @param {TextPlace} place
 * @param {string} text
 * @param {string} fontKey
 * @returns {ProjectChange}
 */
export const withText =
  ({ list, file }, text, fontKey) =>
  (project) => {
    const old = Object.hasOwn(project.characters, list) ? project.characters[list] : undefined;
    const changed = file === undefined ? { text } : { found: { ...old?.found, [file]: text } };
    const fonts = project.fonts.map((font) => {
      const uses = old
        ? usesList(font, list)
        : font.key === fontKey || font.sources[0].info.scalable;
      return uses ? withRestored(codesInText(text))(withListUsed(list, true)(font)) : font;
    });
    return {
      ...project,
      fonts,
      characters: { ...project.characters, [list]: { ...old, ...changed } },
    };
  };

/** @type {(name: string) => ProjectChange} */
export const withoutList = (name) => (project) => ({
  ...project,
  fonts: project.fonts.map(withListUsed(name, false)),
  characters: Object.fromEntries(Object.entries(project.characters).filter(([it]) => it !== name)),
});

/** @type {(place: TextPlace) => ProjectChange} */
export const withoutText =
  ({ list, file }) =>
  (project) => {
    if (file === undefined) return withoutList(list)(project);
    const { found = {}, ...rest } = project.characters[list] ?? {};
    const others = Object.fromEntries(Object.entries(found).filter(([it]) => it !== file));
    return {
      ...project,
      characters: { ...project.characters, [list]: { ...rest, found: others } },
    };
  };
