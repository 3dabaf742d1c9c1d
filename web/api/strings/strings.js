// A product's strings, from catalogues to checked outputs. It holds no parser.
/** @import { Kiln } from "../kiln.js" */
/** @import { Recipe, Tip } from "../types.js" */
/** @import { Catalogue, StringFont, StringSettings, StringsResult } from "./types.js" */
/** @import { Report } from "./check.js" */
/** @import { Made } from "./output-font.js" */
import { FontkilnError } from "../error.js";
import { counted } from "../spelling.js";
import { check } from "./check.js";
import { gather } from "./gather.js";
import { layOut } from "./layout.js";
import { OutputFont } from "./output-font.js";
import { prepare, withAddition } from "./prepare.js";
import { kindOfOutput, stringFiles, textsOf } from "./write/outputs.js";

/** The strings of some fonts, before those are made. */
export class Strings {
  #kiln;
  #catalogues;
  #outputs;
  #plan;

  /**
   * @param {Kiln} kiln
   * @param {(Catalogue & {bytes: Uint8Array})[]} catalogues
   * @param {StringSettings} settings
   * @param {StringFont[]} fonts
   * @param {import("./gather.js").Table} [table] if these have been gathered before
   */
  constructor(kiln, catalogues, settings, fonts, table = gather(catalogues, settings)) {
    this.#kiln = kiln;
    this.#catalogues = catalogues;
    this.#outputs = settings.outputs ?? [];
    const kinds = this.#outputs.map(kindOfOutput).filter((it) => it !== "html");
    const layout = layOut(table, fonts, settings);
    const fillsByName = kinds.every((it) => it === "h" || it === "c");
    this.#plan = {
      table,
      layout,
      fonts,
      fillsByName,
      prepared: prepare(kiln, layout, fonts, kinds.length > 0),
    };
  }

  /**
   * A font's recipe with what the strings need.
   * @param {number} font
   * @param {Recipe} [recipe]
   */
  recipeFor(font, recipe = this.#plan.fonts[font].recipe) {
    return withAddition(recipe, this.#plan.prepared.additions[font]);
  }

  /** @param {Made[]} made of those recipes */
  check(made) {
    const outputs = this.#plan.fonts.map(
      ({ fallbacks = [] }, at) =>
        new OutputFont(
          this.#kiln,
          [at, ...fallbacks].map((it) => made[it]),
        ),
    );
    return check(this.#kiln, this.#plan, outputs);
  }

  /** @param {Report} report */
  files(report, paths = this.#outputs) {
    return paths.flatMap((path) => stringFiles(report, this.#catalogues, path));
  }
}

/**
 * The engine does the same for a font's own warnings.
 * @param {Report} report
 */
export function refuseIfStrict({ warnings, fonts }) {
  const strict = fonts
    .filter(({ recipe }) => String(recipe.options.strict) === "true")
    .map(({ name }) => name);
  const refused = warnings.filter(({ font }) =>
    font === undefined ? strict.length > 0 : strict.includes(font),
  );
  if (refused.length === 0) return;
  const lines = refused.map(
    ({ file, line, reason, code }) =>
      `${file ? `${file}:${line}: error: ` : ""}${reason} [${code}]`,
  );
  throw new FontkilnError("strict", ["strict mode refuses these warnings:", ...lines].join("\n"));
}

/** @param {Report} report */
export const summaryOf = ({ table, untranslated }) =>
  `${counted(table.rows.length, "string")} in ${counted(table.languages.length, "language")}${untranslated > 0 ? `, ${untranslated} not translated` : ""}`;

/**
 * @param {Report} report
 * @returns {Tip[]}
 */
export function tipsOf({ table, fonts }) {
  const takesText = table.rows.find((it) => it.arguments.some(({ characters }) => !characters));
  const hasOwn = fonts.some(
    ({
      recipe: {
        sources: [{ options }],
      },
    }) => options.range || options.text,
  );
  const filled =
    takesText &&
    !hasOwn &&
    "some strings are filled with texts on the device. Add the characters of those to the font, such as the range ascii";
  return [...table.tips, ...(filled ? [filled] : [])].map((effect) => ({
    option: "",
    value: "",
    effect,
    source: 0,
  }));
}

/**
 * @param {Report} report
 * @returns {Omit<StringsResult, "files" | "summary">}
 */
export const resultOf = (report) => ({
  languages: report.table.languages,
  keys: report.table.rows.map(({ key }) => key),
  untranslated: report.untranslated,
  texts: textsOf(report),
  cells: report.cells
    .flat()
    .map(({ entry: { key }, language, isTranslated, font, box, forms }) => ({
      ...{ key, language, isTranslated, font: report.fonts[font]?.name ?? "", box },
      forms: forms.map(({ form, text, width, lines }) => ({ form, text, width, lines })),
    })),
});
