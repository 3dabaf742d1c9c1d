// What the strings ask of each font: characters, and the glyphs that shaping makes.
/** @import { Kiln } from "../kiln.js" */
/** @import { Recipe } from "../types.js" */
/** @import { StringFont } from "./types.js" */
/** @import { Entry } from "./gather.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Part, Placeholder } from "./placeholders.js" */
import { paragraphsOf } from "./bidi.js";
import { MAY_NEED_SHAPING } from "./kinds.js";
import { isPlaceholder } from "./placeholders.js";

/**
 * @typedef {object} Piece A cluster or a placeholder, of a shaped text.
 * @property {number} level Of its direction.
 * @property {string} typed
 * @property {string} codes What to draw for it.
 * @property {Placeholder} [placeholder]
 *
 * @typedef {object} Addition What one font gains.
 * @property {string} text
 * @property {{name: string, code: number}[]} glyphs
 * @property {number[]} unshaped
 *
 * @typedef {object} Prepared
 * @property {Addition[]} additions For each font.
 * @property {Map<Entry, Piece[][][]>} shaped For each form, its paragraphs.
 * @property {Entry[]} unshaped Those that are wrong as they are typed.
 * @property {string} edge Holds the end of a line in place, where the display orders text itself.
 */

/** These steer a text, and need no glyph. */
export const INVISIBLE = /[\p{Cc}\u061C\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]/gu;

/** @param {Part[]} parts */
const literalsOf = (parts) => parts.map((it) => (isPlaceholder(it) ? "\n" : it.text)).join("");

/** @param {Entry} entry */
const textOf = ({ forms }) => forms.map(({ parts }) => literalsOf(parts)).join("\n");

/**
 * @param {Recipe} recipe
 * @param {Addition} addition
 * @returns {Recipe}
 */
export function withAddition(recipe, { text, glyphs }) {
  if (!text) return recipe;
  const [first, ...added] = recipe.sources;
  const options = { ...first.options, text: `${first.options.text ?? ""}\n${text}` };
  return {
    ...recipe,
    sources: [{ ...first, options }, ...added],
    excused: (recipe.excused ?? "") + text,
    shaped: glyphs,
  };
}

/**
 * The entries that have a complex script, or a letter with a form of its own in their language.
 * @param {Kiln} kiln
 * @param {Layout} layout
 * @param {StringFont[]} fonts
 * @param {boolean} shapes
 */
function entriesToShape(kiln, { uses }, fonts, shapes) {
  const isLimited = fonts.some(({ recipe }) =>
    recipe.sources.some(({ options }) => options.languages),
  );
  /** @type {Map<string, [Entry, string][]>} */
  const byLanguage = new Map();
  for (const entry of uses.keys()) {
    const text = textOf(entry);
    if (!byLanguage.has(entry.language)) byLanguage.set(entry.language, []);
    if (isLimited || MAY_NEED_SHAPING.test(text))
      byLanguage.get(entry.language)?.push([entry, text]);
  }
  const groups = [...byLanguage]
    .filter(([, all]) => all.length > 0)
    .map(([language, all]) => {
      const text = kiln.distinctCharacters(all.map(([, it]) => it).join("\n"));
      const needs = kiln.text.shapingNeeds(text);
      const characters = [...text];
      const marked = new Set(characters.filter((_, at) => needs[at] > Number(!shapes)));
      return {
        language,
        all,
        marked,
        text: characters.filter((_, at) => needs[at] === 0).join(""),
      };
    });
  for (const { recipe } of shapes && groups.length > 0 ? fonts : []) {
    kiln.text
      .localForms(recipe, groups)
      .forEach((local, at) => [...local].forEach((it) => groups[at].marked.add(it)));
  }
  return groups.flatMap(({ all, marked }) =>
    marked.size > 0
      ? all.filter(([, text]) => [...text].some((it) => marked.has(it))).map(([entry]) => entry)
      : [],
  );
}

/**
 * The characters that each font needs for the placeholders, and for all texts that stay as typed.
 * @param {Kiln} kiln
 * @param {Layout} layout
 * @param {number} count of fonts
 * @param {Set<Entry>} shaped
 */
