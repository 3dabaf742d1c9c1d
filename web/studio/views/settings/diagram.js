/** @import { Studio } from "../../studio.js" */
import { fill, h } from "../../../view/dom.js";
import { bakedOf, formatOf } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";

/**
 * How the output's bytes map to its pixels, for a format that can draw that.
 * @param {Studio} studio
 */
export function diagramView({ store, engine }) {
  const element = h("figure", { class: "diagram" });
  store.watch(
    (state) => [bakedOf(state)],
    newestOnly(
      async (state) => {
        const baked = bakedOf(state);
        if (!baked || !formatOf(state).exports.some(({ id }) => id === "diagram"))
          return fill(element);
        const { bytes } = await engine.call("export", baked.held, "diagram", {
          codepage: baked.codepage,
        });
        const svg = new DOMParser().parseFromString(
          new TextDecoder().decode(bytes),
          "image/svg+xml",
        );
        const caption = h("figcaption", { class: "hint" }, svg.querySelector("title")?.textContent);
        return fill(element, svg.documentElement, caption);
      },
      () => fill(element),
    ),
  );
  return element;
}
