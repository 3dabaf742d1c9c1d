/** @import { Glyph, Step } from "../../../api/types.js" */
import { hex } from "../../../api/spelling.js";
import { clamp, fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";

const LIT_INK = [255, 150, 80];
const LIT_PAPER = [104, 52, 22];
const MOST_STEPS = 600;

/**
 * @param {Glyph} glyph
 * @param {number[]} lit indices of pixels
 */
function litCanvas(glyph, lit) {
  const pixels = glyph.pixels.slice();
  const colors = glyph.colors?.slice() ?? new Uint8Array(3 * pixels.length).fill(255);
  for (const at of lit) {
    colors.set(pixels[at] ? LIT_INK : LIT_PAPER, 3 * at);
    pixels[at] = 255;
  }
  return pictureCanvas(
    { ...glyph, pixels, colors },
    {
      paper: [38, 41, 48],
      zoom: clamp(Math.floor(140 / Math.max(glyph.width, glyph.height)), 1, 12),
    },
  );
}

/**
 * A glyph beside its program. Pointing at an instruction lights the pixels that it makes.
 * @param {Glyph} glyph
 * @param {Step[]} steps
 * @param {(from: number, to: number) => void} onBytes
 */
export function listing(glyph, steps, onBytes) {
  const picture = h("div", { class: "dark-well" }, litCanvas(glyph, []));
  /** @param {Pick<Step, "position" | "bits" | "pixels">} step */
  const light = ({ position, bits, pixels }) => {
    fill(picture, litCanvas(glyph, pixels));
    onBytes(Math.floor(position / 8), Math.ceil((position + bits) / 8));
  };
  const lines = steps.slice(0, MOST_STEPS).map((step, index) =>
    h(
      "li",
      {
        tabindex: index === 0 ? 0 : -1,
        onpointerenter: () => light(step),
        onfocus: () => light(step),
      },
      h("small", {}, hex(step.position >> 3, 4)),
      step.text,
    ),
  );
  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    lines[lines.indexOf(/** @type {HTMLLIElement} */ (event.target)) + direction]?.focus();
  }
  const rest = steps.length > MOST_STEPS && h("li", {}, `and ${steps.length - MOST_STEPS} more`);
  const onpointerleave = () => light({ position: 0, bits: 0, pixels: [] });
  return h(
    "div",
    { class: "listing" },
    picture,
    lines.length > 0 &&
      h("ol", { "aria-label": "Instructions", onkeydown, onpointerleave }, ...lines, rest),
  );
}
