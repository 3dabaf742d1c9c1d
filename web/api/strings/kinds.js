// What can be told of files and texts without loading a parser.
import { extensionIn } from "../naming.js";

/** @typedef {"po" | "json" | "yaml" | "csv" | "markup" | "spreadsheet"} Kind */

/** @type {Record<Kind, string[]>} */
const EXTENSIONS = {
  po: ["po", "pot"],
  json: ["json", "arb", "jsonc"],
  yaml: ["yaml", "yml"],
  csv: ["csv", "tsv"],
  markup: ["xml", "xlf", "xliff"],
  spreadsheet: ["xlsx", "xlsm", "ods"],
};

/**
 * @param {string} name of a file
 * @returns {Kind | undefined}
 */
export const kindByName = (name) =>
  /** @type {Kind[]} */ (Object.keys(EXTENSIONS)).find((it) =>
    EXTENSIONS[it].includes(extensionIn(name)),
  );

/** Latin and Greek have neither a complex script nor local forms that we take. */
export const MAY_NEED_SHAPING = /[\u0400-\u1DFF\u2E80-\u{10FFFF}]/u;
/** About the scripts that are shaped, for where the engine is not at hand to say. */
export const LOOKS_COMPLEX = /[\u0590-\u109F\u1700-\u17FF\u1900-\u1C4F\uA800-\uAAFF]/;

/**
 * For a file whose name tells nothing, such as the .txt that Excel calls Unicode text.
 * @param {string} text
 * @returns {Kind}
 */
export function kindByContent(text) {
  const start = text.slice(0, 1 << 16);
  if (/^\s*</.test(start)) return "markup";
  if (/^\s*\{/.test(start)) return "json";
  if (/^msgid\s+"/m.test(start)) return "po";
  return /^["']?[\w-]+["']?:\s*$/m.test(start) ? "yaml" : "csv";
}
