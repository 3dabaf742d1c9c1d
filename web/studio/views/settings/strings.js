/** @import { Studio } from "../../studio.js" */
import { button, fill, h } from "../../../view/dom.js";
import { fileButton, labelled, valueSetter } from "../common/fields.js";

/** @param {string} text */
const itemsOf = (text) =>
  text
    .split(",")
    .map((it) => it.trim())
    .filter(Boolean);

/** @param {Studio} studio */
export function stringSettingsView({ store, actions, strings, opener }) {
  /** @type {(label: string, placeholder: string, help: string, onChange: (value: string) => void) => {element: HTMLElement, input: HTMLInputElement, show: (value: string) => void}} */
  function field(label, placeholder, help, onChange) {
    const input = h("input", {
      type: "text",
      spellcheck: "false",
      placeholder,
      onchange: () => onChange(input.value.trim()),
    });
    return { element: labelled(label, input, help), input, show: valueSetter(input) };
  }
  function setShare() {
    const [ownKeys, ownLanguages] = [keys, languages].map(({ input }) => itemsOf(input.value));
    const share = {
      ...(ownKeys.length > 0 && { keys: ownKeys }),
      ...(ownLanguages.length > 0 && { languages: ownLanguages }),
    };
    strings.setShare(!draws.checked ? false : Object.keys(share).length > 0 ? share : undefined);
  }
  const source = field("Source language", "en", "The others fall back to it", (it) =>
    strings.set({ sourceLanguage: it || undefined }),
  );
  const outputs = field(
    "Outputs",
    "none",
    "What a build writes: .h, .c, .json, .html or a folder",
    (it) => strings.set({ outputs: itemsOf(it) }),
  );
  const keys = field("Only keys", "all", "Patterns, such as title.*", setShare);
  const languages = field("Only languages", "all", "Such as ru, uk", setShare);
  const draws = h("input", { type: "checkbox", onchange: setShare });
  const share = h(
    "div",
    {},
    labelled(
      "This font draws them",
      draws,
      "A box that names the font brings it those strings in any case",
    ),
    keys.element,
    languages.element,
  );
  const lists = h("div", { class: "lists" });
  const element = h(
    "section",
    {},
    h("h2", {}, "Strings"),
    lists,
    fileButton("+ Add catalogues", (files) =>
      opener.open(files, { add: true }).catch(actions.report),
    ),
    h("details", {}, h("summary", {}, "More"), source.element, outputs.element, share),
  );
  /** @type {(text: string, remove: () => void) => HTMLElement} */
  const row = (text, remove) =>
    h(
      "div",
      {},
      h("span", { dir: "auto" }, text),
      button("×", remove, { class: "quiet", "aria-label": `Remove ${text}` }),
    );
  store.watch(
    ({ project, openFont }) => [project.strings, openFont.strings],
    ({ project, openFont }) => {
      element.hidden = !project.strings;
      const {
        files = [],
        labels = [],
        boxes = [],
        samples = {},
        sourceLanguage = "",
        outputs: paths = [],
      } = project.strings ?? {};
      fill(
        lists,
        ...files.map(({ file }) => row(file, () => strings.removeCatalogue(file))),
        ...labels.map((it) => row(it, () => strings.chooseLabel(it, false))),
        ...boxes.map(({ keys, width, lines, font }) =>
          row(`Box ${keys} = ${width}×${lines}${font ? ` in ${font}` : ""}`, () =>
            strings.setBox(keys),
          ),
        ),
        ...Object.entries(samples).map(([subject, text]) =>
          row(`Sample ${subject} = ${text}`, () => strings.setSample(subject, "")),
        ),
      );
      const own = typeof openFont.strings === "object" ? openFont.strings : {};
      source.show(sourceLanguage);
      outputs.show(paths.join(", "));
      keys.show(own.keys?.join(", ") ?? "");
      languages.show(own.languages?.join(", ") ?? "");
      draws.checked = openFont.strings !== false;
      keys.element.hidden = languages.element.hidden = !draws.checked;
    },
  );
  return element;
}
