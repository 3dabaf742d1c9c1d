// A project's strings, as its file spells them.
/** @import { BoxRule, Share, StringSettings } from "../strings/types.js" */
import { MOST_LINES, WIDEST_BOX, isBox, parseBox } from "../strings/keys.js";
import { expect, readList, readObject, readString, readValues } from "./fields.js";

/**
 * @typedef {object} CatalogueEntry
 * @property {string} file A path or a pattern, or the name of an embedded file.
 * @property {string} [language]
 * @property {string} [data] The file in base64, if it is embedded.
 * @property {boolean} [isLinked] Once the project is open: it came by its path, and stays there.
 * @property {FoundCatalogue[]} [found] Once the project is open: the files that it stands for.
 *
 * @typedef {{id: string, blob: Blob, name: string, isPlain?: boolean}} FoundCatalogue A plain one
 *   has no text that could need shaping.
 *
 * @typedef {StringSettings & {files: CatalogueEntry[], encoding?: string}} ProjectStrings
 */

/** @type {(value: unknown, where: string) => BoxRule} */
function readBox(value, where) {
  if (typeof value === "string") return parseBox(value);
  const {
    keys,
    width,
    lines = 1,
    font,
  } = readObject(value, where, ["keys", "width", "lines", "font"]);
  expect(
    isBox({ width, lines }),
    where,
    `a box with a width of up to ${WIDEST_BOX}, and up to ${MOST_LINES} lines`,
  );
  return {
    keys: readString(keys, `${where}.keys`),
    width,
    lines,
    ...(font !== undefined && { font: readString(font, `${where}.font`) }),
  };
}

/**
 * @param {unknown} value
 * @param {Map<string, string>} embedded
 * @returns {ProjectStrings}
 */
export function readStrings(value, embedded) {
  const { files, labels, boxes, samples, outputs, ...rest } = readObject(value, "strings", [
    "files",
    "sourceLanguage",
    "encoding",
    "labels",
    "boxes",
    "samples",
    "outputs",
  ]);
  /** @type {(item: unknown, where: string) => CatalogueEntry} */
  function readEntry(item, where) {
    const entry =
      typeof item === "string" ? { file: item } : readValues(item, where, ["file", "language"]);
    const file = readString(entry.file, `${where}.file`);
    return { ...entry, file, ...(embedded.has(file) && { data: embedded.get(file) }) };
  }
  return {
    ...readValues(rest, "strings"),
    files: readList(files, "strings.files", readEntry),
    labels: readList(labels, "strings.labels", readString),
    boxes: readList(boxes, "strings.boxes", readBox),
    samples: readValues(samples, "strings.samples"),
    outputs: readList(outputs, "strings.outputs", readString),
  };
}

/** @type {(value: unknown, where: string) => Share} */
export function readShare(value, where) {
  if (typeof value === "boolean") return value;
  const entries = Object.entries(readObject(value, where, ["keys", "languages"]));
  return Object.fromEntries(
    entries.map(([name, list]) => [name, readList(list, `${where}.${name}`, readString)]),
  );
}

/**
 * @param {ProjectStrings} strings
 * @param {(entry: CatalogueEntry) => string} nameOf
 */
export function spellStrings(
  { files, sourceLanguage, encoding, labels, boxes, samples = {}, outputs },
  nameOf,
) {
  /** @type {<Item>(list?: Item[]) => Item[] | undefined} */
  const unlessEmpty = (list) => (list?.length ? list : undefined);
  return {
    files: files.map((it) =>
      it.language ? { file: nameOf(it), language: it.language } : nameOf(it),
    ),
    ...{ sourceLanguage, encoding, labels: unlessEmpty(labels), boxes: unlessEmpty(boxes) },
    ...{
      samples: Object.keys(samples).length > 0 ? samples : undefined,
      outputs: unlessEmpty(outputs),
    },
  };
}
