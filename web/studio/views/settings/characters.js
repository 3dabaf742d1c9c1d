import { findGlyph } from "../../../api/font.js";
import { grouped } from "../../../api/spelling.js";
import { button, fill, h } from "../../../view/dom.js";
import { DEFAULT, rangeOf } from "../../state/changes/characters.js";
import { usesList } from "../../state/changes/texts.js";
import { NOTHING, partsOf } from "../../state/ranges.js";
import { bakedOf, isExtended } from "../../state/selectors.js";
import { fileButton, labelled, selectOf, setting, valueSetter } from "../common/fields.js";

/** Laying out a longer text would hold up the page. */
const LONGEST_SHOWN = 1000;

/**
 * @param {import("../../../api/types.js").PackedFont} font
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

/** @param {import("../../studio.js").Studio} studio */
export function charactersView({ store, actions, settings, characters, opener }) {
  const { codePages } = store.state.catalog;
  const first = () => store.state.openFont.sources[0];
  const own = { name: DEFAULT, label: "The font's own", ranges: "" };
  const sets = [own, ...store.state.catalog.sets];
  const boxes = sets.map((set) => {
    const box = h("input", { type: "checkbox" });
    box.addEventListener("change", () =>
      characters.chooseSet(set, box.checked).then(() => showSets(store.state), actions.report),
    );
    return box;
  });
  const chips = sets.map(({ label }, index) => h("label", { class: "chip" }, boxes[index], label));
  const COMMON = 8;

  /** @param {import("../../state/store.js").State} state */
  function showSets(state) {
    const { openFont } = state;
    const isOutline = first().info.scalable;
    const usual = (isOutline && bakedOf(state)?.defaultRange) || DEFAULT;
    const parts = partsOf(rangeOf(openFont).toLowerCase()).map((it) =>
      it === DEFAULT ? usual : it,
    );
    boxes.forEach((box, index) => (box.checked = parts.includes(sets[index].name)));
    chips[0].hidden = isOutline;
    // A bitmap font that gains letters keeps all of its own.
    boxes[0].disabled = !isOutline && (isExtended(openFont) || openFont.sources.length > 1);
    boxes[0].checked ||= boxes[0].disabled;
  }
  store.watch(
    (state) => [state.openFont.sources, isExtended(state.openFont), bakedOf(state)?.defaultRange],
    showSets,
  );

  const exclude = h("input", {
    type: "text",
    spellcheck: "false",
    onchange: () => settings.setFontOptions({ exclude: exclude.value.trim() }),
  });
  const setExclude = valueSetter(exclude);
  store.watch(
    ({ openFont }) => [openFont.options.exclude],
    ({ openFont }) => setExclude(openFont.options.exclude ?? ""),
  );
  const range = h("input", {
    type: "text",
    spellcheck: "false",
    onchange: () => settings.setSourceOptions(first().id, { range: range.value.trim() }),
  });
  const text = h("textarea", {
    class: "characters",
    rows: 2,
    "aria-label": "Characters to include",
    placeholder: "Type or paste characters to include",
    oninput: () => characters.type(text.value),
  });
  const longText = h("span");
  const summary = h(
    "p",
    { class: "hint" },
    longText,
    button("Clear", () => characters.type("")),
  );
  const codePage = selectOf(
    [
      ["auto", "auto"],
      ["", "default (ISO 8859-1)"],
      ...codePages.map((name) => /** @type {[string, string]} */ ([name, name])),
    ],
    {
      onchange: () => settings.setFontOptions({ codepage: codePage.value }),
    },
  );
  const sharing = h(
    "p",
    { class: "hint" },
    "For all sources. Each comes from the first that has it.",
  );
  const setRange = valueSetter(range);

  store.watch(
    ({ openFont }) => [openFont.sources, openFont.options.codepage],
    ({ openFont }) => {
      const { options, info } = openFont.sources[0];
      setRange(options.range === NOTHING ? "" : (options.range ?? ""));
      sharing.hidden = openFont.sources.length === 1;
      range.placeholder = info.scalable ? "ascii, 0xA0-0xFF" : "all of the font";
      const wanted = options.text ?? "";
      text.hidden = wanted.length > LONGEST_SHOWN;
      summary.hidden = !text.hidden;
      longText.textContent = text.hidden
        ? `A text of ${grouped([...wanted].length)} characters. `
        : "";
      if (!text.hidden && text.value !== wanted) text.value = wanted;
      const page = openFont.options.codepage ?? "";
      if (![...codePage.options].some(({ value }) => value === page))
        codePage.add(new Option(page));
      codePage.value = page;
    },
  );
  store.watch(
    (state) => [state.openFont.sources, bakedOf(state)],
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
    ({ project, openFont }) => [
      project.characters,
      openFont.key,
      ...openFont.sources.map((it) => it.characters),
    ],
    ({ project, openFont }) => {
      /** @param {string} name */
      function row(name) {
        const checked = usesList(openFont, name);
        const box = h("input", {
          type: "checkbox",
          checked,
          onchange: () => characters.useList(name, !checked),
        });
        const remove = { class: "quiet", "aria-label": `Remove ${name} from the project` };
        return h(
          "div",
          {},
          h("label", { class: "switch" }, box, name),
          button("×", () => characters.removeList(name), remove),
        );
      }
      fill(lists, ...Object.keys(project.characters).map(row)).hidden = !lists.firstChild;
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
      opener.open(files, { add: true, asText: true }).catch(actions.report),
    ),
    setting(
      "range",
      labelled("Ranges", range, "Such as ascii, 0xA0-0xFF, U+20AC. FROM-TO=>CODE moves characters"),
    ),
    setting(
      "exclude",
      labelled(
        "Leave out",
        exclude,
        "Characters that stay out, whatever asks for them, such as 0x5C, 0x60",
      ),
    ),
    setting(
      "codepage",
      labelled("Code page", codePage, "What the codes stand for, in a format that has 256"),
    ),
  );
}
