/** @import { Font, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { inUnits } from "../../../api/spelling.js";
import { button, fill, h } from "../../../view/dom.js";
import { formatOf, nameOfProject, resultKey } from "../../state/selectors.js";
import { fileButton, labelled, valueSetter } from "../common/fields.js";
import { menu } from "../common/menu.js";

/**
 * The ways to a further font.
 * @param {Studio} studio
 */
export function addFontMenu({ actions, fonts, opener }) {
  const askForSizes = () =>
    actions.notify({
      topic: "open",
      message: "Each size becomes a copy of this font.",
      offer: {
        label: "Add the sizes",
        ask: "Sizes, such as 12, 16, 24",
        run: (list) => fonts.addSizes(list),
      },
    });
  return menu(
    h("summary", {}, "Add a font"),
    h(
      "div",
      {},
      button("Duplicate this one", () => fonts.duplicate()),
      button("A row of sizes…", askForSizes),
      fileButton("From a file…", (files) =>
        opener.open(files, { beside: true }).catch(actions.report),
      ),
      button("A blank one…", () => opener.askForBlank({ beside: true })),
    ),
  );
}

/**
 * @param {State} state
 * @param {Font} font
 */
function factsOf(state, font) {
  const { baked, error, provisional } = state.results[resultKey(font)] ?? {};
  const format = formatOf(state, font).name;
  return {
    about: baked ? `${format}, ${baked.size || baked.file.font.lineHeight} px` : format,
    bytes: error || provisional ? undefined : baked?.footprint,
    trouble: error ? "bad" : baked?.warnings.length ? "warn" : "",
  };
}

/**
 * Setting the same text again would lay out every row at each step of a slider.
 * @param {HTMLElement} element
 * @param {string} text
 */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * A project's fonts. One font alone needs no list.
 * @param {Studio} studio
 */
export function fontListView(studio) {
  const { store, actions, fonts, downloads } = studio;
  const list = h("div", { class: "font-list", role: "radiogroup", "aria-label": "Fonts" });
  const total = h("span", { class: "total" });
  const title = h("input", {
    type: "text",
    spellcheck: "false",
    onchange: () => fonts.nameProject(title.value),
  });
  const setTitle = valueSetter(title);
  const up = button("↑", () => fonts.move(-1), { "aria-label": "Move the font up" });
  const down = button("↓", () => fonts.move(1), { "aria-label": "Move the font down" });
  const element = h(
    "section",
    {},
    h("div", { class: "controls" }, h("h2", {}, "Fonts"), total),
    list,
    h(
      "div",
      { class: "controls list-tools" },
      up,
      down,
      button("Remove", () => fonts.remove(), { "aria-label": "Remove the font" }),
      button("All fonts as a ZIP", () => downloads.allFonts()),
    ),
    labelled("Project name", title),
  );
  /** @type {Record<"radio" | "name" | "about" | "size", HTMLElement>[]} */
  let rows = [];

  store.watch(
    ({ project }) => [project.fonts.length],
    ({ project }) => {
      element.hidden = list.hidden = project.fonts.length === 1;
      rows = (element.hidden ? [] : project.fonts).map((_, place) => ({
        radio: h("input", {
          type: "radio",
          name: "font",
          onchange: () => actions.openFont(store.state.project.fonts[place].key),
        }),
        name: h("strong"),
        about: h("small"),
        size: h("span"),
      }));
      fill(list, ...rows.map((row) => h("label", { class: "card" }, ...Object.values(row))));
    },
  );
  store.watch(
    ({ project, openKey, results }) => [rows, project, openKey, results],
    (state) => {
      const { project, openKey } = state;
      const all = project.fonts.map((font) => ({ ...font, ...factsOf(state, font) }));
      rows.forEach(({ radio, name, about, size }, place) => {
        const { bytes, trouble, ...font } = all[place];
        Object.assign(radio, { checked: font.key === openKey, ariaLabel: font.name });
        setText(name, font.name);
        setText(about, font.about);
        size.className = trouble;
        const figure = bytes === undefined ? (trouble ? "fails" : "…") : inUnits(bytes);
        setText(size, `${trouble && "⚠ "}${figure}`);
      });
      const sum = all.reduce((sum, { bytes = NaN }) => sum + bytes, 0);
      total.textContent = Number.isNaN(sum) ? "" : `${inUnits(sum)} in all`;
      up.disabled = openKey === all[0].key;
      down.disabled = openKey === all[all.length - 1].key;
      setTitle(nameOfProject(project));
    },
  );
  return element;
}
