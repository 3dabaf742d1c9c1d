/** @import { Arguments, Flag } from "./arguments.js" */
/** @import { Kiln } from "../api/kiln.js" */
import { join } from "node:path";
import { unaccepted } from "../api/warnings.js";
import { commandLine } from "../api/command.js";
import { FontkilnError, usageError } from "../api/error.js";
import { baseName, extensionIn, formatByRole } from "../api/naming.js";
import { exportOptions, kitFiles, tableFile, targetFiles } from "../api/outputs/files.js";
import { targetOf } from "../api/outputs/target.js";
import { counted, spellChosen } from "../api/spelling.js";
import { asFlag, inTerms } from "./advice.js";
import { describeOption } from "./arguments.js";
import { extensionReport } from "./extension.js";
import { aboutFile, inputFiles, placeOf } from "./files.js";
import { printTips, printWarnings, withProgress } from "./report.js";
import { refuseLossOfCode, rewrittenSource, withFreeName } from "./rewriting.js";
import { readSource } from "./source.js";
import { STRING_FLAGS, stringOptions } from "./strings.js";
import { readTable } from "./tables.js";
import { planOnDisk, writeOutputs } from "./writing.js";

const REPEATED = ["range", "text", "text-file", "axis", "set", "icons", "accept"];
const OF_OUTPUT = [
  "output",
  "format",
  "name",
  "address",
  "kit",
  "table",
  ...STRING_FLAGS.map(({ name }) => name),
];

/**
 * @param {import("../api/types.js").Option} option
 * @returns {Flag}
 */
const flagFor = (option) =>
  option.type === "flag"
    ? { name: option.name, help: option.help }
    : { name: option.name, ...describeOption(option) };

/** @type {import("./arguments.js").Command["flags"]} */
function flags({ formats, sourceOptions, fontOptions }) {
  const forms = new Set(
    formats
      .flatMap(({ exports }) => exports)
      .flatMap(({ extensions: [first] }) => (first ? `.${first}` : [])),
  );
  const ofSource = [
    ...sourceOptions.map(flagFor),
    { name: "text-file", value: "FILE", help: "Take every character that this file uses" },
    { name: "icon-file", value: "FILE", help: "A CSS file or code-point list that names icons" },
    {
      name: "text-encoding",
      value: "NAME",
      help: "The encoding of text files that are not UTF-8 or UTF-16: a code page, shift-jis, gbk, big5…",
    },
  ];
  return [
    {
      name: "output",
      short: "o",
      value: "FILE",
      help: `The file to write. These endings give another form of the font: ${[...forms].join(" ")}`,
    },
    {
      name: "format",
      value: "ID",
      help: `One of ${formats.map(({ id }) => id).join(", ")}. By default the output's extension tells it`,
    },
    {
      name: "set",
      value: "NAME=VALUE",
      help: "An option of the format. `fontkiln formats` lists them",
    },
    ...ofSource,
    {
      name: "add",
      value: "FILE",
      help: "Add a font that supplies what the earlier ones lack. The options that follow it with add- in front, such as --add-size, are its own",
    },
    ...ofSource.map((flag) => ({ ...flag, name: `add-${flag.name}`, hidden: true })),
    ...fontOptions.filter(({ name }) => name !== "table").map(flagFor),
    ...STRING_FLAGS,
    {
      name: "table",
      value: "FILE",
      help: "Keep the codes of icons, slots and shaped glyphs in this .json or .tbl file, so that they stay the same in later runs",
    },
    {
      name: "name",
      value: "NAME",
      help: "The font's name in C. By default from the output's name",
    },
    { name: "address", value: "N", help: "Where Intel HEX and S-records put the font" },
    {
      name: "kit",
      value: "FOLDER",
      help: "Also write the C header, the reader, an example and every other form there",
    },
  ];
}

/**
 * The library's options for the arguments. It takes command-line names as they are.
 * @param {Kiln} kiln
 * @param {Arguments["given"]} given
 * @param {(path: string) => Uint8Array} read
 */
function optionsFrom(kiln, given, read) {
  /** @type {Record<string, any>[]} */
  const sources = [{}];
  for (const [flag, value] of given.filter(([name]) => !OF_OUTPUT.includes(name))) {
    const name = flag.replace(/^add-/, "");
    if (name !== flag && sources.length === 1) throw usageError(`--${flag} must follow an --add`);
    const source = sources[name === flag ? 0 : sources.length - 1];
    if (name === "add") {
      const { bytes, options } = readSource(kiln, value, read);
      sources.push({ bytes, ...options });
    } else if (name === "icon-file") {
      const bytes = read(value);
      source["icon-names"] = aboutFile(value, () => kiln.readText(bytes));
    } else source[name] = REPEATED.includes(name) ? [...(source[name] ?? []), value] : value;
  }
  const [first, ...add] = sources.map(
    ({ "text-file": paths = [], "text-encoding": encoding, ...options }) => {
      /** @param {string} path */
      const textOf = (path) => {
        const bytes = read(path);
        return aboutFile(path, () =>
          kiln.charactersOf(bytes, encoding ?? sources[0]["text-encoding"]),
        );
      };
      return { ...options, text: [...(options.text ?? []), ...paths.map(textOf)] };
    },
  );
  return { ...first, add: /** @type {any[]} */ (add) };
}

/**
 * What the output's name asks for, as arguments.
 * @param {import("../api/outputs/target.js").Target} target
 * @param {Arguments["given"]} given
 * @returns {Arguments["given"]}
 */
