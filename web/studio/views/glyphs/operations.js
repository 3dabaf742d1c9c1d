/** @import { Glyph } from "../../../api/types.js" */
/** @import { ShownGlyph } from "../../state/shown-glyphs.js" */
/** @import { Box } from "./drawing.js" */
/** @import { Studio } from "../../studio.js" */
/** @import { Easel } from "./easel.js" */
import { button, h } from "../../../view/dom.js";
import { arrowButtons } from "../common/fields.js";
import { cleared, cutOut, flipped, inkBox, inverted, overlaid, unite } from "./drawing.js";

/**
 * Copy, cut and paste. What is copied stays while other glyphs and fonts are opened.
 * @param {Easel} easel
 */
export function clipboard(easel) {
  /** @type {{glyph: Glyph, isPart: boolean} | undefined} */
  let held;

  function copy() {
    const { glyph, selection } = easel.drawing;
    held = { glyph: selection ? cutOut(glyph, selection) : glyph, isPart: Boolean(selection) };
    paster.disabled = false;
  }
  function cut() {
    const { glyph, selection = glyph } = easel.drawing;
    copy();
    easel.commit({ glyph: cleared(glyph, selection) });
  }
  function paste() {
    const { glyph } = easel.drawing;
    if (held?.isPart)
      easel.commit({
        glyph: overlaid(glyph, held.glyph),
        selection: unite(held.glyph, held.glyph),
      });
    else if (held) easel.commit({ glyph: { ...held.glyph, code: glyph.code } });
  }

  const paster = button("Paste", paste, { disabled: true });
  return {
    buttons: [button("Copy", copy), button("Cut", cut), paster],
    /** @param {KeyboardEvent} event */
    onKey(event) {
      const act = { c: copy, x: cut, v: paste }[event.key.toLowerCase()];
      const isTyping = /** @type {Element} */ (event.target).matches(
        "[type=text], [type=number], [type=search]",
      );
      if (!act || !(event.ctrlKey || event.metaKey) || isTyping) return;
      event.preventDefault();
      act();
    },
  };
}

/**
 * What can be done to the selection, to the glyph, or to many glyphs at once.
 * @param {Studio} studio
 * @param {Easel} easel
 * @param {() => ShownGlyph} open
 * @param {() => ShownGlyph[] | undefined} many those that are meant, unless it is the open one
 * @param {(glyph: Glyph) => Box} cellFor
 */
export function operations({ glyphs }, easel, open, many, cellFor) {
  /** @type {(change: (glyph: Glyph, selection?: Box) => Glyph) => () => void} */
  const repaint = (change) => () => {
    const { glyph, selection } = easel.drawing;
    const all = many();
    if (all)
      glyphs.draw(
        all
          .map((it) => ({ ...it, glyph: change(it.glyph) }))
          .filter((it, at) => it.glyph !== all[at].glyph),
      );
    else easel.commit({ glyph: change(glyph, selection), selection });
  };
  /** @type {(by: {left: number, top: number}) => void} */
  function shift(by) {
    const all = many();
    if (all) glyphs.nudge(all, by);
    else easel.shift(by);
  }
  /** @param {boolean} sideways */
  const flip = (sideways) => repaint((glyph, box = inkBox(glyph)) => flipped(glyph, box, sideways));
  /** @param {number} advance */
  const widen = (advance) => () => glyphs.nudge(many() ?? [open()], { advance });
  return [
    h("div", { class: "chips" }, ...arrowButtons("Shift", shift)),
    h("div", { class: "chips" }, button("Narrower", widen(-1)), button("Wider", widen(1))),
    h(
      "div",
      { class: "chips" },
      button("Mirror", flip(true)),
      button("Upside down", flip(false)),
      button(
        "Invert",
        repaint((glyph, box = unite(cellFor(glyph), inkBox(glyph))) => inverted(glyph, box)),
      ),
    ),
  ];
}
