// Makes one table of all catalogues: keys down, languages across.
/** @import { Catalogue, Forms, Message, StringSettings } from "./types.js" */
/** @import { Part, Placeholder } from "./placeholders.js" */
import { FontkilnError, usageError } from "../error.js";
import { stemOf } from "../naming.js";
import { grouped } from "../spelling.js";
import { CONTEXT, shownKey } from "./keys.js";
import { languageInPath, normalTag, withParents } from "./language.js";
import { argumentsOf, partsOf, syntaxOf } from "./placeholders.js";
import { ruleOf, usualForm } from "./plurals.js";

/**
 * @typedef {object} Entry A text that is drawn, for its own language and those that fall back to it.
 * @property {Message} message
 * @property {string} key
 * @property {string} language
 * @property {{form: string, parts: Part[]}[]} forms The usual one is first.
 *
 * @typedef {object} Row
 * @property {string} key
 * @property {(Message | undefined)[]} messages For each language, what its catalogue has.
 * @property {Entry[]} entries For each language, what is drawn.
 * @property {Placeholder[]} arguments
 * @property {boolean} hasSource Whether a source text tells what those must be.
 * @property {Message["arguments"]} notes
 *
 * @typedef {object} Table
 * @property {string[]} languages
 * @property {Row[]} rows
 * @property {import("./plurals.js").PluralRule[]} rules For each language.
 * @property {string[]} tips
 */

export const MOST_CELLS = 1_000_000;
export const LABELS = "labels";
/** Such as "button.ok" or "MENU_TITLE", which some projects have in place of a source text. */
const SYMBOL = /^(\w+([._:/-]\w+)+|[a-z]+[A-Z]\w*|[A-Z_\d]{2,}|[a-z\d]+)$/;

/** @type {(a: Message, b: Message) => boolean} */
const saySame = (a, b) =>
  !a.forms || !b.forms || JSON.stringify(a.forms) === JSON.stringify(b.forms);

/**
 * @param {Message[]} messages
 * @param {(message: Message) => string} keyOf
 * @param {(message: Message) => string} languageOf
 * @param {(a: Message, b: Message) => void} onClash
 */
function byKey(messages, keyOf, languageOf, onClash) {
  /** @type {Map<string, Map<string, Message>>} */
  const rows = new Map();
  for (const message of messages) {
    const [key, language] = [keyOf(message), languageOf(message)];
    const row = rows.get(key) ?? new Map();
    const earlier = row.get(language);
    // A template gives way to a catalogue of the source language.
    const isTemplate = (/** @type {Message} */ it) => it.forms === it.original;
    if (earlier && !saySame(earlier, message) && isTemplate(earlier) === isTemplate(message))
      onClash(earlier, message);
    if (!earlier?.forms || (message.forms && isTemplate(earlier))) row.set(language, message);
    rows.set(key, row);
  }
  return rows;
}

/**
 * A key that two files of one language define otherwise gets each file's name in front, as i18next's
 * namespaces do.
 * @type {(messages: Message[], languageOf: (message: Message) => string, tips: string[]) => Map<string, Map<string, Message>>}
 */
function withClashesApart(messages, languageOf, tips) {
  const clashing = new Set();
  const rows = byKey(
    messages,
    ({ key }) => key,
    languageOf,
    ({ key }) => clashing.add(key),
  );
  if (clashing.size === 0) return rows;
  /** @param {Message} message */
  const keyOf = ({ key, file }) =>
    clashing.has(key) ? `${languageInPath(file).domain || stemOf(file)}:${key}` : key;
  const apart = byKey(messages, keyOf, languageOf, (a, b) => {
    throw new FontkilnError(
      "damaged",
      `${b.file}:${b.line}: the key "${shownKey(b.key)}" already has a different text in ${languageOf(b)}, at ${a.file}:${a.line}`,
      b,
    );
  });
  const example = /** @type {Message} */ (messages.find(({ key }) => clashing.has(key)));
  tips.push(
    `keys that two catalogues have with different texts get the file's name in front, as in "${shownKey(keyOf(example))}"`,
  );
  return apart;
}

/**
 * @param {string} key
 * @param {Map<string, Message>} given by their languages
 * @param {string[]} languages
 * @param {string} source
 * @returns {Row}
 */