function settingsOf({ path, settings }, given) {
  return Object.entries(settings).map(([option, value]) => {
    const asked = `${option}=${value}`;
    const other = given.find(
      ([flag, text]) =>
        flag === "set" && text.startsWith(`${option}=`) && text.toLowerCase() !== asked,
    );
    if (other) throw usageError(`the name ${path} asks for ${asked}, and --set for ${other[1]}`);
    return ["set", asked];
  });
}

/** @type {import("./arguments.js").Command["run"]} */
async function run(kiln, args) {
  const { input, given, last, words } = args;
  if (!last.output) throw usageError("convert needs -o OUTPUT");
  const { paths: inputs, read } = inputFiles(kiln);
  const { bytes, options: implied } = readSource(kiln, input, read);
  const target = targetOf(kiln.formats(), last.output, last.format, () => {
    const { format } = aboutFile(input, () =>
      kiln.describe(bytes, {
        ...implied,
        ...(last.design && { design: last.design }),
        sheetCell: last["sheet-cell"],
        layout: last.layout,
      }),
    );
    // A sheet is a picture of any font, so it takes the format that changes the least.
    const isSheet = extensionIn(last.output ?? "") === "png";
    return format ?? (isSheet ? formatByRole(kiln.formats(), "interchange").id : null);
  });
  const options = {
    ...implied,
    ...optionsFrom(kiln, [...given, ...settingsOf(target, given)], read),
    ...(await stringOptions(kiln, args, read)),
    ...(last.table && { table: readTable(kiln, last.table) }),
    format: target.format.id,
  };
  const sources = [input, ...given.flatMap(([flag, path]) => (flag === "add" ? path : []))];
  const old = rewrittenSource(kiln, target, sources);
  const terms = { spell: asFlag.bind(null, kiln.catalog()), files: sources };
  /** @param {string} name */
  function make(name) {
    const converted = withProgress((onProgress) =>
      aboutFile(input, () =>
        inTerms(terms, () => kiln.convert(bytes, { ...options, name, onProgress })),
      ),
    );
    const exporting = exportOptions(converted, {
      name,
      command: commandLine(words),
      address: last.address,
    });
    return { converted, exporting, files: targetFiles(kiln, target, converted, exporting) };
  }
  const name = last.name ?? old?.name;
  const { converted, exporting, files } = name ? make(name) : withFreeName(kiln, target.path, make);
  if (old) refuseLossOfCode(kiln, old, files[0].bytes);
  if (last.table) files.push(tableFile(last.table, converted));
  for (const { name: path, bytes } of converted.strings?.files ?? [])
    files.push({ path, bytes, role: "strings" });
  const { kit: folder } = last;
  const warnings = [...converted.warnings];
  if (folder) {
    const kit = kitFiles(kiln, converted, exporting);
    const accepted = given.flatMap(([flag, list]) => (flag === "accept" ? list : [])).join();
    const lacks = unaccepted(kit.warnings, accepted);
    if (last.strict === "true" && lacks.length > 0)
      throw new FontkilnError("strict", lacks[0].message);
    files.push(...kit.files.map((file) => ({ ...file, path: join(folder, file.path) })));
    warnings.push(...lacks);
  }
  const rewritten = old?.paths.map(placeOf) ?? [];
  const kept = inputs.filter((path) => !rewritten.includes(placeOf(path)));
  const planned = planOnDisk(files, kept);
  printWarnings(warnings);
  const printSummary = await writeOutputs(planned);
  const summary = [
    target.format.name,
    counted(converted.glyphCount, "glyph"),
    counted(converted.footprint, "byte"),
    ...spellChosen(converted.chosen),
    ...(converted.strings ? [converted.strings.summary] : []),
  ].join(", ");
  printSummary(
    [
      `${target.path}: ${summary}`,
      ...planned.slice(1).map(({ path }) => path),
      ...extensionReport(converted, sources.map(baseName), last.compose === "true"),
    ].join("\n"),
  );
  printTips(converted.tips, terms.spell);
}

/** @type {import("./arguments.js").Command} */
export const convert = {
  usage: "convert INPUT -o OUTPUT [options]",
  summary: "Turn any readable font into a bitmap font",
  input: "a font file",
  examples: [
    [
      "A smooth font for LVGL",
      "convert Sans.ttf --size 16 --range ascii,cyrillic --format lvgl -o menu.c",
    ],
    [
      "Large digits for an OLED with u8g2",
      'convert Sans.ttf --size 32 --text "0123456789:" --format u8g2 -o clock.c',
    ],
    [
      "The smallest font for your own code, with a reader in C and an example",
      "convert Sans.ttf --size 12 --hinting best -o small.mame --kit firmware",
    ],
  ],
  groups: {
    "The output": "output format set kit name address codepage table",
    Characters: "range text text-file text-encoding exclude",
    "Size and look": "size size-by hinting threshold gamma embolden slant features",
    "The largest size that fits": "fit-box fit-text fit-display fit-bytes",
    Spacing: "spacing line-height line-box tabular-digits monospace condense",
    "Further sources and icons": "add icons icon-file icon-names raise shift tracking",
    "Strings in many languages":
      "strings strings-out box label sample source-language languages arabic-forms whole-clusters",
    Warnings: "accept strict",
    "Reading the source":
      "face instance axis source-codepage source-table layout sheet-cell sheet-first design design-name",
    "Adding letters to a bitmap font": "compose marks slots reslot match replace",
    "Shape, outline and colour":
      "thicken stretch x-height fill outline outline-shape outline-color shadow shadow-color",
  },
  flags,
  run,
};
