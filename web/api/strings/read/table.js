// What CSV and spreadsheets share: a row for each key, and a column for each language.
/** @import { Message, NewForms, Reading } from "../types.js" */
import { languageOfHeading } from "../language.js";
import { notCatalogue } from "./text.js";

/** @typedef {{line: number, cells: string[]}} Row */

/** A title and notes may stand above the headings. */
const MOST_ROWS_ABOVE = 20;
const KEY = /^((string|text|message|msg|resource)[ _-]?)?(keys?|id|identifier|name|tag|symbol)$/i;
const TEXT = /^(text|value|translation|target|string|message|msgstr)$/i;

/**
 * @param {Row[]} rows
 * @param {number} at the index of the row of headings
 * @returns {{key: number, languages: Map<number, string>} | undefined}
 */
function columnsAt(rows, at) {
  const headings = Array.from(rows[at].cells, (it = "") => it.trim());
  if (headings.filter(Boolean).length < 2) return undefined;
  /** @param {number} column such as one that is headed "No" or "ID" */
  const countsRows = (column) => {
    const cells = rows
      .slice(at + 1)
      .map((row) => row.cells[column])
      .filter(Boolean);
    return cells.length > 0 && cells.every((it) => /^\s*\d+\.?\s*$/.test(it));
  };
  const named = headings.flatMap((it, column) => (KEY.test(it) ? column : []));
  const languages = new Map(
    headings.flatMap((heading, column) => {
      const language =
        KEY.test(heading) && heading.length > 2 ? undefined : languageOfHeading(heading);
      return language && !countsRows(column) ? [[column, language]] : [];
    }),
  );
  // "id" is Indonesian only where another column has the keys, or it follows a language.
  const [first] = languages.keys();
  const isStrong = (/** @type {number} */ column) => /key/i.test(headings[column]);
  if (/^id$/i.test(headings[first]) && !named.some((it) => it < first || isStrong(it)))
    languages.delete(first);
  if (languages.size === 0) return undefined;
  const candidates = named.filter((it) => !languages.has(it));
  const [firstLanguage] = languages.keys();
  const unnamed = headings.findIndex(
    (_, it) => it < firstLanguage && !countsRows(it) && rows.some((row) => row.cells[it]),
  );
  const key =
    candidates.find(isStrong) ??
    candidates.find((it) => !countsRows(it)) ??
    (unnamed >= 0 ? unnamed : (candidates[0] ?? firstLanguage));
  return { key, languages };
}

/**
 * Where the headings are, and what they say.
 * @param {Row[]} rows
 * @param {string} [language] of the whole file, for one with a single column of texts
 */
export function layoutOf(rows, language) {
  const top = rows.slice(0, MOST_ROWS_ABOVE);
  const keyed = top.findIndex(
    ({ cells }) =>
      cells.filter((it) => it.trim()).length > 1 && cells.some((it) => KEY.test(it.trim())),
  );
  const first = top.findIndex(({ cells }) => cells.filter((it) => it.trim()).length > 1);
  // In a file without headings, a text such as "No" or "Deutsch" must not be taken for one.
  const tried = language ? [first, keyed] : [keyed, ...top.keys()];
  for (const at of tried.filter((it) => it >= 0)) {
    const columns = columnsAt(rows, at);
    if (columns && (!language || at === keyed || columns.languages.size > 1))
      return { ...columns, start: at + 1 };
  }
  if (!language || first < 0) return undefined;
  const headings = rows[Math.max(keyed, first)].cells.map((it) => it.trim());
  const text = headings.findLastIndex((it) => TEXT.test(it ?? ""));
  const key = Math.max(
    0,
    headings.findIndex((it) => KEY.test(it ?? "")),
    headings.indexOf("source"),
  );
  if (text >= 0)
    return { key, languages: new Map([[text, language]]), start: Math.max(keyed, first) + 1 };
  return rows.every(({ cells }) => !cells.slice(2).some(Boolean))
    ? { key: 0, languages: new Map([[1, language]]), start: first }
    : undefined;
}

/**
 * @template {Row} Own
 * @param {Own[][]} sheets Those without headings are notes.
 * @param {Reading} reading
 */
export function readTable(sheets, { file, namedLanguage }) {
  /** @type {Map<Message, {row: Own, column: number}>} */
  const places = new Map();
  const tips = [];
  const layouts = sheets.map((rows) => layoutOf(rows, namedLanguage));
  if (!layouts.some(Boolean))
    throw notCatalogue(
      file,
      "no row of this table has the headings of a key and of languages, such as key, en, de",
    );
  for (const [sheet, layout] of layouts.entries()) {
    if (!layout) continue;
    const { key, languages, start } = layout;
    const rows = sheets[sheet];
    const others = (rows[start - 1]?.cells ?? []).filter(
      (it, column) => it.trim() && column !== key && !languages.has(column),
    );
    if (others.length > 0)
      tips.push(`${file}: these columns are taken for no language: ${others.join(", ")}`);
    for (const row of rows.slice(start)) {
      const texts = [...languages].map(([column, language]) => ({
        column,
        language,
        text: row.cells[column] ?? "",
      }));
      // A row with a key alone heads a section. One without a key goes by its first text.
      const name =
        texts.some(({ text }) => text.trim()) &&
        (row.cells[key]?.trim() || texts.find(({ text }) => text.trim())?.text);
      for (const { column, language, text } of name ? texts : [])
        places.set(
          {
            key: String(name),
            language,
            file,
            line: row.line,
            forms: text ? { "": text } : undefined,
          },
          { row, column },
        );
    }
  }
  /** @param {NewForms} formsOf */
  function changedRows(formsOf) {
    /** @type {Map<Own, Map<number, string>>} */
    const changed = new Map();
    for (const [message, { row, column }] of places) {
      const text = formsOf(message)?.[""];
      if (text !== undefined) changed.set(row, (changed.get(row) ?? new Map()).set(column, text));
    }
    return changed;
  }
  return { messages: [...places.keys()], tips, changedRows };
}
