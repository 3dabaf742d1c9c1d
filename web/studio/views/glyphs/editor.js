/** @import { GlyphKey } from "../../../api/identity.js" */
/** @import { ShownGlyph } from "../../state/shown-glyphs.js" */
/** @import { Baked, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { UNCODED, codesOf, findGlyph } from "../../../api/font.js";
import { codeOf, keyAt, nameOfGlyph } from "../../../api/identity.js";
import { characterName, codeName, counted, parseCharacter } from "../../../api/spelling.js";
import { button, clamp, h } from "../../../view/dom.js";
import { deletedGlyphs } from "../../state/changes/characters.js";
import { glyphEdits } from "../../state/changes/edits.js";
import { bakedOf, formatOf, uncodedIn } from "../../state/selectors.js";
import { selectedKey, shownGlyphs } from "../../state/shown-glyphs.js";
import { labelled, numberInput, selectOf, valueSetter } from "../common/fields.js";
import { blankGlyph, cellOf } from "./drawing.js";
import { Easel } from "./easel.js";
import { handles } from "./handles.js";
import { clipboard, operations } from "./operations.js";
import { palette } from "./palette.js";
import { foundKeys } from "./search.js";
import { wordView } from "./word.js";

const METRICS = /** @type {const} */ ([
  ["advance", "Advance"],
  ["left", "Left"],
  ["top", "Top"],
]);
const FURTHEST = 255;

/**
 * A font that began blank has its width in its space.
 * @param {State} state
 * @param {import("../../../api/types.js").PackedFont} font
 */
const usualAdvance = ({ openFont }, font) =>
  (openFont.sources[0].info.characters === 1 && findGlyph(font, 0x20)?.advance) ||
  Math.ceil(font.ascent * 0.6);

/** @type {(state: State, baked: Baked, key: GlyphKey, isDeleted: boolean) => string} */
function whyAbsent(state, baked, key, isDeleted) {
  const { lastCode, codePage } = baked.limits;
  const lacksCode =
    typeof key === "number" &&
    key !== UNCODED &&
    (uncodedIn(baked).includes(key) || (key > lastCode && !codePage));
  return (
    (isDeleted ? "Deleted." : "Not in the font.") +
    (lacksCode ? ` ${formatOf(state).name} has no code for it.` : "")
  );
}

/** Pixels that the metrics' handles take beside the drawing. */
const HANDLES = 40;
/** Pixels that the studio's bars and the editor's tools take above and below it. */
const BARS = 390;
/** In a narrower studio, editor.css puts the controls under the drawing. */
const WIDE = 1100;

/**
 * What is left for the drawing, where the studio is wide enough to have the controls beside it.
 * @param {HTMLElement} surface
 */
function roomFor(surface) {
  const { clientWidth = 0, clientHeight = 0 } = surface.closest(".frame") ?? {};
  return {
    width: surface.clientWidth - HANDLES,
    height: clientWidth < WIDE ? 0 : clientHeight - BARS,
  };
}

