/** @import { Edit, Recipe } from "./types.js" */
import { FontkilnError } from "./error.js";
import { extensionOf } from "./naming.js";
import { EDIT_KINDS } from "./recipe.js";
import { spellRows } from "./spelling.js";

const KIND = "fontkiln-project";
const VERSION = 1;
export const PROJECT_SUFFIX = ".fontkiln.json";

/**
 * @typedef {Record<string, string>} Values
 *
 * @typedef {object} ProjectSource
 * @property {string} file The font file's name, or its path from the project file.
 * @property {Values} options
 * @property {string} [data] The file in base64, if it is embedded.
 */

/**
 * @template [Source=ProjectSource]
 * @typedef {object} Project
 * @property {string} name
 * @property {Source[]} sources
 * @property {Values} options
 * @property {string} format
 * @property {Record<string, Values>} formatOptions
 * @property {{file: string, format?: string, address?: string}[]} outputs Besides the font itself.
 * @property {Edit[]} edits
 * @property {Values} preview
 */

/**
 * @param {unknown} holds
 * @param {string} where
 * @param {string} what
 * @returns {asserts holds}
 */
function expect(holds, where, what) {
  if (!holds) throw new FontkilnError("damaged", `in the project, ${where} must be ${what}`);
}

/**
 * @param {any} value
 * @param {string} where
 * @param {string[]} [known] A misspelled field would otherwise be ignored in silence.
 * @returns {Record<string, any>}
 */
function readObject(value = {}, where, known) {
  expect(value?.constructor === Object, where, "an object");
  const unknown = known && Object.keys(value).find((name) => !known.includes(name));
  expect(!unknown, `the field "${unknown}" of ${where}`, `one of ${known?.join(", ")}`);
  return value;
}

/**
 * @param {unknown} value
 * @param {string} where
 */
function readString(value, where) {
  expect(typeof value === "string" && value !== "", where, "a text that is not empty");
  return value;
}

/**
 * @template Item
 * @param {unknown} value
 * @param {string} where
 * @param {(item: any, where: string) => Item} readItem
 */
function readList(value = [], where, readItem) {
  expect(Array.isArray(value), where, "a list");
  return value.map((item, index) => readItem(item, `${where}[${index}]`));
}

/**
 * @param {unknown} value
 * @param {string} where
 * @param {string[]} [known]
 * @returns {Values}
 */
function readValues(value, where, known) {
  const entries = Object.entries(readObject(value, where, known)).map(([name, item]) => {
    expect(typeof item !== "object", `${where}.${name}`, "a text, a number, true or false");
    return [name, String(item)];
  });
  return Object.fromEntries(entries);
}

/**
 * @param {unknown} rows
 * @param {string} where
 * @param {number} length of a row, in bytes
 * @param {number} height
 */
