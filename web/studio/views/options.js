/** @import { Option } from "../../api/types.js" */
/** @import { Studio } from "../studio.js" */
import { fill, h } from "../../view/dom.js";
import { formatOf } from "../store.js";
import { FIT_OPTIONS } from "../work.js";
import { form, optionField } from "./fields.js";

/**
 * @param {Option[]} options
 * @param {(changes: Record<string, string>) => void} onChange
 * @param {Record<string, string>} [inherited]
 */
function formOf(options, onChange, inherited = {}) {
  /** @param {boolean} rare */
  const fields = (rare) =>
    options
      .filter((it) => it.rare === rare)
      .map((it) => optionField(it, onChange, () => inherited[it.name] ?? it.default));
  return form(fields(false), fields(true));
}

/** @param {Studio} studio */
export function formatOptionsView({ store, actions }) {
  const element = h("section");
  let fields = form([], []);
  store.watch(
    ({ work }) => [work.format, work.sources[0].info],
    (state) => {
      const { id, name, options } = formatOf(state);
      const { info } = state.work.sources[0];
      fields = formOf(
        options,
        (changes) => actions.setFormatOptions(changes),
        info.format === id ? info.options : {},
      );
      element.hidden = options.length === 0;
      fill(element, h("h2", {}, `${name} options`), fields.element);
    },
  );
  store.watch(
    ({ work }) => [fields, work.formatOptions],
    ({ work }) => fields.show(work.formatOptions[work.format] ?? {}),
  );
  return element;
}

/** @param {Studio} studio */
export function spacingView({ store, actions }) {
  const options = store.state.catalog.fontOptions.filter(
    ({ name }) => !["codepage", "table"].includes(name) && !FIT_OPTIONS.includes(name),
  );
  const fields = formOf(options, (changes) => actions.setFontOptions(changes));
  store.watch(
    ({ work }) => [work.options],
    ({ work }) => fields.show(work.options),
  );
  return h("section", {}, h("h2", {}, "Spacing"), fields.element);
}
