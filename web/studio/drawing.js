/** @import { Glyph } from "../api/types.js" */
import { paste } from "../view/pixels.js";

/**
 * A rectangle of pixels. `left` counts from the pen and `top` up from the baseline.
 * @typedef {{left: number, top: number, width: number, height: number}} Box
 */

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {Box}
 */
export function unite(a, b) {
  const boxes = [a, b].filter(({ width, height }) => width > 0 && height > 0);
  if (boxes.length === 0) return b;
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.max(...boxes.map((box) => box.top));
  const right = Math.max(...boxes.map((box) => box.left + box.width));
  const bottom = Math.min(...boxes.map((box) => box.top - box.height));
  return { left, top, width: right - left, height: top - bottom };
}

/**
 * A copy of the glyph in a box that holds its own.
 * @param {Glyph} glyph
 * @param {Box} box
 * @returns {Glyph}
 */
export function padded(glyph, box) {
  const pixels = new Uint8Array(box.width * box.height);
  const colors = glyph.colors && new Uint8Array(3 * pixels.length).fill(255);
  const copy = {
    code: glyph.code,
    advance: glyph.advance,
    ...box,
    pixels,
    ...(colors && { colors }),
  };
  paste(glyph, copy, glyph.left - box.left, box.top - glyph.top);
  return copy;
}

/**
 * @param {Glyph} glyph
 * @param {{left: number, top: number}} pixel
 */
export function coverageAt(glyph, { left, top }) {
  const [x, y] = [left - glyph.left, glyph.top - top];
  return x >= 0 && y >= 0 && x < glyph.width && y < glyph.height
    ? glyph.pixels[y * glyph.width + x]
    : 0;
}

/**
 * @param {Glyph} glyph
 * @param {{left: number, top: number}} from
 * @param {{left: number, top: number}} to
 * @param {number} coverage
 * @returns {Glyph} the same object if no pixel changes
 */
export function withLine(glyph, from, to, coverage) {
  const steps = Math.max(1, Math.abs(to.left - from.left), Math.abs(to.top - from.top));
  for (let step = 0; step <= steps; step++) {
    const left = Math.round(from.left + ((to.left - from.left) * step) / steps);
    const top = Math.round(from.top + ((to.top - from.top) * step) / steps);
    if (coverageAt(glyph, { left, top }) === coverage) continue;
    glyph = padded(glyph, unite(glyph, { left, top, width: 1, height: 1 }));
    const at = (glyph.top - top) * glyph.width + left - glyph.left;
    glyph.pixels[at] = coverage;
    glyph.colors?.fill(255, 3 * at, 3 * at + 3);
  }
  return glyph;
}

/**
 * @param {number} code
 * @param {number} advance
 * @returns {Glyph}
 */
export const blankGlyph = (code, advance) => ({
  code,
  advance,
  left: 0,
  top: 0,
  width: 0,
  height: 0,
  pixels: new Uint8Array(),
});
