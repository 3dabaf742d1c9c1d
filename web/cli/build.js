/** @import { Kiln } from "../api/kiln.js" */
/** @import { Arguments } from "./arguments.js" */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { asPath, commandLine } from "../api/command.js";
import { FontkilnError, asFontkilnError } from "../api/error.js";
import { counted, spellChosen } from "../api/spelling.js";
import { usageError } from "./arguments.js";
import { blaming, firstRepeat, writeOutputs } from "./files.js";
import { Inputs } from "./project/inputs.js";
import { outputsOf } from "./project/outputs.js";
import { openRecord } from "./project/record.js";
import { printLine, printWarnings } from "./report.js";

/** The warnings that say that a font lacks something that it was asked for. */
const LACKS = ["missing", "missing-icon", "unencodable", "corrupt", "no-slot"];
const WATCH_INTERVAL = 200;

/**
 * @param {{path: string, bytes: Uint8Array}} file
 * @param {(text: string) => string} [essence] what of a file counts
 */
function isOnDisk({ path, bytes }, essence = (text) => text) {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  return essence(readFileSync(path, "latin1")) === essence(Buffer.from(bytes).toString("latin1"));
}

/**
 * Makes the fonts whose inputs or outputs have changed since the last build.
 * @param {Kiln} kiln
 * @param {Arguments} args
 * @param {Inputs} inputs
 */
async function make(kiln, { input, last, words }, inputs) {
  const { fonts, characters, version } = inputs.project();
  const folder = last.output ?? dirname(input);
  const record = await openRecord(input, folder);
  // From the second version on, a header does not depend on the folder that it was built from.
  const command = commandLine(
    version === 1
      ? words.filter((it) => !/^--(watch|check)/.test(it))
      : ["build", asPath(basename(input))],
  );
  const built = fonts.map((font) => {
    if (last.strict) font.options.strict = last.strict;
    const settings = JSON.stringify({
      ...font,
      sources: font.sources.map((it) => [
        it.options,
        it.characters?.map((name) => characters[name]),
      ]),
    });
    const key = record.keyOf(command, folder, settings, ...font.sources.map(({ bytes }) => bytes));
    const known = record.find(key);
    if (known)
      return { font, files: [], kept: known.files.map(([path]) => path), warnings: known.warnings };
    const { files, warnings } = blaming(fonts.length > 1 ? `${input}: ${font.name}` : input, () =>
      outputsOf(kiln, font, characters, { folder, inputs: inputs.paths, command }),
    );
    record.add(key, files, warnings);
    return { font, files, kept: [], warnings };
  });
  const paths = built.flatMap(({ files, kept }) => [
    ...new Set([...files.map((it) => it.path), ...kept]),
  ]);
  const twice = paths[firstRepeat(paths)];
  if (twice)
    throw new FontkilnError("damaged", `the project has two outputs at ${twice}. Rename one`);
  const warnings = built.flatMap(({ font, warnings }) =>
    warnings.map((it) =>
      fonts.length > 1 ? { ...it, message: `${font.name}: ${it.message}` } : it,
    ),
  );
  printWarnings(warnings);
  return { record, paths, warnings, files: built.flatMap(({ files }) => files) };
}

/** @param {Awaited<ReturnType<typeof make>>} made */
function write({ record, paths, files }) {
  // A file that keeps its date makes no compiler run again.
  const changed = files.filter((file) => !isOnDisk(file));
  const printSummary = writeOutputs(changed);
  record.save();
  for (const path of paths) {
    const file = changed.find((it) => it.path === path);
    const facts = file
      ? [counted(file.bytes.length, "byte"), ...spellChosen(file.chosen)]
      : ["up to date"];
    printSummary(`${path}: ${facts.join(", ")}`);
  }
}

/** @param {Awaited<ReturnType<typeof make>>} made */
function check({ paths, files, warnings }) {
  const stale = files.filter(
    (file) => !isOnDisk(file, (text) => text.replace(/^\/\/ Command: .*/m, "")),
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
    const inputs = new Inputs(kiln, args.input);
    try {
      (checks ? check : write)(await make(kiln, args, inputs));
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
      name: "check",
      help: "Write nothing, and fail if an output is out of date or lacks a character",
    },
    { name: "watch", help: "Build again whenever an input changes" },
  ],
  run,
};
