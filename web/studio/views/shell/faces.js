/** @import { Source } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { counted } from "../../../api/spelling.js";
import { button, fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { readingOptions } from "../../state/changes/sources.js";
import { specimenOf } from "../common/picker.js";

const SAMPLE = "Hamburg 12";

/**
 * @param {Studio} studio
 * @param {Source} face
 */
async function sampleOf(studio, face) {
  const codes =
    face.info.hasIcons &&
    (await studio.engine.call(
      "repertoire",
      face,
      readingOptions(studio.store.state.catalog, face),
    ));
  const text = codes ? String.fromCodePoint(...codes.slice(codes.length >> 1).slice(0, 7)) : SAMPLE;
  const { held } = await specimenOf(studio, [face], { text });
  return pictureCanvas(await studio.engine.call("render", held, text));
}

/**
 * Asks which faces of a family are wanted.
 * @param {Studio} studio
 */
export function facesView(studio) {
  const dialog = h("dialog", { class: "faces" });
  dialog.addEventListener("cancel", () => studio.store.state.choice?.done([]));
  studio.store.watch(
    ({ choice }) => [choice],
    async ({ choice }) => {
      dialog.ariaLabel = choice ? "Choose faces" : null;
      if (!choice) return fill(dialog).close();
      const { faces, done } = choice;
      const plainest = faces.reduce((a, b) => (b.info.name.length < a.info.name.length ? b : a));
      const rows = faces.map((face) => {
        const box = h("input", {
          type: "checkbox",
          checked: face === plainest,
          "aria-label": face.info.name,
          onchange: count,
        });
        const sample = h("span", { class: "card-sample" });
        const names = h("span", {}, h("strong", {}, face.info.name), h("small", {}, face.file));
        return { face, box, sample, element: h("label", {}, box, names, sample) };
      });
      const chosen = () => rows.filter(({ box }) => box.checked).map(({ face }) => face);
      const open = button("", () => done(chosen()), { class: "primary", autofocus: true });
      function count() {
        open.textContent = `Open ${counted(chosen().length, "face")}`;
        open.disabled = chosen().length === 0;
      }
      count();
      fill(
        dialog,
        h("h2", {}, "Choose faces"),
        h("div", { class: "face-list" }, ...rows.map(({ element }) => element)),
        h(
          "div",
          { class: "controls" },
          button("Cancel", () => done([])),
          open,
        ),
      ).showModal();
      for (const { face, sample } of rows) {
        // A face without these letters is still one to choose.
        if (sample.isConnected) fill(sample, await sampleOf(studio, face).catch(() => undefined));
      }
    },
  );
  return dialog;
}
