// lv_font_conv's own command line, so that a build script changes one word.
/** @import { Arguments } from "./arguments.js" */
import { parse } from "node:path";
import { FontkilnError, usageError } from "../api/error.js";
import { hex } from "../api/spelling.js";
import { inTerms } from "./advice.js";
import { aboutFile, inputFiles } from "./files.js";
import { SERVED, parseLvArguments } from "./lv-arguments.js";
import { printVersion, printWarnings, withProgress } from "./report.js";
import { planOnDisk, writeOutputs } from "./writing.js";

const OF_FONT = ["range", "symbols", "autohint-off", "autohint-strong"];
/** Our own options are not among that tool's flags. */
const NO_CURES = { spell: () => "", files: [] };
const CODE = "(0x[0-9a-f]+|\\d+)";
const RANGE = new RegExp(`^${CODE}(?:-${CODE})?(?:=>${CODE})?$`, "i");

/**
 * @typedef {{first: number, last: number, target: number}} Range
 * @typedef {{flag: string, ranges: Range[]}} Request It fails if the font has none of them.
 * @typedef {{path: string, requests: Request[], flags: string[]}} Font
 */

/** @param {string} item */
function requestFor(item) {
  const [, first, last = first, target = first] = RANGE.exec(item.trim()) ?? [];
  if (!first) throw usageError(`the range "${item}" is not like 0x20-0x7F or 0xF000-0xF00F=>0x80`);
  const range = { first: Number(first), last: Number(last), target: Number(target) };
  return { flag: `--range ${item}`, ranges: [range] };
}

/** @param {Arguments["given"]} given */
function fontsOf(given) {
  /** @type {Font[]} */
  const fonts = [];
  for (const [name, value] of given) {
    if (name === "font") fonts.push({ path: value, requests: [], flags: [] });
    if (!OF_FONT.includes(name)) continue;
    const font = fonts.at(-1);
    if (!font) throw usageError(`--${name} must follow a --font`);
    font.flags.push(name);
    if (name === "range") font.requests.push(...value.split(",").map(requestFor));
    if (name !== "symbols") continue;
    const codes = Array.from(value, (it) => /** @type {number} */ (it.codePointAt(0)));
    const ranges = codes.map((code) => ({ first: code, last: code, target: code }));
    font.requests.push({ flag: `--symbols ${value}`, ranges });
  }
  const idle = fonts.find(({ requests }) => requests.length === 0);
  if (idle) throw usageError(`--font ${idle.path} needs a --range or --symbols`);
  return fonts;
}

/** @param {Arguments["last"]} last */
function formatOptions(last) {
  for (const name of ["font", "size", "bpp", "format", "output"])
    if (!last[name]) throw usageError(`lv_font_conv needs --${name}`);
  if (last.format === "dump")
    throw usageError("--format dump is not supported: use fontkiln inspect on the font");
  if (last.format !== "lvgl" && last.format !== "bin")
    throw usageError(`--format must be lvgl or bin, not "${last.format}"`);
  if (!/^\d+$/.test(last.size ?? "")) throw usageError("--size must be a whole number");
  if (last.bpp === "3" && last["no-compress"])
    throw usageError("LVGL draws --bpp 3 only compressed, so leave --no-compress out");
  if (Number(last.stride ?? 0) !== 0)
    throw usageError(
      "--stride must be 0: rows are not padded, so that every version of LVGL reads them",
    );
  if (Number(last.align ?? 1) !== 1)
    throw usageError("--align must be 1: bitmaps share their bytes, and cannot be aligned");
  const isSource = last.format === "lvgl";
  return {
    form: isSource ? "c" : "bin",
    bpp: last.bpp,
    compress: !last["no-compress"] && ["2", "3", "4"].includes(last.bpp ?? ""),
    prefilter: last["no-prefilter"] && false,
    kerning: !last["no-kerning"],
    "kerning-form": last["force-fast-kern-format"] && "classes",
    include: last["lv-include"],
    fallback: last["lv-fallback"],
  };
}

/**
 * @param {Font} font
 * @param {Arguments["last"]} last
 * @returns {import("../api/types.js").SourceOptions}
 */
function sourceOptions({ requests, flags }, { bpp, size }) {
  const isStrong = flags.includes("autohint-strong") || bpp === "1";
  const ranges = requests.flatMap((it) => it.ranges);
  return {
    size,
    hinting: flags.includes("autohint-off") ? "none" : isStrong ? "auto" : "light",
    range: ranges.map(
      ({ first, last, target }) => `0x${hex(first, 1)}-0x${hex(last, 1)}=>0x${hex(target, 1)}`,
    ),
  };
}

/**
 * @param {Font[]} fonts
 * @param {import("../api/types.js").Warning[]} warnings
 */
function refuseUnmet(fonts, warnings) {
  const missing = new Set(warnings.flatMap((it) => (it.code === "missing" ? it.characters : [])));
  /** @param {Range} range */
  const isUnmet = ({ first, last }) => {
    while (first <= last && missing.has(first)) first++;
    return first > last;
  };
  for (const { path, requests } of fonts) {
    const unmet = requests.find(({ ranges }) => ranges.every(isUnmet));
    if (unmet)
      throw new FontkilnError("no-glyphs", `${path} has none of the characters of ${unmet.flag}`);
  }
}

/** @type {import("./arguments.js").Command["run"]} */
async function run(kiln, { given, last }) {
  if (last.version) return printVersion();
  const set = formatOptions(last);
  const fonts = fontsOf(given);
  const { paths, read } = inputFiles(kiln);
  const sources = fonts.map((font) => {
    const bytes = read(font.path);
    if (fonts.length > 1) aboutFile(font.path, () => kiln.describe(bytes));
    return { bytes, ...sourceOptions(font, last) };
  });
  // Of added sources the earlier wins, and each supplies only what is asked of it.
  const { bytes, ...first } = sources[0];
  const several = sources.length > 1 && { range: ",", add: [...sources].reverse() };
  const path = last.output ?? "";
  const name = last["lv-font-name"] ?? parse(path).name;
  const converted = withProgress((onProgress) =>
    aboutFile(fonts[0].path, () =>
      inTerms(NO_CURES, () =>
        kiln.convert(bytes, {
          ...first,
          ...several,
          format: "lvgl",
          name,
          set,
          lineBox: "ink",
          arabicForms: "never",
          onProgress,
        }),
      ),
    ),
  );
  refuseUnmet(fonts, converted.warnings);
  printWarnings(converted.warnings);
  await writeOutputs(planOnDisk([{ path, bytes: converted.bytes, role: "font" }], paths));
}

/** @type {import("./arguments.js").Command} */
export const lvFontConv = {
  usage: "lv_font_conv ARGS",
  summary: "Write an LVGL font from that tool's own flags",
  flags: () => SERVED.filter(({ name }) => name !== "help"),
  parse: parseLvArguments,
  run,
};
