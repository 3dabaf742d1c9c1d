import { findGlyph } from "../../api/font.js";
import { characterName, counted, parseCharacter } from "../../api/spelling.js";
import { button, h } from "../../view/dom.js";
import { GlyphGrid } from "../../view/glyph-grid.js";
import { WHITE } from "../../view/pixels.js";
import { bakedOf, selectedCode } from "../store.js";

/** @param {import("../studio.js").Studio} studio */
export function glyphsView({ store, actions }) {
  const grid = new GlyphGrid((code) => actions.selectGlyph(code));
  const search = h("input", {
    type: "search",
    "aria-label": "Find or add a glyph",
    placeholder: "Find or add: é, U+20AC",
    oninput: () => actions.searchGlyphs(search.value),
  });
  const count = h("span", { class: "hint" });
  const open = button("", () => actions.selectGlyph(parseCharacter(search.value) ?? null));
  search.addEventListener("keydown", ({ key }) => key === "Enter" && open.click());

  function show() {
    const { state } = store;
    if (state.tab !== "glyphs") return;
    const font = bakedOf(state)?.file.font;
    const marked = new Set(
      state.work.edits.filter(({ kind }) => kind !== "kern").map(({ code }) => code),
    );
    const code = parseCharacter(search.value);
    grid.element.hidden = !font;
    count.textContent = counted(
      font ? grid.show(font, { query: search.value, ink: WHITE, marked }) : 0,
      "glyph",
    );
    open.hidden = code === undefined || Boolean(font && findGlyph(font, code));
    open.textContent = `Add ${characterName(code ?? 0)}…`;
    grid.select(selectedCode(state));
  }
  store.watch((state) => [bakedOf(state), state.tab, state.query, state.pixelRatio], show);
  store.watch(
    ({ selected }) => [selected],
    (state) => grid.select(selectedCode(state)),
  );
  return h(
    "div",
    { class: "glyphs" },
    h("div", { class: "controls" }, search, open, count),
    h("div", { class: "dark-well" }, grid.element),
  );
}
