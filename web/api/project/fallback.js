// A font may name another of its project as the one that draws what it lacks.
/** @import { ReadFont } from "../../api/outputs/project.js" */
import { baseName, stemOf } from "../../api/naming.js";
import { nameKey, recipeOf } from "../../api/project/model.js";

/**
 * The font's fallback, then that one's, and so on.
 * @param {ReadFont} font
 * @param {ReadFont[]} fonts
 */
export function fallbacksOf(font, fonts) {
  /** @param {ReadFont} it */
  const symbolsOf = ({ name, outputs }) =>
    [baseName(name), ...outputs.flatMap(({ file }) => (file ? stemOf(file) : []))].map(nameKey);
  const chain = [font];
  for (const { format, formatOptions } of chain) {
    const symbol = formatOptions[format]?.fallback;
    const next = fonts.find(
      (it) => symbol && it.format === format && symbolsOf(it).includes(nameKey(symbol)),
    );
    if (next && !chain.includes(next)) chain.push(next);
  }
  return chain.slice(1);
}

/**
 * Items of the option `accept`, for the characters that these fonts have.
 * @param {import("../../api/kiln.js").Kiln} kiln
 * @param {ReadFont[]} fallbacks
 * @param {import("../../api/project/model.js").Project["characters"]} lists
 */
export const suppliedBy = (kiln, fallbacks, lists) =>
  fallbacks.flatMap((font) => {
    const recipe = recipeOf(
      font,
      lists,
      font.sources.map(({ bytes }) => bytes),
    );
    // Its own warnings come when it is built.
    const { bytes } = kiln.bake({ ...recipe, options: { ...recipe.options, strict: "false" } });
    /** @type {[number, number][]} */
    const runs = [];
    for (const code of kiln.repertoire(bytes)) {
      const last = runs.at(-1);
      if (last?.[1] === code - 1) last[1] = code;
      else runs.push([code, code]);
    }
    return runs.map((run) => `missing:${run.map((code) => `0x${code.toString(16)}`).join("-")}`);
  });
