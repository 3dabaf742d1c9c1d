/** @import { Cure } from "../../../api/types.js" */
/** @import { State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { button, h, sentence } from "../../../view/dom.js";
import { formatOf, resultOf } from "../../state/selectors.js";
import { labelOf } from "./fields.js";

/**
 * Finds an option's field, and opens what it is folded into.
 * @param {ParentNode} root
 * @param {{option: string, source: number}} setting
 */
function reveal(root, { option, source }) {
  const fields = [...root.querySelectorAll(`[data-option="${CSS.escape(option)}"]`)];
  /** @param {Element} field */
  const sourceOf = (field) => field.closest("[data-source]")?.getAttribute("data-source");
  const field =
    fields.find((it) => sourceOf(it) === String(source)) ?? fields.find((it) => !sourceOf(it));
  for (let it = field?.closest("details"); it; it = it.parentElement?.closest("details"))
    it.open = true;
  const controls = field?.querySelectorAll("input:not([hidden], [type=range]), select, textarea");
  return (
    field && {
      field,
      control: /** @type {HTMLElement | undefined} */ ([...(controls ?? [])].at(-1)),
    }
  );
}

/**
 * An error's reason, with options and sources called what the studio calls them.
 * @param {import("../../../api/error.js").FontkilnError} error
 */
export function reasonOf({ reason, fault }) {
  const { option = "" } = fault ?? {};
  return sentence(
    reason
      .replace(/^added source (\d+)/, (_, index) => `source ${Number(index) + 1}`)
      .replace("size must be fit or", "size must be")
      .replace(`${option} must be`, (words) => (fault ? `${labelOf(option)} must be` : words)),
  );
}

/** @param {Cure} cure */
function cureLabel({ option, value }) {
  if (value === "true" || value === "false")
    return `Turn ${value === "true" ? "on" : "off"} ${labelOf(option)}`;
  if (value === "fit") return "Fit the size to the cell";
  return value ? `Set ${labelOf(option)} to ${value}` : `Change ${labelOf(option)}…`;
}

/**
 * @param {State} state
 * @param {Cure} cure
 */
function isTaken({ openFont }, { option, value, ofFormat, source }) {
  const values = ofFormat
    ? openFont.formatOptions[openFont.format]
    : { ...openFont.options, ...openFont.sources[source]?.options };
  return values?.[option] === value;
}

/**
 * A button for each cure. It sets the option, or leads to it if only the user knows the value.
 * @param {Studio} studio
 * @param {Cure[]} cures
 */
export const cureButtons = ({ store, settings }, cures) =>
  cures
    .filter((cure) => !isTaken(store.state, cure))
    .map((cure) => {
      const lead = () =>
        reveal(/** @type {ParentNode} */ (element.getRootNode()), cure)?.control?.focus();
      const element = button(cureLabel(cure), () =>
        cure.value ? settings.setOption(cure) : lead(),
      );
      return element;
    });

/**
 * The button that takes a bad value away, also that of an option without a field.
 * @param {Studio} studio
 * @param {import("../../../api/types.js").Fault} fault
 */
export function resetButton({ store, settings }, fault) {
  const ofFormat =
    fault.option in (store.state.openFont.formatOptions[formatOf(store.state).id] ?? {});
  return button(`Reset ${labelOf(fault.option)}`, () =>
    settings.setOption({ ...fault, value: "", ofFormat }),
  );
}

/**
 * Marks the field whose value is wrong, and says why beside it.
 * @param {HTMLElement} root
 * @param {Studio} studio
 */
export function showFaults(root, { store }) {
  const note = h("p", { class: "fault", id: "fault", role: "alert" });
  /** @type {HTMLElement | undefined} */
  let marked;
  store.watch(
    (state) => [
      resultOf(state)?.error,
      state.openFont.format,
      state.openFont.key,
      ...state.openFont.sources.map(({ info }) => info),
    ],
    (state) => {
      for (const name of ["aria-invalid", "aria-describedby"]) marked?.removeAttribute(name);
      const error = resultOf(state)?.error;
      const found = error?.fault && reveal(root, error.fault);
      marked = found?.control;
      if (!error || !found) return note.remove();
      marked?.setAttribute("aria-invalid", "true");
      marked?.setAttribute("aria-describedby", note.id);
      note.textContent = reasonOf(error);
      return found.field.after(note);
    },
  );
}
