// JSON: flat or nested, i18next's, and Flutter's ARB.
/** @import { Reader } from "../types.js" */
/** @import { Node } from "./tree.js" */
import { parseTree, printParseErrorCode } from "jsonc-parser";
import { damaged, lineFinder } from "./text.js";
import { catalogueOfTree } from "./tree.js";

/**
 * @param {import("jsonc-parser").Node} json
 * @param {string} key
 * @returns {Node[]} none for a number, true or false, which are settings and no texts
 */
function nodesOf({ type, value, offset, length, children = [] }, key) {
  const node = { key, start: offset, end: offset + length };
  if (type === "string" || type === "null") return [{ ...node, text: value ?? "" }];
  if (type === "array")
    return [{ ...node, children: children.flatMap((it, at) => nodesOf(it, String(at))) }];
  if (type !== "object") return [];
  return [
    {
      ...node,
      children: children.flatMap(({ children: [name, it] = [] }) => nodesOf(it, name.value)),
    },
  ];
}

/** @type {Reader} */
export function read(reading) {
  const { file, text } = reading;
  /** @type {import("jsonc-parser").ParseError[]} */
  const errors = [];
  const json = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || !json) {
    const [{ error, offset }] = errors;
    const reason = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw damaged(file, lineFinder(text)(offset), `this is not valid JSON: ${reason}`);
  }
  const [root] = json.type === "object" ? nodesOf(json, "") : [{ key: "", start: 0, end: 0 }];
  return catalogueOfTree(root, reading, (it) => JSON.stringify(it));
}