function rowOf(key, given, languages, source) {
  const all = [...given.values()];
  const stated = withParents(source)
    .map((it) => given.get(it))
    .find((it) => it?.forms);
  const model = stated ?? all.find((it) => it.original);
  const sourceForms = stated?.forms ?? model?.original;
  const notes = Object.assign({}, ...all.map((it) => it.arguments), model?.arguments);
  const usual = syntaxOf(model ?? all[0], sourceForms);
  /** @type {(message: Message, language: string, forms: Forms) => Entry} */
  function entryOf(message, language, forms) {
    const syntax = message.isPrintf === undefined ? usual : { ...usual, printf: message.isPrintf };
    const names = Object.keys(forms);
    const ordered = names.length > 1 ? [...new Set([usualForm(names), ...names])] : names;
    return {
      message,
      key,
      language,
      forms: ordered.map((form) => ({
        form,
        parts: partsOf(forms[form], syntax, (name) => notes[name]?.isNumber),
      })),
    };
  }
  /** @type {Map<string, Entry>} */
  const own = new Map();
  for (const [language, message] of given)
    if (message.forms) own.set(language, entryOf(message, language, message.forms));
  const ofSource =
    withParents(source)
      .map((it) => own.get(it))
      .find(Boolean) ?? (model?.original ? entryOf(model, source, model.original) : undefined);
  // Without a source text the key is shown, as gettext, i18next and lv_i18n do.
  const last =
    ofSource ??
    entryOf(given.get(source) ?? all[0], source, { "": key.slice(key.indexOf(CONTEXT) + 1) });
  const isKeyOnly = !stated && SYMBOL.test(Object.values(sourceForms ?? {})[0] ?? "");
  /** @param {Entry} entry */
  const valuesOf = ({ forms }) => argumentsOf(forms.map(({ parts }) => parts));
  const hasSource = ofSource ? !isKeyOnly : valuesOf(last).length > 0;
  const [any = last] = own.values();
  return {
    key,
    messages: languages.map((it) => given.get(it)),
    entries: languages.map(
      (it) =>
        own.get(it) ??
        withParents(it)
          .map((parent) => own.get(parent))
          .find(Boolean) ??
        last,
    ),
    arguments: valuesOf(hasSource ? last : any),
    hasSource,
    notes,
  };
}

/**
 * @param {Catalogue[]} catalogues
 * @param {StringSettings} settings
 * @returns {Table}
 */
export function gather(catalogues, { sourceLanguage, labels = [] }) {
  if (sourceLanguage && !normalTag(sourceLanguage))
    throw usageError(`"${sourceLanguage}" is not a language tag. Write it like de or pt-BR`);
  /** @type {Message[]} */
  const messages = [
    ...catalogues.flatMap((it) => it.messages),
    ...labels.map((text, at) => ({
      key: text,
      language: "",
      file: LABELS,
      line: at + 1,
      forms: { "": text },
    })),
  ];
  const found = [...new Set(messages.map(({ language }) => language))];
  const stated = normalTag(
    sourceLanguage ?? catalogues.find((it) => it.sourceLanguage)?.sourceLanguage ?? "",
  );
  const hasOwnSource = found.includes("") || messages.some(({ original }) => original);
  const english = found.includes("en") ? "en" : found.find((it) => it.startsWith("en-"));
  const source = stated ?? (hasOwnSource ? "en" : (english ?? found[0] ?? "en"));
  /** @param {Message} message */
  const languageOf = ({ language }) => language || source;
  const hasColumn =
    found.includes(source) || found.includes("") || (sourceLanguage && hasOwnSource);
  const languages = [...new Set([...(hasColumn ? [source] : []), ...found.filter(Boolean)])];
  if (sourceLanguage && !hasColumn && found.length > 0)
    throw usageError(
      `no catalogue has the source language ${source}. They have ${found.join(", ")}`,
    );

  const tips = catalogues.flatMap((it) => it.tips ?? []);
  const ofSource = (/** @type {Message} */ it) => languageOf(it) === source;
  const keys = withClashesApart(
    [...messages.filter(ofSource), ...messages.filter((it) => !ofSource(it))],
    languageOf,
    tips,
  );
  if (keys.size * languages.length > MOST_CELLS) {
    throw new FontkilnError(
      "limit",
      `${grouped(keys.size)} keys in ${languages.length} languages are past the limit of ${grouped(MOST_CELLS)} strings`,
    );
  }
  return {
    languages,
    rows: Array.from(keys, ([key, given]) => rowOf(key, given, languages, source)),
    rules: languages.map(
      (language) =>
        catalogues.find((it) => it.rule && it.messages[0]?.language === language)?.rule ??
        ruleOf(language),
    ),
    tips,
  };
}
