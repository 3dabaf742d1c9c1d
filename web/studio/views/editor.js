/** @import { Glyph } from "../../api/types.js" */
/** @import { Baked } from "../store.js" */
/** @import { Studio } from "../studio.js" */
import { codeAt, findGlyph, glyphCount } from "../../api/font.js";
import { characterName } from "../../api/spelling.js";
import { button, clamp, h } from "../../view/dom.js";
import { blankGlyph } from "../drawing.js";
import { bakedOf, formatOf, selectedCode } from "../store.js";
import { Easel } from "./easel.js";
import { labelled, numberInput, valueSetter } from "./fields.js";

const METRICS = /** @type {const} */ ([
  ["advance", "Advance"],
  ["left", "Left"],
  ["top", "Top"],
]);
const SHIFTS = /** @type {const} */ ([
  ["←", "left", -1, 0],
  ["→", "right", 1, 0],
  ["↑", "up", 0, 1],
  ["↓", "down", 0, -1],
]);
const FURTHEST = 255;

/** @param {Easel} easel */
function tools(easel) {
  const [pencil, eraser] = [0, 1].map((index) =>
    h("input", { type: "radio", name: "tool", checked: index === 0, onchange: choose }),
  );
  const shade = h("input", { type: "range", min: 1, oninput: choose });
  const shadeField = labelled("Shade", shade);
  function choose() {
    easel.shade = eraser.checked ? 0 : Math.round((255 * shade.valueAsNumber) / Number(shade.max));
  }
  return {
    elements: [
      h("label", { class: "chip" }, pencil, "Pencil"),
      h("label", { class: "chip" }, eraser, "Eraser"),
      shadeField,
    ],
    /** @param {number} depth */
    setDepth(depth) {
      const darkest = String(2 ** depth - 1);
      if (shade.max !== darkest) shade.value = shade.max = darkest;
      shadeField.hidden = depth === 1;
      choose();
    },
  };
}

/**
 * A glyph as its edit leaves it, without waiting for the font to be made again.
 * @param {Glyph | undefined} glyph from `baked`
 * @param {import("../../api/types.js").Edit | undefined} edit
 * @param {Baked} baked
 */
function edited(glyph, edit, baked) {
  if (edit && edit.kind !== "nudge") return edit.kind === "remove" ? undefined : edit;
  if (!glyph) return undefined;
  const applied = baked.edits.find(({ code, kind }) => code === glyph.code && kind === "nudge");
  const moved = { ...glyph };
  for (const [name] of METRICS) moved[name] += (edit?.[name] ?? 0) - (applied?.[name] ?? 0);
  return moved;
}

/** @param {Studio} studio */
export function editorView({ store, actions }) {
  /** @type {Glyph} */
  let glyph = blankGlyph(0, 0);
  /**
   * Kept while the format fails, so that the edit that broke it can be mended.
   * @type {Baked | undefined}
   */
  let baked;
  const easel = new Easel(
    (drawn) => actions.editGlyph(drawn),
    (by) => actions.nudgeGlyph(glyph, by),
  );
  const { elements: toolElements, setDepth } = tools(easel);

  /** @param {number} direction */
  function step(direction) {
    const font = baked?.unfitted;
    const codes = font
      ? Array.from({ length: glyphCount(font) }, (_, index) => codeAt(font, index))
      : [];
    const beyond = codes.filter((code) => Math.sign(code - glyph.code) === direction);
    actions.selectGlyph(beyond.at(direction > 0 ? 0 : -1) ?? glyph.code);
  }
  const metrics = METRICS.map(([name, label]) => {
    const input = numberInput({ min: -FURTHEST, max: FURTHEST });
    const setValue = valueSetter(input);
    input.addEventListener("change", () =>
      actions.nudgeGlyph(glyph, {
        [name]: clamp(Math.round(input.valueAsNumber || 0), -FURTHEST, FURTHEST) - glyph[name],
      }),
    );
    return { name, setValue, element: labelled(label, input) };
  });
  const shifts = SHIFTS.map(([arrow, way, right, up]) =>
    button(arrow, () => actions.nudgeGlyph(glyph, { left: right, top: up }), {
      "aria-label": `Shift ${way}`,
    }),
  );
  const title = h("strong");
  const note = h("p", { class: "hint" });
  const revert = button("Revert", () => actions.revertGlyph(glyph.code));
  const remove = button("Delete", () => actions.editGlyph(blankGlyph(glyph.code, 0), "remove"));
  const add = button("Draw it", () => actions.editGlyph(glyph, "add"));
  const heading = h(
    "div",
    { class: "controls" },
    title,
    button("‹", () => step(-1), { "aria-label": "Previous glyph" }),
    button("›", () => step(1), { "aria-label": "Next glyph" }),
  );
  const body = h(
    "div",
    { class: "editor-body" },
    h("div", { class: "dark-well" }, easel.element),
    easel.readout,
    h("div", { class: "controls" }, ...toolElements),
    h("div", { class: "metrics" }, ...metrics.map(({ element }) => element)),
    h("div", { class: "controls" }, ...shifts),
  );
  const element = h(
    "div",
    { class: "editor", role: "group", "aria-label": "Glyph editor" },
    heading,
    note,
    body,
    h("div", { class: "controls" }, add, remove, revert),
  );
  element.addEventListener("keydown", (event) => {
    const direction = { PageUp: -1, PageDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    step(direction);
  });

  store.watch(
    (state) => [bakedOf(state), state.selected, state.work.edits, state.tab, state.pixelRatio],
    (state) => {
      baked = bakedOf(state) ?? baked;
      const font = baked?.unfitted;
      element.hidden = !font;
      if (!baked || !font || state.tab !== "glyphs") return;
      const code = selectedCode(state) ?? codeAt(font, 0);
      const edit = state.work.edits.find((it) => it.code === code);
      const drawn = edited(findGlyph(font, code), edit, baked);
      glyph = drawn ?? blankGlyph(code, Math.ceil(font.ascent * 0.6));
      title.textContent = characterName(code);
      const held =
        code <= baked.limits.lastCode || baked.limits.codePage
          ? ""
          : ` ${formatOf(state).name} has no code for it.`;
      note.textContent = `${edit?.kind === "remove" ? "Deleted." : "Not in the font."}${held}`;
      note.hidden = add.hidden = Boolean(drawn);
      body.hidden = remove.hidden = !drawn;
      revert.hidden = !edit;
      for (const { name, setValue } of metrics) setValue(String(glyph[name]));
      setDepth(baked.limits.depth);
      easel.show(glyph, font, baked.limits.depth);
    },
  );
  return element;
}
