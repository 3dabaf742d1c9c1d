/** @import { Studio } from "../../studio.js" */
import { counted } from "../../../api/spelling.js";
import { fill, h } from "../../../view/dom.js";
import { loadLanguages } from "./unicode-data.js";

/**
 * Adds a language's letters, and tells which languages the font has all letters of.
 * @param {Studio} studio
 */
export function languagesView({ actions, characters }) {
  /** @type {number[][]} */
  let wanted = [];
  const select = h("select", { "aria-label": "Add a language" });
  const summary = h("summary");
  const covered = h("p", { class: "hint" });
  select.addEventListener("change", () => {
    const codes = wanted[select.selectedIndex - 1];
    // Those that the sources lack are asked for too, so that a warning names them.
    if (codes?.length) characters.choose(codes, true).catch(actions.report);
    else
      actions.notify({
        topic: "open text",
        message: "The font has that language's letters already.",
      });
    select.selectedIndex = 0;
  });
  return {
    select,
    coverage: h("details", { class: "languages" }, summary, covered),
    /**
     * @param {Set<number>} offered by the sources
     * @param {Set<number>} held by the font
     */
    async show(offered, held) {
      const languages = (await loadLanguages())
        .map(({ name, codes }) => ({
          name,
          absent: codes.filter((code) => !held.has(code)),
          lacking: codes.filter((code) => !held.has(code) && !offered.has(code)).length,
          size: codes.length,
        }))
        .filter(({ lacking, size }) => 4 * lacking < size);
      wanted = languages.map(({ absent }) => absent);
      const labels = languages.map(({ name, lacking }) =>
        lacking > 0 ? `${name} (the source lacks ${lacking})` : name,
      );
      fill(select, ...["Add a language…", ...labels].map((label) => new Option(label)));
      const names = languages.filter(({ absent }) => absent.length === 0).map(({ name }) => name);
      summary.textContent = `The font covers ${counted(names.length, "language")}`;
      covered.textContent = names.join(", ");
    },
  };
}
