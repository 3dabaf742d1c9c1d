// The strings with all of their readers, for the library and the command line.
/** @import { Kiln } from "../kiln.js" */
/** @import { Converted, Recipe, StringOptions } from "../types.js" */
/** @import { CatalogueFile } from "./types.js" */
import { usageError } from "../error.js";
import { assigned } from "../recipe.js";
import { isBox, parseBox } from "./keys.js";
import { kindOf, readCatalogue } from "./read/catalogue.js";
import { READERS } from "./read/readers.js";
import { Strings, refuseIfStrict, resultOf, summaryOf, tipsOf } from "./strings.js";

export { Strings, refuseIfStrict, summaryOf, tipsOf };

/** @type {(kiln: Kiln, files: CatalogueFile[], encoding?: string) => ReturnType<typeof readCatalogue>[]} */
export const readCatalogues = (kiln, files, encoding) =>
  files.map((file) => {
    if (typeof file?.name !== "string") throw usageError("strings must be a list of {name, bytes}");
    return readCatalogue(kiln, file, READERS[kindOf(file)], encoding);
  });

/**
 * Makes one font with its strings.
 * @param {Kiln} kiln
 * @param {Recipe} recipe
 * @param {StringOptions & {textEncoding?: string}} options
 * @param {(recipe: Recipe) => Converted} bake
 * @returns {Converted}
 */
export function convertWithStrings(
  kiln,
  recipe,
  {
    strings: files = [],
    label = [],
    box = [],
    sample = {},
    sourceLanguage,
    stringsOut = [],
    textEncoding,
  },
  bake,
) {
  const boxes = [box]
    .flat()
    .map((it) => (typeof it === "string" ? parseBox(it) : { ...it, lines: it.lines ?? 1 }));
  if (!boxes.every((it) => isBox(it) && typeof it.keys === "string"))
    throw usageError("a box needs keys, a width and a number of lines");
  const samples = Object.fromEntries(
    Object.entries(assigned(sample)).map(([name, text]) => [name, String(text)]),
  );
  const settings = {
    sourceLanguage,
    boxes,
    samples,
    labels: [label].flat().map(String),
    outputs: [stringsOut].flat(),
  };
  const catalogues = readCatalogues(kiln, [files].flat(), textEncoding);
  if (catalogues.length + settings.labels.length === 0)
    throw usageError("boxes, samples and outputs of strings need strings or a label");
  const strings = new Strings(kiln, catalogues, settings, [
    { name: recipe.name ?? "font", recipe },
  ]);
  const converted = bake(strings.recipeFor(0));
  const report = strings.check([converted]);
  refuseIfStrict(report);
  return {
    ...converted,
    warnings: [...converted.warnings, ...report.warnings],
    tips: [...converted.tips, ...tipsOf(report)],
    strings: { ...resultOf(report), summary: summaryOf(report), files: strings.files(report) },
  };
}
