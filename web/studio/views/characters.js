import { grouped } from "../../api/spelling.js";
import { button, h } from "../../view/dom.js";
import { fileButton, labelled, selectOf, valueSetter } from "./fields.js";

/** Laying out a longer text would hold up the page. */
const LONGEST_SHOWN = 1000;

/** @param {string} [range] */
const partsOf = (range = "") =>
  range
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);

/** @param {import("../studio.js").Studio} studio */
export function charactersView({ store, actions, opener }) {
  const { sets, codePages } = store.state.catalog;
  const first = () => store.state.work.sources[0];
  /** @param {Record<string, string>} changes */
  const set = (changes) => actions.setSourceOptions(first().id, changes);

  const boxes = sets.map(({ name }) => {
    const box = h("input", { type: "checkbox" });
    box.addEventListener("change", () => {
      const others = partsOf(first().options.range).filter((part) => part.toLowerCase() !== name);
      set({ range: (box.checked ? [...others, name] : others).join(",") });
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
  const setRange = valueSetter(range);

  store.watch(
    ({ work }) => [work.sources[0], work.options.codepage],
    ({ work }) => {
      const { options, info } = work.sources[0];
      const parts = partsOf(options.range?.toLowerCase());
      boxes.forEach((box, index) => (box.checked = parts.includes(sets[index].name)));
      setRange(options.range ?? "");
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
  return h(
    "section",
    {},
    h("h2", {}, "Characters"),
    h("div", { class: "chips" }, ...chips.slice(0, COMMON)),
    h(
      "details",
      {},
      h("summary", {}, "More sets"),
      h("div", { class: "chips" }, ...chips.slice(COMMON)),
    ),
    labelled("Ranges", range, "Such as ascii, 0xA0-0xFF, U+20AC. FROM-TO=>CODE moves characters"),
    labelled("Code page", codePage, "What the 256 codes of MFnt, MameFont or a ROM stand for"),
    text,
    summary,
    fileButton("+ Add a text file", (files) =>
      opener.open(files, { add: true }).catch(actions.report),
    ),
  );
}
