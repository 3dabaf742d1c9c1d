import { characterName } from "../api/spelling.js";
import { usageError } from "../api/error.js";
import { CODE_PAGE, FACE } from "./arguments.js";
import { aboutFile, inputFiles } from "./files.js";
import { printWarnings } from "./report.js";
import { readSource } from "./source.js";
import { planOnDisk, writeOutputs } from "./writing.js";

/** @type {import("./arguments.js").Command["run"]} */
async function run(
  kiln,
  { input, last: { text, output, scale = "1", wrap = "0", codepage, face = "0", background } },
) {
  if (text === undefined || !output) throw usageError("render needs --text TEXT and -o OUT.png");
  const { paths, read } = inputFiles(kiln);
  const { bytes } = readSource(kiln, input, read);
  const options = {
    scale: Number(scale),
    wrap: Number(wrap),
    codepage,
    face: Number(face),
    background,
  };
  const png = aboutFile(input, () => kiln.renderPng(bytes, text, options));
  const characters = [
    ...new Set(kiln.render(bytes, text, options).missing.map(({ code }) => code)),
  ];
  const missing = {
    code: "missing",
    message: `not in the font: ${characters.map(characterName).join(", ")}`,
    characters,
  };
  printWarnings([
    ...kiln.decodePacked(bytes, options).warnings,
    ...(characters.length > 0 ? [missing] : []),
  ]);
  await writeOutputs(planOnDisk([{ path: output, bytes: png, role: "form" }], paths));
}

/** @type {import("./arguments.js").Command} */
export const render = {
  usage: "render FILE --text TEXT -o OUT.png [--scale N]",
  summary: "Draw text with a bitmap font, as a PNG file",
  input: "a bitmap font file",
  flags: () => [
    { name: "text", value: "TEXT", help: "What to draw" },
    { name: "output", short: "o", value: "FILE", help: "The PNG file" },
    { name: "scale", value: "N", help: "How many times to enlarge it (1)" },
    { name: "wrap", value: "N", help: "Break lines at this many pixels" },
    { name: "background", value: "#RRGGBB|transparent", help: "What it is drawn on (#000000)" },
    CODE_PAGE,
    FACE,
  ],
  run,
};
