/** @import { DecodedFont, Glyph, SourceInfo, Step } from "../api/types.js" */
import { FontkilnError, usageError } from "../api/error.js";
import { UNCODED } from "../api/font.js";
import { characterName, counted, hex, parseCharacter, spellRows } from "../api/spelling.js";
import { CODE_PAGE, FACE, columns } from "./arguments.js";
import { readSource } from "./source.js";
import { aboutFile, readInput } from "./files.js";
import { printLine, printWarnings } from "./report.js";

/** @typedef {Omit<Glyph, "code"> & {code: number | null}} AnyGlyph */

/** @param {AnyGlyph} glyph */
function glyphJson(glyph) {
  const { code, advance, left, top, width, height } = glyph;
  return { code, advance, left, top, width, height, ...spellRows(glyph) };
}

/** @param {AnyGlyph} glyph */
function glyphText({ code, advance, left, top, width, height, pixels }) {
  const shades = Array.from(pixels, (coverage) => ".:-=+*%#"[Math.ceil((coverage * 7) / 255)]).join(
    "",
  );
  const rows = Array.from(
    { length: width && height },
    (_, y) => `\n  ${shades.slice(y * width, (y + 1) * width)}`,
  );
  return `${characterName(code ?? UNCODED)}  ${width}x${height}, advance ${advance}, left ${left}, top ${top}${rows.join("")}`;
}

/**
 * The box of pixels that an instruction makes, and those pixels row by row.
 * @param {Step} step
 * @param {Glyph} glyph
 */
function pixelsMade({ pixels }, glyph) {
  if (pixels.length === 0) return "";
  const [xs, ys] = [
    pixels.map((at) => at % glyph.width),
    pixels.map((at) => Math.floor(at / glyph.width)),
  ];
  const span = (/** @type {number[]} */ values) =>
    [...new Set([Math.min(...values), Math.max(...values)])].join("-");
  const sorted = [...pixels].sort((a, b) => a - b);
  const startsRow = (/** @type {number} */ i) =>
    i > 0 && Math.floor(sorted[i] / glyph.width) > Math.floor(sorted[i - 1] / glyph.width);
  const picture = sorted
    .map((at, i) => (startsRow(i) ? "/" : "") + (glyph.pixels[at] ? "#" : "."))
    .join("");
  return `x ${span(xs)}, y ${span(ys)}  ${picture}`;
}

/**
 * @param {Step[]} steps
 * @param {Glyph} glyph
 */
const listing = (steps, glyph) =>
  columns(
    steps.map((step) => [
      `${hex(step.position >> 3, 4)}.${step.position & 7}  ${String(step.bits).padStart(3)} bits  ${step.text}`,
      pixelsMade(step, glyph),
    ]),
  );

/**
 * @param {DecodedFont} font
 * @param {string} formatName
 */
function overview(font, formatName) {
  const kerning = font.kerning.map(([left, right, pixels]) => [
    `${characterName(left)}, ${characterName(right)}`,
    String(pixels),
  ]);
  const { name, ascent, descent, lineHeight, fallback } = font;
  const metrics = {
    name,
    ascent,
    descent,
    "line height": lineHeight,
    fallback: fallback && characterName(fallback.code ?? UNCODED),
  };
  /** @type {[string, string[][]][]} */
  const parts = [
    [
      "Fonts, for --face",
      font.faces.length > 1 ? font.faces.map((it, at) => [String(at), it]) : [],
    ],
    ["Header", font.header.map(({ name, value }) => [name, value])],
    [
      "Sections",
      font.sections.map(({ name, offset, length }) => [
        name,
        `at 0x${hex(offset, 4)}, ${counted(length, "byte")}`,
      ]),
    ],
    [
      "Metrics",
      Object.entries(metrics).flatMap(([name, value]) =>
        value === null || value === "" ? [] : [[name, String(value)]],
      ),
    ],
    ["Kerning", kerning],
  ];
  const shown = font.glyphs.filter((glyph) => !font.blankIsAbsent || glyph.pixels.some(Boolean));
  return [
    `${formatName}, ${counted(font.size, "byte")}, ${counted(font.glyphs.length, "glyph")}`,
    ...parts
      .filter(([, rows]) => rows.length > 0)
      .map(([title, rows]) => `${title}\n${columns(/** @type {[string, string][]} */ (rows))}`),
    ...[...shown, ...(fallback?.code === null ? [fallback] : [])].map(glyphText),
  ].join("\n\n");
}

/** @param {SourceInfo} info */
function sourceText({
  name,
  copyright,
  scalable,
  characters,
  faces,
  instances,
  axes,
  sizes,
  pixelSize,
}) {
  /** @type {[string, string][]} */
  const rows = [
    ["notice", copyright],
    ["faces", faces.length > 1 ? faces.map((face, index) => `${index} ${face}`).join(", ") : ""],
    ["instances", instances.join(", ")],
    [
      "axes",
      axes.map(({ tag, min, value, max }) => `${tag} ${min} to ${max} (${value})`).join(", "),
    ],
    ["bitmap sizes", sizes.join(", ")],
    ["exact size", pixelSize ? `${pixelSize} px and its multiples` : ""],
  ];
  return `${name}: ${scalable ? "outlines" : "bitmaps"}, ${counted(characters, "character")}\n${columns(rows.filter(([, value]) => value))}`;
}

/** @type {import("./arguments.js").Command["run"]} */
function run(kiln, { input, last: { json, char, codepage, face } }) {
  const read = (/** @type {string} */ path) => readInput(path, kiln.catalog().maxFileBytes);
  const { bytes, options: implied } = readSource(kiln, input, read);
  const code = char === undefined ? undefined : parseCharacter(char);
  if (char !== undefined && code === undefined)
    throw usageError(`--char takes one character or a code such as U+20AC, not "${char}"`);
  const info = aboutFile(input, () =>
    kiln.describe(bytes, { ...implied, face: face === undefined ? face : Number(face) }),
  );
  if (!info.format && code === undefined)
    return printLine(1, json ? JSON.stringify(info) : sourceText(info));

  const reading = { codepage, face: Number(face ?? 0) };
  const font = aboutFile(input, () => kiln.decode(bytes, reading));
  printWarnings(font.warnings);
  const glyphs = font.glyphs.filter((glyph) => code === undefined || glyph.code === code);
  if (code !== undefined && glyphs.length === 0)
    throw new FontkilnError("no-glyphs", `${input} has no ${characterName(code)}`);
  const steps = code === undefined ? undefined : kiln.explain(bytes, code, reading);
  if (json) {
    return printLine(
      1,
      JSON.stringify({
        ...font,
        glyphs: glyphs.map(glyphJson),
        fallback: font.fallback && glyphJson(font.fallback),
        listing: steps,
      }),
    );
  }
  const formatName = kiln.formats().find(({ id }) => id === font.format)?.name ?? "";
  printLine(
    1,
    steps
      ? `${glyphText(glyphs[0])}\n\n${listing(steps, glyphs[0])}`.trimEnd()
      : overview(font, formatName),
  );
}

/** @type {import("./arguments.js").Command} */
export const inspect = {
  usage: "inspect FILE [--json] [--char C]",
  summary: "Show what a font file holds",
  input: "a font file",
  flags: () => [
    { name: "json", help: "Print JSON" },
    { name: "char", value: "C", help: "Only this glyph, with its instructions: A, U+20AC or 0x41" },
    CODE_PAGE,
    FACE,
  ],
  run,
};
