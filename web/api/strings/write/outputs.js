// The files that `--strings-out` names.
/** @import { Report } from "../check.js" */
/** @import { Catalogue, Forms, Message, StringsResult } from "../types.js" */
/** @import { NamedFile } from "../../types.js" */
import { usageError } from "../../error.js";
import { beside, extensionIn, stemOf } from "../../naming.js";
import { languageOfFolder } from "../language.js";
import { cTable } from "./c-table.js";
import { reviewPage } from "./review.js";

/**
 * @param {string} path
 * @returns {"json" | "h" | "c" | "html" | "folder"}
 */
export function kindOfOutput(path) {
  const extension = /[/\\]$/.test(path) ? "" : extensionIn(path);
  const kinds = /** @type {const} */ ({
    "": "folder",
    json: "json",
    h: "h",
    hpp: "h",
    c: "c",
    cpp: "c",
    html: "html",
  });
  if (Object.hasOwn(kinds, extension)) return kinds[/** @type {keyof kinds} */ (extension)];
  throw usageError(
    `strings are written as .json, .h, .c or .html, or to a folder, and not as ${path}. End a folder's name with a slash`,
  );
}

/**
 * In the order of the catalogue.
 * @param {import("../check.js").CheckedCell} cell
 * @returns {Forms}
 */
function formsOf({ forms, entry: { message } }) {
  const order = Object.keys(message.forms ?? {});
  return Object.fromEntries(
    forms
      .toSorted((a, b) => order.indexOf(a.form) - order.indexOf(b.form))
      .map(({ form, text }) => [form, text]),
  );
}

/**
 * A key that a language's catalogue does not have at all is left out.
 * @param {Report} report
 * @returns {StringsResult["texts"]}
 */
export const textsOf = ({ table: { languages, rows }, cells }) =>
  Object.fromEntries(
    languages.map((language, column) => {
      const own = rows.flatMap(({ key, messages }, at) => {
        const cell = cells[at][column];
        if (!messages[column] && !cell.isTranslated) return [];
        return [[key, cell.forms[0].form === "" ? cell.forms[0].text : formsOf(cell)]];
      });
      return [language, Object.fromEntries(own)];
    }),
  );

/**
 * The catalogues' paths without the folders that they share, but for one that tells a language.
 * @param {string[]} files
 */
function withoutCommonFolders(files) {
  const paths = files.map((it) => it.split(/[/\\]/).filter((part) => part !== "." && part !== ""));
  const [first] = paths;
  const isShared = (/** @type {number} */ at) =>
    paths.every((it) => at < it.length - 1 && it[at] === first[at]);
  let shared = 0;
  while (isShared(shared)) shared++;
  const own = first.slice(0, shared).findLastIndex((it) => it !== "LC_MESSAGES");
  if (own >= 0 && (languageOfFolder(first[own]) || first[own] === "values")) shared = own;
  return paths.map((it) =>
    it
      .slice(shared)
      .filter((part) => part !== "..")
      .join("/"),
  );
}

/**
 * @param {Report} report
 * @param {(Catalogue & {bytes: Uint8Array})[]} catalogues
 * @param {string} folder
 */
function rewrittenCatalogues({ cells }, catalogues, folder) {
  /** @type {Map<Message, Forms>} */
  const changed = new Map();
  for (const cell of cells.flat()) {
    const { message, language } = cell.entry;
    const isOwn = message.forms && (message.language || language) === language;
    if (isOwn && cell.forms.some(({ form, text }) => text !== message.forms?.[form]))
      changed.set(message, formsOf(cell));
  }
  const names =
    catalogues.length > 0 ? withoutCommonFolders(catalogues.map(({ file }) => file)) : [];
  return catalogues.map(({ rewrite, bytes }, at) => ({
    name: `${folder.replace(/[/\\]+$/, "")}/${names[at]}`,
    bytes: rewrite((it) => changed.get(it)) ?? bytes.slice(),
  }));
}

/**
 * @param {Report} report
 * @param {(Catalogue & {bytes: Uint8Array})[]} catalogues
 * @param {string} path
 * @returns {NamedFile[]}
 */
export function stringFiles(report, catalogues, path) {
  /** @type {(name: string, text: string) => NamedFile} */
  const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
  const kind = kindOfOutput(path);
  if (kind === "folder") return rewrittenCatalogues(report, catalogues, path);
  if (kind === "json") return [file(path, `${JSON.stringify(textsOf(report), null, 2)}\n`)];
  if (kind === "html")
    return [
      file(
        path,
        reviewPage(report, `Strings of ${report.fonts.map(({ name }) => name).join(", ")}`),
      ),
    ];
  const { header, source } = cTable(report, stemOf(path), kind === "h");
  return kind === "h"
    ? [file(path, header)]
    : [file(path, source), file(beside(path, `${stemOf(path)}.h`), header)];
}
