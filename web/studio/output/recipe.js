/** @import { Font, Project } from "../state/store.js" */
import { recipeOf } from "../../api/project/model.js";
import { newId } from "../state/ids.js";

/** @type {WeakMap<object, string>} */
const versions = new WeakMap();

/**
 * The state is never changed in place, so a number stands for a value however large it is.
 * @param {object} value
 */
function versionOf(value) {
  if (!versions.has(value)) versions.set(value, newId());
  return versions.get(value);
}

/**
 * Names all that a font's own recipe has.
 * @type {(project: Project, font: Font) => string}
 */
export function ownKey(project, font) {
  const { key, name, format, sources, options, formatOptions, edits } = font;
  const lists = sources.flatMap(({ characters = [] }) =>
    characters.map((it) => project.characters[it]),
  );
  return JSON.stringify([
    key,
    name,
    format,
    options,
    formatOptions[format],
    [sources, edits, ...lists].map(versionOf),
  ]);
}

/** @type {(project: Project, font: Font) => import("../../api/types.js").Recipe<import("../../api/operations.js").Held>} */
export const recipeFor = (project, font) =>
  recipeOf(
    font,
    project.characters,
    font.sources.map(({ id, blob }) => ({ id, blob })),
  );
