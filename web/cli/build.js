import { dirname, isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { commandLine } from "../api/command.js";
import { FontkilnError } from "../api/error.js";
import { embeddedBytes, extensionFor, parseProject, recipeOf } from "../api/project.js";
import { counted, spellChosen } from "../api/spelling.js";
import { readSource } from "./source.js";
import { blaming, placeOf, readInput, writeOutputs } from "./files.js";
import { printWarnings, withProgress } from "./report.js";
import { exportOptions, filesFor, targetOf } from "./target.js";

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
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {import("../api/project.js").Project} project
 * @param {Uint8Array} first the first source
 * @returns {import("../api/project.js").Project["outputs"][0]}
 */
function mainOutput(kiln, project, first) {
  const format = kiln.formats().find(({ id }) => id === project.format.toLowerCase());
  const extension = format?.variants.length
    ? extensionFor(project, format, kiln.describe(first, project.sources[0].options))
    : (format?.extensions[0] ?? project.format);
  return { file: `${project.name}.${extension}`, format: format?.id };
}

/** @type {import("./arguments.js").Command["run"]} */
function run(kiln, { input, last, words }) {
  /** @type {string[]} */
  const inputs = [];
  /** @param {string} path */
  function read(path) {
    inputs.push(path);
    return readInput(path, kiln.catalog().maxFileBytes);
  }
  const json = read(input);
  const project = blaming(input, () => parseProject(kiln.readText(json)));
  if (last.strict) project.options.strict = last.strict;
  const linked = project.sources.map(({ file }) =>
    resolve(dirname(input), file.replaceAll("\\", "/")),
  );
  const contents = project.sources.map((source, i) => {
    if (source.data) return embeddedBytes(source);
    const { bytes, options } = readSource(kiln, linked[i], read);
    source.options = { ...options, ...source.options };
    return bytes;
  });

  /** @type {Map<string, import("../api/types.js").Converted>} */
  const fonts = new Map();
  /** @param {import("./target.js").Target} target */
  const bake = ({ path, format, settings }) => {
    const recipe = { ...recipeOf(project, contents, format.id), name: parse(path).name };
    recipe.formatOptions = { ...recipe.formatOptions, ...settings };
    // A slow search is not repeated for another name, which its bytes do not hold.
    const key = JSON.stringify([format.id, settings, format.hurry ? "" : recipe.name]);
    const converted =
      fonts.get(key) ??
      withProgress((onProgress) => blaming(input, () => kiln.bake(recipe, { onProgress })));
    fonts.set(key, converted);
    return converted;
  };
  const outputs = [mainOutput(kiln, project, contents[0]), ...project.outputs];
  const paths = outputs.map(({ file }) => outputPath(last.output ?? dirname(input), file, inputs));
  const places = paths.map(placeOf);
  const twice = outputs.find((_, at) => places.indexOf(places[at]) < at);
  if (twice)
    throw new FontkilnError("damaged", `the project has two outputs at ${twice.file}. Rename one`);
  const files = outputs.flatMap(({ format, address }, at) => {
    const path = paths[at];
    const target = targetOf(kiln.formats(), path, format, () => project.format);
    const converted = bake(target);
    const more = { command: commandLine(words), address };
    const made = filesFor(kiln, target, converted, exportOptions(path, converted, more));
    for (const { path } of made) outputPath(dirname(path), parse(path).base, inputs);
    return made.map((file, index) => ({ ...file, chosen: index === 0 ? converted.chosen : {} }));
  });
  const warnings = [...fonts.values()].flatMap((it) => it.warnings);
  printWarnings([...new Map(warnings.map((it) => [it.message, it])).values()]);
  const printSummary = writeOutputs(files);
  for (const { path, bytes, chosen } of files)
    printSummary(`${path}: ${[counted(bytes.length, "byte"), ...spellChosen(chosen)].join(", ")}`);
}

/** @type {import("./arguments.js").Command} */
export const build = {
  usage: "build PROJECT [-o FOLDER]",
  summary: "Write every output of a saved project",
  input: "a project file",
  flags: () => [
    { name: "output", short: "o", value: "FOLDER", help: "By default the project's folder" },
    { name: "strict", help: "Fail on any warning" },
  ],
  run,
};
