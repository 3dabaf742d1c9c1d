/** @import { Studio } from "../../studio.js" */
import { counted } from "../../../api/spelling.js";
import { button, fill, h, sentence } from "../../../view/dom.js";
import { USUAL_OUTPUT } from "../../state/changes/strings.js";
import { newestOnly } from "../../state/store.js";
import { selectOf } from "../common/fields.js";
import { menu } from "../common/menu.js";
import { detailsOf } from "./details.js";
import { tableView } from "./table.js";

/** @type {[string, string][]} */
const FILTERS = [
  ["", "All strings"],
  ["problems", "Problems"],
  ["overflow", "Too large"],
  ["missing", "Missing characters"],
  ["placeholder", "Wrong placeholders"],
  ["untranslated", "Not translated"],
];
/** @type {[label: string, ending: string][]} */
const DOWNLOADS = [
  ["C header", ".h"],
  ["C source and header", ".c"],
  ["JSON", ".json"],
  ["The catalogues", "/"],
  ["Review page", ".html"],
];

/** @param {Studio} studio */
function downloadMenu({ store, downloads }) {
  /** @param {string} ending The project's own name for such a file counts. */
  const pathOf = (ending) =>
    store.state.project.strings?.outputs?.find((it) => it.endsWith(ending)) ??
    USUAL_OUTPUT.replace(".h", ending);
  return menu(
    h("summary", {}, "Save strings"),
    h(
      "div",
      {},
      ...DOWNLOADS.map(([label, ending]) => button(label, () => downloads.strings(pathOf(ending)))),
    ),
  );
}

/** @param {Studio} studio */
export function stringsView(studio) {
  const { store, actions, strings, checker } = studio;
  /** @type {{index: number, key: string, language: string} | undefined} */
  let selected;
  const details = h("div", {
    class: "string-details",
    role: "group",
    "aria-label": "The selected string",
    hidden: true,
  });
  function close() {
    selected = undefined;
    details.hidden = true;
  }
  const table = tableView(studio, (index, row, cell) => {
    selected = { index, key: row.key, language: cell.language };
    fill(details, ...detailsOf(studio, row, cell, close)).hidden = false;
    details.scrollIntoView({ block: "nearest" });
  });
  const search = h("input", {
    type: "search",
    placeholder: "Search keys and texts",
    "aria-label": "Search strings",
    oninput: () => redraw(),
  });
  const language = selectOf([], { "aria-label": "Language", onchange: () => redraw() });
  const only = selectOf(FILTERS, { "aria-label": "Show", onchange: () => redraw() });
  const zoom = selectOf(
    [
      ["1", "1×"],
      ["2", "2×"],
      ["3", "3×"],
    ],
    { "aria-label": "Scale of the strings", onchange: () => redraw() },
  );
  const fit = button("Largest size that fits", async () => {
    fit.disabled = true;
    await strings.fitSize().catch(actions.report);
    fit.disabled = false;
  });
  const facts = h("div", { class: "hint", role: "status" });

  const draw = newestOnly(
    async (/** @type {import("../../state/store.js").State} */ { checked }) => {
      const { job, summary, failure } = checked ?? {};
      table.element.hidden = !summary;
      if (!job || !summary) {
        close();
        return fill(facts, h("p", { class: failure && "bad" }, failure ?? "Checking the strings…"));
      }
      const chosen = language.value;
      fill(
        language,
        new Option("All languages", ""),
        ...summary.languages.map((it) => new Option(it, it, false, it === chosen)),
      );
      const count = await table.show(
        job,
        summary,
        { query: search.value, language: language.value, only: only.value },
        Number(zoom.value),
      );
      const isFiltered = search.value || only.value;
      const words = [
        summary.words,
        summary.problems > 0 ? counted(summary.problems, "problem") : "no problems",
        isFiltered && `${count} found`,
      ];
      fill(
        facts,
        h("p", {}, words.filter(Boolean).join(" · ")),
        ...summary.general.map((it) => h("p", {}, sentence(it))),
      );
      const row =
        selected && (await checker.call("stringRow", job, selected.index).catch(() => undefined));
      const cell =
        row?.key === selected?.key && row?.cells.find((it) => it.language === selected?.language);
      return row && cell ? fill(details, ...detailsOf(studio, row, cell, close)) : close();
    },
    actions.report,
  );
  const redraw = () => store.state.tab === "strings" && draw(store.state);
  store.watch(
    ({ checked, tab, pixelRatio, openFont }) => [
      checked,
      tab,
      pixelRatio,
      openFont.sources[0].info,
    ],
    ({ checked, openFont }) => {
      fit.hidden = !checked?.summary?.widest || !openFont.sources[0].info.scalable;
      redraw();
    },
  );
  return h(
    "div",
    { class: "strings" },
    h("div", { class: "controls" }, search, language, only, zoom, fit, downloadMenu(studio)),
    facts,
    table.element,
    details,
  );
}
