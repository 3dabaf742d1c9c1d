// Tells what a file is that the user brings, by its content.
/** @import { Kiln } from "./kiln.js" */
/** @import { NamedFile, Settings } from "./types.js" */
import { FontkilnError, asFontkilnError } from "./error.js";
import { extensionIn, formatByExtension } from "./naming.js";
import { PROJECT_SUFFIX, TABLE_SUFFIXES } from "./project/model.js";
import { embeddedBytes, looksLikeProject, parseProject } from "./project/read.js";
import { spellIcons } from "./spelling.js";

/** The names of fonts in other formats than ours. */
const FONT_NAME = /\.(ttf|otf|ttc|otc|woff2?|otb|pcf|fon|png|pf[ab]|dfont)$/i;
const LIST_NAME = /(\.s?css|codepoints(\.\w+)?)$/i;
const MOST_UNPACKED_FONTS = 200;

/**
 * Most Python files are programs, which may be dropped for their texts.
 * @type {(kiln: Kiln, name: string) => boolean}
 */
const isNameOfFont = (kiln, name) =>
  FONT_NAME.test(name) ||
  (extensionIn(name) !== "py" && Boolean(formatByExtension(kiln.formats(), extensionIn(name))));

/**
 * @template Result
 * @param {() => Result} work
 * @returns {{value?: Result, code?: string}}
 */
function attempt(work) {
  try {
    return { value: work() };
  } catch (error) {
    return { code: asFontkilnError(error).code };
  }
}

/**
 * @param {Kiln} kiln
 * @param {Uint8Array} bytes
 */
function isText(kiln, bytes) {
  const { code } = attempt(() => kiln.charactersOf(bytes));
  // Text in a legacy code page has no zero bytes, and nearly every other file has some.
  if (code === "text-encoding") return !bytes.includes(0);
  // Anything else is a document's fault, which reading it will tell.
  return code !== "unknown-format";
}

/**
 * The names that a file gives to icons, as a plain list, if that is what it is for.
 * @param {Kiln} kiln
 * @param {Uint8Array} bytes
 */
function iconNamesIn(kiln, bytes) {
  const LARGEST = 4 << 20;
  const text = (bytes.length <= LARGEST && attempt(() => kiln.readText(bytes)).value) || "";
  const icons = attempt(() => kiln.listedIcons(text)).value ?? [];
  const inPrivateUse = icons.filter(({ code }) => /\p{Co}/u.test(String.fromCodePoint(code)));
  // A line of a translation may happen to look like a name and a code.
  const isList = text.includes("{") || 2 * icons.length >= text.trim().split("\n").length;
  return isList && 2 * inPrivateUse.length > icons.length ? spellIcons(icons) : undefined;
}

/** @param {string} name */
const isNameOfTable = (name) => TABLE_SUFFIXES.some((it) => name.toLowerCase().endsWith(it));

/** @type {(kiln: Kiln, bytes: Uint8Array, name: string) => string | undefined} */
function codeTableIn(kiln, bytes, name) {
  if (isNameOfTable(name)) return kiln.readText(bytes);
  const text = (extensionIn(name) === "json" && attempt(() => kiln.readText(bytes)).value) || "";
  const members = Object.entries(attempt(() => JSON.parse(text)).value ?? {});
  /** @param {unknown} value */
  const isLetter = (value) => typeof value === "string" && [...value.normalize()].length === 1;
  const isTable = members.every((member) => /^<.+>$/.test(member[0]) || member.every(isLetter));
  return members.length > 0 && isTable ? text : undefined;
}

/**
 * @param {Kiln} kiln
 * @param {Uint8Array} bytes
 * @param {string} name
 */
function projectIn(kiln, bytes, name) {
  const opensAsJson = bytes.subarray(0, 64).includes("{".charCodeAt(0));
  const json = opensAsJson ? attempt(() => kiln.readText(bytes)).value : undefined;
  if (!name.toLowerCase().endsWith(PROJECT_SUFFIX) && !(json && looksLikeProject(json)))
    return undefined;
  const project = parseProject(json ?? "");
  /** @type {Map<string, Blob>} */
  const blobs = new Map();
  /** @param {import("./project/model.js").ProjectSource} source */
  function withBlob({ data, ...source }) {
    if (data && !blobs.has(data)) blobs.set(data, new Blob([embeddedBytes({ ...source, data })]));
    return { ...source, blob: blobs.get(data ?? "") };
  }
  /** @param {import("./project/strings.js").CatalogueEntry} entry */
  const withCatalogue = ({ data, ...entry }) =>
    data
      ? {
          ...entry,
          found: [
            { id: "", name: entry.file, blob: new Blob([embeddedBytes({ ...entry, data })]) },
          ],
        }
      : entry;
  return {
    ...project,
    ...(project.strings && {
      strings: { ...project.strings, files: project.strings.files.map(withCatalogue) },
    }),
    fonts: project.fonts.map((font) => ({ ...font, sources: font.sources.map(withBlob) })),
  };
}

/**
 * A project, a font, a list of icons' names, a table of codes or a text.
 * @param {Kiln} kiln
 * @param {Uint8Array} bytes
 * @param {string} name
 * @param {Settings} [options] those that a picture needs
 */
export function identify(kiln, bytes, name, options) {
  const project = projectIn(kiln, bytes, name);
  if (project) return { project };
  try {
    return { font: kiln.describe(bytes, options) };
  } catch (error) {
    const { code, cures } = asFontkilnError(error);
    const mayBeText =
      code === "unknown-format" &&
      bytes.length > 0 &&
      !isNameOfFont(kiln, name) &&
      !cures.some(({ option }) => option === "layout");
    if (!mayBeText || !isText(kiln, bytes)) throw error;
    const table = codeTableIn(kiln, bytes, name);
    if (table) return { table };
    const iconNames = iconNamesIn(kiln, bytes);
    return iconNames ? { iconNames } : { text: true };
  }
}

/**
 * The files of a ZIP archive, unless it is none, or is one font or a document. Those that are
 * `wanted` are worth opening, unlike a licence or a specimen.
 * @param {Kiln} kiln
 * @param {Uint8Array} bytes
 * @returns {(NamedFile & {wanted: boolean})[] | undefined}
 */
export function unpackArchive(kiln, bytes) {
  const isArchive =
    String.fromCharCode(...bytes.subarray(0, 2)) === "PK" &&
    [() => kiln.describe(bytes), () => kiln.charactersOf(bytes)].every(
      (read) => attempt(/** @type {() => unknown} */ (read)).code === "unknown-format",
    );
  if (!isArchive) return undefined;
  const files = kiln.unpack(bytes).filter(({ name }) => !/(^|\/)(\.|__MACOSX\/|$)/.test(name));
  /** @param {string} name */
  const isFont = (name) => isNameOfFont(kiln, name) && extensionIn(name) !== "png";
  const project = files.find(({ name }) => name.endsWith(PROJECT_SUFFIX));
  const count = project ? 1 : files.filter(({ name }) => isFont(name)).length;
  if (count === 0)
    throw new FontkilnError("unknown-format", "this archive holds no font and no project");
  if (count > MOST_UNPACKED_FONTS) {
    throw new FontkilnError(
      "limit",
      `this archive holds ${count} fonts, and the limit is ${MOST_UNPACKED_FONTS}. Unpack it, and drop those that you want`,
    );
  }
  return files.map((file) => ({
    ...file,
    wanted: project
      ? file === project
      : isFont(file.name) || LIST_NAME.test(file.name) || isNameOfTable(file.name),
  }));
}
