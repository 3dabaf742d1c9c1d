/** @import { ReadFont } from "../../api/outputs/project.js" */
/** @import { Converted, Recipe } from "../../api/types.js" */
import { insideFolder } from "../../api/outputs/project.js";
import { stringFontsOf } from "../../api/project/fallback.js";

/**
 * Shapes a project's strings for all of its fonts at once.
 * @param {import("../../api/kiln.js").Kiln} kiln
 * @param {import("../../api/project/strings.js").ProjectStrings} settings
 * @param {import("../../api/strings/types.js").CatalogueFile[]} files
 * @param {ReadFont[]} fonts
 * @param {(font: ReadFont) => Recipe} recipeOf
 */
export async function openStrings(kiln, settings, files, fonts, recipeOf) {
  const { Strings, readCatalogues, refuseIfStrict, summaryOf, tipsOf } =
    await import("../../api/strings/index.js");
  settings.outputs?.forEach(insideFolder);
  const catalogues = readCatalogues(kiln, files, settings.encoding);
  const strings = new Strings(kiln, catalogues, settings, stringFontsOf(fonts, recipeOf));
  return {
    /** @type {(font: ReadFont, recipe: Recipe) => Recipe} */
    recipeFor: (font, recipe) => strings.recipeFor(fonts.indexOf(font), recipe),

    /** @param {Converted[]} made the main output of each font */
    finish(made) {
      const report = strings.check(made);
      refuseIfStrict(report);
      return {
        files: strings.files(report),
        warnings: report.warnings,
        tips: tipsOf(report),
        summary: summaryOf(report),
      };
    },
  };
}
