// A line that must be shaped works on the device only as a label of the project.
/** @import { State } from "../../state/store.js" */
import { LOOKS_COMPLEX } from "../../../api/strings/kinds.js";
import { button, fill, h } from "../../../view/dom.js";
import { previewText } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { copyButton } from "../common/copy.js";

const MOST_LINES = 12;

/** @param {import("../../studio.js").Studio} studio */
export function labelsView(studio) {
  const { store, checker, strings } = studio;
  const element = h("div", { class: "labels" });
  /** @param {State} state */
  async function draw({ project, checked }) {
    const lines = [...new Set(previewText(project).split("\n"))]
      .filter((it) => LOOKS_COMPLEX.test(it))
      .slice(0, MOST_LINES);
    const job = lines.length > 0 ? checked?.job : undefined;
    const literals = job ? await checker.call("labelLiterals", job) : [];
    const rows = lines.map((line) => {
      const literal = literals[job?.settings.labels?.indexOf(line) ?? -1];
      const code = h("code", {}, literal);
      const isLabel = project.strings?.labels?.includes(line);
      const action = !isLabel
        ? button("Add to the font", () => strings.chooseLabel(line, true))
        : literal && copyButton(studio, code);
      return h(
        "div",
        { class: "controls" },
        h("span", { dir: "auto" }, line),
        isLabel && code,
        action,
      );
    });
    const about =
      "A display cannot shape this text. Add a line to the font, and draw its C string in place of the typed one.";
    fill(element, rows.length > 0 && h("p", { class: "hint" }, about), ...rows);
  }
  store.watch(
    ({ project, checked }) => [previewText(project), project.strings?.labels, checked],
    newestOnly(draw, () => fill(element)),
  );
  return element;
}
