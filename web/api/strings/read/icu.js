// ICU's `{count, plural, …}` and `{gender, select, …}`, which any kind of catalogue may have in a text.
/** @import { Catalogue, Forms, Message } from "../types.js" */
import { damaged } from "./text.js";

/**
 * A text, or a choice between whole texts.
 * @typedef {string | {name: string, kind: string, branches: [string, Choice][]}} Choice
 */

const OPENING = /\{\s*(\w+)\s*,\s*(plural|select|selectordinal)\s*,/;
const MOST_CHOICES = 256;

/** @type {(text: string, start: number) => number} */
function closingBrace(text, start) {
  for (let at = start, depth = 0; at < text.length; at++) {
    depth += Number(text[at] === "{") - Number(text[at] === "}");
    if (depth === 0) return at;
  }
  throw new SyntaxError("a brace is not closed");
}

/**
 * Moves the text around each choice into its branches.
 * @param {string} text
 * @param {{left: number}} budget
 * @returns {Choice}
 */
function choicesIn(text, budget) {
  const opening = OPENING.exec(text);
  if (--budget.left < 0) throw new SyntaxError(`it has more than ${MOST_CHOICES} choices`);
  if (!opening) return text;
  const [{ length }, name, kind] = opening;
  const end = closingBrace(text, opening.index);
  /** @type {[string, Choice][]} */
  const branches = [];
  for (let rest = text.slice(opening.index + length, end); rest.trim();) {
    const [head, selector] = /^\s*(=?[\w-]+)\s*(?=\{)/.exec(rest) ?? [];
    if (!head || !selector)
      throw new SyntaxError(
        /^\s*offset/.test(rest)
          ? "plurals with an offset are not supported"
          : "a choice has no text in braces",
      );
    const close = closingBrace(rest, head.length);
    const own = rest.slice(head.length + 1, close);
    const counted =
      kind === "select" || /,\s*plural/.test(own) ? own : own.replaceAll("#", `{${name}}`);
    branches.push([
      selector,
      choicesIn(text.slice(0, opening.index) + counted + text.slice(end + 1), budget),
    ]);
    rest = rest.slice(close + 1);
  }
  if (branches.length === 0) throw new SyntaxError("it has no choices");
  return { name, kind, branches };
}

/**
 * An innermost plural gives a message its forms. Each other choice becomes a key of its own.
 * @param {Choice} choice
 * @param {string} key
 * @param {(key: string, forms: Forms) => Forms} visit
 * @param {Record<string, {isNumber: boolean}>} counts gets the names that are numbers
 * @returns {string} the text again, with the forms that `visit` has returned
 */
function walk(choice, key, visit, counts) {
  if (typeof choice === "string") return visit(key, { "": choice })[""];
  const { name, kind, branches } = choice;
  if (kind !== "select") counts[name] = { isNumber: true };
  const isInnermost = kind === "plural" && branches.every(([, it]) => typeof it === "string");
  const texts = isInnermost
    ? Object.entries(visit(key, /** @type {Forms} */ (Object.fromEntries(branches))))
    : branches.map(([selector, it]) => [selector, walk(it, `${key}.${selector}`, visit, counts)]);
  return `{${name}, ${kind}, ${texts.map(([selector, text]) => `${selector}{${text}}`).join(" ")}}`;
}

/**
 * @param {Catalogue} catalogue
 * @returns {Catalogue}
 */
export function withChoicesApart(catalogue) {
  /** @type {Map<Message, {choice: Choice, parts: Map<string, Message>}>} */
  const split = new Map();
  const messages = catalogue.messages.flatMap((message) => {
    const text = (message.forms ?? message.original)?.[""] ?? "";
    if (!text.includes("{") || !OPENING.test(text)) return message;
    /** @type {Record<string, {isNumber: boolean}>} */
    const counts = {};
    /** @type {(text: string) => Map<string, Forms>} */
    const formsIn = (whole) => {
      const found = new Map();
      walk(
        choicesIn(whole, { left: MOST_CHOICES }),
        message.key,
        (key, forms) => (found.set(key, forms), forms),
        counts,
      );
      return found;
    };
    try {
      const [own, originals] = [text, message.original?.[""] ?? ""].map(formsIn);
      const about = { ...message.arguments, ...counts };
      for (const name of Object.keys(counts))
        Object.assign(about, { [name]: { ...message.arguments?.[name], isNumber: true } });
      /** @type {Map<string, Message>} */
      const parts = new Map(
        [...own].map(([key, forms]) => [
          key,
          {
            ...message,
            key,
            arguments: about,
            forms: message.forms && forms,
            original: message.original && originals.get(key),
          },
        ]),
      );
      split.set(message, { choice: choicesIn(text, { left: MOST_CHOICES }), parts });
      return [...parts.values()];
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw damaged(
        message.file,
        message.line,
        `the plural or select of "${message.key}" is damaged: ${error.message}`,
      );
    }
  });
  if (split.size === 0) return catalogue;
  /** @type {Catalogue["rewrite"]} */
  const rewrite = (formsOf) =>
    catalogue.rewrite((message) => {
      const { choice = "", parts } = split.get(message) ?? {};
      if (!parts) return formsOf(message);
      if (![...parts.values()].some(formsOf)) return undefined;
      return {
        "": walk(
          choice,
          message.key,
          (key, forms) => formsOf(parts.get(key) ?? message) ?? forms,
          {},
        ),
      };
    });
  return { ...catalogue, messages, rewrite };
}
