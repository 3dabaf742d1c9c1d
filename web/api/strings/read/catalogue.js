// Reads one catalogue of any kind.
/** @import { Kiln } from "../../kiln.js" */
/** @import { Catalogue, CatalogueFile, Reader } from "../types.js" */
/** @import { Kind } from "../kinds.js" */
import { FontkilnError, about, usageError } from "../../error.js";
import { toBytes } from "../../module.js";
import { kindByContent, kindByName } from "../kinds.js";
import { languageInPath, normalTag } from "../language.js";
import { codePageOf, looksRight } from "./encoding.js";
import { withChoicesApart } from "./icu.js";
import { damaged, notCatalogue } from "./text.js";

const LARGEST_FILE = 32 << 20;
/** The C table counts the bytes of a text in 16 bits. */
const LONGEST_TEXT = 16_000;

/** @param {Uint8Array} bytes */
const isArchive = (bytes) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

/**
 * @param {CatalogueFile} file
 * @returns {Kind}
 */
export function kindOf({ name, bytes: given }) {
  const bytes = toBytes(given);
  if (isArchive(bytes)) return "spreadsheet";
  const start = () => bytes.subarray(0, 1 << 16).filter((it) => it > 0 && it < 0x80);
  return kindByName(name) ?? kindByContent(new TextDecoder().decode(start()));
}

/**
 * @param {CatalogueFile} file
 * @param {string} text
 * @param {Reader} reader
 * @returns {Catalogue}
 */
function parsed({ name: file, bytes, language: given }, text, reader) {
  if (given && !normalTag(given))
    throw usageError(`"${given}" is not a language tag. Write it like de or pt-BR`);
  const namedLanguage = given ? normalTag(given) : languageInPath(file).language;
  /** @param {string} [stated] */
  function language(stated) {
    const found = normalTag(stated ?? "") ?? namedLanguage;
    if (found) return found;
    throw new FontkilnError(
      "language",
      `${file}: neither this file nor its path tells its language. Name the file after it, as in de.json, or state it`,
      { file },
    );
  }
  try {
    return withChoicesApart({
      file,
      ...reader({
        file,
        bytes: toBytes(bytes),
        text: text.replace(/\r\n?/g, "\n"),
        language,
        namedLanguage,
      }),
    });
  } catch (error) {
    throw error instanceof RangeError ? damaged(file, 1, "its keys are nested too deep") : error;
  }
}

/**
 * @param {Kiln} kiln
 * @param {CatalogueFile} file
 * @param {Reader} reader
 * @param {string} [encoding] for a file that is not Unicode, and declares none
 * @returns {Catalogue}
 */
function inAnyEncoding(kiln, file, reader, encoding) {
  // Shift-JIS shows a backslash as a yen sign, but in a catalogue it begins an escape.
  /** @param {string} name */
  const textIn = (name) =>
    /^s(hift)?.?jis|932/i.test(name)
      ? kiln.readText(file.bytes, name).replaceAll("¥", "\\")
      : kiln.readText(file.bytes, name);
  /** @type {(work: () => string) => string | FontkilnError} */
  function attempt(work) {
    try {
      return work();
    } catch (error) {
      return Object.assign(about(file.name, error), { file: file.name });
    }
  }
  let text = attempt(() => textIn(""));
  if (typeof text !== "string" && text.code === "text-encoding" && encoding)
    text = attempt(() => textIn(encoding));
  if (typeof text === "string") return parsed(file, text, reader);
  if (text.code !== "text-encoding" || encoding) throw text;
  try {
    const { messages } = parsed(file, textIn("iso-8859-1"), reader);
    const page = codePageOf([...new Set(messages.map(({ language }) => language))]);
    const guessed = page && textIn(page);
    if (!page || !guessed || !looksRight(guessed, page)) throw text;
    const catalogue = parsed(file, guessed, reader);
    return {
      ...catalogue,
      tips: [
        ...(catalogue.tips ?? []),
        `${file.name} is not UTF-8, and is read as ${page}, which suits its languages`,
      ],
    };
  } catch {
    throw text;
  }
}

/**
 * @param {Kiln} kiln
 * @param {CatalogueFile} file
 * @param {Reader} reader that of its kind
 * @param {string} [encoding]
 * @returns {Catalogue & {bytes: Uint8Array}}
 */
export function readCatalogue(kiln, file, reader, encoding) {
  const bytes = toBytes(file.bytes);
  if (bytes.length > LARGEST_FILE)
    throw new FontkilnError(
      "limit",
      `${file.name} is larger than a catalogue's limit of ${LARGEST_FILE >> 20} MB`,
      { file: file.name },
    );
  if (/^(222,18,4,149|149,4,18,222)$/.test(bytes.subarray(0, 4).join()))
    throw notCatalogue(
      file.name,
      "this is a compiled gettext catalogue. Give its .po, which msgunfmt can make again",
    );
  const catalogue =
    kindOf(file) === "spreadsheet"
      ? parsed(file, "", reader)
      : inAnyEncoding(kiln, file, reader, encoding);
  for (const { forms, original, line } of catalogue.messages) {
    for (const text of Object.values(forms ?? original ?? {})) {
      if (text.length > LONGEST_TEXT)
        throw new FontkilnError(
          "limit",
          `${file.name}:${line}: this text is longer than the limit of ${LONGEST_TEXT} characters`,
          { file: file.name, line },
        );
      if (/[\0\p{Cs}]/u.test(text))
        throw damaged(
          file.name,
          line,
          "this text has a NUL character, or half of a surrogate pair",
        );
    }
  }
  return { ...catalogue, bytes };
}
