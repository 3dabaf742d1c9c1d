/** @import { Option } from "../../../api/types.js" */
import { button, h, sentence } from "../../../view/dom.js";

/**
 * A control for one option.
 * @typedef {object} Field
 * @property {HTMLElement} element
 * @property {(values: Record<string, string | undefined>) => void} show
 */

/** @type {Record<string, string>} */
const LABELS = {
  bpp: "Bits per pixel",
  cpx: "CPX",
  sfi: "SFI",
  "source-codepage": "Source code page",
  match: "Match the font",
  replace: "Replace glyphs",
  "x-height": "x-height",
  languages: "Only for languages",
  range: "Ranges",
  codepage: "Code page",
  exclude: "Leave out",
  accept: "Accepted warnings",
  reslot: "Slots for displaced letters",
  "fit-box": "Box",
  "fit-text": "Text in it",
  "fit-display": "Wrap in the box",
  "fit-bytes": "Most bytes",
};

/** @param {string} name */
export const labelOf = (name) => LABELS[name] ?? sentence(name.replaceAll("-", " "));

/**
 * A number field that scrolling does not change.
 * @param {Record<string, unknown>} attributes
 */
export function numberInput(attributes) {
  const input = h("input", { type: "number", ...attributes });
  input.addEventListener("wheel", () => input.blur(), { passive: true });
  return input;
}

/**
 * @param {[value: string, label: string][]} choices
 * @param {Record<string, unknown>} [attributes]
 */
export const selectOf = (choices, attributes) =>
  h("select", attributes, ...choices.map(([value, label]) => h("option", { value }, label)));

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [title]
 */
export const labelled = (label, control, title) =>
  h("label", { class: "field", title }, h("span", {}, label), control);

/**
 * Says which option a field sets, so that messages can lead to it.
 * @param {string} option
 * @param {HTMLElement} field
 */
export function setting(option, field) {
  field.dataset.option = option;
  return field;
}

/**
 * Sets a control's value, unless the user is in the middle of typing one.
 * @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} control
 */
export function valueSetter(control) {
  let typing = false;
  control.addEventListener("input", () => (typing = true));
  control.addEventListener("change", () => (typing = false), { capture: true });
  control.addEventListener("blur", () => (typing = false));
  return (/** @type {string} */ value) => {
    if (!typing && control.value !== value) control.value = value;
  };
}

/** @param {Option} option */
function controlFor({ name, type, choices, min, max, default: initial }) {
  if (name === "fit-text") return h("textarea", { rows: 2, spellcheck: "false" });
  if (type === "flag") return h("input", { type: "checkbox" });
  if (type === "choice")
    return selectOf([...(initial ? [] : [""]), ...choices].map((it) => [it, it || "auto"]));
  if (type === "color") return h("input", { type: "color" });
  if (type === "integer" || type === "decimal")
    return numberInput({ min, max, step: type === "decimal" ? 0.1 : 1, placeholder: "auto" });
  return h("input", {
    type: "text",
    spellcheck: "false",
    placeholder: type === "size" ? "auto, or 8x16" : "auto",
  });
}

/**
 * For a number that may also be a word, such as "auto", or be left out.
 * @param {Option} option
 * @param {(changes: Record<string, string>) => unknown} onChange
 * @returns {Field}
 */
function wordOrNumberField({ name, help, choices, min, max }, onChange) {
  const label = labelOf(name);
  const number = numberInput({ min, max, "aria-label": `${label} to` });
  const setNumber = valueSetter(number);
  const words = choices.map((it) => /** @type {[string, string]} */ ([it, it]));
  const select = selectOf([["", "off"], ...words, ["number", "to a width"]]);
  select.addEventListener("change", () => {
    number.hidden = select.value !== "number";
    if (number.hidden || number.value)
      onChange({ [name]: (number.hidden ? select : number).value });
  });
  number.addEventListener("change", () => onChange({ [name]: number.value }));
  const element = setting(name, labelled(label, select, help));
  element.append(number);
  return {
    element,
    show({ [name]: value = "" }) {
      number.hidden = value === "" || choices.includes(value);
      select.value = number.hidden ? value : "number";
      if (!number.hidden) setNumber(value);
    },
  };
}

/**
 * @param {Option} option
 * @param {(changes: Record<string, string>) => unknown} onChange
 * @param {() => string} [inherited] The value that applies while the user has chosen none.
 * @returns {Field}
 */
export function optionField(option, onChange, inherited = () => option.default) {
  const { name, type, help } = option;
  if (type === "integer" && option.choices.length > 0) return wordOrNumberField(option, onChange);
  const control = controlFor(option);
  const input = /** @type {HTMLInputElement} */ (control);
  const setValue = valueSetter(control);
  control.addEventListener("change", () => {
    const value = type === "flag" ? String(input.checked) : control.value;
    onChange({ [name]: value === inherited() ? "" : value });
  });
  return {
    element: setting(name, labelled(labelOf(name), control, help)),
    show(values) {
      const value = values[name] ?? inherited();
      if (type === "flag") input.checked = value === "true";
      else setValue(type === "color" ? value.replace(/^#?/, "#") : value);
    },
  };
}

/**
 * @param {string} label
 * @param {{min: number, max: number, most?: number, step?: number | string}} range `most` is what
 *   may be typed, where that is more than the slider reaches.
 * @param {(value: string) => unknown} onChange
 */
export function slider(label, { min, max, most = max, step = 1 }, onChange) {
  const range = h("input", { type: "range", min, max, step, "aria-label": `${label} slider` });
  const number = numberInput({
    min,
    max: most,
    step: step === 1 ? 1 : "any",
    "aria-label": label,
    placeholder: "auto",
  });
  const setNumber = valueSetter(number);
  range.addEventListener("input", () => onChange(range.value));
  number.addEventListener("change", () => onChange(number.value));
  return {
    element: h("div", { class: "field slider" }, h("span", {}, label), range, number),
    /** @type {(value: string, found?: number) => void} */
    set(value, found) {
      if (value || found) range.value = value || String(found);
      setNumber(value);
    },
  };
}

/**
 * Fields with the rare ones folded away.
 * @param {Field[]} common
 * @param {Field[]} rare
 * @returns {Field}
 */
export function form(common, rare) {
  const more =
    rare.length > 0 &&
    h("details", {}, h("summary", {}, "More"), ...rare.map(({ element }) => element));
  return {
    element: h("div", {}, ...common.map(({ element }) => element), more),
    show: (values) => [...common, ...rare].forEach((field) => field.show(values)),
  };
}

/**
 * A button that asks for files.
 * @param {string} label
 * @param {(files: File[]) => unknown} onFiles
 */
export function fileButton(label, onFiles) {
  const input = h("input", { type: "file", multiple: true, hidden: true });
  input.addEventListener("change", () => {
    onFiles([...(input.files ?? [])]);
    input.value = "";
  });
  return h(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

const DIRECTIONS = /** @type {const} */ ([
  ["←", "left", -1, 0],
  ["→", "right", 1, 0],
  ["↑", "up", 0, 1],
  ["↓", "down", 0, -1],
]);

/**
 * Four buttons that each move something by a pixel.
 * @param {string} action what their labels begin with
 * @param {(by: {left: number, top: number}) => void} onMove
 */
export const arrowButtons = (action, onMove) =>
  DIRECTIONS.map(([arrow, way, left, top]) =>
    button(arrow, () => onMove({ left, top }), { "aria-label": `${action} ${way}` }),
  );
