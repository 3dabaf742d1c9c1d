/** @import { Catalog } from "../../../api/types.js" */
/** @import { FontChange, Source } from "../store.js" */
import { baseName } from "../../../api/naming.js";
import { NOTHING } from "../ranges.js";
import { isForIcons } from "../selectors.js";

/**
 * An added outline font follows the first one's hinting. Beside a bitmap font it takes the best
 * hinting and that font's look, and the bitmap font's own letters go before its where they can. An
 * icon font gives only the icons that are picked.
 * @param {Source[]} added
 * @returns {FontChange}
 */
export const withSources = (added) => (font) => {
  const isBitmap = !font.sources[0].info.scalable;
  /** @type {(source: Source) => Record<string, string>} */
  const defaultsOf = ({ info }) => {
    if (!info.scalable) return {};
    if (info.hasIcons) return { icons: NOTHING };
    return isBitmap ? { hinting: "best", match: "true" } : {};
  };
  const sources = added.map((it) => ({ ...it, options: { ...defaultsOf(it), ...it.options } }));
  const composes = isBitmap && !sources.every(isForIcons);
  return {
    ...font,
    sources: [...font.sources, ...sources],
    options: composes ? { compose: "true", ...font.options } : font.options,
  };
};

/** @type {(id: string, catalog: Catalog) => FontChange} */
export const withoutSource = (id, catalog) => (font) => {
  const [first] = font.sources;
  const [next, ...rest] = font.sources.filter((source) => source.id !== id);
  if (!next) return font;
  if (first.id !== id) return { ...font, sources: [next, ...rest] };
  // The first source carries what the others follow, so the next one takes that over.
  const followed = ["range", "text", ...inheritedOptions(catalog)];
  const carried = Object.entries(first.options).filter(([name]) => followed.includes(name));
  const options = next.info.scalable
    ? { ...Object.fromEntries(carried), ...next.options }
    : next.options;
  return { ...font, sources: [{ ...next, options, characters: first.characters }, ...rest] };
};

/** @param {Catalog} catalog */
export const inheritedOptions = ({ sourceOptions }) =>
  sourceOptions.filter(({ inherited }) => inherited).map(({ name }) => name);

/**
 * Whether a dropped file is this source again, perhaps in a newer version.
 * @type {(source: Source, dropped: Source) => boolean}
 */
export const isVersionOf = (source, dropped) =>
  baseName(source.file) === dropped.file && source.info.family === dropped.info.family;

/**
 * The source with another file, and all of its settings.
 * @type {(source: Source, dropped: Source) => Source}
 */
export const withNewFile = (source, { id, blob, info }) => ({ ...source, id, blob, info });

/**
 * Gives names to the icons of these sources.
 * @type {(ids: string[], names: string, listFiles: string[]) => FontChange}
 */
export const withIconNames = (ids, names, listFiles) => (font) => ({
  ...font,
  sources: font.sources.map((it) => {
    if (!ids.includes(it.id)) return it;
    const isLinkedList = it.iconFile && listFiles.includes(baseName(it.iconFile));
    return isLinkedList
      ? { ...it, iconNames: names }
      : { ...it, options: { ...it.options, "icon-names": names } };
  }),
});

/**
 * The options that say which glyphs a source has, and not how they are drawn.
 * @type {(catalog: Catalog, source: Source) => Record<string, string>}
 */
export const readingOptions = ({ sourceOptions }, { options }) =>
  Object.fromEntries(
    sourceOptions.flatMap(({ name, forReading }) =>
      forReading && name in options ? [[name, options[name]]] : [],
    ),
  );
