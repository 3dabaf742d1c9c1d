/** @import { PackedFont } from "../../../api/types.js" */
/** @import { Source, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { keyOf } from "../../../api/identity.js";
import { counted } from "../../../api/spelling.js";
import { fill, h } from "../../../view/dom.js";
import { WHITE, pictureCanvas } from "../../../view/pixels.js";
import { deletedGlyphs } from "../../state/changes/characters.js";
import { readingOptions } from "../../state/changes/sources.js";
import { spellRuns } from "../../state/ranges.js";
import { bakedOf, isForIcons } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { picker, specimenOf } from "../common/picker.js";

/**
 * @param {Studio} studio
 * @param {Source} source
 */
async function catalogOf(studio, source) {
  /** @type {Map<number, string[]>} */
  const names = new Map();
  for (const { name, code } of await studio.engine.call("icons", source, {
    ...readingOptions(studio.store.state.catalog, source),
    iconNames: source.options["icon-names"] ?? source.iconNames,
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
  const { store, actions, characters, engine } = studio;
  /** @type {{names: Map<number, string[]>, font: PackedFont, from: unknown[]} | undefined} */
  let catalog;
  const sources = () => store.state.openFont.sources.filter(isForIcons);
  const source = () => sources()[which.selectedIndex] ?? sources()[0];
  /** The search, as the engine would spell it as a name. */
  let sought = "";
  /** @type {(icons: string[][], areWanted: boolean) => unknown} */
  const choose = (icons, areWanted) =>
    characters.chooseIcons(source().id, icons, areWanted).catch(actions.report);

  const grid = picker("Icons", (codes, chosen) => {
    // Of an icon's names, the one that was searched for comes first.
    const namesOf = (/** @type {number} */ code) =>
      (catalog?.names.get(code) ?? []).toSorted(
        (a, b) => Number(b === sought) - Number(a === sought),
      );
    choose(codes.map(namesOf), chosen);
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
  const sets = store.state.catalog.iconSets.map(({ name, label }) => {
    const box = h("input", { type: "checkbox", onchange: () => choose([[name]], box.checked) });
    return { name, box, element: h("label", { class: "switch" }, box, label) };
  });
  const count = h("span", { class: "hint" });
  const note = h("p", { class: "hint" });
  const line = h("div", {
    class: "dark-well icon-line",
    role: "img",
    "aria-label": "The icons in the font",
    tabindex: 0,
  });

  const draw = newestOnly(async (/** @type {State} */ state) => {
    if (state.tab !== "icons" || sources().length === 0) return;
    // The font that has just joined is the one to choose from.
    const shown =
      which.length > 0 && sources().length > which.length
        ? sources()[sources().length - 1]
        : source();
    fill(
      which,
      ...sources().map((it) => new Option(it.info.name || it.file, "", false, it === shown)),
    );
    which.hidden = which.length === 1;
    const from = [shown.info, shown.options["icon-names"], shown.iconNames];
    if (!catalog || catalog.from.some((it, at) => it !== from[at]))
      catalog = { ...(await catalogOf(studio, shown)), from };
    const { names, font } = catalog;
    const isDeleted = deletedGlyphs(state.openFont);
    const listed = await engine.call("iconItems", shown.options.icons ?? "");
    const items = new Set(
      listed
        .map(({ name }) => name)
        .filter((icon) => !isDeleted(keyOf({ icon, family: shown.info.family }))),
    );
    sought = (await engine.call("iconItems", search.value))[0]?.name ?? "";
    const marked = new Set(
      [...names].filter(([, all]) => all.some((it) => items.has(it))).map(([code]) => code),
    );
    const words = sought.split("-");
    const found = grid.show(font, {
      ...{ ink: WHITE, zoom: 1, marked, checks: true, showsNames: true },
      nameOf: (code) =>
        names.get(code)?.find((it) => items.has(it) || it === sought) ?? names.get(code)?.[0] ?? "",
      isShown: (code) =>
        (!onlyChosen.checked || marked.has(code)) &&
        Boolean(names.get(code)?.some((name) => words.every((word) => name.includes(word)))),
    });
    for (const { name, box } of sets) box.checked = items.has(name);
    count.textContent = `${counted(found, "icon")}, ${marked.size} chosen`;
    const unnamed = [...names.values()].filter(([name]) => name.startsWith("u+")).length;
    note.hidden = 3 * unnamed < names.size;
    const lacking = unnamed > 0.9 * names.size ? "its icons" : `${unnamed} of its icons`;
    note.textContent = `This font does not name ${lacking}. Drop its CSS file or its list of code points.`;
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
  store.watch(
    (state) => [state.tab, state.openFont.sources, bakedOf(state), state.pixelRatio],
    draw,
  );

  return h(
    "div",
    { class: "glyphs" },
    h(
      "div",
      { class: "controls" },
      search,
      which,
      h("label", { class: "switch" }, onlyChosen, "Only the chosen"),
      ...sets.map(({ element }) => element),
      count,
    ),
    note,
    h("div", { class: "dark-well" }, grid.element),
    line,
  );
}
