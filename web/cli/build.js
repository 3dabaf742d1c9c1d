/** @import { Kiln } from "../api/kiln.js" */
/** @import { Arguments } from "./arguments.js" */
import { basename, dirname, join, relative, resolve } from "node:path";
import { accepting, isOfConcern } from "../api/warnings.js";
import { asPath, commandLine } from "../api/command.js";
import { FontkilnError, asFontkilnError, usageError } from "../api/error.js";
import { headerOfAll, isReader, outputsOf, tablePaths } from "../api/outputs/project.js";
import { fallbacksOf, suppliedBy } from "../api/project/fallback.js";
import { recipeOf } from "../api/project/model.js";
import { counted, spellChosen } from "../api/spelling.js";
import { asField, inTerms } from "./advice.js";
import { aboutFile, firstRepeat } from "./files.js";
import { Inputs } from "./project/inputs.js";
import { openRecord } from "./project/record.js";
import { printLine, printTips, printWarnings, withProgress } from "./report.js";
import { readTable } from "./tables.js";
import { isFile, isOnDisk, planOnDisk, writeOutputs } from "./writing.js";

/** The warnings that say that a font lacks something that it was asked for. */
const LACKS = ["missing", "missing-icon", "unencodable", "corrupt", "no-slot", "slot-used"];
const WATCH_INTERVAL = 200;

/**
 * The texts of the tables that earlier builds of a font wrote, if it has slots or icons.
 * @param {Kiln} kiln
 * @param {import("../api/outputs/project.js").ReadFont} font
 * @param {string} folder
 */
