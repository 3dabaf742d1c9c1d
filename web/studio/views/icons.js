/** @import { PackedFont } from "../../api/types.js" */
/** @import { Source, State } from "../store.js" */
/** @import { Studio } from "../studio.js" */
import { counted, hex } from "../../api/spelling.js";
import { fill, h } from "../../view/dom.js";
import { WHITE, pictureCanvas } from "../../view/pixels.js";
import { partsOf, spellRuns } from "../ranges.js";
import { bakedOf, newestOnly } from "../store.js";
import { NOTHING, isForIcons } from "../work.js";
import { picker, readingOf, specimenOf } from "./picker.js";

const SYMBOLS = "lvgl-symbols";

/** @param {string} text */
const plain = (text) => text.trim().toLowerCase().replace(/[_ ]/g, "-");
/** @param {string} item of the option, perhaps with a code */
const nameIn = (item) => plain(item.split("=")[0]);

/**
 * The source's items, with the code that each has now in a format of 256, so that no other change
 * moves it.
 * @param {State} state
 * @param {Source} source
 */
function pinnedItems(state, source) {
  const icons = bakedOf(state)?.icons ?? [];
  return partsOf(source.options.icons).map((item) => {
    const byte = icons.find(({ name }) => name === plain(item))?.byte;
    return byte ? `${item}=0x${hex(byte, 2)}` : item;
  });
}

/**
 * @param {Studio} studio
 * @param {Source} source
 */
async function catalogOf(studio, source) {
  /** @type {Map<number, string[]>} */
  const names = new Map();
  for (const { name, code } of await studio.engine.call("icons", source, {
    ...readingOf(source),
    iconNames: source.options["icon-names"],
  }))
    names.set(code, [...(names.get(code) ?? []), name]);
  const range = spellRuns([...names.keys()].sort((a, b) => a - b)).join();
  const { file } = await specimenOf(studio, [source], {
    range,
    ...(source.info.scalable && { size: "24" }),
    hinting: "none",
  });
  return { names, font: file.font };
}

/** @param {Studio} studio */
export function iconsView(studio) {
  const { store, actions, engine } = studio;
  /** @type {{names: Map<number, string[]>, font: PackedFont, from: unknown[]} | undefined} */
  let catalog;
  const sources = () => store.state.work.sources.filter(isForIcons);
  const source = () => sources()[which.selectedIndex] ?? sources()[0];
  /** @param {string[]} items */
  const setItems = (items) =>
    actions.setSourceOptions(source().id, { icons: items.join(",") || NOTHING });

  const grid = picker("Icons", (codes, chosen) => {
    const items = pinnedItems(store.state, source());
    const all = codes.map((code) => catalog?.names.get(code) ?? []);
    const added = all.filter((names) => !items.some((it) => names.includes(nameIn(it))));
    // Of an icon's names, the one that was searched for.
    const nameOf = (/** @type {string[]} */ names) =>
      names.find((it) => it === plain(search.value)) ?? names[0];
    setItems(
      chosen
        ? [...items, ...added.map(nameOf)]
        : items.filter((it) => !all.flat().includes(nameIn(it))),
    );
  });
  const redraw = () => draw(store.state);
  const search = h("input", {
    type: "search",
    "aria-label": "Find an icon",
    placeholder: "Find: wifi, battery",
    oninput: redraw,
  });
  const which = h("select", { "aria-label": "Icon font", onchange: redraw });
  const onlyChosen = h("input", { type: "checkbox", onchange: redraw });
  const symbols = h("input", { type: "checkbox" });
  symbols.addEventListener("change", () => {
    const others = pinnedItems(store.state, source()).filter((it) => plain(it) !== SYMBOLS);
    setItems(symbols.checked ? [...others, SYMBOLS] : others);
  });
  const count = h("span", { class: "hint" });
  const note = h(
    "p",
    { class: "hint" },
    "This font does not name its icons. Drop its CSS file or its list of code points.",
  );
  const line = h("div", {
    class: "dark-well icon-line",
    role: "img",
    "aria-label": "The icons in the font",
    tabindex: 0,
  });

  const draw = newestOnly(async (/** @type {State} */ state) => {
    if (state.tab !== "icons" || sources().length === 0) return;
    const shown = source();
    fill(
      which,
      ...sources().map((it) => new Option(it.info.name || it.file, "", false, it === shown)),
    );
    which.hidden = which.length === 1;
    const from = [shown.info, shown.options["icon-names"]];
    if (!catalog || catalog.from.some((it, at) => it !== from[at]))
      catalog = { ...(await catalogOf(studio, shown)), from };
    const { names, font } = catalog;
    const items = new Set(partsOf(shown.options.icons).map(nameIn));
    const marked = new Set(
      [...names].filter(([, all]) => all.some((it) => items.has(it))).map(([code]) => code),
    );
    const words = plain(search.value).split("-");
    const found = grid.show(font, {
      ...{ ink: WHITE, zoom: 1, marked, checks: true, showsNames: true },
      nameOf: (code) =>
        names.get(code)?.find((it) => items.has(it) || it === words.join("-")) ??
        names.get(code)?.[0] ??
        "",
      isShown: (code) =>
        (!onlyChosen.checked || marked.has(code)) &&
        Boolean(names.get(code)?.some((name) => words.every((word) => name.includes(word)))),
    });
    symbols.checked = items.has(SYMBOLS);
    count.textContent = `${counted(found, "icon")}, ${marked.size} chosen`;
    note.hidden =
      3 * [...names.values()].filter(([name]) => name.startsWith("u+")).length < names.size;
    const baked = bakedOf(state);
    const text = baked?.icons
      .slice(0, 24)
      .map(({ code }) => String.fromCodePoint(code))
      .join(" ");
    const rendered =
      baked &&
      text &&
      (await engine.call("render", baked.held, `${text} Ag 42`, { codepage: baked.codepage }));
    fill(
      line,
      rendered
        ? pictureCanvas(rendered, { zoom: rendered.height > 32 ? 1 : 2 })
        : "Click the icons that you want.",
    );
  }, actions.report);
  store.watch((state) => [state.tab, state.work.sources, bakedOf(state), state.pixelRatio], draw);

  return h(
    "div",
    { class: "glyphs" },
    h(
      "div",
      { class: "controls" },
      search,
      which,
      h("label", { class: "switch" }, onlyChosen, "Only the chosen"),
      h("label", { class: "switch" }, symbols, "LVGL's symbols"),
      count,
    ),
    note,
    h("div", { class: "dark-well" }, grid.element),
    line,
  );
}
