// Changes of a font's options. Like all in this folder, each is a pure function.
/** @import { Font, FontChange, Source } from "../store.js" */

/** @typedef {Record<string, string>} Values */

/** The options of a font that make the engine find the size. */
export const FIT_OPTIONS = ["fit-box", "fit-text", "fit-display", "fit-bytes"];

/**
 * An empty value returns an option to its default.
 * @param {Values} values
 * @param {Values} changes
 */
export const merged = (values, changes) =>
  Object.fromEntries(Object.entries({ ...values, ...changes }).filter(([, value]) => value !== ""));

/** @type {(changes: Values) => FontChange} */
export const withFontOptions = (changes) => (font) => ({
  ...font,
  options: merged(font.options, changes),
});

/** @type {(format: string, changes: Values) => FontChange} */
export const withFormatOptions = (format, changes) => (font) => ({
  ...font,
  formatOptions: {
    ...font.formatOptions,
    [format]: merged(font.formatOptions[format] ?? {}, changes),
  },
});

/** @type {(id: string, changesTo: (source: Source) => Partial<Source>) => FontChange} */
export const withSource = (id, changesTo) => (font) => ({
  ...font,
  sources: font.sources.map((it) => (it.id === id ? { ...it, ...changesTo(it) } : it)),
});

/** @type {(id: string, changes: Values) => FontChange} */
export const withSourceOptions = (id, changes) =>
  withSource(id, ({ options }) => ({ options: merged(options, changes) }));

/** @type {(font: Font, changes: Values) => Font} */
export const withFirstOptions = (font, changes) =>
  withSourceOptions(font.sources[0].id, changes)(font);

/**
 * The size is either stated or found, so choosing one way gives up the other.
 * @param {Values} chosen `size`, or some of FIT_OPTIONS
 * @returns {FontChange}
 */
export const withSize = (chosen) => (font) => {
  const dropped = Object.fromEntries(FIT_OPTIONS.map((name) => [name, ""]));
  const [ofSource, ofFont] = "size" in chosen ? [chosen, dropped] : [{ size: "" }, chosen];
  return withFontOptions(ofFont)(withFirstOptions(font, ofSource));
};
