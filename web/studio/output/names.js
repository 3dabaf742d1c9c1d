// What downloads are called, and the command that gives the same.
/** @import { Baked, Font, Project, State } from "../state/store.js" */
import { asPath, commandLine, convertArguments } from "../../api/command.js";
import { baseName, stemOf } from "../../api/naming.js";
import { exportOptions } from "../../api/outputs/files.js";
import {
  PROJECT_SUFFIX,
  TABLE_SUFFIXES,
  extensionFor,
  hasLinks,
  nameKey,
  recipeOf,
} from "../../api/project/model.js";
import { safeName } from "../state/changes/fonts.js";
import { merged } from "../state/changes/options.js";
import { bakedOf, formatOf, nameOfProject, previewText } from "../state/selectors.js";

const LONGEST_COMMAND = 2000;

/** @param {Font} font */
export const fileStem = ({ name }) => safeName(baseName(name));

/** @param {State} state */
export const fontFileName = (state, font = state.openFont) =>
  `${fileStem(font)}.${extensionFor(font, formatOf(state, font), font.sources[0].info)}`;

/** @param {State} state */
export function downloadName(state) {
  const { openFont } = state;
  const hasTables = openFont.options.slots || (openFont.options.table && bakedOf(state)?.tables);
  return formatOf(state).hasCompanions || hasTables
    ? `${fileStem(openFont)}.zip`
    : fontFileName(state);
}

/**
 * A copy that holds the files which the project names by path must not replace the project.
 * @param {Project} project
 * @param {boolean} [isEmbedded]
 */
export const projectFileName = (project, isEmbedded = false) =>
  safeName(nameOfProject(project)) +
  (isEmbedded && hasLinks(project) ? "-embedded" : "") +
  PROJECT_SUFFIX;

/** @param {string} file */
export const buildCommand = (file) => commandLine(["build", asPath(file)]);

/**
 * The command that writes the same bytes. Edits, strings and long texts fit only in a project file.
 * @param {Project} project
 * @param {Font} font
 * @param {Baked | undefined} baked
 * @param {string} output
 */
export function commandFor(project, font, baked, output) {
  const recipe = recipeOf(
    font,
    project.characters,
    font.sources.map(({ file }) => file),
  );
  const table = baked?.tables ? fileStem(font) + TABLE_SUFFIXES[0] : "";
  const address = /\.(hex|srec)$/.test(output) ? (font.address ?? "") : "";
  recipe.options = merged(font.options, { table, address });
  // In another folder, the font keeps its name and so its bytes, and replaces no file of a source.
  const isNameTaken = font.sources.some(
    ({ file, info }) => !info.scalable && nameKey(stemOf(file)) === nameKey(stemOf(output)),
  );
  const line = commandLine(convertArguments(recipe, isNameTaken ? `new/${output}` : output));
  const needsTable = Boolean(font.options.table) && !table && baked?.neededTable !== false;
  const needsProject =
    font.edits.length > 0 ||
    Boolean(project.strings) ||
    needsTable ||
    line.length > LONGEST_COMMAND;
  return {
    needsProject,
    table,
    line: needsProject ? buildCommand(projectFileName(project)) : line,
  };
}

/**
 * @param {Project} project
 * @param {Font} font
 * @param {Baked} baked
 * @param {string} [extension] of the file that the command in a comment makes
 */
export const optionsForExport = (project, font, baked, extension = "h") =>
  exportOptions(baked, {
    name: fileStem(font),
    command: commandFor(project, font, baked, `${fileStem(font)}.${extension}`).line,
    text: [...previewText(project).split("\n")[0]].slice(0, 60).join(""),
    address: font.address,
  });
