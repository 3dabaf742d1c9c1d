/** @import { EngineWorker, Watch } from "../../api/client.js" */
/** @import { Baked, Font, Project, State } from "../state/store.js" */
import { fallbacksOf } from "../../api/project/fallback.js";
import { inFont } from "../state/changes/fonts.js";
import { withFontOptions } from "../state/changes/options.js";
import { resultKey } from "../state/selectors.js";
import { ownKey, recipeFor } from "./recipe.js";
import { shareOf, stringsKey } from "./string-job.js";

/**
 * The project with this version of one of its fonts.
 * @type {(project: Project, font: Font) => Project}
 */
const withFont = (project, font) => inFont(font.key, () => font)(project);

/**
 * Names all that a font's bytes and warnings depend on.
 * @param {Project} project
 * @param {Font} font
 */
export function recipeKey(project, font, format = font.format) {
  const own = { ...font, format };
  const keys = [own, ...fallbacksOf(own, project.fonts)].map((it) => ownKey(project, it));
  return keys.join() + (project.strings ? stringsKey(withFont(project, own)) : "");
}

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
  const own = { ...font, format: format ?? font.format };
  const recipe = recipeFor(project, own);
  const fallbacks = fallbacksOf(own, project.fonts).map((it) => recipeFor(project, it));
  const formatOptions = { ...recipe.formatOptions, ...overruled };
  return {
    ...(await engine.watched(
      watch,
      "bake",
      { ...recipe, formatOptions, provisional },
      fallbacks,
      shareOf(withFont(project, own), own),
    )),
    edits: font.edits,
  };
}

/**
 * Shows which glyphs and codes a font would have, as soon as that can be known.
 * @type {(engine: EngineWorker, project: Project, font: Font) => Promise<Baked>}
 */
export const bakeTrial = (engine, project, font) =>
  bake(engine, project, withFontOptions({ strict: "" })(font), { provisional: true });
