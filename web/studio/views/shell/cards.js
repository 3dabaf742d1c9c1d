/** @import { Format } from "../../../api/types.js" */
/** @import { State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { codeAt, findGlyph, glyphCount } from "../../../api/font.js";
import { inSlots } from "../../../api/identity.js";
import { inUnits, printed } from "../../../api/spelling.js";
import { fill, h, sentence } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { formatsInView } from "../../output/audiences.js";
import { isCurrent } from "../../output/bake.js";
import { isComparing, previewText, resultOf } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { reasonOf } from "../common/faults.js";
import { renderShaped } from "../preview/lines.js";

/** @param {State} state */
const sampleOf = ({ project }) =>
  [...previewText(project).trimStart().split("\n")[0].slice(0, 64)].slice(0, 28).join("");

/**
 * The text, unless the font has little of it: then the font's own first characters.
 * @param {string} text
 * @param {import("../../state/store.js").Baked} baked
 */
function drawable(text, baked) {
  const { font } = baked.file;
  const spelled = inSlots(text, baked);
  const held = [...spelled].filter((it) => findGlyph(font, it.codePointAt(0) ?? 0));
  if (2 * held.length >= text.length) return spelled;
  return Array.from({ length: Math.min(20, glyphCount(font)) }, (_, at) =>
    printed(codeAt(font, at)),
  ).join("");
}

/**
 * @param {Studio} studio
 * @param {Format} format
 */
function card({ store, settings, engine, engineFor }, { id, name, summary }) {
  const radio = h("input", {
    type: "radio",
    name: "format",
    value: id,
    "aria-label": name,
    "aria-describedby": `size-${id} about-${id}`,
    onchange: () => settings.chooseFormat(id),
  });
  const size = h("span", { id: `size-${id}`, class: "card-size" });
  const sample = h("span", { class: "card-sample" });
  const note = h("small", { id: `about-${id}` });
  const element = h("label", { class: "card" }, radio, h("strong", {}, name), size, sample, note);
  /** @param {State} state */
  const inView = (state) => formatsInView(state).some((it) => it.id === id);

  store.watch(
    (state) => [
      state.openFont.format === id,
      inView(state),
      resultOf(state, id),
      isCurrent(state, id),
    ],
    (state) => {
      const { baked, error, final } = (inView(state) && resultOf(state, id)) || {};
      const problem = error ? reasonOf(error) : baked?.warnings[0]?.reason;
      radio.checked = state.openFont.format === id;
      element.hidden = !inView(state);
      element.ariaBusy = String(inView(state) && (!isCurrent(state, id) || !final));
      size.textContent = baked
        ? (final ? "" : "≤ ") + inUnits(baked.footprint)
        : error
          ? "no fit"
          : inView(state)
            ? "…"
            : "";
      note.className = error ? "bad" : problem ? "warn" : "";
      note.textContent = element.title = sentence(problem ?? summary);
    },
  );
  store.watch(
    (state) => [resultOf(state, id), inView(state), sampleOf(state), state.pixelRatio],
    newestOnly(
      async (state) => {
        const baked = inView(state) && resultOf(state, id)?.baked;
        const rendered =
          baked &&
          (await (renderShaped(
            engine,
            state.project,
            { ...state.openFont, format: id },
            sampleOf(state),
          ) ??
            engineFor(baked).call("render", baked.held, drawable(sampleOf(state), baked), {
              codepage: baked.codepage,
            })));
        fill(
          sample,
          rendered &&
            pictureCanvas(rendered, {
              width: Math.min(rendered.width, 400),
              zoom: rendered.height <= 12 ? 2 : 1,
            }),
        );
      },
      () => fill(sample),
    ),
  );
  return element;
}

/**
 * The chosen format beside the others for the same job. It lies under the preview, and leaves the
 * other tabs their room.
 * @param {Studio} studio
 */
export function cardsView(studio) {
  const { store } = studio;
  /** @param {Format} format */
  const lateness = ({ role }) => Number(role === "interchange");
  const cards = store.state.catalog.formats
    .toSorted((a, b) => lateness(a) - lateness(b))
    .map((format) => card(studio, format));
  const element = h(
    "div",
    { class: "cards", role: "radiogroup", "aria-label": "Format" },
    ...cards,
  );
  store.watch(
    (state) => [isComparing(state)],
    (state) => (element.hidden = !isComparing(state)),
  );
  return element;
}
