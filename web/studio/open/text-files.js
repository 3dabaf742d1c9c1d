// A browser tells only a dropped file's name, and translations in different folders often share one.
/** @import { EngineWorker } from "../../api/client.js" */
/** @import { TextPlace } from "../state/changes/texts.js" */
/** @import { Project } from "../state/store.js" */
import { baseName, stemOf } from "../../api/naming.js";
import { patternOf } from "../../api/project/model.js";
import { textAt } from "../state/changes/texts.js";

/** How gettext, ARB and XLIFF files state their language. */
const LANGUAGE =
  /(?:"Language: *|"@@locale"\s*:\s*"|(?:target-language|trgLang)=["'])([a-z]{2,3}(?:[-_]\w+)*)/;
/** The kinds of file that are kept in a folder for each language. */
const CATALOGUE = /\.(po|json|xml|xlf|xliff|arb|ya?ml|strings|properties|ftl|resx)$/i;
const NAMED_BY_LANGUAGE = /(^|[-_.])[a-z]{2}([-_][a-z]{2,4})?$/i;

/**
 * @typedef {object} TextFile
 * @property {string} name
 * @property {string} label The name, with the language if only the content tells that.
 * @property {string} characters
 */

/**
 * @param {EngineWorker} engine
 * @param {import("../../api/operations.js").Held} held
 * @param {string} name
 * @param {string} [encoding]
 * @returns {Promise<TextFile>}
 */
export async function readTextFile(engine, held, name, encoding) {
  const characters = await engine.call("charactersOf", held, encoding);
  const [, language] = LANGUAGE.exec(await held.blob.slice(0, 4096).text()) ?? [];
  const isInName = language && new RegExp(`(^|[-_.])${language}$`, "i").test(stemOf(name));
  return { name, label: language && !isInName ? `${language}/${name}` : name, characters };
}

/** @type {(label: string, isTaken: (label: string) => boolean) => string} */
export function freeLabel(label, isTaken) {
  let free = label;
  for (let count = 2; isTaken(free); count++) free = `${label} (${count})`;
  return free;
}

/**
 * The share of the letters beyond ASCII that two texts have in common, of the one with fewer.
 * @type {(a: string, b: string) => number}
 */
function likeness(a, b) {
  const [fewer, more] = [a, b]
    .map((it) => new Set(it.match(/[^\P{L}A-Za-z]/gu)))
    .sort((x, y) => x.size - y.size);
  if (fewer.size === 0) return Number(more.size === 0);
  return [...fewer].filter((it) => more.has(it)).length / fewer.size;
}

/**
 * Where a dropped text goes: in place of its earlier version, or beside the others.
 * @param {Project} project
 * @param {TextFile} text
 * @param {TextPlace[]} filled by the same drop, whose files are no versions of one another
 * @returns {{fresh: TextPlace, earlier?: TextPlace, isNewVersion: boolean}} `earlier` has the same name
 */
export function placesFor(project, { name, label, characters }, filled) {
  const [linkedList] =
    Object.entries(project.characters).find(([, { files = [] }]) =>
      files.some((it) => patternOf(baseName(it)).test(name)),
    ) ?? [];
  /** @type {(it: string) => TextPlace} */
  const placeOf = (it) =>
    linkedList === undefined ? { list: it } : { list: linkedList, file: it };
  /** @param {string} it */
  const textOf = (it) => textAt(project, placeOf(it));
  const labels = Object.keys(
    linkedList === undefined ? project.characters : (project.characters[linkedList].found ?? {}),
  );
  const [closest] = labels
    .filter((it) => it.replace(/ \(\d+\)$/, "") === label)
    .filter(
      (it) =>
        !filled.some(({ list, file }) => list === placeOf(it).list && file === placeOf(it).file),
    )
    .map((it) => ({ place: placeOf(it), share: likeness(textOf(it) ?? "", characters) }))
    .sort((a, b) => b.share - a.share);
  const mayBeOtherLanguage =
    label === name && CATALOGUE.test(name) && !NAMED_BY_LANGUAGE.test(stemOf(name));
  return {
    fresh: placeOf(freeLabel(label, (it) => textOf(it) !== undefined)),
    earlier: closest?.place,
    isNewVersion: closest !== undefined && (!mayBeOtherLanguage || closest.share > 0.75),
  };
}
