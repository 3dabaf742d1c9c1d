// Checks of the values in a project file. `where` names one for an error.
import { FontkilnError } from "../error.js";

/**
 * @param {unknown} holds
 * @param {string} where
 * @param {string} what
 * @returns {asserts holds}
 */
export function expect(holds, where, what) {
  if (!holds) throw new FontkilnError("damaged", `in the project, ${where} must be ${what}`);
}

/**
 * @param {any} value
 * @param {string} where
 * @param {string[]} [known] A misspelled field would otherwise be ignored in silence.
 * @returns {Record<string, any>}
 */
export function readObject(value = {}, where, known) {
  expect(value?.constructor === Object, where, "an object");
  const unknown = known && Object.keys(value).find((name) => !known.includes(name));
  expect(!unknown, `the field "${unknown}" of ${where}`, `one of ${known?.join(", ")}`);
  return value;
}

/**
 * @param {unknown} value
 * @param {string} where
 */
export function readString(value, where) {
  expect(typeof value === "string" && value !== "", where, "a text that is not empty");
  return value;
}

/**
 * @template Item
 * @param {unknown} value
 * @param {string} where
 * @param {(item: any, where: string) => Item} readItem
 */
export function readList(value = [], where, readItem) {
  expect(Array.isArray(value), where, "a list");
  return value.map((item, index) => readItem(item, `${where}[${index}]`));
}

/**
 * @param {unknown} value
 * @param {string} where
 * @param {string[]} [known]
 * @returns {Record<string, string>}
 */
export function readValues(value, where, known) {
  const entries = Object.entries(readObject(value, where, known)).map(([name, item]) => {
    expect(typeof item !== "object", `${where}.${name}`, "a text, a number, true or false");
    return [name, String(item)];
  });
  return Object.fromEntries(entries);
}

/**
 * @param {unknown} rows
 * @param {string} where
 * @param {number} length of a row, in bytes
 * @param {number} height
 */
export function readRows(rows = [], where, length, height) {
  const isRow = (/** @type {unknown} */ row) =>
    typeof row === "string" && row.length === 2 * length && /^[0-9a-f]*$/i.test(row);
  expect(
    Array.isArray(rows) && rows.length === height && rows.every(isRow),
    where,
    `${height} rows of ${2 * length} hexadecimal digits`,
  );
  return Uint8Array.from(rows.join("").match(/../g) ?? [], (pair) => parseInt(pair, 16));
}
