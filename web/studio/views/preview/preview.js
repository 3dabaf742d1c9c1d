/** @import { Rendered } from "../../../api/types.js" */
/** @import { State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { asFontkilnError } from "../../../api/error.js";
import { button, clamp, fill, h, sentence, styled } from "../../../view/dom.js";
import { missingMarks, pictureCanvas, pixelSize, toRgb } from "../../../view/pixels.js";
import { fileStem } from "../../output/names.js";
import { previewText, resultOf } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { reasonOf } from "../common/faults.js";
import { labelled, numberInput, selectOf, valueSetter } from "../common/fields.js";
import { saveFile } from "../common/save-file.js";
import { DISPLAYS, LARGEST_DISPLAY, displayOf, inOneBit } from "./displays.js";
import { labelsView } from "./labels.js";
import { isTogether, renderShaped, renderTogether, shownText } from "./lines.js";
import { offersView } from "./offers.js";

const ZOOMS = [1, 2, 3, 4, 6, 8, 12];
const PADDING = 32;
const SWITCHES = {
  "one-bit": "1 bit",
  grid: "Grid",
  baselines: "Baselines",
  kerning: "Kerning",
  together: "All fonts",
};

/**
 * @param {State} state
 * @param {string} name
 */
const isOn = ({ project }, name) =>
  (project.preview[name] ?? String(name === "kerning")) === "true";

/** @param {Studio} studio */
function controls({ store, actions, settings }) {
  /** @type {Record<string, HTMLInputElement | HTMLSelectElement>} */
  const inputs = {
    display: selectOf(DISPLAYS.map(({ id, name }) => [id, name])),
    zoom: selectOf([
      ["", "auto"],
      ...ZOOMS.map((zoom) => /** @type {[string, string]} */ ([String(zoom), `${zoom}×`])),
    ]),
    width: numberInput({ min: 1, max: LARGEST_DISPLAY }),
    height: numberInput({ min: 1, max: LARGEST_DISPLAY }),
    ink: h("input", { type: "color" }),
    paper: h("input", { type: "color" }),
  };
  const fields = Object.entries(inputs).map(([name, input]) => {
    const setValue = valueSetter(input);
    input.addEventListener("change", () => actions.setPreview({ [name]: input.value }));
    return { name, setValue, element: labelled(sentence(name), input) };
  });
  const switches = Object.entries(SWITCHES).map(([name, label]) => {
    const box = h("input", {
      type: "checkbox",
      onchange: () => actions.setPreview({ [name]: String(box.checked) }),
    });
    return { name, box, element: h("label", { class: "switch" }, box, label) };
  });
  const fit = button(
    "Fill the display",
    () => {
      const { width, height } = displayOf(store.state.project);
      settings.chooseSize({
        "fit-box": `${width}x${height}`,
        "fit-text": previewText(store.state.project),
        "fit-display": "true",
      });
    },
    { title: "Take the largest size at which this text fits" },
  );
  store.watch(
    ({ project, openFont }) => [project.preview, openFont.sources[0].info, project.fonts.length],
    (state) => {
      const display = displayOf(state.project);
      fit.hidden = !display.width || !state.openFont.sources[0].info.scalable;
      /** @type {Record<string, unknown>} */
      const values = { ...display, display: display.id, zoom: state.project.preview.zoom ?? "" };
      for (const { name, setValue, element } of fields) {
        setValue(String(values[name]));
        element.hidden = display.id !== "custom" && name !== "display" && name !== "zoom";
      }
      for (const { name, box, element } of switches) {
        box.checked = isOn(state, name);
        element.hidden =
          (name === "one-bit" && display.id !== "custom") ||
          (name === "together" && state.project.fonts.length === 1);
      }
    },
  );
  return [...[...fields, ...switches].map(({ element }) => element), fit];
}

/**
 * @param {Rendered} rendered
 * @param {State} state
 * @param {number} zoom
 */