function readRows(rows = [], where, length, height) {
  const isRow = (/** @type {unknown} */ row) =>
    typeof row === "string" && row.length === 2 * length && /^[0-9a-f]*$/i.test(row);
  expect(
    Array.isArray(rows) && rows.length === height && rows.every(isRow),
    where,
    `${height} rows of ${2 * length} hexadecimal digits`,
  );
  return Uint8Array.from(rows.join("").match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** @type {(value: unknown, where: string) => Edit} */
function readEdit(value, where) {
  const fields = ["kind", "code", "advance", "left", "top", "width", "height", "rows", "colors"];
  const {
    kind,
    code,
    advance = 0,
    left = 0,
    top = 0,
    width = 0,
    height = 0,
    rows,
    colors,
  } = readObject(value, where, fields);
  expect(EDIT_KINDS.includes(kind), `${where}.kind`, `one of ${EDIT_KINDS.join(", ")}`);
  const numbers = { code, advance, left, top, width, height };
  for (const [name, number] of Object.entries(numbers))
    expect(Number.isInteger(number), `${where}.${name}`, "a whole number");
  const edit = { kind, ...numbers, pixels: readRows(rows, `${where}.rows`, width, height) };
  return colors
    ? { ...edit, colors: readRows(colors, `${where}.colors`, 3 * width, height) }
    : edit;
}

/** @type {(value: unknown, where: string) => ProjectSource} */
function readSource(value, where) {
  const { file, options, data } = readObject(value, where, ["file", "options", "data"]);
  const source = {
    file: readString(file, `${where}.file`),
    options: readValues(options, `${where}.options`),
  };
  return data === undefined ? source : { ...source, data: readString(data, `${where}.data`) };
}

/** @type {(value: unknown, where: string) => Project["outputs"][0]} */
function readOutput(value, where) {
  const output = readValues(value, where, ["file", "format", "address"]);
  return { ...output, file: readString(output.file, `${where}.file`) };
}

/** @param {string} text */
export const looksLikeProject = (text) => text.includes(`"${KIND}"`);

/**
 * @param {string} text
 * @returns {Project}
 */
export function parseProject(text) {
  let json;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new FontkilnError(
      "damaged",
      `the project is not valid JSON: ${/** @type {Error} */ (error).message}`,
    );
  }
  if (json?.kind !== KIND)
    throw new FontkilnError("unknown-format", "this is not a Fontkiln project");
  expect(Number.isInteger(json.version) && json.version >= 1, "version", "a whole number from 1");
  if (json.version > VERSION) {
    const advice = `this Fontkiln reads up to version ${VERSION}. Open it with a newer Fontkiln`;
    throw new FontkilnError(
      "unsupported",
      `the project has version ${json.version}, and ${advice}`,
    );
  }
  readObject(json, "the top level", [
    "kind",
    "version",
    "name",
    "format",
    "options",
    "formatOptions",
    "outputs",
    "preview",
    "edits",
    "sources",
  ]);
  const sources = readList(json.sources, "sources", readSource);
  expect(sources.length > 0, "sources", "a list of at least one font");
  const formats = Object.entries(readObject(json.formatOptions, "formatOptions"));
  return {
    name: readString(json.name, "name"),
    sources,
    options: readValues(json.options, "options"),
    format: readString(json.format, "format"),
    formatOptions: Object.fromEntries(
      formats.map(([id, values]) => [id, readValues(values, `formatOptions.${id}`)]),
    ),
    outputs: readList(json.outputs, "outputs", readOutput),
    edits: readList(json.edits, "edits", readEdit),
    preview: readValues(json.preview, "preview"),
  };
}

/** @param {Project} project */
export function spellProject({
  name,
  format,
  options,
  formatOptions,
  outputs,
  preview,
  edits,
  sources,
}) {
  const spelled = edits.map((edit) => {
    const { kind, code, advance, left, top, width, height } = edit;
    if (kind === "remove") return { kind, code };
    if (kind === "nudge") return { kind, code, advance, left, top };
    return { kind, code, advance, left, top, width, height, ...spellRows(edit) };
  });
  const json = {
    kind: KIND,
    version: VERSION,
    name,
    format,
    options,
    formatOptions,
    outputs,
    preview,
  };
  return `${JSON.stringify({ ...json, edits: spelled, sources }, null, 2)}\n`;
}

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 0x4000)
    binary += String.fromCharCode(...bytes.subarray(at, at + 0x4000));
  return btoa(binary);
}

/** @param {ProjectSource} source an embedded one */
export function embeddedBytes({ file, data = "" }) {
  let binary;
  try {
    binary = atob(data);
  } catch {
    throw new FontkilnError("damaged", `in the project, the data of ${file} is not base64`);
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/**
 * @template Content
 * @param {Project<{options: Values}>} project
 * @param {Content[]} contents one for each source
 * @param {string} [format]
 * @returns {Recipe<Content>}
 */
export function recipeOf(project, contents, format = project.format) {
  return {
    sources: project.sources.map(({ options }, index) => ({ bytes: contents[index], options })),
    format,
    name: project.name,
    options: project.options,
    formatOptions: project.formatOptions[format] ?? {},
    edits: project.edits,
  };
}

/**
 * The extension of a project's font. A source in the same format lends its options.
 * @param {Project<unknown>} project
 * @param {import("./types.js").Format} format
 * @param {import("./types.js").SourceInfo} first
 */
export const extensionFor = ({ formatOptions }, format, first) =>
  extensionOf(format, {
    ...(first.format === format.id && first.options),
    ...formatOptions[format.id],
  });
