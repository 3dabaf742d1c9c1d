/** @import { Edit, Recipe } from "../types.js" */
import { extensionOf } from "../naming.js";

export const KIND = "fontkiln-project";
export const VERSION = 2;
export const PROJECT_SUFFIX = ".fontkiln.json";
/** What the files of a font's slots are called, after its name. */
export const TABLE_SUFFIXES = [".table.json", ".tbl"];

/**
 * @typedef {Record<string, string>} Values
 *
 * @typedef {object} ProjectSource
 * @property {string} file The font file's name, or its path from the project file.
 * @property {Values} options
 * @property {string[]} [characters] The names of lists, whose characters it is asked for too.
 * @property {string} [iconFile] The path of a file that names its icons.
 * @property {string} [data] The file in base64, if it is embedded.
 *
 * @typedef {object} CharacterList
 * @property {string} [range]
 * @property {string} [text]
 * @property {string[]} [files] Paths or patterns of texts.
 * @property {string} [encoding] Theirs.
 */

/**
 * @template [Source=ProjectSource]
 * @typedef {object} ProjectFont
 * @property {string} name
 * @property {Source[]} sources
 * @property {Values} options
 * @property {string} format
 * @property {Record<string, Values>} formatOptions
 * @property {{file: string, format?: string, address?: string}[]} outputs Besides the font itself.
 * @property {Edit[]} edits
 */

/**
 * @template [Source=ProjectSource]
 * @typedef {object} Project
 * @property {number} [version] That of the file that it came from.
 * @property {string} name
 * @property {ProjectFont<Source>[]} fonts
 * @property {Record<string, CharacterList>} characters
 * @property {Values} preview
 */

/**
 * Names with one key would be one identifier in C, or one file on some systems.
 * @param {string} name
 */
export const nameKey = (name) =>
  name
    .toLowerCase()
    .replace(/[^a-z0-9\u0080-\u{10FFFF}]+/gu, "_")
    .replace(/^_?(font_)?|_$/g, "")
    .slice(0, 43);

/**
 * A source's options, with the characters of its lists.
 * @param {Pick<ProjectSource, "options" | "characters">} source
 * @param {Project["characters"]} lists whose files have been read into their texts
 * @returns {Values}
 */
export function optionsWithLists({ options, characters = [] }, lists) {
  if (characters.length === 0) return options;
  const all = [options, ...characters.map((name) => lists[name])];
  const range = all.flatMap((it) => it.range || []).join(",");
  // An empty text asks for no characters, which is not the same as asking for the default ones.
  const text = all.flatMap((it) => it.text || []).join("\n") || "\n";
  return { ...options, ...(range && { range }), text };
}

/**
 * @template Content
 * @param {ProjectFont<Pick<ProjectSource, "options" | "characters">>} font
 * @param {Project["characters"]} lists
 * @param {Content[]} contents one for each source
 * @param {string} [format]
 * @returns {Recipe<Content>}
 */
export function recipeOf(font, lists, contents, format = font.format) {
  return {
    sources: font.sources.map((source, index) => ({
      bytes: contents[index],
      options: optionsWithLists(source, lists),
    })),
    format,
    name: font.name,
    options: font.options,
    formatOptions: font.formatOptions[format] ?? {},
    edits: font.edits,
  };
}

/**
 * What a path with `*`, `**`, `?` or `{a,b}` in it matches.
 * @param {string} pattern
 */
export function patternOf(pattern) {
  /** @type {Record<string, string>} */
  const signs = { "**/": "(?:[^/]+/)*", "**": ".*", "*": "[^/]*", "?": "[^/]" };
  /** @type {(part: string) => string} */
  const translated = (part) =>
    part.replace(/\*\*\/?|\{[^{}]*\}|[\\^$.*+?()[\]{}|]/g, (sign) =>
      sign.length > 1 && sign[0] === "{"
        ? `(?:${sign.slice(1, -1).split(",").map(translated).join("|")})`
        : (signs[sign] ?? `\\${sign}`),
    );
  return new RegExp(`^${translated(pattern)}$`, "u");
}

/** @param {string} path */
export const isPattern = (path) => /[*?{]/.test(path);

/**
 * The extension of a project's font. A source in the same format lends its options.
 * @param {ProjectFont<unknown>} font
 * @param {import("../types.js").Format} format
 * @param {import("../types.js").SourceInfo} first
 */
export const extensionFor = ({ formatOptions }, format, first) =>
  extensionOf(format, {
    ...(first.format === format.id && first.options),
    ...formatOptions[format.id],
  });
