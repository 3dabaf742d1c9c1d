/** @import { Edit, Glyph } from "../../../api/types.js" */
/** @import { Baked, State } from "../../store.js" */
/** @import { Studio } from "../../studio.js" */
import { codeAt, codesOf, findGlyph, glyphAt } from "../../../api/font.js";
import { characterName, counted, parseCharacter } from "../../../api/spelling.js";
import { button, clamp, h } from "../../../view/dom.js";
import { matches } from "../../../view/glyph-grid.js";
import { blankGlyph, cellOf } from "../../drawing.js";
import { bakedOf, formatOf, selectedCode } from "../../store.js";
import { labelled, numberInput, selectOf, valueSetter } from "../fields.js";
import { Easel } from "./easel.js";
import { handles } from "./handles.js";
import { clipboard, operations } from "./operations.js";
import { palette } from "./palette.js";
import { wordView } from "./word.js";

const METRICS = /** @type {const} */ ([
  ["advance", "Advance"],
  ["left", "Left"],
  ["top", "Top"],
]);
const FURTHEST = 255;

/** @param {Edit[]} edits */
const byCode = (edits) =>
  new Map(edits.filter(({ kind }) => kind !== "kern").map((it) => [it.code, it]));

/**
 * Gives glyphs as their edits leave them, without waiting for the font to be made again.
 * @param {State} state
 * @param {Baked} baked
 */
function withEdits({ work }, baked) {
  const [wanted, applied] = [work.edits, baked.edits].map(byCode);
  /** @type {(code: number, glyph?: Glyph) => Glyph | undefined} */
  return (code, glyph = baked.unfitted && findGlyph(baked.unfitted, code)) => {
    const [edit, earlier] = [wanted.get(code), applied.get(code)];
    if (edit && edit.kind !== "nudge") return edit.kind === "remove" ? undefined : edit;
    if (!glyph) return undefined;
    const moved = { ...glyph };
    for (const [name] of METRICS)
      moved[name] += (edit?.[name] ?? 0) - (earlier?.kind === "nudge" ? earlier[name] : 0);
    return moved;
  };
}

/**
 * A font that began blank has its width in its space.
 * @param {State} state
 * @param {import("../../../api/types.js").PackedFont} font
 */
const usualAdvance = ({ work }, font) =>
  (work.sources[0].info.characters === 1 && findGlyph(font, 0x20)?.advance) ||
  Math.ceil(font.ascent * 0.6);

/** @param {Studio} studio */
export function editorView(studio) {
  const { store, actions, glyphs } = studio;
  /**
   * Kept while the format fails, so that the edit that broke it can be mended.
   * @type {{key: string, baked?: Baked}}
   */
  let kept = { key: "" };
  const open = () => easel.drawing.glyph;
  /** @param {import("./handles.js").Nudge} by */
  const nudge = (by) => glyphs.nudge([open()], by);
  const easel = new Easel((drawn) => glyphs.draw([drawn], body.hidden ? "add" : undefined), nudge);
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

  function many() {
    const { baked } = kept;
    const font = baked?.unfitted;
    if (!scope.value || !baked || !font) return undefined;
    const edited = withEdits(store.state, baked);
    return matches(font, store.state.query).flatMap(
      (index) => edited(codeAt(font, index), glyphAt(font, index)) ?? [],
    );
  }

  /** @param {number} direction */
  function step(direction) {
    const { code } = open();
    const font = kept.baked?.unfitted;
    const beyond = (font ? codesOf(font) : []).filter((it) => Math.sign(it - code) === direction);
    actions.selectGlyph(beyond.at(direction > 0 ? 0 : -1) ?? code);
  }

  const metrics = METRICS.map(([name, label]) => {
    const input = numberInput({ min: -FURTHEST, max: FURTHEST });
    const setValue = valueSetter(input);
    input.addEventListener("change", () =>
      nudge({
        [name]: clamp(Math.round(input.valueAsNumber || 0), -FURTHEST, FURTHEST) - open()[name],
      }),
    );
    return { name, setValue, element: labelled(label, input) };
  });
  const title = h("strong");
  const note = h("p", { class: "hint" });
  const revert = button("Revert", () => glyphs.revert(many() ?? [open()]));
  const remove = button("Delete", () =>
    glyphs.remove((many() ?? [open()]).map(({ code }) => code)),
  );
  const add = button("Draw it", () => glyphs.draw([open()], "add"), { "data-first": "" });
  const addNext = button("", () =>
    glyphs.draw([blankGlyph(open().code + 1, open().advance)], "add"),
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
    h("div", { class: "metrics pair" }, labelled("Underneath", under), word.field),
    h("div", { class: "chips" }, ...copying.buttons),
    h(
      "div",
      { class: "operations" },
      labelled("Apply to", scope),
      ...operations(studio, easel, many, (glyph) =>
        cellOf(glyph, kept.baked?.unfitted ?? { ascent: 1, descent: 0 }),
      ),
      h("div", { class: "chips" }, remove, revert),
    ),
    word.kerning,
  );
  const body = h("div", { class: "editor-body" }, surface, controls);
  const restore = button("Restore", () => glyphs.revert([open()]));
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
    const { key, edits } = state.work;
    kept = { key, baked: bakedOf(state) ?? (kept.key === key ? kept.baked : undefined) };
    const { baked } = kept;
    const font = baked?.unfitted;
    element.hidden = !font;
    if (!baked || !font || state.tab !== "glyphs") return;
    const code = selectedCode(state) ?? codeAt(font, 0);
    const edited = withEdits(state, baked);
    const [drawn, edit] = [edited(code), byCode(edits).get(code)];
    const glyph = drawn ?? blankGlyph(code, usualAdvance(state, font));
    title.textContent = characterName(code);
    const held =
      code <= baked.limits.lastCode || baked.limits.codePage
        ? ""
        : ` ${formatOf(state).name} has no code for it.`;
    note.textContent = `${edit?.kind === "remove" ? "Deleted." : "Not in the font."}${held}`;
    absent.hidden = Boolean(drawn);
    body.hidden = !drawn;
    restore.hidden = !edit;
    revert.disabled = edits.length === 0;
    addNext.hidden = edit?.kind !== "add" || code >= 0x10ffff || Boolean(edited(code + 1));
    addNext.textContent = `Add ${characterName(code + 1)}`;
    const count = counted(matches(font, state.query).length, "glyph");
    scope.options[1].textContent = state.query ? `the ${count} found` : `all ${count}`;
    for (const { name, setValue } of metrics) setValue(String(glyph[name]));
    inks.suit(baked.limits);
    easel.show(glyph, font, {
      depth: baked.limits.depth,
      underlay: edited(parseCharacter(under.value) ?? -1),
    });
    grips.place();
  }
  store.watch(
    (state) => [
      bakedOf(state),
      state.selected,
      state.work.edits,
      state.tab,
      state.query,
      state.pixelRatio,
    ],
    draw,
  );
  return element;
}
