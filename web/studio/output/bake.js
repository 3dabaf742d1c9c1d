/** @import { EngineWorker, Watch } from "../../api/client.js" */
/** @import { Baked, Font, Project, State } from "../state/store.js" */
import { fallbacksOf } from "../../api/project/fallback.js";
import { recipeOf } from "../../api/project/model.js";
import { withFontOptions } from "../state/changes/options.js";
import { newId } from "../state/ids.js";
import { resultKey } from "../state/selectors.js";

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

/** @type {(project: Project, font: Font, format: string) => string} */
function ownKey(project, font, format) {
  const { key, name, sources, options, formatOptions, edits } = font;
  const lists = sources.flatMap(({ characters = [] }) =>
    characters.map((it) => project.characters[it]),
  );
  return JSON.stringify([
    key,
    name,
    options,
    formatOptions[format],
    [sources, edits, ...lists].map(versionOf),
  ]);
}

/**
 * Names all that a font's bytes and warnings depend on.
 * @param {Project} project
 * @param {Font} font
 */
export const recipeKey = (project, font, format = font.format) =>
  [{ ...font, format }, ...fallbacksOf({ ...font, format }, project.fonts)]
    .map((it) => ownKey(project, it, it.format))
    .join();

/**
 * @param {Project} project
 * @param {Font} font
 */
const recipeFor = (project, font, format = font.format) =>
  recipeOf(
    font,
    project.characters,
    font.sources.map(({ id, blob }) => ({ id, blob })),
    format,
  );

/**
 * @param {State} state
 * @param {string} format
 * @param {Font} [font]
 */
export const isCurrent = ({ results, project, openFont }, format, font = openFont) =>
  results[resultKey(font, format)]?.key === recipeKey(project, font, format);

/**
 * The setting for a quick search that can stand in until the long one is done, if there is one.
 * @param {State} state
 * @param {Font} font
 * @param {string} format
 */
export function quickSetting({ catalog }, font, format) {
  const quick = catalog.formats.find(({ id }) => id === format)?.hurry;
  if (!quick || font.formatOptions[format]?.[quick.option] === quick.value) return undefined;
  return { [quick.option]: quick.value };
}

/**
 * @param {EngineWorker} engine
 * @param {Project} project
 * @param {Font} font
 * @param {{format?: string, provisional?: boolean, overruled?: Record<string, string>}} [how]
 *   `overruled` are options of the format.
 * @param {Watch} [watch]
 * @returns {Promise<Baked>}
 */
export async function bake(
  engine,
  project,
  font,
  { format, provisional, overruled } = {},
  watch = {},
) {
  const recipe = recipeFor(project, font, format);
  const fallbacks = fallbacksOf({ ...font, format: recipe.format }, project.fonts).map((it) =>
    recipeFor(project, it),
  );
  const formatOptions = { ...recipe.formatOptions, ...overruled };
  return {
    ...(await engine.watched(watch, "bake", { ...recipe, formatOptions, provisional }, fallbacks)),
    edits: font.edits,
  };
}

/**
 * Shows which glyphs and codes a font would have, as soon as that can be known.
 * @type {(engine: EngineWorker, project: Project, font: Font) => Promise<Baked>}
 */
export const bakeTrial = (engine, project, font) =>
  bake(engine, project, withFontOptions({ strict: "" })(font), { provisional: true });
