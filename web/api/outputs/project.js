// The files that a project gives, for `build` and for the studio's ZIP alike.
/** @import { Kiln } from "../kiln.js" */
/** @import { Output, Project, ProjectFont, ProjectSource } from "../project/model.js" */
/** @import { Converted, Recipe, Tip, Warning } from "../types.js" */
/** @import { PlannedFile } from "./plan.js" */
import { unaccepted } from "../warnings.js";
import { FontkilnError, asFontkilnError } from "../error.js";
import { baseName, beside, stemOf } from "../naming.js";
import { TABLE_SUFFIXES, extensionFor, recipeOf } from "../project/model.js";
import { exportOptions, tableFile, targetFiles } from "./files.js";
import { targetOf } from "./target.js";

/**
 * @typedef {ProjectFont<ProjectSource & {bytes: Uint8Array}>} ReadFont
 *
 * @typedef {object} Build
 * @property {string} command What a header says that it was made by.
 * @property {(recipe: Recipe, isMain: boolean) => Converted} bake
 * @property {string[]} [earlierTables] Those of the font that an earlier build wrote.
 */

/**
 * A project may come from someone else, so it writes only within the output folder.
 * @param {string} path
 */
export function insideFolder(path) {
  let depth = 0;
  const leaves = path
    .split(/[/\\]/)
    .some((part) => (depth += part === ".." ? -1 : part === "." || part === "" ? 0 : 1) < 0);
  if (!leaves && !/^([/\\]|[a-z]:[/\\])/i.test(path)) return path;
  throw new FontkilnError(
    "damaged",
    `the output ${path} lies outside the output folder. Choose the folder with -o`,
  );
}

/** @param {ProjectFont<unknown>} font */
export const tablePaths = ({ name }) => TABLE_SUFFIXES.map((suffix) => insideFolder(name + suffix));

/**
 * Fonts of one format share their reader.
 * @param {string} path
 */
export const isReader = (path) => /^fontkiln_\w+\.h$/.test(baseName(path));

/**
 * @param {Kiln} kiln
 * @param {ReadFont} font
 */
function mainPath(kiln, font) {
  const format = /** @type {import("../types.js").Format} */ (
    kiln.formats().find(({ id }) => id === font.format)
  );
  const [{ bytes, options }] = font.sources;
  const extension = format.variants.length
    ? extensionFor(font, format, kiln.describe(bytes, options))
    : format.extensions[0];
  return `${font.name}.${extension}`;
}

/**
 * An export that follows the font's name and format. A format that has no such form goes without.
 * @param {Kiln} kiln
 * @param {ReadFont} font
 * @param {Output} output
 * @param {Converted} converted
 * @param {string} command
 * @returns {{files: PlannedFile[], warnings: Warning[]}}
 */
function formFiles(kiln, font, { form = "", address = font.address }, converted, command) {
  /** @param {import("../types.js").Format} format */
  const hasIt = ({ exports }) => exports.some(({ id }) => id === form);
  const formats = kiln.formats().filter(hasIt);
  if (formats.length === 0) throw new FontkilnError("damaged", `no format has the form "${form}"`);
  if (!formats.some(({ id }) => id === font.format)) return { files: [], warnings: [] };
  const options = exportOptions(converted, { name: baseName(font.name), command, address });
  try {
    const { name, bytes } = kiln.export(converted.bytes, form, options);
    const role = isReader(name) ? "reader" : "form";
    return { files: [{ path: beside(font.name, name), bytes, role }], warnings: [] };
  } catch (thrown) {
    const { code, message } = asFontkilnError(thrown);
    if (form !== "reader" || code !== "unsupported") throw thrown;
    const reason = `the C reader is left out: ${message}`;
    return {
      files: [],
      warnings: [{ code: "export", message: reason, characters: [], reason, cures: [] }],
    };
  }
}

/**
 * Makes every output of one font, with paths from the output folder, and writes none.
 * @param {Kiln} kiln
 * @param {ReadFont} font
 * @param {Project["characters"]} lists
 * @param {Build} build
 * @returns {{files: (PlannedFile & Partial<Pick<Converted, "chosen" | "footprint">>)[], warnings: Warning[], tips: Tip[]}}
 */
export function outputsOf(kiln, font, lists, { command, bake, earlierTables = [] }) {
  /** @type {Map<string, Converted>} */
  const made = new Map();
  const contents = font.sources.map(({ bytes }) => bytes);
  const hasSlots = Boolean(font.options.slots || font.options.table);
  /** @param {import("./target.js").Target} target */
  function convert({ path, format, settings }) {
    const recipe = {
      ...recipeOf(font, lists, contents, format.id),
      name: stemOf(path),
      earlierTables,
    };
    recipe.formatOptions = { ...recipe.formatOptions, ...settings };
    // A slow search is not repeated for another name, which its bytes do not hold.
    const key = JSON.stringify([format.id, settings, format.hurry ? "" : recipe.name]);
    const converted = made.get(key) ?? bake(recipe, made.size === 0);
    made.set(key, converted);
    return converted;
  }

  /** @type {Output[]} */
  const named = [{ file: mainPath(kiln, font), format: font.format }, ...font.outputs];
  const files = named.flatMap(({ file, format, address = font.address }) => {
    if (file === undefined) return [];
    const target = targetOf(kiln.formats(), insideFolder(file), format, () => font.format);
    const converted = convert(target);
    const options = exportOptions(converted, { name: stemOf(file), command, address });
    const [first, ...rest] = targetFiles(kiln, target, converted, options);
    return [{ ...first, chosen: converted.chosen, footprint: converted.footprint }, ...rest];
  });
  const results = [...made.values()];
  const [main] = results;
  // Icons and shaped glyphs need a file only for the codes that the project does not fix itself.
  const hasNamedGlyphs = main.icons.length > 0 || main.placed.some(({ shaped }) => shaped);
  const needsRecord = main.hasNewCodes || (earlierTables.length > 0 && hasNamedGlyphs);
  const tables = tablePaths(font).slice(0, hasSlots && main.tables ? 2 : needsRecord ? 1 : 0);
  const forms = font.outputs
    .filter(({ form }) => form)
    .map((output) => formFiles(kiln, font, output, main, command));
  const warnings = unaccepted(
    [...results, ...forms].flatMap((it) => it.warnings),
    font.options.accept,
  );
  return {
    files: [
      ...files,
      ...tables.map((path) => tableFile(path, main)),
      ...forms.flatMap((it) => it.files),
    ],
    warnings: [...new Map(warnings.map((it) => [it.message, it])).values()],
    tips: main.tips,
  };
}

/**
 * The header that includes all others.
 * @param {string} path
 * @param {string[]} outputs the paths of all fonts' files
 * @returns {PlannedFile}
 */
export function headerOfAll(path, outputs) {
  const headers = [...new Set(outputs)].filter((it) => /^[^"\p{Cc}]*\.h$/u.test(it));
  // A reader takes its settings from the headers that come before it.
  headers.sort((a, b) => Number(isReader(a)) - Number(isReader(b)));
  const includes = headers.map((name) => `#include "${name}"\n`).join("");
  return {
    path: insideFolder(path),
    bytes: new TextEncoder().encode(`#pragma once\n\n${includes}`),
    role: "form",
  };
}