function plainTexts(kiln, { uses, sampleOf }, count, shaped) {
  /** @type {Map<string, {fonts: number[], texts: string[]}>} */
  const byFonts = new Map();
  for (const [entry, { row, fonts }] of uses) {
    const key = fonts.join();
    if (!byFonts.has(key)) byFonts.set(key, { fonts, texts: [] });
    const { texts = [] } = byFonts.get(key) ?? {};
    for (const { parts } of entry.forms) {
      for (const part of parts) {
        if (isPlaceholder(part)) texts.push(part.characters ?? "", sampleOf(row, part) ?? "");
        else if (!shaped.has(entry)) texts.push(part.text);
      }
    }
  }
  const all = Array(count).fill("");
  for (const { fonts, texts } of byFonts.values()) {
    const text = kiln.distinctCharacters(texts.join("\n").replace(INVISIBLE, "\n"));
    for (const font of fonts) all[font] += `\n${text}`;
  }
  return /** @type {string[]} */ (all);
}

/**
 * @param {Kiln} kiln
 * @param {Layout} layout
 * @param {Entry[]} entries
 * @param {{recipe: Recipe, size: number}[]} fonts
 */
function shape(kiln, { uses }, entries, fonts) {
  /** @type {Map<string, {index: number, text: string, isRightToLeft: boolean, language: string, fonts: number[]}>} */
  const distinct = new Map();
  const texts = entries.map((entry) => {
    const { language } = entry;
    const own = uses.get(entry)?.fonts ?? [];
    return entry.forms.map(({ parts }) =>
      paragraphsOf(parts, language).map((runs) =>
        runs.map((run) => {
          const [text, isRightToLeft] = [run.characters.join(""), run.level % 2 === 1];
          const key = `${own} ${language} ${isRightToLeft} ${text}`;
          if (text && !distinct.has(key))
            distinct.set(key, { index: distinct.size, text, isRightToLeft, language, fonts: own });
          return Object.assign(run, { index: distinct.get(key)?.index ?? -1 });
        }),
      ),
    );
  });
  const result = kiln.text.shape(fonts, [...distinct.values()]);
  /** @type {(run: import("./bidi.js").Run & {index: number}) => Piece[]} */
  const piecesOf = ({ level, characters, placeholder, index }) =>
    placeholder
      ? [{ level, typed: "", codes: "", placeholder }]
      : result.runs[index].map(({ start, codes }, at, all) => ({
          level,
          codes,
          typed: characters.slice(start, all[at + 1]?.start).join(""),
        }));
  const shaped = new Map(
    entries.map((entry, at) => [
      entry,
      texts[at].map((form) => form.map((runs) => runs.flatMap(piecesOf))),
    ]),
  );
  return { ...result, shaped };
}

/**
 * @param {Kiln} kiln
 * @param {Layout} layout
 * @param {StringFont[]} fonts
 * @param {boolean} shapes whether the strings are written, without which they must stay as typed
 * @returns {Prepared}
 */
export function prepare(kiln, layout, fonts, shapes) {
  const entries = entriesToShape(kiln, layout, fonts, shapes);
  const plain = plainTexts(kiln, layout, fonts.length, new Set(shapes ? entries : [])).map(
    (text) => ({ text, glyphs: [], unshaped: [] }),
  );
  if (!shapes || entries.length === 0)
    return { additions: plain, shaped: new Map(), unshaped: entries, edge: "" };

  /** @param {number[]} sizes */
  function shapedAt(sizes) {
    const given = fonts.map(({ recipe }, at) => ({
      recipe: withAddition(recipe, plain[at]),
      size: sizes[at],
    }));
    const { fonts: results, shaped, edge } = shape(kiln, layout, entries, given);
    const additions = results.map(({ characters, ...rest }, at) => ({
      ...rest,
      text: plain[at].text + characters.map((it) => `\n${String.fromCodePoint(it)}`).join(""),
    }));
    return { additions, shaped, unshaped: [], edge: edge ? String.fromCodePoint(edge) : "" };
  }
  const first = shapedAt(fonts.map(() => 0));
  // Which glyphs look alike depends on the size, and the size that fits depends on the glyphs.
  const sizes = fonts.map(({ recipe }, at) =>
    recipe.options["fit-bytes"]
      ? kiln.bake(
          withAddition(
            { ...recipe, options: { ...recipe.options, strict: "false" } },
            first.additions[at],
          ),
        ).size
      : 0,
  );
  return sizes.some(Boolean) ? shapedAt(sizes) : first;
}
