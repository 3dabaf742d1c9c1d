import { hex } from "../api/spelling.js";
import { columns, describeOption, wrapped } from "./arguments.js";
import { printLine } from "./report.js";

/** @param {import("../api/types.js").Format} format */
function formatText({ id, name, summary, depths, limits, options }) {
  const facts = [
    `${depths.join(", ")} bpp`,
    limits.codePage ? "256 codes in a code page" : `codes up to U+${hex(limits.lastCode, 4)}`,
    `glyphs up to ${limits.maxSize} px`,
    limits.fixedCell ? "fixed cells" : "proportional",
    ...(limits.kerning ? ["kerning"] : []),
  ];
  const rows = columns(
    options.map((option) => [
      `${option.name}=${describeOption(option).value}`,
      describeOption(option).help,
    ]),
  );
  return `${id}: ${name}. ${summary}.\n  ${facts.join("; ")}\n${rows}`.trimEnd();
}

/** @type {import("./arguments.js").Command} */
export const formats = {
  usage: "formats [--json]",
  summary: "List the formats with their limits and options",
  flags: () => [{ name: "json", help: "Print JSON" }],
  run(kiln, { last }) {
    const { formats, sets, codePages } = kiln.catalog();
    const lists = [
      `Character sets: ${sets.map(({ name }) => name).join(" ")}`,
      `Code pages: ${codePages.join(" ")}`,
    ]
      .flatMap((it) => wrapped(it))
      .join("\n");
    printLine(
      1,
      last.json ? JSON.stringify(formats) : [...formats.map(formatText), lists].join("\n\n"),
    );
  },
};