function earlierTablesOf(kiln, font, folder) {
  const hasSlots = font.options.slots || font.options.table;
  const hasIcons = font.sources.some(({ options }) => options.icons);
  const texts = tablePaths(font)
    .slice(0, hasSlots ? 2 : hasIcons ? 1 : 0)
    .map((path) => join(folder, path))
    .filter(isFile)
    .map((path) => readTable(kiln, path));
  // A font whose slots were taken out of the project does not get them back for having icons.
  return hasSlots ? texts : texts.filter((text) => /^\s*\{\s*"<icon:/.test(text));
}

/**
 * @param {string[]} paths
 * @param {string} [folder] that they count from
 */
function refuseRepeats(paths, folder = ".") {
  const own = paths.filter((path) => !isReader(path));
  const twice = own[firstRepeat(own.map((path) => resolve(folder, path)))];
  if (twice)
    throw new FontkilnError("damaged", `the project has two outputs at ${twice}. Rename one`);
}

/**
 * Makes the fonts whose inputs or outputs have changed since the last build.
 * @param {Kiln} kiln
 * @param {Arguments} args
 * @param {Inputs} inputs
 */
async function make(kiln, { input, given, last, words }, inputs) {
  const { fonts, characters, header, version } = inputs.project();
  const folder = last.output ?? dirname(input);
  const record = await openRecord(input, folder);
  // From the second version on, a header does not depend on the folder that it was built from.
  const command = commandLine(
    version === 1
      ? words.filter((it) => !/^--(watch|check)/.test(it))
      : ["build", asPath(basename(input))],
  );
  /** @param {import("../api/outputs/project.js").ReadFont} font */
  const inputsOf = (font) => [
    JSON.stringify({
      ...font,
      sources: font.sources.map((it) => [
        it.options,
        it.characters?.map((name) => characters[name]),
      ]),
    }),
    ...font.sources.map(({ bytes }) => bytes),
  ];
  const accepted = given.flatMap(([flag, list]) => (flag === "accept" ? list : []));
  for (const { options } of fonts) {
    if (last.strict) options.strict = last.strict;
    if (accepted.length > 0) options.accept = accepting(options.accept, accepted);
  }
  const built = fonts.map((font) => {
    const fallbacks = fallbacksOf(font, fonts);
    const key = record.keyOf(command, folder, ...[font, ...fallbacks].flatMap(inputsOf));
    const known = record.find(key);
    if (known)
      return {
        font,
        files: [],
        paths: known.files.map(([path]) => path),
        warnings: known.warnings,
      };
    const terms = {
      spell: asField.bind(null, kiln.catalog(), font.format),
      files: font.sources.map(({ file }) => file),
    };
    const { files, warnings, tips } = aboutFile(
      fonts.length > 1 ? `${input}: ${font.name}` : input,
      () =>
        inTerms(terms, () => {
          const excused = suppliedBy(
            kiln,
            fallbacks.map((it) =>
              recipeOf(
                it,
                characters,
                it.sources.map(({ bytes }) => bytes),
              ),
            ),
          );
          return outputsOf(kiln, font, characters, {
            command,
            earlierTables: earlierTablesOf(kiln, font, folder),
            bake: (recipe) =>
              withProgress((onProgress) => kiln.bake({ ...recipe, excused }, { onProgress })),
          });
        }),
    );
    // A project's look is settled, so it gets no tips about that.
    printTips(tips.filter(isOfConcern), terms.spell);
    const placed = files.map((file) => ({ ...file, path: join(folder, file.path) }));
    refuseRepeats(
      files.filter(({ role }) => role === "font").map(({ path }) => path),
      folder,
    );
    record.add(key, placed, warnings);
    return { font, files: placed, paths: [...new Set(placed.map(({ path }) => path))], warnings };
  });
  const paths = built.flatMap((it) => it.paths);
  const files = built.flatMap((it) => it.files);
  if (header) {
    const all = headerOfAll(
      header,
      paths.map((path) => relative(dirname(join(folder, header)), path)),
    );
    files.push({ ...all, path: join(folder, all.path) });
    paths.push(join(folder, all.path));
  }
  refuseRepeats(paths);
  const warnings = built.flatMap(({ font, warnings }) =>
    warnings.map((it) =>
      fonts.length > 1 ? { ...it, message: `${font.name}: ${it.message}` } : it,
    ),
  );
  printWarnings(warnings);
  return { record, paths: [...new Set(paths)], warnings, files: planOnDisk(files, inputs.paths) };
}

/** @param {Awaited<ReturnType<typeof make>>} made */
async function write({ record, paths, files }) {
  // A file that keeps its date makes no compiler run again.
  const changed = files.filter((file) => !isOnDisk(file));
  const printSummary = await writeOutputs(changed);
  record.save();
  for (const path of paths) {
    const file = changed.find((it) => it.path === path);
    const facts = file
      ? [counted(file.footprint ?? file.bytes.length, "byte"), ...spellChosen(file.chosen ?? {})]
      : ["up to date"];
    printSummary(`${path}: ${facts.join(", ")}`);
  }
}

/** @param {Awaited<ReturnType<typeof make>>} made */
function check({ paths, files, warnings }) {
  // A font with icons is right without its table, which only keeps the codes for later builds.
  /** @param {import("../api/outputs/plan.js").PlannedFile} file */
  const isOptional = ({ role, path }) => role === "record" && !isFile(path);
  const stale = files.filter(
    (file) =>
      !isOptional(file) && !isOnDisk(file, (text) => text.replace(/^\/\/ Command: .*/m, "")),
  );
  const faults = [
    stale.length > 0 && `out of date: ${stale.map(({ path }) => path).join(", ")}`,
    warnings.some(({ code }) => LACKS.includes(code)) && "characters are missing",
  ].filter(Boolean);
  if (faults.length > 0) throw new FontkilnError("stale", faults.join("; "));
  printLine(1, `${counted(paths.length, "file")} up to date`);
}

/** @type {import("./arguments.js").Command["run"]} */
async function run(kiln, args) {
  const [checks, watches] = [args.last.check, args.last.watch].map((it) => it === "true");
  if (checks && watches) throw usageError("--check and --watch do not go together");
  do {
    const inputs = new Inputs(kiln, args.input, args.last.output ?? dirname(args.input));
    try {
      await (checks ? check : write)(await make(kiln, args, inputs));
    } catch (error) {
      if (!watches) throw error;
      printLine(2, `fontkiln: ${asFontkilnError(error).message}`);
    }
    if (watches) printLine(1, "Watching for changes");
    // Asking works on every file system, and with editors that replace a file to save it.
    while (watches && !inputs.haveChanged())
      await new Promise((done) => setTimeout(done, WATCH_INTERVAL));
  } while (watches);
}

/** @type {import("./arguments.js").Command} */
export const build = {
  usage: "build PROJECT [-o FOLDER]",
  summary: "Write every output of a saved project that has changed",
  input: "a project file",
  flags: () => [
    { name: "output", short: "o", value: "FOLDER", help: "By default the project's folder" },
    { name: "strict", help: "Fail on any warning" },
    {
      name: "accept",
      value: "CODES",
      help: "Warnings to pass over, besides those that a font accepts",
    },
    {
      name: "check",
      help: "Write nothing, and fail if an output is out of date or lacks a character",
    },
    { name: "watch", help: "Build again whenever an input changes" },
  ],
  run,
};
