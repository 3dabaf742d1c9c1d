/** @import { CharacterList, Project, ProjectFont, ProjectSource } from "./model.js" */
import { FontkilnError } from "../error.js";
import { readEdit } from "./edits.js";
import { expect, readList, readObject, readString, readValues } from "./fields.js";
import { parseJson } from "./json.js";
import { KIND, VERSION, nameKey } from "./model.js";
import { readShare, readStrings } from "./strings.js";

const OF_FONT = [
  "name",
  "format",
  "options",
  "formatOptions",
  "outputs",
  "address",
  "releasedTable",
  "strings",
  "edits",
  "sources",
];

/** @type {(value: unknown, where: string) => ProjectSource} */
function readSource(value, where) {
  const fields = ["file", "options", "data", "characters", "iconFile"];
  const { file, options, data, characters, iconFile } = readObject(value, where, fields);
  return {
    file: readString(file, `${where}.file`),
    options: readValues(options, `${where}.options`),
    characters: readList(characters, `${where}.characters`, readString),
    ...(data !== undefined && { data: readString(data, `${where}.data`) }),
    ...(iconFile !== undefined && { iconFile: readString(iconFile, `${where}.iconFile`) }),
  };
}

/** @type {(value: unknown, where: string) => ProjectFont["outputs"][0]} */
function readOutput(value, where) {
  const output = readValues(value, where, ["file", "format", "form", "address"]);
  if ("form" in output) {
    expect(!("file" in output || "format" in output), where, "a form or a file, and not both");
    return output;
  }
  return { ...output, file: readString(output.file, `${where}.file`) };
}

/** @type {(value: unknown, where: string) => CharacterList} */
function readCharacters(value, where) {
  const { files, ...rest } = readObject(value, where, ["range", "text", "files", "encoding"]);
  return { ...readValues(rest, where), files: readList(files, `${where}.files`, readString) };
}

/**
 * @template Item
 * @param {unknown} value
 * @param {string} where
 * @param {(item: any, where: string) => Item} readItem
 */
const readNamed = (value, where, readItem) =>
  Object.fromEntries(
    Object.entries(readObject(value, where)).map(([name, item]) => [
      name,
      readItem(item, `${where}.${name}`),
    ]),
  );

/**
 * @param {Record<string, any>} json
 * @param {string} within what the names of its fields begin with
 * @returns {ProjectFont}
 */
function readFont(json, within) {
  const sources = readList(json.sources, `${within}sources`, readSource);
  expect(sources.length > 0, `${within}sources`, "a list of at least one font");
  return {
    name: readString(json.name, `${within}name`),
    sources,
    options: readValues(json.options, `${within}options`),
    format: readString(json.format, `${within}format`),
    formatOptions: readNamed(json.formatOptions, `${within}formatOptions`, readValues),
    outputs: readList(json.outputs, `${within}outputs`, readOutput),
    ...(json.address !== undefined && readValues({ address: json.address }, `${within}address`)),
    ...(json.releasedTable !== undefined && {
      releasedTable: readString(json.releasedTable, `${within}releasedTable`),
    }),
    ...(json.strings !== undefined && { strings: readShare(json.strings, `${within}strings`) }),
    edits: readList(json.edits, `${within}edits`, readEdit),
  };
}

/**
 * The first version is one font, whose fields stand at the top level.
 * @param {Record<string, any>} json
 */
function readVersion1(json) {
  readObject(json, "the top level", [
    "$schema",
    "kind",
    "version",
    "preview",
    ...OF_FONT.filter((it) => it !== "strings"),
  ]);
  const font = readFont(json, "");
  return { name: font.name, fonts: [font], characters: {} };
}

/**
 * The later versions have the same shape, and more fields.
 * @param {Record<string, any>} json
 */
function readVersion2(json) {
  readObject(json, "the top level", [
    "$schema",
    "kind",
    "version",
    "name",
    "characters",
    "fonts",
    "preview",
    "files",
    "header",
    "strings",
  ]);
  const files = new Map(Object.entries(readNamed(json.files, "files", readString)));
  const fonts = readList(json.fonts, "fonts", (font, where) =>
    readFont(readObject(font, where, OF_FONT), `${where}.`),
  );
  expect(fonts.length > 0, "fonts", "a list of at least one font");
  const keys = fonts.map(({ name }) => nameKey(name));
  fonts.forEach(({ name, sources }, index) => {
    expect(
      keys.indexOf(keys[index]) === index,
      `the name "${name}"`,
      "unlike the other fonts' in its letters or digits",
    );
    for (const source of sources)
      if (files.has(source.file)) source.data ??= files.get(source.file);
  });
  return {
    name: readString(json.name, "name"),
    fonts,
    characters: readNamed(json.characters, "characters", readCharacters),
    ...(json.strings !== undefined && { strings: readStrings(json.strings, files) }),
    ...(json.header !== undefined && { header: readString(json.header, "header") }),
  };
}

/** @param {string} text */
export const looksLikeProject = (text) => text.includes(`"${KIND}"`);

/**
 * @param {string} text
 * @returns {Project}
 */
export function parseProject(text) {
  const json = parseJson(text);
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
  const project = (json.version === 1 ? readVersion1 : readVersion2)(json);
  for (const name of project.fonts.flatMap(({ sources }) =>
    sources.flatMap((it) => it.characters ?? []),
  ))
    expect(Object.hasOwn(project.characters, name), `the list "${name}"`, "among its characters");
  return {
    ...project,
    ...(json.$schema !== undefined && { schema: readString(json.$schema, "$schema") }),
    version: json.version,
    preview: readValues(json.preview, "preview"),
  };
}

/** @param {{file: string, data?: string}} source an embedded one */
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