function screenOf(rendered, state, zoom) {
  const { ink, paper, width, height, oneBit } = displayOf(state.project);
  const size = pixelSize(zoom);
  const crop = {
    width: width || Math.min(rendered.width, LARGEST_DISPLAY),
    height: height || Math.min(rendered.height, LARGEST_DISPLAY),
  };
  const baselines = isOn(state, "baselines") ? rendered.baselines.slice(0, 200) : [];
  return h(
    "div",
    {
      class: width ? "screen bezel" : "screen",
      role: "img",
      "aria-label": `Preview of: ${previewText(state.project)}`,
    },
    pictureCanvas(oneBit ? inOneBit(rendered) : rendered, {
      zoom,
      ink: toRgb(ink),
      paper: toRgb(paper),
      ...crop,
    }),
    isOn(state, "grid") &&
      zoom > 2 &&
      styled(h("span", { class: "pixel-grid" }), { "--pixel": size }),
    ...baselines.map((row) => styled(h("span", { class: "baseline" }), { top: row * size })),
    ...missingMarks(rendered, zoom),
  );
}

/** @param {Studio} studio */
export function previewView(studio) {
  const { store, actions, engine, engineFor } = studio;
  const bench = h("div", { class: "bench", tabindex: 0, role: "group", "aria-label": "Display" });
  const text = h("textarea", {
    rows: 3,
    "aria-label": "Preview text",
    spellcheck: "false",
    oninput: () =>
      actions.setPreview({
        text: text.value,
        ...(store.state.project.preview.language && { language: "" }),
      }),
  });
  const greys = h(
    "p",
    { class: "hint" },
    "This display has no greys, so it lights the pixels that are at least half covered. A 1-bit format is drawn for it, and looks better.",
  );
  const save = button("Save as PNG", savePng);
  /** @param {string} message */
  const explain = (message) => fill(bench, h("p", {}, sentence(message)));

  const draw = newestOnly(
    async (/** @type {State} */ state) => {
      const { baked, error } = resultOf(state) ?? {};
      const { width, height, oneBit } = displayOf(state.project);
      greys.hidden = !(oneBit && baked && baked.limits.depth > 1);
      save.disabled = !baked;
      if (!baked) return explain(error ? reasonOf(error) : "working…");
      const room = { width: bench.offsetWidth - PADDING, height: bench.offsetHeight - PADDING };
      const fitting = width
        ? Math.min(room.width / width, room.height / height)
        : Math.min(
            4,
            room.height / 5 / baked.file.font.lineHeight + 0.5,
            room.width / 9 / baked.file.font.lineHeight,
          );
      const zoom = clamp(Math.floor(Number(state.project.preview.zoom) || fitting), 1, 12);
      const wrap = width || Math.max(1, Math.floor((room.width - PADDING) / pixelSize(zoom)));
      const kerning = isOn(state, "kerning");
      const [typed, { codepage }] = [previewText(state.project), baked];
      const rendered = await (isTogether(state)
        ? renderTogether(engine, state, kerning)
        : (renderShaped(engine, state.project, state.openFont, typed, wrap) ??
          engineFor(baked).call("render", baked.held, shownText(typed, baked), {
            codepage,
            wrap,
            kerning,
          })));
      return fill(bench, screenOf(rendered, state, zoom));
    },
    (error) => explain(asFontkilnError(error).reason),
  );

  const redraw = () => bench.offsetWidth > 0 && draw(store.state);
  new ResizeObserver(redraw).observe(bench, { box: "border-box" });
  store.watch(
    (state) => [
      resultOf(state),
      isTogether(state) && state.results,
      state.openKey,
      state.project.preview,
      state.pixelRatio,
    ],
    ({ project }) => {
      if (text.value !== previewText(project)) text.value = previewText(project);
      redraw();
    },
  );
  function savePng() {
    bench
      .querySelector("canvas")
      ?.toBlob((blob) => blob && saveFile(`${fileStem(store.state.openFont)}-preview.png`, blob));
  }
  return h(
    "div",
    { class: "preview" },
    h("div", { class: "controls" }, ...controls(studio), save),
    bench,
    greys,
    offersView(studio),
    text,
    labelsView(studio),
  );
}
