/** @import { Kiln } from "../api/kiln.js" */
/** @import { ReadFont } from "../api/outputs/project.js" */
/** @import { Converted } from "../api/types.js" */
/** @import { Arguments } from "./arguments.js" */
import { basename, dirname, join, relative, resolve } from "node:path";
import { accepting, isOfConcern } from "../api/warnings.js";
import { asPath, commandLine } from "../api/command.js";
import { FontkilnError, usageError } from "../api/error.js";
import { headerOfAll, isReader, outputsOf, tablePaths } from "../api/outputs/project.js";
import { fallbacksOf, suppliedBy } from "../api/project/fallback.js";
import { recipeOf } from "../api/project/model.js";
import { counted, spellChosen } from "../api/spelling.js";
import { asField, inTerms } from "./advice.js";
import { aboutFile, firstRepeat } from "./files.js";
import { Inputs } from "./project/inputs.js";
import { openRecord } from "./project/record.js";
import { openStrings } from "./project/strings.js";
import { printError, printLine, printTips, printWarnings, withProgress } from "./report.js";
import { readTable } from "./tables.js";
import { isFile, isOnDisk, planOnDisk, writeOutputs } from "./writing.js";

/** The warnings that say that a font lacks something that it was asked for. */
const LACKS = ["missing", "missing-icon", "unencodable", "corrupt", "no-slot", "slot-used"];
/** Those about strings that fail a check too. */
const OF_STRINGS = {
  overflow: "strings do not fit their boxes",
  placeholder: "placeholders are wrong",
  unshaped: "strings are not shaped",
};
const WATCH_INTERVAL = 200;

/**
 * The texts of the tables that earlier builds of a font wrote, if it has slots, icons or strings.
 * @param {Kiln} kiln
 * @param {ReadFont} font
 * @param {string} folder
 * @param {boolean} hasStrings
 */
