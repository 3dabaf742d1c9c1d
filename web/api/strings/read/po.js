// gettext's .po and .pot.
/** @import { Forms, Message, Reader } from "../types.js" */
// @ts-expect-error The package has no types. Its index would bring in the compilers too.
import { parse } from "gettext-parser/lib/poparser.js";
import { CONTEXT, isBox } from "../keys.js";
import { ruleOf, ruleOfHeader } from "../plurals.js";
import { damaged, notCatalogue, rewritten } from "./text.js";

/**
 * @typedef {object} Entry
 * @property {number} line That of its msgid.
 * @property {string} flags
 * @property {number} textLine That of its first msgstr.
 * @property {number} start Of its msgstr lines, in the text.
 * @property {number} end
 */

const LINE = /^\s*(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)?\s*(".*")\s*$/s;
const STRINGS = /^(?:"[^"\\]*(?:\\.[^"\\]*)*"\s*)+$/s;
/** What each keyword may come after. @type {Record<string, string[]>} */
const AFTER = {
  msgctxt: ["", "msgstr"],
  msgid: ["", "msgstr", "msgctxt"],
  msgid_plural: ["msgid"],
  msgstr: ["msgid", "msgid_plural", "msgstr"],
};
/** @type {Record<string, string>} */
const CONTROLS = { a: "\x07", b: "\b", f: "\f", v: "\v" };

/** @param {string} text */
const quoted = (text) =>
  `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t")}"`;

/**
 * Spells out the escapes that the parser would drop the backslash of.
 * @param {string} strings
 */
const withPlainEscapes = (strings) =>
  strings.replace(/(?:\\(?:[0-7]{1,3}|x[\da-f]{1,2}))+|\\./gi, (escapes) => {
    if (!/^\\([0-7]|x[\da-f])/i.test(escapes)) return CONTROLS[escapes[1]] ?? escapes;
    const bytes = escapes
      .split("\\")
      .slice(1)
      .map((it) => (/x/i.test(it) ? parseInt(it.slice(1), 16) : parseInt(it, 8)));
    const text = new TextDecoder().decode(Uint8Array.from(bytes));
    return quoted(text.includes("\uFFFD") ? String.fromCharCode(...bytes) : text).slice(1, -1);
  });

/**
 * The parser tells no lines, forgives broken ones and keeps only the last of two equal entries. So
 * each line is checked here, and each context and msgid gets its entry's number in front.
 * @param {string} text
 * @param {string} file
 */
function numbered(text, file) {
  /** @type {Entry[]} */
  const entries = [];
  const kept = [];
  let [last, flags, end, line] = ["", "", -1, 0];
  for (const content of text.split("\n")) {
    const start = end + 1;
    end = start + content.length;
    line++;
    const sign = content.trimStart().slice(0, 2);
    if (sign === "#,") flags += `,${content.trim().slice(2)}`;
    if (sign === "#~") flags = "";
    if (sign === "" || sign[0] === "#") continue;
    const [, keyword = "", strings = ""] = LINE.exec(content) ?? [];
    const kind = keyword.startsWith("msgstr") ? "msgstr" : keyword;
    if (!STRINGS.test(strings))
      throw damaged(
        file,
        line,
        "this line must have a keyword and a text in quotes. Is a quote missing, or not escaped?",
      );
    if (kind ? !AFTER[kind].includes(last) || (keyword === "msgstr" && last !== "msgid") : !last)
      throw damaged(file, line, `${keyword || "a text"} is not expected here`);
    const isFirst = (kind === "msgctxt" || kind === "msgid") && last !== "msgctxt";
    if (isFirst) entries.push({ line, flags, start, end, textLine: line });
    if (isFirst) flags = "";
    const plain = strings.includes("\\") ? withPlainEscapes(strings) : strings;
    const isNumbered = kind === "msgid" || kind === "msgctxt";
    kept.push(`${keyword} ${isNumbered ? `"${entries.length - 1}:${plain.slice(1)}` : plain}`);
    const entry = entries[entries.length - 1];
    if (kind === "msgid") entry.line = line;
    if (kind === "msgstr" && last !== "msgstr") {
      entry.start = start;
      entry.textLine = line;
    }
    entry.end = end;
    last = kind || last;
  }
  if (last && last !== "msgstr")
    throw damaged(
      file,
      entries[entries.length - 1].line,
      "the file ends before this entry's msgstr",
    );
  return { entries, text: kept.join("\n") };
}

/** @param {string} text */
const withoutNumber = (text) => text.slice(text.indexOf(":") + 1);

/**
 * Weblate's flag `max-size:WIDTH:LINES`.
 * @param {string} flags
 */
function boxIn(flags) {
  const [, width, lines = "1"] = /,\s*max-size:(\d+)(?::(\d+))?/.exec(flags) ?? [];
  const box = { width: Number(width), lines: Number(lines) };
  return isBox(box) ? box : undefined;
}

/** @param {string} flags */
function isPrintfBy(flags) {
  const [found, no] = /,\s*(no-)?(?:c|objc|python|php|javascript)-format/.exec(flags) ?? [];
  return found ? !no : undefined;
}

/** @type {(texts: string[], categories: string[]) => Forms} */
const formsOf = (texts, categories) =>
  categories[0] === ""
    ? { "": texts[0] }
    : Object.fromEntries(texts.map((it, at) => [categories[at], it]));

/** @type {Reader} */
export function read({ file, text, language: languageOf }) {
  if (!text.includes("msgid")) throw notCatalogue(file, "this has no gettext entries");
  const { entries, text: marked } = numbered(text, file);
  /** @type {{msgctxt?: string, msgid: string, msgid_plural?: string, msgstr: string[]}[]} */
  const parsed = Object.values(parse(marked).translations).flatMap(Object.values);
  const all = parsed.map(({ msgctxt, msgid, msgid_plural: plural, msgstr }) => ({
    context: msgctxt ? withoutNumber(msgctxt) + CONTEXT : "",
    msgid: withoutNumber(msgid),
    plural,
    msgstr,
    entry: entries[parseInt(msgid)],
  }));
  all.sort((a, b) => a.entry.line - b.entry.line);
  const head = all.find(({ msgid, context }) => !msgid && !context);
  /** @param {string} name */
  const header = (name) =>
    new RegExp(`^${name}:(.*)`, "im").exec(head?.msgstr[0] ?? "")?.[1].trim();
  const isTemplate = /\.pot$/i.test(file);
  const language = isTemplate ? "" : languageOf(header("Language"));

  let rule;
  const plurals = header("Plural-Forms");
  try {
    if (plurals && !isTemplate && !plurals.includes("INTEGER"))
      rule = ruleOfHeader(plurals, language);
  } catch {
    if (all.some((it) => it.plural !== undefined))
      throw damaged(
        file,
        head?.entry.line ?? 1,
        `the header's Plural-Forms cannot be read: ${plurals}`,
      );
  }
  /** @type {Map<Message, Entry>} */
  const places = new Map();
  for (const { context, msgid, plural, msgstr, entry } of all) {
    if (!msgid && !context) continue;
    // Without a header, gettext has English's two forms.
    const categories =
      plural === undefined
        ? [""]
        : (rule?.categories ??
          (msgstr.length === 2 ? ["one", "other"] : ruleOf(language).categories));
    const texts = msgstr.slice(0, categories.length);
    /** @type {Forms} */
    const original = plural === undefined ? { "": msgid } : { one: msgid, other: plural };
    const isTranslated = texts.every(Boolean) && !/,\s*fuzzy/.test(entry.flags);
    /** @type {Message} */
    const message = {
      key: context + msgid,
      language,
      file,
      line: entry.textLine,
      forms: isTemplate ? original : isTranslated ? formsOf(texts, categories) : undefined,
      original,
      box: entry.flags ? boxIn(entry.flags) : undefined,
      isPrintf: entry.flags ? isPrintfBy(entry.flags) : undefined,
    };
    places.set(message, entry);
  }
  return {
    messages: [...places.keys()],
    sourceLanguage: header("X-Source-Language"),
    rule,
    rewrite(drawnFormsOf) {
      const splices = [...(isTemplate ? [] : places)].flatMap(([message, { start, end }]) => {
        const lines = Object.entries(drawnFormsOf(message) ?? {}).map(
          ([form, it], at) => `msgstr${form && `[${at}]`} ${quoted(it)}`,
        );
        return lines.length > 0 ? { start, end, text: lines.join("\n") } : [];
      });
      return rewritten(text, splices, (it) =>
        it.replace(/(Content-Type:.*?charset=)[\w-]+/i, "$1UTF-8"),
      );
    },
  };
}
