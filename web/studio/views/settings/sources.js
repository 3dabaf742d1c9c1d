/** @import { Source } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
/** @import { Field } from "../common/fields.js" */
import { counted } from "../../../api/spelling.js";
import { button, fill, h } from "../../../view/dom.js";
import { NOTHING } from "../../state/ranges.js";
import { bakedOf, isForIcons } from "../../state/selectors.js";
import {
  fileButton,
  form,
  labelled,
  optionField,
  selectOf,
  setting,
  slider,
  valueSetter,
} from "../common/fields.js";
import { featuresField } from "./features.js";
import { fitView } from "./fit.js";
import { addFontMenu } from "./font-list.js";

/** These have controls of their own. */
const SPECIAL = [
  "size",
  "face",
  "instance",
  "axis",
  "range",
  "text",
  "design",
  "design-name",
  "icons",
  "icon-names",
  "source-table",
];

/**
 * @param {string} label
 * @param {string} name
 * @param {[string, string][]} choices
 * @param {(changes: Record<string, string>) => unknown} onChange
 * @returns {Field}
 */
function choiceField(label, name, choices, onChange) {
  const select = selectOf(choices, { onchange: () => onChange({ [name]: select.value }) });
  return {
    element: setting(name, labelled(label, select)),
    show: (values) => (select.value = values[name] ?? choices[0][0]),
  };
}

/**
 * Once an axis has moved, the font is none of its named instances.
 * @type {(instances: [string, string][], onChange: (changes: Record<string, string>) => unknown) => Field}
 */
function instanceField(instances, onChange) {
  const { element, show } = choiceField("Instance", "instance", instances, onChange);
  const custom = h("option", { value: "moved", disabled: true, hidden: true }, "Custom");
  element.querySelector("select")?.append(custom);
  return { element, show: (values) => show(values.axis ? { instance: custom.value } : values) };
}

/**
 * @param {Source} source
 * @param {(changes: Record<string, string>) => unknown} setSize
 * @param {() => number | undefined} found the size that the engine has chosen
 * @returns {Field[]}
 */
function sizeFields({ info }, setSize, found) {
  if (!info.scalable) {
    const sizes = info.sizes.map(
      (size) => /** @type {[string, string]} */ ([String(size), `${size} px`]),
    );
    return sizes.length > 1 ? [choiceField("Size", "size", [["", "auto"], ...sizes], setSize)] : [];
  }
  const size = slider("Size", { min: 4, max: 64, most: 255 }, (size) => setSize({ size }));
  /** @type {Field[]} */
  const fields = [
    {
      element: setting("size", size.element),
      show: (values) => size.set(values.size === "fit" ? "" : (values.size ?? ""), found()),
    },
  ];
  if (!info.pixelSize) return fields;
  const exact = [1, 2, 3].map((times) =>
    button(`${times * info.pixelSize} px`, () =>
      setSize({ size: String(times * info.pixelSize), "size-by": "" }),
    ),
  );
  return [
    ...fields,
    { element: h("p", { class: "hint" }, "A pixel font, exact at ", ...exact), show() {} },
  ];
}

/**
 * @param {Source} source
 * @param {(changes: Record<string, string>) => unknown} set
 * @returns {Field[]}
 */
function axisFields({ info }, set) {
  /** @type {Record<string, string>} */
  let chosen = {};
  return info.axes.map(({ tag, name, min, max, value }) => {
    const axis = slider(name || tag, { min, max, step: max - min > 20 ? 1 : 0.1 }, (position) => {
      const pairs = Object.entries({ ...chosen, [tag]: position }).filter(([, it]) => it);
      set({ axis: pairs.map((pair) => pair.join("=")).join(",") });
    });
    return {
      element: setting("axis", axis.element),
      show(values) {
        chosen = Object.fromEntries(
          (values.axis ?? "").split(",").map((pair) => pair.trim().split("=")),
        );
        axis.set(chosen[tag] ?? String(value));
      },
    };
  });
}

/** @type {(index: number, source: Source) => string} */
const roleOf = (index, source) =>
  index === 0 ? "main" : isForIcons(source) ? "icons" : "the rest";

/**
 * Whether the user has opened or folded a source, by its id.
 * @type {Map<string, boolean>}
 */
const unfolded = new Map();

/**
 * @param {Studio} studio
 * @param {Source} source
 * @param {number} index
 * @param {HTMLElement} fit
 * @returns {Field}
 */
