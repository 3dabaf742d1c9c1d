/** @import { Catalog } from "../../api/types.js" */
/** @import { Font, Project, ProjectChange } from "../state/store.js" */
import { keyOf } from "../../api/identity.js";
import { subjectOf } from "../state/changes/edits.js";
import { withFontsInPlaceOf } from "../state/changes/fonts.js";
import { merged } from "../state/changes/options.js";
import { inheritedOptions, readingOptions, withSources } from "../state/changes/sources.js";

/** @typedef {Record<string, string>} Values */

/**
 * @param {Values} from
 * @param {Values} to
 */
const changesOf = (from = {}, to = {}) =>
  Object.keys({ ...from, ...to })
    .filter((name) => from[name] !== to[name])
    .map((name) => [name, to[name] ?? ""]);

/** @type {(values: Values | undefined, changes: string[][]) => Values} */
const changed = (values = {}, changes) => merged(values, Object.fromEntries(changes));

/**
 * @param {Font} before
 * @param {Font} opened what took its place
 * @param {Font} now what that has become
 * @param {Catalog} catalog
 * @returns {Font}
 */
function joined(before, opened, now, catalog) {
  const [first, ...others] = before.sources;
  const [source, ...added] = now.sources;
  const changes = changesOf(
    opened.sources.find(({ id }) => id === source.id)?.options ?? {},
    source.options,
  );
  /** @param {string[]} change */
  const isOfAll = ([name]) =>
    name === "range" ||
    name === "text" ||
    (first.info.scalable && inheritedOptions(catalog).includes(name));
  const own = changed(
    readingOptions(catalog, source),
    changes.filter((it) => !isOfAll(it)),
  );
  const lists = [...new Set([first, source].flatMap(({ characters = [] }) => characters))];
  const main = {
    ...first,
    options: changed(first.options, changes.filter(isOfAll)),
    characters: lists,
  };
  const font = withSources([{ ...source, options: own, characters: [] }, ...added])({
    ...before,
    sources: [main, ...others],
  });
  const formats = Object.keys({ ...before.formatOptions, ...now.formatOptions });
  /** @param {import("../../api/types.js").Edit} edit */
  const about = (edit) =>
    `${edit.kind === "kern" ? keyOf(edit.next ?? 0) : edit.kind === "remove"} ${subjectOf(edit)}`;
  const redone = new Set(now.edits.map(about));
  return {
    ...font,
    name: now.name === opened.name ? before.name : now.name,
    format: now.format === opened.format ? before.format : now.format,
    options: changed(font.options, changesOf(opened.options, now.options)),
    formatOptions: Object.fromEntries(
      formats.map((id) => [
        id,
        changed(
          before.formatOptions[id],
          changesOf(opened.formatOptions[id], now.formatOptions[id]),
        ),
      ]),
    ),
    edits: [...before.edits.filter((it) => !redone.has(about(it))), ...now.edits],
  };
}

/**
 * Brings back a font that another replaced, with that other one as a further source, and with all
 * that was done since.
 * @param {Project} earlier the project before the replacing
 * @param {Font} before
 * @param {Font} opened
 * @param {Catalog} catalog
 * @returns {ProjectChange}
 */
export const withAddedInstead = (earlier, before, opened, catalog) => (project) => {
  const now = project.fonts.find(({ key }) => key === opened.key);
  if (!now) return project;
  const { id, version, header } = earlier;
  const characters = { ...earlier.characters, ...project.characters };
  const whole = { ...project, id, version, header, name: project.name || earlier.name, characters };
  return withFontsInPlaceOf(now.key, [joined(before, opened, now, catalog)])(whole);
};
