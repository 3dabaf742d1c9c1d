/** @import { Studio } from "../../studio.js" */
import { button, h } from "../../../view/dom.js";
import { FIT_OPTIONS } from "../../state/changes/options.js";
import { bakedOf } from "../../state/selectors.js";
import { optionField } from "../common/fields.js";

/**
 * The ways to have the size found, and the size that was.
 * @param {Studio} studio
 */
export function fitView({ store, settings }) {
  const fields = store.state.catalog.fontOptions
    .filter(({ name }) => FIT_OPTIONS.includes(name))
    .map((option) => optionField(option, (changes) => settings.chooseSize(changes)));
  // With no size at all the cell decides, and formats without a cell go on working.
  const fitCell = button("Fit the cell", () => settings.chooseSize({ size: "" }));
  const drawn = h("span");
  const hint = h("p", { class: "hint" }, drawn, fitCell);
  const demands = h(
    "details",
    {},
    h("summary", {}, "Largest size that fits"),
    ...fields.map(({ element }) => element),
  );
  store.watch(
    (state) => [state.openFont, bakedOf(state)],
    (state) => {
      const { options, sources, format, formatOptions } = state.openFont;
      const { size = 0, limits } = bakedOf(state) ?? {};
      const isStated = Number(sources[0].options.size) > 0;
      const hasCell = limits?.fixedCell && formatOptions[format]?.cell;
      drawn.textContent = size && !isStated ? `Drawn at ${size} px.` : "";
      fitCell.hidden = !(isStated && hasCell);
      hint.hidden = !drawn.textContent && fitCell.hidden;
      demands.hidden = !sources[0].info.scalable && sources[0].info.sizes.length < 2;
      demands.open ||= FIT_OPTIONS.some((name) => name in options);
      for (const field of fields) field.show(options);
    },
  );
  return h("div", {}, hint, demands);
}
