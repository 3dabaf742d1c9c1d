/** @import { Nudge } from "../../state/changes/edits.js" */
/** @import { Easel } from "./easel.js" */
import { h, styled } from "../../../view/dom.js";
import { ARROWS } from "./easel.js";

/** What moving each line right or up by some pixels does to the glyph. */
const LINES = [
  {
    label: "Left edge",
    isUpright: true,
    nudge: (/** @type {number} */ by) => ({ left: -by, advance: -by }),
  },
  { label: "Right edge", isUpright: true, nudge: (/** @type {number} */ by) => ({ advance: by }) },
  { label: "Baseline", isUpright: false, nudge: (/** @type {number} */ by) => ({ top: -by }) },
];

/**
 * Grips at the easel's rim, which drag the glyph's edges and its baseline.
 * @param {Easel} easel
 * @param {(by: Nudge) => void} onNudge
 */
export function handles(easel, onNudge) {
  const elements = LINES.map(({ label, isUpright, nudge }) => {
    const handle = h("span", {
      ...{ class: isUpright ? "handle upright" : "handle", tabindex: 0, title: label },
      ...{ role: "slider", "aria-label": label, "aria-valuemin": -255, "aria-valuemax": 255 },
    });
    let [start, by] = [0, 0];
    /** @param {PointerEvent} event */
    const along = ({ clientX, clientY }) => (isUpright ? clientX : -clientY);
    handle.addEventListener("pointerdown", (event) => {
      [start, by] = [along(event), 0];
      handle.setPointerCapture(event.pointerId);
    });
    handle.addEventListener("pointermove", (event) => {
      if (!handle.hasPointerCapture(event.pointerId)) return;
      by = Math.round((along(event) - start) / easel.frame.size);
      styled(handle, {
        translate: isUpright ? `${by * easel.frame.size}px` : `0 ${-by * easel.frame.size}px`,
      });
    });
    handle.addEventListener("lostpointercapture", () => {
      styled(handle, { translate: "" });
      if (by !== 0) onNudge(nudge(by));
    });
    handle.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      onNudge(nudge(arrow.left + arrow.top));
    });
    return handle;
  });

  function place() {
    const { left, top, size } = easel.frame;
    const { glyph } = easel.drawing;
    const places = [
      { left: -left * size },
      { left: (glyph.advance - left) * size },
      { top: top * size },
    ];
    [glyph.left, glyph.advance, glyph.top].forEach((value, at) => {
      styled(elements[at], /** @type {any} */ (places[at])).ariaValueNow = String(value);
    });
  }
  return { elements, place };
}
