/** @import { Binary, NamedFile, Recipe, Warning } from "../types.js" */

/**
 * @typedef {Record<string, string>} Forms A message's texts by their plural categories, or by an
 *   exact count such as "=0". A message without plurals has one, under "".
 *
 * @typedef {{width: number, lines: number}} Box
 * @typedef {Box & {keys: string, font?: string}} BoxRule `keys` is a pattern.
 *
 * @typedef {object} Message
 * @property {string} key
 * @property {string} language Empty for the source language, where the file does not name that.
 * @property {string} file
 * @property {number} line
 * @property {Forms} [forms] Absent while it is not translated.
 * @property {Forms} [original] The source text, if the entry has that too.
 * @property {Box} [box]
 * @property {boolean} [isPrintf] Set if the file says whether its percent signs are placeholders.
 * @property {Record<string, {sample?: string, isNumber?: boolean}>} [arguments] What the file says
 *   of its placeholders, by their names.
 *
 * @typedef {(message: Message) => Forms | undefined} NewForms Nothing for one that stays as it is.
 *
 * @typedef {object} Catalogue
 * @property {string} file
 * @property {Message[]} messages
 * @property {string} [sourceLanguage]
 * @property {import("./plurals.js").PluralRule} [rule] Its own rule for plurals.
 * @property {string[]} [tips]
 * @property {(formsOf: NewForms) => Uint8Array | undefined} rewrite Nothing if no text changes.
 *
 * @typedef {object} CatalogueFile
 * @property {string} name Its path, which may tell the language.
 * @property {Binary} bytes
 * @property {string} [language] For a file that tells none.
 *
 * @typedef {object} Reading What a reader is given.
 * @property {string} file
 * @property {Uint8Array} bytes
 * @property {string} text Empty for a spreadsheet.
 * @property {(stated?: string) => string} language Of the content, the user or the path. It fails if
 *   none tells it.
 * @property {string | undefined} namedLanguage Of the user or the path.
 *
 * @typedef {(reading: Reading) => Omit<Catalogue, "file">} Reader
 */

/**
 * @typedef {object} StringSettings
 * @property {string} [sourceLanguage]
 * @property {string[]} [labels] Texts that have no catalogue. Each is its own key.
 * @property {BoxRule[]} [boxes] Of two for one key, the later counts.
 * @property {Record<string, string>} [samples] By a placeholder's name, perhaps after `KEYS:`.
 * @property {string[]} [outputs]
 *
 * @typedef {boolean | {keys?: string[], languages?: string[]}} Share The strings that a font draws.
 *
 * @typedef {object} StringFont
 * @property {string} name
 * @property {Recipe} recipe Without the strings.
 * @property {Share} [share] By default all.
 * @property {number[]} [fallbacks] The indices of the fonts that draw what it lacks.
 */

/**
 * @typedef {object} Place
 * @property {string} file
 * @property {number} line
 * @property {string} key
 * @property {string} language
 *
 * @typedef {Warning & Partial<Place> & {font?: string, width?: number, lines?: number, box?: Box}} Problem
 *
 * @typedef {object} Cell One key in one language.
 * @property {string} key
 * @property {string} language
 * @property {boolean} isTranslated If not, it has the text of the source language.
 * @property {string} font
 * @property {Box} [box]
 * @property {{form: string, text: string, width: number, lines: number}[]} forms Each with the
 *   string to draw, and its size with the samples in it.
 *
 * @typedef {object} StringsResult
 * @property {string[]} languages The source language is first.
 * @property {string[]} keys
 * @property {Cell[]} cells
 * @property {Record<string, Record<string, string | Forms>>} texts As in the JSON output.
 * @property {number} untranslated
 * @property {string} summary
 * @property {NamedFile[]} files
 */

export {};
