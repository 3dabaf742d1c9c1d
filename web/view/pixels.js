/** @import { Picture, Rendered } from "../api/types.js" */
import { characterName } from "../api/spelling.js";
import { h, styled } from "./dom.js";

/** @typedef {ArrayLike<number>} Rgb */

export const WHITE = [255, 255, 255];

/**
 * The size of one font pixel in CSS pixels: near `zoom`, and a whole number of the screen's own.
 * @param {number} zoom
 */
export const pixelSize = (zoom) =>
  Math.max(1, Math.round(zoom * devicePixelRatio)) / devicePixelRatio;

/**
 * @param {() => void} listener
 * @param {AbortSignal} [signal]
 */
export function onPixelRatioChange(listener, signal) {
  const changed = () => {
    listener();
    onPixelRatioChange(listener, signal);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
    once: true,
    signal,
  });
}

/** @param {string} color in any CSS notation */
export function toRgb(color) {
  const context = /** @type {CanvasRenderingContext2D} */ (
    h("canvas").getContext("2d", { willReadFrequently: true })
  );
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return context.getImageData(0, 0, 1, 1).data;
}

/**
 * Copies a picture into a larger one, which has colours if it does.
 * @param {Picture} from
 * @param {Picture} into
 * @param {number} left
 * @param {number} top
 */
export function paste({ width, height, pixels, colors }, into, left, top) {
  for (let row = 0; row < height && width > 0; row++) {
    const [from, to] = [row * width, (top + row) * into.width + left];
    into.pixels.set(pixels.subarray(from, from + width), to);
    if (colors) into.colors?.set(colors.subarray(3 * from, 3 * (from + width)), 3 * to);
  }
}

/**
 * A canvas with one pixel for each of the font's. CSS enlarges it.
 * @param {Picture} picture
 * @param {{zoom?: number, ink?: Rgb, paper?: Rgb, width?: number, height?: number}} [look] Without
 *   `paper` the background is clear. `width` and `height` crop or pad.
 */
export function pictureCanvas(
  picture,
  { zoom = 1, ink = WHITE, paper, width = picture.width, height = picture.height } = {},
) {
  const image = new ImageData(Math.max(1, width), Math.max(1, height));
  const { data } = image;
  const { pixels, colors } = picture;
  if (paper)
    new Uint32Array(data.buffer).fill(
      new Uint32Array(Uint8Array.of(paper[0], paper[1], paper[2], 255).buffer)[0],
    );
  const [columns, rows] = [Math.min(width, picture.width), Math.min(height, picture.height)];
  for (let y = 0; y < rows; y++) {
    for (let x = 0, at = y * picture.width, out = 4 * y * width; x < columns; x++, at++, out += 4) {
      const coverage = pixels[at];
      if (coverage === 0) continue;
      for (let channel = 0; channel < 3; channel++) {
        const color = colors ? colors[3 * at + channel] : ink[channel];
        data[out + channel] = paper
          ? (color * coverage + paper[channel] * (255 - coverage)) / 255
          : color;
      }
      if (!paper) data[out + 3] = coverage;
    }
  }
  const canvas = h("canvas", { width: image.width, height: image.height, "aria-hidden": "true" });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  const size = pixelSize(zoom);
  return styled(canvas, {
    width: image.width * size,
    height: image.height * size,
    "image-rendering": "pixelated",
    display: "block",
  });
}

/**
 * Marks to lay over rendered text, where the font lacks a character.
 * @param {Rendered} rendered
 * @param {number} zoom
 */
export function missingMarks({ missing, baselines }, zoom) {
  const MOST = 200;
  const size = pixelSize(zoom);
  return missing.slice(0, MOST).map(({ code, x, baseline, width }) =>
    styled(h("span", { class: "missing", title: `${characterName(code)} is not in the font` }), {
      left: x * size,
      top: (baseline - baselines[0]) * size,
      width: Math.max(1, width) * size,
      height: baselines[0] * size,
    }),
  );
}
