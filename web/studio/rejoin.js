/** @import { Work } from "./store.js" */
import { fontsOf, freeName, withFonts } from "./fonts.js";
import { FOLLOWED, extended, merged, sourcesWith } from "./work.js";

/** @typedef {Record<string, string>} Values */

/**
 * @param {Values} from
 * @param {Values} to
 */
const changesOf = (from = {}, to = {}) =>
  Object.keys({ ...from, ...to })
    .filter((name) => from[name] !== to[name])
    .map((name) => [name, to[name] ?? ""]);

/**
 * Brings back work that a font replaced, with that font as a further source, and with all that was
 * done since.
 * @param {Work} before
 * @param {Work} opened what took its place
 * @param {Work} latest
 * @returns {Work}
 */
export function rejoined(before, opened, latest) {
  const fonts = fontsOf(latest);
  const place = fonts.findIndex(({ key }) => key === opened.key);
  const now = place < 0 ? latest : withFonts(latest, fonts, place);
  /** @type {(values: Values | undefined, changes: string[][]) => Values} */
  const changed = (values = {}, changes) => merged(values, Object.fromEntries(changes));
  const [first, ...others] = before.sources;
  const [font, ...added] = now.sources;
  const changes = changesOf(
    opened.sources.find(({ id }) => id === font.id)?.options ?? {},
    font.options,
  );
  /** @param {string[]} change */
  const isOfAll = ([name]) =>
    name === "range" || name === "text" || (first.info.scalable && FOLLOWED.includes(name));
  const reading = Object.entries(font.options).filter(([name]) => /^(design|sheet-)/.test(name));
  const own = changed({}, [...reading, ...changes.filter((it) => !isOfAll(it))]);
  const sources = [
    { ...first, options: changed(first.options, changes.filter(isOfAll)) },
    ...others,
  ];
  const formats = Object.keys({ ...before.formatOptions, ...now.formatOptions });
  return {
    ...before,
    name: freeName(now.name === opened.name ? before.name : now.name, now.others),
    format: now.format === opened.format ? before.format : now.format,
    sources: sourcesWith({ ...before, sources }, [{ ...font, options: own }, ...added]),
    options: changed(extended(before, [font]).options, changesOf(opened.options, now.options)),
    formatOptions: Object.fromEntries(
      formats.map((id) => [
        id,
        changed(
          before.formatOptions[id],
          changesOf(opened.formatOptions[id], now.formatOptions[id]),
        ),
      ]),
    ),
    edits: [
      ...before.edits.filter(
        ({ code, next }) => !now.edits.some((it) => it.code === code && it.next === next),
      ),
      ...now.edits,
    ],
    preview: now.preview,
    ...(now.others.length > 0 && { others: now.others, place: now.place, title: now.title }),
    characters: { ...before.characters, ...now.characters },
  };
}
