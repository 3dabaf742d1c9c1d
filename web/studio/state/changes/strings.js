// Changes of a project's strings.
/** @import { CatalogueEntry, FoundCatalogue, ProjectStrings } from "../../../api/project/strings.js" */
/** @import { BoxRule } from "../../../api/strings/types.js" */
/** @import { Project, ProjectChange } from "../store.js" */
import { patternOf } from "../../../api/project/model.js";
import { withRangeStated } from "./characters.js";

/** A header called strings.h would hide the C library's own. */
export const USUAL_OUTPUT = "ui_strings.h";

/** @type {(change: (strings: ProjectStrings) => Partial<ProjectStrings>) => ProjectChange} */
export const withStrings = (change) => (project) => {
  const before = project.strings ?? { files: [], outputs: [USUAL_OUTPUT] };
  const strings = { ...before, ...change(before) };
  const isEmpty = strings.files.length === 0 && !strings.labels?.length;
  // Strings add to the characters that a font had by default.
  const fonts = project.strings ? project.fonts : project.fonts.map(withRangeStated);
  return { ...project, fonts, strings: isEmpty ? undefined : strings };
};

/**
 * A browser may tell only the end of a file's path.
 * @type {(pattern: string, name: string) => boolean}
 */
export function mayBeAt(pattern, name) {
  const [wanted, given] = [pattern, name].map((it) =>
    it.split(/[/\\]/).filter((part) => part !== "." && part !== ".."),
  );
  const count = Math.min(given.length, wanted.length - 1 - wanted.lastIndexOf("**"));
  return patternOf(wanted.slice(-count).join("/")).test(given.slice(-count).join("/"));
}

/** @type {(project: Project, name: string) => boolean} */
export const hasCatalogue = ({ strings }, name) =>
  strings?.files.some(({ found }) => found?.some((it) => it.name === name)) ?? false;

/**
 * A catalogue takes the place of its earlier version, also among those that the project names by path.
 * @type {(catalogue: FoundCatalogue, language?: string) => ProjectChange}
 */
export const withCatalogue = (catalogue, language) =>
  withStrings(({ files }) => {
    const { name } = catalogue;
    /** @param {FoundCatalogue} it */
    const isEarlier = (it) => `/${it.name}`.endsWith(`/${name}`);
    const home =
      files.find(({ found }) => found?.some(isEarlier)) ??
      files.find((it) => it.isLinked && mayBeAt(it.file, name));
    /** @param {CatalogueEntry} entry */
    function renewed({ found = [], ...entry }) {
      const at = found.findIndex(isEarlier);
      return {
        ...entry,
        found:
          at < 0 ? [...found, catalogue] : found.with(at, { ...catalogue, name: found[at].name }),
      };
    }
    return {
      files: home
        ? files.map((it) => (it === home ? renewed(it) : it))
        : [...files, { file: name, language, found: [catalogue] }],
    };
  });

/** @type {(file: string) => ProjectChange} */
export const withoutCatalogue = (file) =>
  withStrings(({ files }) => ({ files: files.filter((it) => it.file !== file) }));

/**
 * A pattern keeps its place among the boxes, since of two that match a key the later counts.
 * @type {(keys: string, box?: Omit<BoxRule, "keys">) => ProjectChange}
 */
export const withBox = (keys, box) =>
  withStrings(({ boxes = [] }) => {
    const at = boxes.findLastIndex((it) => it.keys === keys);
    if (!box) return { boxes: boxes.filter((it) => it.keys !== keys) };
    return {
      boxes: at < 0 ? [...boxes, { keys, ...box }] : boxes.with(at, { ...boxes[at], ...box }),
    };
  });

/** @type {(label: string, isWanted: boolean) => ProjectChange} */
export const withLabel = (label, isWanted) =>
  withStrings(({ labels = [] }) => ({
    labels: [...labels.filter((it) => it !== label), ...(isWanted ? [label] : [])],
  }));
