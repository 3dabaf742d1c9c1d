// A tree of XML that knows where each element stands in the text.
import { SaxesParser } from "saxes";
import { damaged, rewritten } from "./text.js";

/**
 * @typedef {object} Element
 * @property {string} name Without the prefix of its namespace, as are those of its attributes.
 * @property {Record<string, string | undefined>} attributes
 * @property {(Element | string)[]} content
 * @property {number} line
 * @property {[start: number, end: number]} outer With its tags.
 * @property {[start: number, end: number]} inner
 */

const DEEPEST = 200;
const BARE_AMPERSAND =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:]]>|$)|<\?.*?(?:\?>|$)|(&)(?![^\s&<;]+;)/gs;

/** @param {string} name */
const local = (name) => name.slice(name.indexOf(":") + 1);

/**
 * @param {string} text
 * @param {string} file
 * @returns {Element} the root
 */
export function parseXml(text, file) {
  const parser = new SaxesParser();
  /** @type {Element[]} */
  const open = [{ name: "", attributes: {}, content: [], line: 1, outer: [0, 0], inner: [0, 0] }];
  /** @param {string} reason */
  const fail = (reason) => {
    throw damaged(
      file,
      parser.line,
      `this is not valid XML: ${reason.replace(/^[\d:]+ |\.$/g, "")}`,
    );
  };
  parser.on("error", ({ message }) => fail(message));
  // Only entities of plain text are taken, so that none can grow or fetch anything.
  parser.on("doctype", (doctype) => {
    for (const [, name, value] of doctype.matchAll(
      /<!ENTITY\s+(\w+)\s+"((?:[^"&<]|&#\w+;){0,200})"/g,
    ))
      parser.ENTITIES[name] = value.replace(/&#(\w+);/g, (_, code) =>
        String.fromCodePoint(Math.min(Number(`0${code}`) || 0xfffd, 0x10ffff)),
      );
  });
  parser.on("opentag", (tag) => {
    const { position, line } = parser;
    const attributes = Object.fromEntries(
      Object.entries(tag.attributes).map(([name, value]) => [local(name), value]),
    );
    /** @type {Element} */
    const element = {
      name: local(tag.name),
      attributes,
      content: [],
      line,
      outer: [text.lastIndexOf("<", position - 1), 0],
      inner: [position, position],
    };
    open[open.length - 1].content.push(element);
    if (open.push(element) > DEEPEST) fail("its elements are nested too deep");
  });
  parser.on("closetag", ({ isSelfClosing }) => {
    const { outer, inner } = /** @type {Element} */ (open.pop());
    outer[1] = parser.position;
    if (!isSelfClosing) inner[1] = text.lastIndexOf("<", parser.position - 1);
  });
  for (const event of /** @type {const} */ (["text", "cdata"]))
    parser.on(event, (/** @type {string} */ it) => void open[open.length - 1].content.push(it));
  // The parser takes all up to the next semicolon for an entity's name, and so tells a wrong line.
  for (const { 1: bare, index } of text.matchAll(BARE_AMPERSAND)) {
    if (!bare) continue;
    const line = text.slice(0, index).split(/\r\n?|\n/).length;
    throw damaged(file, line, "this is not valid XML: & must be written as &amp;");
  }
  // Editors leave blank lines before the declaration.
  parser.write(text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1")).close();
  return childrenOf(open[0])[0];
}

/**
 * @param {Element | undefined} element
 * @param {string[]} names None for all.
 */
export const childrenOf = (element, ...names) =>
  (element?.content ?? [])
    .filter((it) => typeof it !== "string")
    .filter((it) => names.length === 0 || names.includes(it.name));

/** @type {(element: Element, name: string) => Element[]} */
export const descendantsOf = (element, name) =>
  childrenOf(element).flatMap((it) => (it.name === name ? it : descendantsOf(it, name)));

/**
 * @param {Element | undefined} element
 * @param {(inner: Element) => string | undefined} [replace] what an element within stands for
 * @returns {string}
 */
export const textOf = (element, replace) =>
  (element?.content ?? [])
    .map((it) => (typeof it === "string" ? it : (replace?.(it) ?? textOf(it, replace))))
    .join("");

/** @param {string} text */
export const escaped = (text) =>
  text.replace(/[&<>\r\x7f-\x9f\u2028]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @type {typeof rewritten} */
export const rewrittenXml = (text, splices) =>
  rewritten(text, splices, (it) =>
    it.replace(/^(\s*<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, "$1UTF-8"),
  );
