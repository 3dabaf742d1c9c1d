/** @import { Kiln } from "../../api/kiln.js" */
/** @import { Project, ProjectFont, ProjectSource } from "../../api/project/model.js" */
/** @import { Converted } from "../../api/types.js" */
import { dirname, isAbsolute, join, parse, relative, sep } from "node:path";
import { FontkilnError } from "../../api/error.js";
import { TABLE_SUFFIXES, extensionFor, recipeOf } from "../../api/project/model.js";
import { firstRepeat, placeOf } from "../files.js";
import { withProgress } from "../report.js";
import { exportOptions, filesFor, targetOf } from "../target.js";
import { readTable, tableFile } from "../translation.js";

/** @typedef {ProjectFont<ProjectSource & {bytes: Uint8Array}>} ReadFont */

/**
 * A project may come from someone else, so it writes only within the folder, and over no input.
 * @param {string} folder
 * @param {string} file
 * @param {string[]} inputs
 */
function outputPath(folder, file, inputs) {
  const path = join(folder, file);
  if (isAbsolute(file) || relative(folder, path).split(sep)[0] === "..") {
    throw new FontkilnError(
      "damaged",
      `the output ${file} lies outside the output folder. Choose the folder with -o`,
    );
  }
  if (inputs.some((input) => placeOf(input) === placeOf(path))) {
    throw new FontkilnError(
      "damaged",
      `the output ${file} would replace an input. Choose another name, or a folder with -o`,
    );
  }
  return path;
}

/**
 * @param {Kiln} kiln
 * @param {ReadFont} font
 * @returns {ProjectFont["outputs"][0]}
 */
function mainOutput(kiln, font) {
  const format = kiln.formats().find(({ id }) => id === font.format.toLowerCase());
  const [{ bytes, options }] = font.sources;
  const extension = format?.variants.length
    ? extensionFor(font, format, kiln.describe(bytes, options))
    : (format?.extensions[0] ?? font.format);
  return { file: `${font.name}.${extension}`, format: format?.id };
}

/**
 * Makes every output of one font, and writes none.
 * @param {Kiln} kiln
 * @param {ReadFont} font
 * @param {Project["characters"]} lists
 * @param {{folder: string, inputs: string[], command: string}} build
 */
export function outputsOf(kiln, font, lists, { folder, inputs, command }) {
  const tables =
    font.options.slots || font.options.table
      ? TABLE_SUFFIXES.map((it) => outputPath(folder, font.name + it, inputs))
      : [];
  const { table = "{}" } = font.options;
  // What an earlier build gave out stays, after what the project itself fixes.
  const earlier = tables.length > 0 &&
    table.trim().startsWith("{") && { table: table + readTable(kiln, tables[0]) };
  /** @type {Map<string, Converted>} */
  const made = new Map();
  const contents = font.sources.map(({ bytes }) => bytes);
  /** @param {import("../target.js").Target} target */
  const bake = ({ path, format, settings }) => {
    const recipe = { ...recipeOf(font, lists, contents, format.id), name: parse(path).name };
    recipe.options = { ...recipe.options, ...earlier };
    recipe.formatOptions = { ...recipe.formatOptions, ...settings };
    // A slow search is not repeated for another name, which its bytes do not hold.
    const key = JSON.stringify([format.id, settings, format.hurry ? "" : recipe.name]);
    const converted =
      made.get(key) ?? withProgress((onProgress) => kiln.bake(recipe, { onProgress }));
    made.set(key, converted);
    return converted;
  };
  const outputs = [mainOutput(kiln, font), ...font.outputs];
  const paths = outputs.map(({ file }) => outputPath(folder, file, inputs));
  const twice = outputs[firstRepeat(paths)];
  if (twice)
    throw new FontkilnError("damaged", `the project has two outputs at ${twice.file}. Rename one`);
  const files = outputs.flatMap(({ format, address }, at) => {
    const target = targetOf(kiln.formats(), paths[at], format, () => font.format);
    const converted = bake(target);
    const all = filesFor(
      kiln,
      target,
      converted,
      exportOptions(paths[at], converted, { command, address }),
    );
    if (at === 0) all.push(...tables.map((path) => tableFile(path, converted)));
    for (const { path } of all) outputPath(dirname(path), parse(path).base, inputs);
    return all.map((file, index) => ({ ...file, chosen: index === 0 ? converted.chosen : {} }));
  });
  const warnings = [...made.values()].flatMap((it) => it.warnings);
  return { files, warnings: [...new Map(warnings.map((it) => [it.message, it])).values()] };
}
