/** @import { Limits } from "../../../api/types.js" */
/** @import { Easel } from "./easel.js" */
import { h } from "../../../view/dom.js";
import { toRgb } from "../../../view/pixels.js";
import { labelled } from "../common/fields.js";
import { TOOLS } from "./tools.js";

/**
 * The choice of tool, shade and colour.
 * @param {Easel} easel
 */
export function palette(easel) {
  const radios = TOOLS.map((_, index) =>
    h("input", { type: "radio", name: "tool", checked: index === 0, onchange: choose }),
  );
  const shade = h("input", { type: "range", min: 1, oninput: choose });
  const color = h("input", { type: "color", value: "#ffffff", oninput: choose });
  const [shadeField, colorField] = [labelled("Shade", shade), labelled("Colour", color)];

  function choose() {
    easel.tool = TOOLS[radios.findIndex(({ checked }) => checked)];
    easel.ink = {
      coverage: Math.round((255 * shade.valueAsNumber) / Number(shade.max)),
      color: colorField.hidden ? undefined : Array.from(toRgb(color.value)).slice(0, 3),
    };
  }

  easel.element.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
    const radio = radios[TOOLS.findIndex((tool) => tool.key === key.toLowerCase())];
    if (!radio || ctrlKey || metaKey || altKey) return;
    radio.checked = true;
    choose();
  });

  const chips = TOOLS.map(({ name, key }, index) =>
    h("label", { class: "chip", title: `${name} (${key.toUpperCase()})` }, radios[index], name),
  );
  const inks = h("div", { class: "controls" }, shadeField, colorField);
  return {
    elements: [h("div", { class: "chips tools" }, ...chips), inks],
    /** @param {Limits} limits */
    suit({ depth, color: hasColor }) {
      const darkest = String(2 ** depth - 1);
      if (shade.max === darkest && colorField.hidden === !hasColor) return;
      shade.value = shade.max = darkest;
      inks.hidden = depth === 1;
      colorField.hidden = !hasColor;
      choose();
    },
  };
}