function sourceBlock(studio, source, index, fit) {
  const { store, actions, settings } = studio;
  const { id, info, file } = source;
  const { catalog, openFont } = store.state;
  /** @param {Record<string, string>} changes */
  const set = (changes) =>
    settings.setSourceOptions(id, changes.icons === "" ? { icons: NOTHING } : changes);
  /** @param {Record<string, string>} changes */
  const setFace = (changes) => settings.chooseFace(id, changes).catch(actions.report);
  const faces = info.faces.map(
    (name, face) => /** @type {[string, string]} */ ([face ? String(face) : "", name]),
  );
  const instances = ["", ...info.instances].map(
    (name) => /** @type {[string, string]} */ ([name, name || "Default"]),
  );
  const isAddedToBitmap = index > 0 && !openFont.sources[0].info.scalable;
  const uses = ["", info.scalable ? "outline" : "bitmap", isAddedToBitmap && "added-to-bitmap"];
  const general = catalog.sourceOptions.filter(
    ({ name, use }) => uses.includes(use) && !SPECIAL.includes(name),
  );
  const ownCharacters = catalog.sourceOptions.filter(({ name }) =>
    name === "icons" ? isForIcons(source) : index > 0 && (name === "range" || name === "text"),
  );
  /** @param {import("../../../api/types.js").Option} option */
  const inherited = (option) => () =>
    bakedOf(store.state)?.matched[index]?.[option.name] ||
    (isForIcons(source) && option.name === "hinting" && "none") ||
    (index > 0 &&
      !isForIcons(source) &&
      option.inherited &&
      store.state.openFont.sources[0].options[option.name]) ||
    option.default;
  const fields = form(
    [
      ...(faces.length > 1 ? [choiceField("Face", "face", faces, setFace)] : []),
      ...sizeFields(source, index === 0 ? (changes) => settings.chooseSize(changes) : set, () =>
        index === 0 ? bakedOf(store.state)?.size : undefined,
      ),
      ...(index === 0 ? [{ element: fit, show() {} }] : []),
      ...(instances.length > 1 ? [instanceField(instances, setFace)] : []),
      ...axisFields(source, set),
      ...[...general.filter(({ rare }) => !rare), ...ownCharacters].map((option) => {
        const field = optionField(option, set, inherited(option));
        return option.name === "features" ? featuresField(studio, source, field, set) : field;
      }),
    ],
    general.filter(({ rare }) => rare).map((option) => optionField(option, set, inherited(option))),
  );
  for (const input of index > 0 ? fields.element.querySelectorAll("[placeholder]") : []) {
    const option = input.closest("[data-option]")?.getAttribute("data-option") ?? "";
    if (option === "size" && !isForIcons(source) && openFont.sources[0].info.scalable)
      input.setAttribute("placeholder", "as 1");
    if (option === "icons") input.setAttribute("placeholder", "none yet");
    if (option === "range" || option === "text")
      input.setAttribute("placeholder", "its own, if any");
  }
  const isNamesake = openFont.sources.slice(0, index).some((it) => it.info.name === info.name);
  const about = `${file} · ${counted(info.characters, "character")}`;
  const name = h("strong", {}, (!isNamesake && info.name) || file);
  const attributes = { class: "source", role: "group", "aria-label": file, "data-source": index };
  const folding = () => {
    const role = h("span", { class: "source-role" }, roleOf(index, source));
    const details = h(
      "details",
      { open: unfolded.get(id) ?? index === 0, ontoggle: () => unfolded.set(id, details.open) },
      h("summary", { class: "source-name" }, name, role),
      h("small", {}, about),
      fields.element,
    );
    const remove = button("×", () => settings.removeSource(id), {
      class: "quiet",
      "aria-label": `Remove ${file}`,
    });
    return [details, remove];
  };
  const alone = () => [
    h("div", { class: "source-name" }, name, h("small", {}, about)),
    fields.element,
  ];
  return {
    element: h("div", attributes, ...(openFont.sources.length > 1 ? folding() : alone())),
    show: (values) => fields.show(values.icons === NOTHING ? { ...values, icons: "" } : values),
  };
}

/** @param {Studio} studio */
export function sourcesView(studio) {
  const { store, actions, fonts, opener } = studio;
  const list = h("div");
  const fit = fitView(studio);
  /** @type {Field[]} */
  let blocks = [];
  store.watch(
    ({ openFont }) => [openFont.key, ...openFont.sources.map(({ info }) => info)],
    ({ openFont }) => {
      blocks = openFont.sources.map((source, index) => sourceBlock(studio, source, index, fit));
      fill(list, ...blocks.map(({ element }) => element));
    },
  );
  store.watch(
    (state) => [
      blocks,
      state.openFont.sources,
      JSON.stringify(bakedOf(state)?.matched),
      bakedOf(state)?.size,
    ],
    ({ openFont: { sources } }) =>
      blocks.forEach((block, index) => block.show(sources[index].options)),
  );
  const name = h("input", {
    type: "text",
    spellcheck: "false",
    onchange: () => fonts.rename(name.value),
  });
  const setName = valueSetter(name);
  const invitation = h(
    "p",
    { class: "invitation" },
    h("strong", {}, "Drop your own font anywhere."),
    " It never leaves this browser.",
  );
  store.watch(
    ({ project, openFont }) => [project, openFont],
    ({ project, openFont }) => {
      setName(openFont.name);
      invitation.hidden = project.fonts.length > 1 || openFont.sources.length > 1;
    },
  );
  return h(
    "section",
    {},
    h("div", { class: "controls heading" }, h("h2", {}, "Font"), addFontMenu(studio)),
    invitation,
    labelled("Font name", name, "For its files, and its identifier in C"),
    list,
    fileButton("+ Add a source", (files) =>
      opener.open(files, { add: true }).catch(actions.report),
    ),
  );
}
