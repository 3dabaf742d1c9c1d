/** @import { Catalog } from "../../api/types.js" */
/** @import { Font, Project, Source } from "../state/store.js" */
import { formatByRole, stemOf } from "../../api/naming.js";
import { safeName, withFontsInPlaceOf } from "../state/changes/fonts.js";
import { FIT_OPTIONS, merged } from "../state/changes/options.js";
import { usesList } from "../state/changes/texts.js";
import { newId } from "../state/ids.js";
import { NOTHING } from "../state/ranges.js";

/** What new work starts with. A project or a command that does not name these goes without. */
const FIRST_LOOK = { condense: "auto", codepage: "auto" };
/** These are about one font's own glyphs and codes, and suit no other font. */
const OF_ONE_FONT = { slots: "", reslot: "", table: "", marks: "", accept: "" };

/**
 * Samples as they were opened, which nobody would miss.
 * @type {WeakSet<Project>}
 */
export const untouched = new WeakSet();

/**
 * A font as the command line would make it of this source. An outline font takes over the settings
 * that suit any font from the outline font before it.
 * @param {Source} source
 * @param {Catalog} catalog
 * @param {Font} [before]
 * @returns {Font}
 */
export function plainFontOf(source, catalog, before) {
  const { info, file } = source;
  const continued = info.scalable && before?.sources[0].info.scalable ? before : undefined;
  const { size = "16", range: last = "ascii", text } = continued?.sources[0].options ?? {};
  const characters = continued?.sources[0].characters;
  const asksNothing = last === NOTHING && !text && !characters?.length;
  const range = asksNothing || continued?.sources[0].info.hasIcons ? "ascii" : last;
  const findsSize = FIT_OPTIONS.some((name) => continued?.options[name]);
  const exactSize =
    info.pixelSize &&
    String(info.pixelSize * Math.max(1, Math.round(Number(size) / info.pixelSize)));
  const options = info.scalable
    ? { ...(!findsSize && { size: exactSize || size }), range, ...(text && { text }) }
    : {};
  return {
    key: newId(),
    name: safeName(stemOf(file.replace(/(?<=\.\w+)\.gz$/i, ""))),
    sources: [{ ...source, characters, options: { ...options, ...source.options } }],
    options: merged(continued?.options ?? {}, OF_ONE_FONT),
    format: info.format ?? before?.format ?? formatByRole(catalog.formats, "first-choice").id,
    formatOptions: continued?.formatOptions ?? {},
    outputs: [],
    strings: before?.strings,
    edits: [],
  };
}

/**
 * An icon font has more icons than a format of 256 codes holds, so such a format gives way.
 * @type {(catalog: Catalog, chosen: string) => string}
 */
function formatForIcons({ formats }, chosen) {
  const roomy = formats.filter(({ limits }) => !limits.codePage);
  const format =
    roomy.find(({ id }) => id === chosen) ??
    roomy.find(({ audience }) => audience === "display-library");
  return format?.id ?? chosen;
}

/**
 * The same as plainFontOf, with the best look.
 * @type {typeof plainFontOf}
 */
export function newFontOf(source, catalog, before) {
  const options = { ...(source.info.scalable && { hinting: "best" }), ...source.options };
  const isIcons = source.info.scalable && source.info.hasIcons;
  const plain = plainFontOf(
    { ...source, options: { ...(isIcons && { range: "all" }), ...options } },
    catalog,
    before,
  );
  const font = isIcons ? { ...plain, format: formatForIcons(catalog, plain.format) } : plain;
  // A bitmap font keeps the line that its maker gave it.
  const look = { ...FIRST_LOOK, ...(source.info.scalable && { "line-box": "auto" }) };
  return { ...font, options: { ...look, ...font.options } };
}

/**
 * @param {Font} font
 * @returns {Project}
 */
export const projectOfFont = (font) => ({
  id: newId(),
  name: "",
  fonts: [font],
  characters: {},
  preview: {},
});

/**
 * Other work: the project with these fonts in place of one. Of several fonts only that one gives
 * way. In place of a lone font, nothing stays but the preview, the strings and the texts that the new ones use.
 * @param {string} key
 * @param {Font[]} fonts
 * @param {Project["characters"]} lists which they may use, though the project no longer has them
 * @param {string} id of the new work
 * @returns {import("../state/store.js").ProjectChange}
 */
export const withNewWork = (key, fonts, lists, id) => (project) => {
  const isAlone = project.fonts.length === 1;
  const characters = Object.entries({ ...lists, ...project.characters }).filter(
    ([name]) =>
      (!isAlone && name in project.characters) || fonts.some((font) => usesList(font, name)),
  );
  const kept = isAlone
    ? { name: "", fonts: project.fonts, strings: project.strings, preview: project.preview }
    : project;
  return withFontsInPlaceOf(
    key,
    fonts,
  )({ ...kept, id, characters: Object.fromEntries(characters) });
};
