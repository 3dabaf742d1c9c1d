// A font may name another of its project as the one that draws what it lacks.
/** @import { ProjectFont } from "./model.js" */
import { baseName, stemOf } from "../naming.js";
import { nameKey } from "./model.js";

/**
 * The font's fallback, then that one's, and so on.
 * @template {ProjectFont<unknown>} Font
 * @param {Font} font
 * @param {Font[]} fonts
 */
export function fallbacksOf(font, fonts) {
  /** @param {Font} it */
  const symbolsOf = ({ name, outputs }) =>
    [baseName(name), ...outputs.flatMap(({ file }) => (file ? stemOf(file) : []))].map(nameKey);
  const chain = [font];
  for (const { format, formatOptions } of chain) {
    const symbol = formatOptions[format]?.fallback;
    const next = fonts.find(
      (it) => symbol && it.format === format && symbolsOf(it).includes(nameKey(symbol)),
    );
    if (next && !chain.some(({ name }) => name === next.name)) chain.push(next);
  }
  return chain.slice(1);
}

/**
 * The characters that the fonts of these recipes have.
 * @param {import("../kiln.js").Kiln} kiln
 * @param {import("../types.js").Recipe[]} recipes
 */
export const suppliedBy = (kiln, recipes) =>
  recipes
    .flatMap((recipe) => {
      // Its own warnings come when it is built.
      const { bytes } = kiln.bake({ ...recipe, options: { ...recipe.options, strict: "false" } });
      return Array.from(kiln.repertoire(bytes), (code) => String.fromCodePoint(code));
    })
    .join("");

/**
 * A project's fonts as its strings see them.
 * @template {ProjectFont<unknown>} Font
 * @template Recipe
 * @param {Font[]} fonts
 * @param {(font: Font) => Recipe} recipeOf
 */
export const stringFontsOf = (fonts, recipeOf) =>
  fonts.map((font) => ({
    name: font.name,
    recipe: recipeOf(font),
    share: font.strings,
    fallbacks: fallbacksOf(font, fonts).map((it) => fonts.indexOf(it)),
  }));
