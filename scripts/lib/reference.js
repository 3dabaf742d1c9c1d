// The manual's pages of options and of warnings, made of the engine's own data.
/** @import { Catalog } from "../../web/api/types.js" */
import { describeOption, grouped, spellFlag } from "../../web/cli/arguments.js";
import { convert } from "../../web/cli/convert.js";

const NOTICE = "<!-- `npm run reference` writes this page. Change its texts in the engine. -->";

/**
 * @param {string[]} headings
 * @param {string[][]} rows
 */
const table = (headings, rows) =>
  [headings, headings.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((it) => it.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

/**
 * A line of help, in which Markdown is to find nothing.
 * @param {string} help
 */
const plain = (help) => help.replace(/[*_<\\]/g, "\\$&");

/** @param {Catalog} catalog */
function optionsPage(catalog) {
  const general = grouped(convert, convert.flags(catalog)).map(
    ([heading, flags]) =>
      `## ${heading}\n\n${table(
        ["Option", "Meaning"],
        flags.map((it) => [`\`${spellFlag(it)}\``, plain(it.help)]),
      )}`,
  );
  const ofFormats = catalog.formats
    .filter(({ options }) => options.length > 0)
    .map(({ id, name, options }) => {
      const rows = options.map((it) => [
        `\`${it.name}=${describeOption(it).value}\``,
        plain(describeOption(it).help),
      ]);
      return `### ${name}\n\nWith \`--format ${id}\`.\n\n${table(["Option", "Meaning"], rows)}`;
    });
  return `# Options

${NOTICE}

These are the options of \`fontkiln convert\`. A [project file](formats/project.md) has them under the same names, without the dashes in
front. The [library](library.md) spells them as \`lineHeight\` for \`--line-height\`. The studio has a field for each.
[Fonts and characters](fonts.md) explains them with examples, and the [glossary](glossary.md) explains the words.

${general.join("\n\n")}

## The formats' own options

Give each of these with \`--set\`, as in \`--set bpp=2\`.

${ofFormats.join("\n\n")}
`;
}

/** @param {Catalog} catalog */
const warningsPage = ({ warnings }) => `# Warnings

${NOTICE}

A warning says that the font is not all that you asked for. The font is still written, unless you give \`--strict\`. If the result is
what you want, [accept the warning](fonts.md#warnings) by its code.

${table(
  ["Code", "What it means", "What to do"],
  warnings.map(({ code, meaning, advice }) => [`\`${code}\``, meaning, advice]),
)}
`;

/**
 * @param {Catalog} catalog
 * @returns {Record<string, string>} by their paths in the repository
 */
export const referencePages = (catalog) => ({
  "docs/options.md": optionsPage(catalog),
  "docs/warnings.md": warningsPage(catalog),
});
