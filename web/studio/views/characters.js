import { findGlyph } from "../../api/font.js";
import { grouped } from "../../api/spelling.js";
import { button, fill, h } from "../../view/dom.js";
import { bakedOf } from "../store.js";
import { partsOf } from "../ranges.js";
import { NOTHING, rangeOf } from "../work.js";
import { fileButton, labelled, selectOf, setting, valueSetter } from "./fields.js";

/** Laying out a longer text would hold up the page. */
const LONGEST_SHOWN = 1000;

/**
 * @param {import("../../api/types.js").PackedFont} font
 * @param {string} ranges as the catalog spells a set's
 */
const holdsAll = (font, ranges) =>
  ranges !== "" &&
  partsOf(ranges).every((part) => {
    const [first, last = first] = part.split("-").map(Number);
    let code = first;
    while (code <= last && findGlyph(font, code)) code++;
    return code > last;
  });

/** @param {import("../studio.js").Studio} studio */
export function charactersView({ store, actions, fonts, opener }) {
  const { sets, codePages } = store.state.catalog;
  const first = () => store.state.work.sources[0];
  /** @param {Record<string, string>} changes */
  const set = (changes) => actions.setSourceOptions(first().id, changes);

  const shownRange = () =>
    first().info.scalable ? rangeOf(store.state.work) : first().options.range;
  const boxes = sets.map(({ name }) => {
    const box = h("input", { type: "checkbox" });
    box.addEventListener("change", () => {
      const others = partsOf(shownRange()).filter((part) => part.toLowerCase() !== name);
      const none = first().info.scalable && !first().options.text ? NOTHING : "";
      set({ range: (box.checked ? [...others, name] : others).join(",") || none });
    });
    return box;
  });
  const chips = sets.map(({ label }, index) => h("label", { class: "chip" }, boxes[index], label));
  const COMMON = 7;
  const range = h("input", {
    type: "text",
    spellcheck: "false",
    onchange: () => set({ range: range.value.trim() }),
  });
  const text = h("textarea", {
    class: "characters",
    rows: 2,
    "aria-label": "Characters to include",
    placeholder: "Type or paste characters to include",
    oninput: () => set({ text: text.value }),
  });
  const longText = h("span");
  const summary = h(
    "p",
    { class: "hint" },
    longText,
    button("Clear", () => set({ text: "" })),
  );
  const codePage = selectOf(
    [
      ["auto", "auto"],
      ["", "default (ISO 8859-1)"],
      ...codePages.map((name) => /** @type {[string, string]} */ ([name, name])),
    ],
    {
      onchange: () => actions.setFontOptions({ codepage: codePage.value }),
    },
  );
  const sharing = h(
    "p",
    { class: "hint" },
    "For all sources. Each comes from the first that has it.",
  );
  const setRange = valueSetter(range);

  store.watch(
    ({ work }) => [work.sources, work.options.codepage],
    ({ work }) => {
      const { options, info } = work.sources[0];
      const parts = partsOf(shownRange()?.toLowerCase());
      boxes.forEach((box, index) => (box.checked = parts.includes(sets[index].name)));
      setRange(options.range === NOTHING ? "" : (options.range ?? ""));
      sharing.hidden = work.sources.length === 1;
      range.placeholder = info.scalable ? "ascii, 0xA0-0xFF" : "all of the font";
      const wanted = options.text ?? "";
      text.hidden = wanted.length > LONGEST_SHOWN;
      summary.hidden = !text.hidden;
      longText.textContent = text.hidden
        ? `A text of ${grouped([...wanted].length)} characters. `
        : "";
      if (!text.hidden && text.value !== wanted) text.value = wanted;
      const page = work.options.codepage ?? "";
      if (![...codePage.options].some(({ value }) => value === page))
        codePage.add(new Option(page));
      codePage.value = page;
    },
  );
  store.watch(
    (state) => [state.work.sources, bakedOf(state)],
    (state) => {
      const font = bakedOf(state)?.unfitted;
      boxes.forEach((box, index) => {
        box.indeterminate = Boolean(font && !box.checked && holdsAll(font, sets[index].ranges));
        chips[index].title = box.indeterminate ? "The font has these already" : "";
      });
    },
  );
  const lists = h("div", { class: "lists" });
  store.watch(
    ({ work }) => [work.characters, work.key, ...work.sources.map((it) => it.characters)],
    ({ work }) => {
      /** @param {string} name */
      function row(name) {
        const checked = work.sources.some(({ characters }) => characters?.includes(name));
        const box = h("input", {
          type: "checkbox",
          checked,
          onchange: () => fonts.useList(name, !checked),
        });
        const remove = { class: "quiet", "aria-label": `Remove ${name} from the project` };
        return h(
          "div",
          {},
          h("label", { class: "switch" }, box, name),
          button("×", () => fonts.removeList(name), remove),
        );
      }
      fill(lists, ...Object.keys(work.characters).map(row)).hidden = !lists.firstChild;
    },
  );

  return h(
    "section",
    {},
    h("h2", {}, "Characters"),
    sharing,
    h("div", { class: "chips common-sets" }, ...chips.slice(0, COMMON)),
    h(
      "details",
      {},
      h("summary", {}, "More sets"),
      h("div", { class: "chips" }, ...chips.slice(COMMON)),
    ),
    text,
    summary,
    lists,
    fileButton("+ Add a text file", (files) =>
      opener.open(files, { add: true }).catch(actions.report),
    ),
    setting(
      "range",
      labelled("Ranges", range, "Such as ascii, 0xA0-0xFF, U+20AC. FROM-TO=>CODE moves characters"),
    ),
    setting(
      "codepage",
      labelled("Code page", codePage, "What the codes stand for, in a format that has 256"),
    ),
  );
}