function earlierTablesOf(kiln, font, folder, hasStrings) {
  const hasSlots = font.options.slots || font.options.table;
  const hasIcons = font.sources.some(({ options }) => options.icons);
  const texts = tablePaths(font)
    .slice(0, hasSlots ? 2 : hasIcons || hasStrings ? 1 : 0)
    .map((path) => join(folder, path))
    .filter(isFile)
    .map((path) => readTable(kiln, path));
  // A font whose slots were taken out of the project does not get them back for having icons.
  return hasSlots ? texts : texts.filter((text) => /^\s*\{\s*"<(icon|shaped):/.test(text));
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
 * @typedef {object} Built A font, or the strings.
 * @property {(import("../api/outputs/plan.js").PlannedFile & Partial<Pick<Converted, "chosen" | "footprint">>)[]} files None if they are up to date.
 * @property {string[]} paths
 * @property {import("../api/strings/types.js").Problem[]} warnings
 * @property {string} [summary]
 */

/**
 * Makes the fonts whose inputs or outputs have changed since the last build. Fonts that share strings
 * are made together.
 * @param {Kiln} kiln
 * @param {Arguments} args
 * @param {Inputs} inputs
 */
async function make(kiln, { input, given, last, words }, inputs) {
  const { fonts, characters, strings: settings, header, version } = inputs.project();
  const folder = last.output ?? dirname(input);
  const record = await openRecord(input, folder);
  // From the second version on, a header does not depend on the folder that it was built from.
  const command = commandLine(
    version === 1
      ? words.filter((it) => !/^--(watch|check)/.test(it))
      : ["build", asPath(basename(input))],
  );
  const accepted = given.flatMap(([flag, list]) => (flag === "accept" ? list : []));
  for (const { options } of fonts) {
    if (last.strict) options.strict = last.strict;
    if (accepted.length > 0) options.accept = accepting(options.accept, accepted);
  }
  /** @param {ReadFont} font */
  const inputsOf = (font) => [
    JSON.stringify({
      ...font,
      isAlone: fonts.length === 1,
      sources: font.sources.map((it) => [
        it.options,
        it.characters?.map((name) => characters[name]),
      ]),
    }),
    ...font.sources.map(({ bytes }) => bytes),
  ];
  const catalogues = settings ? inputs.catalogues(settings) : [];
  const ofStrings =
    settings &&
    record.keyOf(
      command,
      folder,
      JSON.stringify(settings),
      ...fonts.flatMap(inputsOf),
      ...catalogues.flatMap(({ name, bytes }) => [name, bytes]),
    );
  const keys = fonts.map((font) =>
    record.keyOf(
      command,
      folder,
      ofStrings ?? "",
      ...[font, ...fallbacksOf(font, fonts)].flatMap(inputsOf),
    ),
  );
  const known = [...keys, ...(ofStrings ? [ofStrings] : [])].map(record.find);
  if (settings && !known.every(Boolean)) known.fill(undefined);

  /** @param {ReadFont} font */
  const ownRecipe = (font) => ({
    ...recipeOf(
      font,
      characters,
      font.sources.map(({ bytes }) => bytes),
    ),
    earlierTables: earlierTablesOf(kiln, font, folder, Boolean(settings)),
  });
  /** @param {ReadFont} font */
  const termsOf = (font) => ({
    spell: asField.bind(null, kiln.catalog(), font.format),
    files: font.sources.map(({ file }) => file),
  });
  const strings =
    settings && !known[0]
      ? await openStrings(kiln, settings, catalogues, fonts, ownRecipe)
      : undefined;
  /** @type {(key: string, made: Pick<Built, "files" | "warnings" | "summary">) => Built} */
  function noted(key, { files, ...rest }) {
    const placed = files.map((file) => ({ ...file, path: join(folder, file.path) }));
    record.add(key, placed, rest.warnings);
    return { ...rest, files: placed, paths: [...new Set(placed.map(({ path }) => path))] };
  }
  /** @type {(entry: NonNullable<(typeof known)[0]>) => Built} */
  const asBefore = ({ files, warnings }) => ({
    files: [],
    paths: files.map(([path]) => path),
    warnings,
  });

  /** @type {Converted[]} */
  const mains = [];
  const built = fonts.map((font, at) => {
    const entry = known[at];
    if (entry) return asBefore(entry);
    const terms = termsOf(font);
    const { files, warnings, tips } = aboutFile(
      fonts.length > 1 ? `${input}: ${font.name}` : input,
      () =>
        inTerms(terms, () => {
          const excused = suppliedBy(
            kiln,
            fallbacksOf(font, fonts).map(
              (it) => strings?.recipeFor(it, ownRecipe(it)) ?? ownRecipe(it),
            ),
          );
          /** @type {import("../api/outputs/project.js").Build["bake"]} */
          function bake(own, isMain) {
            const recipe = strings?.recipeFor(font, { ...own, excused }) ?? { ...own, excused };
            const converted = withProgress((onProgress) => kiln.bake(recipe, { onProgress }));
            if (isMain) mains[at] = converted;
            return converted;
          }
          return outputsOf(kiln, font, characters, {
            command,
            bake,
            earlierTables: ownRecipe(font).earlierTables,
          });
        }),
    );
    // A project's look is settled, so it gets no tips about that.
    printTips(tips.filter(isOfConcern), terms.spell);
    refuseRepeats(
      files.filter(({ role }) => role === "font").map(({ path }) => path),
      folder,
    );
    const named = warnings.map((it) =>
      fonts.length > 1 ? { ...it, message: `${font.name}: ${it.message}` } : it,
    );
    return noted(keys[at], { files, warnings: named });
  });
  const ofStringsBefore = known[fonts.length];
  if (ofStringsBefore) built.push(asBefore(ofStringsBefore));
  if (strings && ofStrings) {
    const { files, tips, ...rest } = inTerms(termsOf(fonts[0]), () => strings.finish(mains));
    printTips(tips, () => "");
    built.push(
      noted(ofStrings, {
        ...rest,
        files: files.map(({ name, bytes }) => ({ path: name, bytes, role: "strings" })),
      }),
    );
  }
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
  const warnings = built.flatMap((it) => it.warnings);
  printWarnings(warnings);
  return {
    record,
    paths: [...new Set(paths)],
    warnings,
    files: planOnDisk(files, inputs.paths),
    summary: built.at(-1)?.summary,
  };
}

/** @param {Awaited<ReturnType<typeof make>>} made */
async function write({ record, paths, files, summary }) {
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
  if (summary) printSummary(summary);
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
    ...Object.entries(OF_STRINGS).map(
      ([code, fault]) => warnings.some((it) => it.code === code && it.file) && fault,
    ),
  ].filter(Boolean);
  if (faults.length > 0) throw new FontkilnError("stale", faults.join("; "));
  printLine(1, `${counted(paths.length, "file")} up to date`);
}

/** @type {import("./arguments.js").Command["run"]} */
async function run(kiln, args) {
  const [checks, watches] = [args.last.check, args.last.watch].map((it) => it === "true");
  if (checks && watches) throw usageError("--check and --watch cannot be used together");
  do {
    const inputs = new Inputs(kiln, args.input, args.last.output ?? dirname(args.input));
    try {
      await (checks ? check : write)(await make(kiln, args, inputs));
    } catch (error) {
      if (!watches) throw error;
      printError(error);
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
      help: "Write nothing, and fail if an output is out of date, a character is missing or a string is wrong",
    },
    { name: "watch", help: "Build again whenever an input changes" },
  ],
  run,
};
