/** @import { Glyph } from "../../../api/types.js" */
import { WHITE, paste } from "../../../view/pixels.js";

/**
 * A rectangle of pixels. `left` counts from the pen and `top` up from the baseline.
 * @typedef {{left: number, top: number, width: number, height: number}} Box
 * @typedef {{left: number, top: number}} Pixel
 * @typedef {{coverage: number, color?: number[]}} Ink White unless it has a colour.
 */

/** @type {Ink} */
export const NO_INK = { coverage: 0 };

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {Box}
 */
export function unite(a, b) {
  const boxes = [a, b].filter(({ width, height }) => width > 0 && height > 0);
  if (boxes.length === 0) return { left: 0, top: 0, width: 0, height: 0 };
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

/** @type {(box: Box, pixel: Pixel) => boolean} */
export const holds = (box, { left, top }) =>
  left >= box.left && left < box.left + box.width && top <= box.top && top > box.top - box.height;

/** @type {(a: Pixel, b: Pixel) => Box} */
export const boxBetween = (a, b) =>
  unite({ ...a, width: 1, height: 1 }, { ...b, width: 1, height: 1 });

/** @type {(glyph: Glyph, pixel: Pixel) => number} */
const indexOf = (glyph, { left, top }) => (glyph.top - top) * glyph.width + left - glyph.left;

/** @type {(glyph: Glyph, pixel: Pixel) => Ink} */
export function inkAt(glyph, pixel) {
  if (!holds(glyph, pixel)) return NO_INK;
  const at = indexOf(glyph, pixel);
  return {
    coverage: glyph.pixels[at],
    color: glyph.colors && [...glyph.colors.subarray(3 * at, 3 * at + 3)],
  };
}

/** @type {(a: Ink, b: Ink) => boolean} */
const looksAlike = (a, b) =>
  a.coverage === b.coverage &&
  (a.coverage === 0 || String(a.color ?? WHITE) === String(b.color ?? WHITE));

/**
 * @param {Glyph} glyph
 * @param {Pixel[]} pixels
 * @param {(pixel: Pixel) => Ink} inkFor
 * @returns {Glyph} the same object if nothing changes
 */
export function painted(glyph, pixels, inkFor) {
  const changes = pixels
    .map((pixel) => ({ ...pixel, width: 1, height: 1, ...inkFor(pixel) }))
    .filter((change) => !looksAlike(change, inkAt(glyph, change)));
  if (changes.length === 0) return glyph;
  const copy = padded(
    glyph,
    changes.reduce((box, it) => unite(box, it), unite(glyph, glyph)),
  );
  if (changes.some(({ color = WHITE }) => String(color) !== String(WHITE)))
    copy.colors ??= new Uint8Array(3 * copy.pixels.length).fill(255);
  for (const change of changes) {
    copy.pixels[indexOf(copy, change)] = change.coverage;
    if (change.coverage > 0) copy.colors?.set(change.color ?? WHITE, 3 * indexOf(copy, change));
  }
  return copy;
}

/** @type {(box: Box) => Pixel[]} */
const pixelsIn = ({ left, top, width, height }) =>
  Array.from({ length: width * height }, (_, at) => ({
    left: left + (at % width),
    top: top - Math.floor(at / width),
  }));

/** @type {(from: Pixel, to: Pixel) => Pixel[]} */
export function line(from, to) {
  const steps = Math.max(1, Math.abs(to.left - from.left), Math.abs(to.top - from.top));
  return Array.from({ length: steps + 1 }, (_, step) => ({
    left: Math.round(from.left + ((to.left - from.left) * step) / steps),
    top: Math.round(from.top + ((to.top - from.top) * step) / steps),
  }));
}

/** @type {(from: Pixel, to: Pixel) => Pixel[]} */
export const rectangle = (from, to) =>
  pixelsIn(boxBetween(from, to)).filter(
    ({ left, top }) => [from.left, to.left].includes(left) || [from.top, to.top].includes(top),
  );

/**
 * The pixels of one ink that can be reached from this one, within a box.
 * @type {(glyph: Glyph, start: Pixel, within: Box) => Pixel[]}
 */
export function region(glyph, start, within) {
  const ink = inkAt(glyph, start);
  const found = new Map([[`${start.left} ${start.top}`, start]]);
  for (const { left, top } of found.values()) {
    for (const [right, up] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const next = { left: left + right, top: top + up };
      if (holds(within, next) && looksAlike(ink, inkAt(glyph, next)))
        found.set(`${next.left} ${next.top}`, next);
    }
  }
  return [...found.values()];
}

/** @type {(glyph: Glyph) => Box} */
export const inkBox = (glyph) =>
  pixelsIn(glyph)
    .filter((pixel) => glyph.pixels[indexOf(glyph, pixel)] > 0)
    .map((pixel) => boxBetween(pixel, pixel))
    .reduce(unite, { left: 0, top: 0, width: 0, height: 0 });

/** @type {(glyph: Glyph, box: Box) => Glyph} */
export const cleared = (glyph, box) => painted(glyph, pixelsIn(box), () => NO_INK);

/**
 * What lies in the box, as a glyph of that size.
 * @type {(glyph: Glyph, box: Box) => Glyph}
 */
export const cutOut = (glyph, box) =>
  painted(padded(blankGlyph(glyph.code, glyph.advance), box), pixelsIn(box), (pixel) =>
    inkAt(glyph, pixel),
  );

/** @type {(glyph: Glyph, above: Glyph) => Glyph} */
export const overlaid = (glyph, above) =>
  painted(
    glyph,
    pixelsIn(above).filter((pixel) => inkAt(above, pixel).coverage > 0),
    (pixel) => inkAt(above, pixel),
  );

/**
 * @template {Box} Moved
 * @param {Moved} box
 * @param {Pixel} by
 */
export const shifted = (box, by) => ({ ...box, left: box.left + by.left, top: box.top + by.top });

/** @type {(glyph: Glyph, box: Box, by: Pixel) => Glyph} */
export const moved = (glyph, box, by) =>
  by.left || by.top ? overlaid(cleared(glyph, box), shifted(cutOut(glyph, box), by)) : glyph;

/** @type {(glyph: Glyph, box: Box, sideways: boolean) => Glyph} */
export const flipped = (glyph, box, sideways) =>
  painted(glyph, pixelsIn(box), ({ left, top }) =>
    inkAt(glyph, {
      left: sideways ? 2 * box.left + box.width - 1 - left : left,
      top: sideways ? top : 2 * box.top - box.height + 1 - top,
    }),
  );

/** @type {(glyph: Glyph, box: Box) => Glyph} */
export const inverted = (glyph, box) =>
  painted(glyph, pixelsIn(box), (pixel) => ({ coverage: 255 - inkAt(glyph, pixel).coverage }));

/**
 * The line's height and the advance.
 * @param {Glyph} glyph
 * @param {{ascent: number, descent: number}} font
 * @returns {Box}
 */
export const cellOf = ({ advance }, { ascent, descent }) => ({
  left: 0,
  top: ascent,
  width: Math.max(1, advance),
  height: Math.max(1, ascent + descent),
});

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
