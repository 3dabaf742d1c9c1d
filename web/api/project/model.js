/** @import { Edit, Recipe } from "../types.js" */
import { FontkilnError } from "../error.js";
import { baseName, extensionOf } from "../naming.js";

export const KIND = "fontkiln-project";
export const VERSION = 4;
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
 * @property {boolean} [isLinked] Once the project is open: the file came by its path, and stays there.
 * @property {string} [iconNames] Once the project is open: the text of `iconFile`.
 *
 * @typedef {object} CharacterList
 * @property {string} [range]
 * @property {string} [text]
 * @property {string[]} [files] Paths or patterns of texts.
 * @property {string} [encoding] Theirs.
 * @property {Values} [found] Once the project is open: the characters of each of those files.
 *
 * @typedef {object} Output It has a `file` or a `form`.
 * @property {string} [file]
 * @property {string} [format] That of the file, if its name does not tell.
 * @property {string} [form] The id of an export, which is named after the font.
 * @property {string} [address]
 */

/**
 * @template [Source=ProjectSource]
 * @typedef {object} ProjectFont
 * @property {string} name
 * @property {Source[]} sources
 * @property {Values} options
 * @property {string} format
 * @property {Record<string, Values>} formatOptions
 * @property {Output[]} outputs Besides the font itself.
 * @property {string} [address] Where Intel HEX and S-records put it, unless an output says.
 * @property {string} [releasedTable] The codes that left the studio before an undo. A build passes
 *   over it.
 * @property {import("../strings/types.js").Share} [strings] Which of the project's it draws.
 * @property {Edit[]} edits
 */

/**
 * @template [Source=ProjectSource]
 * @typedef {object} Project
 * @property {number} [version] That of the file that it came from.
 * @property {string} [schema] Its `$schema`, which only editors use.
 * @property {string} name
 * @property {ProjectFont<Source>[]} fonts
 * @property {Record<string, CharacterList>} characters
 * @property {import("./strings.js").ProjectStrings} [strings]
 * @property {string} [header] The name of a C header that includes those of all fonts.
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
    .replace(/^_?(font_)?|_$/g, "");

/** @param {CharacterList} list */
export const textOfList = ({ text, found = {} }) =>
  [text, ...Object.values(found)].filter(Boolean).join("\n");

/**
 * A source's options, with the characters of its lists and the names of its icons.
 * @param {Omit<ProjectSource, "file">} source
 * @param {Project["characters"]} lists
 * @returns {Values}
 */
export function optionsWithLists({ options: own, characters = [], iconNames }, lists) {
  const options = iconNames === undefined ? own : { "icon-names": iconNames, ...own };
  if (characters.length === 0) return options;
  const used = characters.map((name) => lists[name]);
  const range = [own, ...used].flatMap((it) => it.range || []).join(",");
  // An empty text asks for no characters, which is not the same as asking for the default ones.
  const text = [own.text, ...used.map(textOfList)].filter(Boolean).join("\n") || "\n";
  return { ...options, ...(range && { range }), text };
}

/**
 * The font with its formats' ids as the engine spells them. Fails if there is no such format.
 * @template {ProjectFont<unknown>} Font
 * @param {Font} font
 * @param {import("../types.js").Format[]} formats
 * @returns {Font}
 */
export function withKnownFormats(font, formats) {
  const ids = formats.map(({ id }) => id);
  /** @type {(id: string, where: string) => string} */
  function known(id, where) {
    if (ids.includes(id.toLowerCase())) return id.toLowerCase();
    throw new FontkilnError(
      "unsupported",
      `the format "${id}" in ${where} of ${font.name} is not known. Choose from: ${ids.join(" ")}`,
    );
  }
  /** @type {Record<string, Values>} */
  const formatOptions = {};
  for (const [given, options] of Object.entries(font.formatOptions)) {
    const id = known(given, "the formatOptions");
    formatOptions[id] = { ...formatOptions[id], ...options };
  }
  return { ...font, format: known(font.format, "the format"), formatOptions };
}

/** @param {Project} project */
export const hasLinks = ({ fonts, characters, strings }) =>
  Boolean(strings?.files.some(({ isLinked }) => isLinked)) ||
  fonts.some(({ sources }) => sources.some((it) => it.isLinked || it.iconFile)) ||
  Object.values(characters).some(({ files }) => files?.length);

/**
 * The project with all that it names by path taken into it.
 * @template {Project} Whole
 * @param {Whole} project
 * @returns {Whole}
 */
export function withoutLinks(project) {
  /** @param {ProjectSource} source */
  const embedded = (source) => ({
    ...source,
    ...{ isLinked: false, iconFile: undefined, iconNames: undefined },
    options: optionsWithLists({ ...source, characters: [] }, {}),
  });
  const files = project.strings?.files.flatMap(({ language, found = [] }) =>
    found.map((it) => ({ file: it.name, language, found: [it] })),
  );
  const lists = Object.entries(project.characters).map(([name, list]) => [
    name,
    { ...(list.range && { range: list.range }), text: textOfList(list) },
  ]);
  return {
    ...project,
    fonts: project.fonts.map((font) => ({ ...font, sources: font.sources.map(embedded) })),
    characters: Object.fromEntries(lists),
    ...(project.strings && { strings: { ...project.strings, files } }),
  };
}

/**
 * @template Content
 * @param {ProjectFont<Omit<ProjectSource, "file">>} font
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
    name: baseName(font.name),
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
