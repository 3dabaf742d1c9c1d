// The selected string: its place, its problems with their cures, and its box.
/** @import { Problem } from "../../../api/strings/types.js" */
/** @import { Studio } from "../../studio.js" */
/** @import { Cell, Row } from "./cell.js" */
import { MOST_LINES, WIDEST_BOX } from "../../../api/strings/keys.js";
import { button, fill, h, sentence } from "../../../view/dom.js";
import { fetchFile, hold } from "../../open/files.js";
import { SAMPLES } from "../../open/samples.js";
import { readingOptions } from "../../state/changes/sources.js";
import { USUAL_OUTPUT } from "../../state/changes/strings.js";
import { fileButton, labelled, numberInput, selectOf } from "../common/fields.js";
import { patternOf } from "./cell.js";

/**
 * A button for each font at hand that has a missing character: the project's others, and our sample.
 * @param {Studio} studio
 * @param {Problem} problem
 */
async function sourceOffers(
  { store, engine, actions, strings, opener, sampleUrl },
  { characters, font },
) {
  const { project, catalog } = store.state;
  const text = String.fromCodePoint(...characters);
  const own =
    project.fonts.find(({ name }) => name === font)?.sources.map(({ file }) => file) ?? [];
  const others = new Map(
    project.fonts
      .flatMap(({ sources }) => sources)
      .filter(({ file }) => !own.includes(file))
      .map((it) => [it.file, it]),
  );
  /** @param {File[]} files */
  function add(files) {
    actions.openFont(strings.keyOf(font));
    return opener.open(files, { add: true }).catch(actions.report);
  }
  const offers = [];
  for (const source of others.values()) {
    const options = readingOptions(catalog, source);
    if ((await engine.call("supplied", source, options, "", text)).length > 0)
      offers.push(button(`Add ${source.file}`, () => strings.shareSource(font, source, options)));
  }
  const [{ file: name }] = SAMPLES;
  const sample =
    offers.length === 0 &&
    !own.includes(name) &&
    (await fetchFile(sampleUrl(name)).catch(() => undefined));
  if (sample && (await engine.call("supplied", hold(sample), {}, "", text)).length > 0)
    offers.push(button(`Add ${name}`, () => add([sample])));
  return [...offers, fileButton("Add a source…", add)];
}

/** @type {(studio: Studio, problem: Problem) => HTMLElement} */
function problemElement(studio, problem) {
  const { strings, actions } = studio;
  const cures = h("span", { class: "controls" });
  if (problem.code === "missing")
    sourceOffers(studio, problem).then((offers) => fill(cures, ...offers), actions.report);
  if (problem.cures.length > 0)
    fill(
      cures,
      button("Write the strings", () => strings.set({ outputs: [USUAL_OUTPUT] })),
    );
  return h(
    "div",
    { class: "controls" },
    h("p", { class: "warn" }, sentence(problem.reason)),
    cures,
    button("Accept", () => strings.accept(problem)),
  );
}

/** @type {(studio: Studio, row: Row, cell: Cell) => HTMLElement} */
function boxForm({ store, actions, strings }, row, cell) {
  const { fonts, strings: settings } = store.state.project;
  const keys = h("input", {
    type: "text",
    value: patternOf(row, cell),
    spellcheck: "false",
    required: true,
  });
  const width = numberInput({
    min: 1,
    max: WIDEST_BOX,
    value: cell.box?.width ?? cell.width,
    required: true,
  });
  const lines = numberInput({
    min: 1,
    max: MOST_LINES,
    value: cell.box?.lines ?? 1,
    required: true,
  });
  const font = selectOf([
    ["", "the first"],
    ...fonts.map(({ name }) => /** @type {[string, string]} */ ([name, name])),
  ]);
  font.value = settings?.boxes?.findLast((it) => it.keys === cell.pattern)?.font ?? "";
  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    try {
      strings.setBox(keys.value, {
        width: Number(width.value),
        lines: Number(lines.value),
        font: font.value || undefined,
      });
    } catch (error) {
      actions.report(error);
    }
  }
  const samples = row.placeholders.map((spelling) => {
    const subject = `${row.key.replace(/[*\p{Cc}]/gu, "?")}:${spelling}`;
    const input = h("input", {
      type: "text",
      value: settings?.samples?.[subject] ?? "",
      placeholder: "the widest likely",
      onchange: () => strings.setSample(subject, input.value),
    });
    return labelled(`Sample for ${spelling}`, input);
  });
  return h(
    "div",
    { class: "controls" },
    h(
      "form",
      { class: "controls", onsubmit },
      labelled("Keys", keys),
      labelled("Width", width),
      labelled("Lines", lines),
      fonts.length > 1 && labelled("In font", font),
      h("button", {}, "Set the box"),
    ),
    ...samples,
  );
}

/** @type {(studio: Studio, row: Row, cell: Cell, close: () => void) => HTMLElement[]} */
export function detailsOf(studio, row, cell, close) {
  const { actions, strings } = studio;
  function preview() {
    actions.openFont(strings.keyOf(cell.font));
    actions.setPreview({ text: cell.example, language: cell.shapedAs });
    actions.showTab("preview");
  }
  return [
    h(
      "div",
      { class: "controls" },
      h("strong", {}, `${row.name} in ${cell.language} `, h("small", {}, cell.place)),
      button("Show on the display", preview),
      button("×", close, { class: "quiet", "aria-label": "Close the string" }),
    ),
    h("p", { class: "typed", dir: "auto", lang: cell.shapedAs }, cell.typed),
    ...cell.problems.map((it) => problemElement(studio, it)),
    boxForm(studio, row, cell),
  ];
}
