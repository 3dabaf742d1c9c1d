// Android's strings.xml.
/** @import { Message, Reading } from "../types.js" */
/** @import { Element } from "./xml.js" */
import { CATEGORIES } from "../plurals.js";
import { damaged } from "./text.js";
import { childrenOf, descendantsOf, escaped, rewrittenXml, textOf } from "./xml.js";

/** @type {Record<string, string>} */
const ESCAPES = { n: "\n", t: "\t" };

/**
 * Outside quotes, white space counts as one space, and as none at the ends.
 * @param {string} typed
 */
function unescaped(typed) {
  let isQuoted = false;
  return typed
    .replace(/^[ \t\n]+|(?<![\\ \t\n])[ \t\n]+$/g, "")
    .replace(/\\u([\da-fA-F]{4})|\\(.)|"|[ \t\n]+/gs, (whole, code, sign) => {
      if (code) return String.fromCharCode(parseInt(code, 16));
      if (sign) return ESCAPES[sign] ?? sign;
      if (whole !== '"') return isQuoted ? whole : " ";
      isQuoted = !isQuoted;
      return "";
    });
}

/** @param {string} text */
const spelled = (text) =>
  `"${escaped(
    text
      .replace(/["'\\]|^[@?]/g, "\\$&")
      .replaceAll("\n", "\\n")
      .replaceAll("\t", "\\t"),
  )}"`;

/**
 * The keys of an element, each with the elements of its forms.
 * @param {Element} element
 * @param {string} key
 * @returns {[string, [string, Element][]][]}
 */
function messagesOf(element, key) {
  const items = childrenOf(element, "item");
  if (element.name === "string") return [[key, [["", element]]]];
  if (element.name === "string-array") return items.map((it, at) => [`${key}.${at}`, [["", it]]]);
  return items.length > 0 ? [[key, items.map((it) => [it.attributes.quantity ?? "", it])]] : [];
}

/** @type {(root: Element, reading: Reading) => ReturnType<import("../types.js").Reader>} */
export function readAndroid(root, { file, text, namedLanguage }) {
  // The folder `values` has the source language.
  const language = namedLanguage ?? (root.attributes.locale || "");
  const byName = new Map(
    childrenOf(root, "string").map((it) => [`@string/${it.attributes.name}`, it]),
  );
  /** @type {Map<Message, Map<string, Element>>} */
  const places = new Map();
  for (const element of childrenOf(root, "string", "plurals", "string-array")) {
    const { name, formatted, product = "default" } = element.attributes;
    if (!name) throw damaged(file, element.line, `this ${element.name} has no name`);
    for (const [key, forms] of messagesOf(
      element,
      product === "default" ? name : `${name}.${product}`,
    )) {
      const odd = element.name === "plurals" && forms.find(([form]) => !CATEGORIES.includes(form));
      if (odd) throw damaged(file, odd[1].line, `a quantity is one of ${CATEGORIES.join(", ")}`);
      const typed = forms.map(([form, it]) => [form, textOf(byName.get(textOf(it).trim()) ?? it)]);
      const examples = descendantsOf(element, "g").map((it) => [
        textOf(it),
        { sample: it.attributes.example },
      ]);
      // What refers to another file has no text of its own.
      if (typed.some(([, it]) => /^\s*[@?][\w:]+\//.test(it))) continue;
      /** @type {Message} */
      const message = {
        ...{ key, language, file, line: forms[0][1].line, arguments: Object.fromEntries(examples) },
        forms: Object.fromEntries(typed.map(([form, it]) => [form, unescaped(it)])),
        isPrintf: formatted === "false" ? false : undefined,
      };
      places.set(message, new Map(forms));
    }
  }
  return {
    messages: [...places.keys()],
    rewrite: (formsOf) =>
      rewrittenXml(
        text,
        [...places].flatMap(([message, elements]) =>
          Object.entries(formsOf(message) ?? {}).map(([form, it]) => {
            const [start, end] = /** @type {Element} */ (elements.get(form)).inner;
            return { start, end, text: spelled(it) };
          }),
        ),
      ),
  };
}
