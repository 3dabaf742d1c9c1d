// What JSON and YAML share: nested keys, plural forms, and languages at the top.
/** @import { Catalogue, Message, Reading } from "../types.js" */
import { knownTag } from "../language.js";
import { CATEGORIES, ruleOf } from "../plurals.js";
import { lineFinder, notCatalogue, rewritten } from "./text.js";

/**
 * @typedef {object} Node
 * @property {string} key
 * @property {number} start Of its value, in the file's text.
 * @property {number} end
 * @property {string} [text] Empty while it is not translated.
 * @property {Node[]} [children]
 */

const SUFFIX = new RegExp(`^(.+)_(${CATEGORIES.join("|")})$`, "s");
/** Browser extensions and FormatJS keep a text in an object, beside notes for its translator. */
const TEXT_FIELDS = ["message", "defaultMessage"];
const NOTE_FIELDS = ["description", "placeholders", "context"];

/** @type {(node: Node | undefined, key: string) => Node | undefined} */
const childOf = (node, key) => node?.children?.find((it) => it.key === key);

/**
 * "one" and "two" may as well be the names of steps, and "other" that of a menu's last item.
 * @param {Map<string, Node>} forms
 * @param {string} language
 */
function arePlural(forms, language) {
  if (
    ![...forms].every(
      ([form, { children }]) => !children && (CATEGORIES.includes(form) || /^=\d+$/.test(form)),
    )
  )
    return false;
  if (forms.size > 1) return ["other", "few", "many"].some((it) => forms.has(it));
  const text = forms.get("other")?.text;
  return text !== undefined && (ruleOf(language).categories.length === 1 || /[%{]/.test(text));
}

/**
 * Each message of an object, as the nodes of its forms.
 * @param {Node} parent
 * @param {string} language
 * @param {string} prefix
 * @returns {Generator<[key: string, forms: Map<string, Node>, notes?: Node]>}
 */
function* messagesIn({ children = [] }, language, prefix = "") {
  const byKey = new Map(children.map((it) => [it.key, it]));
  /** @type {Map<string, Map<string, Node>>} */
  const suffixed = new Map();
  for (const node of children) {
    const [, stem, form] = (!node.key.includes("_ordinal_") && SUFFIX.exec(node.key)) || [];
    if (stem) suffixed.set(stem, (suffixed.get(stem) ?? new Map()).set(form, node));
  }
  for (const [stem, forms] of suffixed)
    if (!arePlural(forms, language) || byKey.has(stem)) suffixed.delete(stem);

  for (const node of children) {
    const { key } = node;
    const stem = SUFFIX.exec(key)?.[1] ?? "";
    const plural = suffixed.get(stem);
    const forms = new Map(node.children?.map((it) => [it.key, it]));
    const field = TEXT_FIELDS.map((it) => forms.get(it)).find((it) => it && !it.children);
    const hasNotes = [...forms.keys()].every((it) => it === field?.key || NOTE_FIELDS.includes(it));
    const older = byKey.get(`${key}_plural`);
    if (
      key.startsWith("@") ||
      key === "$schema" ||
      (key.endsWith("_plural") && byKey.has(key.slice(0, -7)))
    )
      continue;
    if (plural) {
      if (plural.values().next().value === node) yield [prefix + stem, plural];
    } else if (!node.children) {
      yield [
        prefix + key,
        new Map(
          older && !older.children
            ? [
                ["one", node],
                ["other", older],
              ]
            : [["", node]],
        ),
        byKey.get(`@${key}`),
      ];
    } else if (field && hasNotes && forms.size > 1)
      yield [prefix + key, new Map([["", field]]), node];
    else if (arePlural(forms, language)) yield [prefix + key, forms];
    else yield* messagesIn(node, language, `${prefix}${key}.`);
  }
}

/**
 * What ARB says of a message's placeholders.
 * @param {Node | undefined} notes
 * @returns {Message["arguments"]}
 */
function argumentsIn(notes) {
  const entries = childOf(notes, "placeholders")?.children?.map((it) => {
    const type = childOf(it, "type")?.text;
    return [
      it.key,
      {
        sample: childOf(it, "example")?.text,
        isNumber: type ? /^(int|num|double)$/.test(type) : undefined,
      },
    ];
  });
  return entries && Object.fromEntries(entries);
}

/**
 * @param {Node} root
 * @param {Reading} reading
 * @param {(text: string, node: Node) => string} spell
 * @returns {Omit<Catalogue, "file">}
 */
export function catalogueOfTree(root, { file, text, language: languageOf, namedLanguage }, spell) {
  const { children: top } = root;
  if (!top) throw notCatalogue(file, "this has no keys with texts");
  const stated = childOf(root, "@@locale")?.text;
  // A file that is called de.json may well have a group that is called "no".
  const hasLanguages =
    !stated &&
    top.length > 0 &&
    top.every((it) => knownTag(it.key) && !it.text) &&
    (!namedLanguage ||
      /\.ya?ml$/i.test(file) ||
      top.length > 1 ||
      knownTag(top[0].key) === namedLanguage);
  /** @param {Node} node i18next has all of a language under "translation". */
  const within = (node) =>
    node.children?.length === 1 && childOf(node, "translation")?.children ? node.children[0] : node;
  const parts = hasLanguages
    ? top.map((it) => ({ node: within(it), language: knownTag(it.key) ?? "" }))
    : [{ node: within(root), language: languageOf(stated) }];

  const lineAt = lineFinder(text);
  /** @type {Map<Message, Map<string, Node>>} */
  const places = new Map();
  for (const { node, language } of parts) {
    for (const [key, nodes, notes] of messagesIn(node, language)) {
      const texts = [...nodes].filter(([, it]) => it.text).map(([form, it]) => [form, it.text]);
      const [first] = nodes.values();
      const forms = texts.length > 0 ? Object.fromEntries(texts) : undefined;
      places.set(
        { key, language, file, line: lineAt(first.start), forms, arguments: argumentsIn(notes) },
        nodes,
      );
    }
  }
  return {
    messages: [...places.keys()],
    rewrite: (formsOf) =>
      rewritten(
        text,
        [...places].flatMap(([message, nodes]) =>
          Object.entries(formsOf(message) ?? {}).flatMap(([form, it]) => {
            const node = nodes.get(form);
            return node ? { start: node.start, end: node.end, text: spell(it, node) } : [];
          }),
        ),
      ),
  };
}
