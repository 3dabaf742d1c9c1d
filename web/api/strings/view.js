// What the studio's table and the review page share.
/** @import { CheckedCell, Report } from "./check.js" */
/** @import { Box } from "./types.js" */

/** @typedef {{query?: string, language?: string, only?: string}} Filter `only` is a warning's code, "problems" or "untranslated". */

/**
 * The indices of the rows that pass a filter. Those with problems come first.
 * @param {Report} report
 * @param {Filter} [filter]
 */
export function rowsInView({ table, cells }, { query = "", language = "", only = "" } = {}) {
  const words = query.trim().toLowerCase();
  /** @param {CheckedCell} cell */
  const passes = ({ problems, isTranslated }) =>
    !only ||
    (only === "untranslated"
      ? !isTranslated
      : problems.some(({ code }) => only === "problems" || code === only));
  /** @param {CheckedCell} cell */
  const says = ({ entry }) =>
    entry.forms.some(({ parts }) =>
      parts
        .map((it) => it.spelling)
        .join("")
        .toLowerCase()
        .includes(words),
    );
  const found = cells.flatMap((row, at) => {
    const own = row.filter((it) => !language || it.language === language);
    const isFound =
      own.some(passes) &&
      (!words || table.rows[at].key.toLowerCase().includes(words) || own.some(says));
    return isFound ? { at, isWell: own.every(({ problems }) => problems.length === 0) } : [];
  });
  return found.sort((a, b) => Number(a.isWell) - Number(b.isWell)).map(({ at }) => at);
}

/** @type {(form: {form: string, width: number, lines: number}, box?: Box) => string} */
export const sizeInWords = ({ form, width, lines }, box) =>
  [
    form.replace(/[^\w=]/g, ""),
    `${width}${box ? ` of ${box.width}` : ""} px`,
    (lines > 1 || (box && box.lines > 1)) && `${lines}${box ? ` of ${box.lines}` : ""} lines`,
  ]
    .filter(Boolean)
    .join(" · ");
