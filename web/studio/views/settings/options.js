/** @import { Option } from "../../../api/types.js" */
/** @import { Studio } from "../../studio.js" */
import { fill, h } from "../../../view/dom.js";
import { FIT_OPTIONS } from "../../state/changes/options.js";
import { formatOf } from "../../state/selectors.js";
import { form, optionField } from "../common/fields.js";
import { diagramView } from "./diagram.js";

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
export function formatOptionsView(studio) {
  const { store, settings } = studio;
  const element = h("section");
  const diagram = diagramView(studio);
  let fields = form([], []);
  store.watch(
    ({ openFont }) => [openFont.format, openFont.sources[0].info],
    (state) => {
      const { id, name, options } = formatOf(state);
      const { info } = state.openFont.sources[0];
      fields = formOf(
        options,
        (changes) => settings.setFormatOptions(changes),
        info.format === id ? info.options : {},
      );
      element.hidden = options.length === 0;
      fill(element, h("h2", {}, `${name} options`), diagram, fields.element);
    },
  );
  store.watch(
    ({ openFont }) => [fields, openFont.formatOptions],
    ({ openFont }) => fields.show(openFont.formatOptions[openFont.format] ?? {}),
  );
  return element;
}

/** @param {Studio} studio */
export function spacingView({ store, settings }) {
  const options = store.state.catalog.fontOptions.filter(
    ({ name }) => !["codepage", "exclude", "table"].includes(name) && !FIT_OPTIONS.includes(name),
  );
  const fields = formOf(options, (changes) => settings.setFontOptions(changes));
  store.watch(
    ({ openFont }) => [openFont.options],
    ({ openFont }) => fields.show(openFont.options),
  );
  return h("section", {}, h("h2", {}, "Spacing"), fields.element);
}
