// CSV and TSV.
/** @import { Reader } from "../types.js" */
import Papa from "papaparse";
import { layoutOf, readTable } from "./table.js";
import { damaged, lineFinder, rewritten } from "./text.js";

const SEPARATORS = [",", ";", "\t", "|"];

/**
 * @param {string} text
 * @param {string} delimiter
 * @param {{preview?: number, quoteChar?: string}} [more]
 */
function rowsOf(text, delimiter, more) {
  const lineAt = lineFinder(text);
  /** @type {(import("./table.js").Row & {start: number, end: number, isBroken: boolean})[]} */
  const rows = [];
  let start = 0;
  Papa.parse(text, {
    ...{ delimiter, newline: "\n", ...more },
    step({ data, errors, meta: { cursor } }) {
      const cells = /** @type {string[]} */ (data);
      if (cells.some(Boolean))
        rows.push({
          cells,
          line: lineAt(start),
          start,
          end: cursor - Number(text[cursor - 1] === "\n"),
          isBroken: errors.length > 0,
        });
      start = cursor;
    },
  });
  return rows;
}

/**
 * A space that follows every separator is a part of it, as when a table is typed by hand.
 * @type {(separator: string, text: string) => string}
 */
function withItsSpace(separator, text) {
  const after = text
    .replace(/"[^"]*"/g, '""')
    .split(separator)
    .slice(1);
  return after.length > 0 && after.every((it) => it.startsWith(" ")) ? `${separator} ` : separator;
}

/** @type {Reader} */
export function read(reading) {
  const { file, text, namedLanguage } = reading;
  const scores = SEPARATORS.map(
    (it) =>
      layoutOf(rowsOf(text.slice(0, 1 << 16), it, { preview: 60 }), namedLanguage)?.languages
        .size ?? 0,
  );
  const best = /\.tsv$/i.test(file) && scores[2] > 0 ? 2 : scores.indexOf(Math.max(...scores));
  const delimiter = withItsSpace(SEPARATORS[best], text);
  let rows = rowsOf(text, delimiter);
  // Many programs write tabs between the cells, and give quotes no meaning.
  const isUnquoted = delimiter === "\t" && rows.some(({ isBroken }) => isBroken);
  if (isUnquoted) rows = rowsOf(text, delimiter, { quoteChar: "\0" });
  const { changedRows, ...found } = readTable([rows], reading);
  const broken = rows.find(({ isBroken }) => isBroken);
  if (broken)
    throw damaged(file, broken.line, "a quote is not closed, or is not doubled within its text");
  const { start = 0 } = layoutOf(rows, namedLanguage) ?? {};
  const long =
    start > 0 &&
    rows
      .slice(start)
      .find(({ cells }) => cells.slice(rows[start - 1].cells.length).some((it) => it.trim()));
  if (long)
    throw damaged(
      file,
      long.line,
      `this row has more cells than there are headings. Put a text with "${delimiter}" in quotes`,
    );
  return {
    ...found,
    rewrite: (formsOf) =>
      rewritten(
        text,
        [...changedRows(formsOf)].map(([{ cells, start, end }, texts]) => ({
          ...{ start, end },
          text: Papa.unparse([cells.map((it, column) => texts.get(column) ?? it)], { delimiter }),
        })),
        // Without the mark, Excel takes UTF-8 for its own code page.
        (it) => (reading.bytes[0] >= 0xef ? `\uFEFF${it}` : it),
      ),
  };
}
