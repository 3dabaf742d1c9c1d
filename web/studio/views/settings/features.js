// A source's OpenType features, each with a picture of what it changes.
/** @import { Source } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { readingOptions } from "../../state/changes/sources.js";

/** @type {Record<string, string>} */
const NAMES = {
  tnum: "Digits of one width",
  pnum: "Proportional digits",
  onum: "Old-style digits",
  lnum: "Lining digits",
  zero: "Slashed zero",
  smcp: "Small capitals",
  c2sc: "Capitals as small ones",
  case: "Signs for capitals",
  salt: "Alternates",
  sups: "Superscripts",
  subs: "Subscripts",
  ss: "Stylistic set",
  cv: "Variant",
};

/**
 * @param {Studio} studio
 * @param {Source} source
 * @param {import("../common/fields.js").Field} typed the option's own field, for what no box can say
 * @param {(changes: Record<string, string>) => unknown} set
 * @returns {import("../common/fields.js").Field}
 */
export function featuresField({ store, engine, actions }, source, typed, set) {
  /** @type {string[]} */
  let chosen = [];
  const list = h("div", { class: "features" });
  const element = h("details", {}, h("summary", {}, "Features"), list, typed.element);
  const tick = () =>
    list.querySelectorAll("input").forEach((box) => (box.checked = chosen.includes(box.value)));
  async function load() {
    fill(list, h("p", { class: "hint" }, "Looking…"));
    const { id, blob } = source;
    const features = await engine.call(
      "features",
      { id, blob },
      readingOptions(store.state.catalog, source),
    );
    const rows = features.map(({ tag, changed, before, after }) => {
      const onchange = () =>
        set({
          features: (chosen.includes(tag)
            ? chosen.filter((it) => it !== tag)
            : [...chosen, tag]
          ).join(),
        });
      const name = NAMES[tag] ?? NAMES[tag.replace(/\d\d$/, "")];
      return h(
        "label",
        { title: `Changes ${changed}` },
        h(
          "span",
          { class: "switch" },
          h("input", { type: "checkbox", value: tag, onchange }),
          name ? `${name} (${tag})` : tag,
        ),
        h(
          "span",
          { class: "dark-well" },
          pictureCanvas(before),
          h("small", { "aria-hidden": "true" }, "→"),
          pictureCanvas(after),
        ),
      );
    });
    fill(
      list,
      ...rows,
      rows.length === 0 &&
        h("p", { class: "hint" }, "This font has none that changes a character by itself."),
    );
    tick();
  }
  element.addEventListener("toggle", () => load().catch(actions.report), { once: true });
  return {
    element,
    show(values) {
      chosen = (values.features ?? "")
        .split(",")
        .map((it) => it.trim())
        .filter(Boolean);
      element.hidden = source.info.features.length === 0 && chosen.length === 0;
      typed.show(values);
      tick();
    },
  };
}