/** @param {Studio} studio */
export function editorView(studio) {
  const { store, actions, glyphs } = studio;
  /**
   * Kept while the format fails, so that the edit that broke it can be mended.
   * @type {{key: string, baked?: Baked}}
   */
  let kept = { key: "" };
  /** @type {ShownGlyph} */
  let shown = { key: 0, glyph: blankGlyph(0, 0) };
  const open = () => shown;
  /** @param {import("../../state/changes/edits.js").Nudge} by */
  const nudge = (by) => glyphs.nudge([shown], by);
  const easel = new Easel((glyph) => glyphs.draw([{ ...shown, glyph }]), nudge);
  const [grips, inks, copying, word] = [
    handles(easel, nudge),
    palette(easel),
    clipboard(easel),
    wordView(studio),
  ];
  const scope = selectOf([
    ["", "this glyph"],
    ["found", ""],
  ]);
  const under = h("input", {
    type: "text",
    spellcheck: "false",
    placeholder: "a character",
    oninput: () => draw(store.state),
  });

  /** The glyphs that Apply to means, unless that is the open one. Some may be deleted. */
  function found() {
    const { openFont, query } = store.state;
    return scope.value && kept.baked ? foundKeys(openFont, kept.baked, query) : undefined;
  }

  function many() {
    const glyphOf = kept.baked && shownGlyphs(store.state.openFont, kept.baked);
    return found()?.flatMap((key) => glyphOf?.(key) ?? []);
  }

  /** @param {number} direction */
  function step(direction) {
    const { code } = shown.glyph;
    const font = kept.baked?.unfitted;
    const beyond = (font ? codesOf(font) : []).filter((it) => Math.sign(it - code) === direction);
    const next = beyond.at(direction > 0 ? 0 : -1);
    if (kept.baked && next !== undefined) actions.selectGlyph(keyAt(kept.baked, next));
  }

  const metrics = METRICS.map(([name, label]) => {
    const input = numberInput({ min: -FURTHEST, max: FURTHEST });
    const setValue = valueSetter(input);
    input.addEventListener("change", () =>
      nudge({
        [name]:
          clamp(Math.round(input.valueAsNumber || 0), -FURTHEST, FURTHEST) - shown.glyph[name],
      }),
    );
    return { name, setValue, element: labelled(label, input) };
  });
  const title = h("strong");
  const note = h("p", { class: "hint" });
  const revert = button("Revert", () => glyphs.revert(found() ?? [shown.key]));
  const remove = button("Delete", () => glyphs.remove((many() ?? [shown]).map(({ key }) => key)));
  const add = button("Draw it", () => glyphs.add(shown), { "data-first": "" });
  const addNext = button("", () => {
    const key = Number(shown.key) + 1;
    glyphs.add({ ...shown, key, glyph: blankGlyph(key, shown.glyph.advance) });
  });
  const oneAdvance = h(
    "p",
    { class: "hint" },
    "All glyphs have one advance here. A glyph's own shows without Monospace and a fixed cell.",
  );
  const heading = h(
    "div",
    { class: "controls" },
    title,
    addNext,
    button("‹", () => step(-1), { "aria-label": "Previous glyph" }),
    button("›", () => step(1), { "aria-label": "Next glyph" }),
  );
  const surface = h(
    "div",
    {},
    ...inks.elements,
    h(
      "div",
      { class: "dark-well" },
      h("div", { class: "easel-rim" }, easel.element, ...grips.elements),
    ),
    easel.readout,
    word.picture,
  );
  const controls = h(
    "div",
    {},
    h("div", { class: "metrics" }, ...metrics.map(({ element }) => element)),
    oneAdvance,
    h("div", { class: "metrics pair" }, labelled("Underneath", under), word.field),
    h("div", { class: "chips" }, ...copying.buttons),
    h(
      "div",
      { class: "operations" },
      labelled("Apply to", scope),
      ...operations(studio, easel, open, many, (glyph) =>
        cellOf(glyph, kept.baked?.unfitted ?? { ascent: 1, descent: 0 }),
      ),
      h("div", { class: "chips" }, remove, revert),
    ),
    word.kerning,
  );
  const body = h("div", { class: "editor-body" }, surface, controls);
  const restore = button("Restore", () => glyphs.restore(found() ?? [shown.key]));
  const absent = h("div", { class: "controls" }, note, add, restore);
  const element = h(
    "div",
    { class: "editor", role: "group", "aria-label": "Glyph editor" },
    heading,
    absent,
    body,
  );
  element.addEventListener("keydown", copying.onKey);
  element.addEventListener("keydown", (event) => {
    const direction = { PageUp: -1, PageDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    step(direction);
  });

  /** @param {State} state */
  function draw(state) {
    const { openFont } = state;
    const { key } = openFont;
    kept = { key, baked: bakedOf(state) ?? (kept.key === key ? kept.baked : undefined) };
    const { baked } = kept;
    const font = baked?.unfitted;
    element.hidden = !font;
    if (!baked || !font || state.tab !== "glyphs") return;
    const selected = selectedKey(state, baked);
    const glyphOf = shownGlyphs(openFont, baked);
    const drawn = glyphOf(selected);
    const code = codeOf(baked, selected);
    shown = drawn ?? { key: selected, glyph: blankGlyph(code ?? -1, usualAdvance(state, font)) };
    const isDeleted = deletedGlyphs(openFont)(selected);
    const isPlaced = code !== undefined && code !== selected;
    title.textContent = nameOfGlyph(selected) + (isPlaced ? `, at ${codeName(code)}` : "");
    note.textContent = whyAbsent(state, baked, selected, isDeleted);
    absent.hidden = Boolean(drawn);
    body.hidden = !drawn;
    restore.hidden = !isDeleted;
    add.hidden = typeof selected !== "number";
    oneAdvance.hidden = !baked.hasOneAdvance;
    revert.disabled = openFont.edits.length === 0 && !openFont.options.exclude;
    const next = Number(selected) + 1;
    addNext.hidden =
      glyphEdits(openFont.edits)(selected)?.kind !== "add" ||
      !(next < 0x10ffff) ||
      Boolean(glyphOf(next));
    addNext.textContent = addNext.hidden ? "" : `Add ${characterName(next)}`;
    const count = counted(foundKeys(openFont, baked, state.query).length, "glyph");
    scope.options[1].textContent = state.query ? `the ${count} found` : `all ${count}`;
    for (const { name, setValue } of metrics) setValue(String(shown.glyph[name]));
    inks.suit(baked.limits);
    easel.show(
      shown.glyph,
      font,
      {
        depth: baked.limits.depth,
        underlay: glyphOf(parseCharacter(under.value) ?? -1)?.glyph,
      },
      roomFor(surface),
    );
    grips.place();
  }
  store.watch(
    (state) => [
      bakedOf(state),
      state.selected,
      state.openFont.edits,
      state.openFont.options.exclude,
      state.tab,
      state.query,
      state.pixelRatio,
    ],
    draw,
  );
  let width = 0;
  new ResizeObserver(() => {
    // Its height follows from the drawing, and must not lead to another.
    if (width === surface.clientWidth) return;
    width = surface.clientWidth;
    requestAnimationFrame(() => draw(store.state));
  }).observe(surface);
  return element;
}
