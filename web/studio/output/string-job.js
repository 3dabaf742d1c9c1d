// A project's strings, as a worker takes them.
/** @import { Job, MadeJob } from "../../api/strings/session.js" */
/** @import { Baked, Font, Project } from "../state/store.js" */
import { stringFontsOf } from "../../api/project/fallback.js";
import { MAY_NEED_SHAPING } from "../../api/strings/kinds.js";
import { ownKey, recipeFor } from "./recipe.js";

/** @param {Project} project */
export const cataloguesOf = ({ strings }) =>
  strings?.files.flatMap(({ language, found = [] }) => found.map((it) => ({ ...it, language }))) ??
  [];

/**
 * Names all that the strings ask of a project's fonts. Shaping makes each font depend on the others.
 * @param {Project} project
 */
export function stringsKey(project) {
  const { strings, fonts } = project;
  if (!strings) return "";
  const { sourceLanguage, encoding, labels = [], boxes = [], samples, outputs } = strings;
  const catalogues = cataloguesOf(project);
  const mayShape =
    !catalogues.every(({ isPlain }) => isPlain) ||
    MAY_NEED_SHAPING.test(labels.join()) ||
    fonts.some(({ sources }) => sources.some(({ options }) => options.languages));
  return JSON.stringify([
    catalogues.map(({ id, name, language }) => [id, name, language]),
    [sourceLanguage, encoding, labels, samples, outputs],
    boxes.flatMap(({ keys, font }) => (font ? [keys, font] : [])),
    fonts.map((font) => [font.name, font.strings, mayShape && ownKey(project, font)]),
  ]);
}

/**
 * @param {Project} project
 * @returns {Job}
 */
export function jobOf(project) {
  const settings = { ...project.strings, files: undefined };
  return {
    key: stringsKey(project),
    settings,
    files: cataloguesOf(project),
    fonts: stringFontsOf(project.fonts, (it) => recipeFor(project, it)),
  };
}

/** @type {(project: Project, font: Font) => import("../../api/operations.js").StringShare | undefined} */
export const shareOf = (project, { key }) =>
  project.strings && { job: jobOf(project), font: project.fonts.findIndex((it) => it.key === key) };

/** @type {(project: Project, baked: Baked[]) => MadeJob} */
export const madeJobOf = (project, baked) => ({
  ...jobOf(project),
  made: baked.map(({ held, codes, codepage, slots, placed, footprint }) => ({
    held,
    codes,
    codepage,
    slots,
    placed,
    footprint,
  })),
});
