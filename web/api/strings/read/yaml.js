// YAML as lv_i18n and Rails have it: a language, then keys.
/** @import { Reader } from "../types.js" */
/** @import { Node } from "./tree.js" */
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments } from "yaml";
import { damaged, lineFinder } from "./text.js";
import { catalogueOfTree } from "./tree.js";

/** Aliases of aliases can make a small file stand for a huge one. */
const MOST_ALIASES = 10_000;

/** @type {Reader} */
export function read(reading) {
  const { file, text } = reading;
  /** @type {(offset: number, reason: string) => Error} */
  const fault = (offset, reason) => damaged(file, lineFinder(text)(offset), reason);
  /** @type {Map<string, Node>} */
  const anchored = new Map();
  let repeats = 0;
  /** @type {(node: Node) => number} */
  const sizeOf = ({ children = [] }) => children.reduce((sum, it) => sum + sizeOf(it), 1);

  /** @type {(yaml: any, key: string) => Node} */
  function nodeOf(yaml, key) {
    const [start, end] = yaml?.range ?? [0, 0];
    if (isAlias(yaml)) {
      const target = anchored.get(yaml.source);
      if (!target) throw fault(start, `there is no anchor ${yaml.source} before this`);
      if ((repeats += sizeOf(target)) > MOST_ALIASES)
        throw fault(start, `aliases repeat more than ${MOST_ALIASES} values`);
      return { ...target, key };
    }
    /** @type {Node} */
    const node = { key, start, end };
    if (isMap(yaml)) {
      const all = yaml.items.map((it) =>
        nodeOf(it.value, isScalar(it.key) ? String(it.key.source) : ""),
      );
      const merged = all.flatMap((it) => (it.key === "<<" ? (it.children ?? []) : []));
      node.children = [
        ...merged.filter((it) => !all.some((own) => own.key === it.key)),
        ...all.filter((it) => it.key !== "<<"),
      ];
    } else if (isSeq(yaml)) node.children = yaml.items.map((it, at) => nodeOf(it, String(at)));
    else node.text = isScalar(yaml) && yaml.value !== null ? yaml.source : "";
    if (yaml?.anchor) anchored.set(yaml.anchor, node);
    return node;
  }

  // The parser's own search for repeated keys takes quadratic time.
  const children = parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false }).flatMap(
    ({ errors: [error], contents }) => {
      if (error) throw fault(error.pos[0], `this is not valid YAML: ${error.message}`);
      return isMap(contents) ? (nodeOf(contents, "").children ?? []) : [];
    },
  );
  /** @type {(text: string, node: Node) => string} */
  const spell = (it, { end }) =>
    JSON.stringify(it).replace(
      /[\x7f-\x9f\u2028\u2029]/g,
      (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ) +
    // A block's value has its last line end in it.
    (text[end - 1] === "\n" ? "\n" : "");
  return catalogueOfTree(
    { key: "", start: 0, end: 0, children: children.length > 0 ? children : undefined },
    reading,
    spell,
  );
}
