/** @import { State } from "../../state/store.js" */
import { codeName, printed } from "../../../api/spelling.js";
import { button, fill, h } from "../../../view/dom.js";
import { readingOptions } from "../../state/changes/sources.js";
import { bakedOf, charactersIn, previewText } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { isShaped, isTogether } from "./lines.js";

const MOST_OFFERED = 6;

/**
 * The preview's characters that the font lacks, and has not been asked for.
 * @param {State} state
 */
function unasked(state) {
  const baked = bakedOf(state);
  // With all fonts in view, most of the text is for the others. A label brings its own glyphs.
  if (!baked || isTogether(state) || isShaped(state.project)) return [];
  const known = new Set([
    ...baked.warnings.flatMap(({ characters }) => characters),
    ...charactersIn(baked),
  ]);
  return [...new Set(previewText(state.project))].filter((character) => {
    const code = character.codePointAt(0) ?? 0;
    return code >= 32 && !known.has(code);
  });
}

/**
 * Offers the characters of the preview that a source could supply.
 * @param {import("../../studio.js").Studio} studio
 */
export function offersView({ store, characters, engine }) {
  const element = h("div", { class: "offers" });
  /** @param {State} state */
  async function draw(state) {
    const text = unasked(state).join("");
    const { sources, options } = state.openFont;
    /** @type {Set<number>} */
    const found = new Set();
    for (const source of text ? sources : []) {
      for (const code of await engine.call(
        "supplied",
        source,
        readingOptions(state.catalog, source),
        options.codepage ?? "",
        text,
      ))
        found.add(code);
    }
    /** @type {(label: string, codes: number[]) => HTMLElement} */
    const offer = (label, codes) =>
      button(`Add ${label}`, () =>
        characters.append(codes.map((it) => String.fromCodePoint(it)).join("")),
      );
    const codes = [...found];
    fill(
      element,
      ...codes.slice(0, MOST_OFFERED).map((code) => offer(printed(code) || codeName(code), [code])),
      codes.length > 1 && offer(`all ${codes.length}`, codes),
    );
  }
  store.watch(
    (state) => [bakedOf(state), state.project.preview],
    newestOnly(draw, () => fill(element)),
  );
  return element;
}
