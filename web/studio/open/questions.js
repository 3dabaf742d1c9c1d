// What the user is asked about a file that does not say how to read it.
/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
/** @import { Cure } from "../../api/types.js" */

/**
 * The answer is the value of a source's option.
 * @typedef {Omit<import("../state/store.js").Offer, "run"> & {option: string}} Question
 */

/**
 * @param {EngineWorker} engine
 * @param {Held} file
 * @param {Cure[]} cures of the error that the file gave
 * @returns {Promise<Question | undefined>}
 */
export async function questionFor(engine, file, cures) {
  if (cures.some(({ option }) => option === "sheet-cell"))
    return { option: "sheet-cell", label: "Read as a grid", ask: "Cell, such as 8x16" };
  const layouts = cures.filter(({ option }) => option === "layout");
  if (layouts.length === 0) return undefined;
  const answers = [];
  for (const { value } of layouts) {
    const picture =
      value && (await engine.call("sampleOf", file, { layout: value }).catch(() => {}));
    if (picture) answers.push({ value, picture });
  }
  return {
    option: "layout",
    label: "Read in this layout",
    ask: "Another, such as cell=8x16",
    answers,
  };
}
