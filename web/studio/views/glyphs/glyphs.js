import { findGlyph } from "../../../api/font.js";
import { codeOf } from "../../../api/identity.js";
import { characterName, counted, parseCharacter } from "../../../api/spelling.js";
import { button, h } from "../../../view/dom.js";
import { GlyphGrid } from "../../../view/glyph-grid.js";
import { WHITE } from "../../../view/pixels.js";
import { subjectOf } from "../../state/changes/edits.js";
import { bakedOf } from "../../state/selectors.js";
import { selectedCode } from "../../state/shown-glyphs.js";
import { foundCodes } from "./search.js";

/** @param {import("../../studio.js").Studio} studio */
export function glyphsView({ store, actions, characters }) {
  const grid = new GlyphGrid((code) => actions.selectCode(code));
  const search = h("input", {
    type: "search",
    "aria-label": "Find or add a glyph",
    placeholder: "Find or add: é, U+20AC",
    oninput: () => actions.searchGlyphs(search.value),
  });
  const count = h("span", { class: "hint" });
  const open = button("", () => {
    const code = parseCharacter(search.value);
    actions.selectGlyph(code ?? null);
    if (code !== undefined && !open.hidden) characters.takeFromSource(code).catch(actions.report);
  });
  search.addEventListener("keydown", ({ key }) => key === "Enter" && open.click());

  function show() {
    const { state } = store;
    if (state.tab !== "glyphs") return;
    const baked = bakedOf(state);
    const font = baked?.file.font;
    const edited = state.openFont.edits.filter(({ kind }) => kind !== "kern").map(subjectOf);
    const marked = new Set(edited.flatMap((key) => (baked && codeOf(baked, key)) ?? []));
    const found =
      baked && font && state.query ? new Set(foundCodes(baked, state.query)) : undefined;
    const code = parseCharacter(search.value);
    grid.element.hidden = !font;
    count.textContent = counted(
      font ? grid.show(font, { isShown: (it) => found?.has(it) ?? true, ink: WHITE, marked }) : 0,
      "glyph",
    );
    open.hidden =
      code === undefined || Boolean(baked && font && findGlyph(font, codeOf(baked, code) ?? null));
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
