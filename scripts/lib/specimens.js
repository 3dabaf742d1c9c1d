/** @import { Picture } from "../../web/api/types.js" */
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const MARGIN = 6;

/**
 * @typedef {object} Cell
 * @property {Picture} picture
 * @property {boolean} [dim] For a caption.
 */

/**
 * Writes rows of pictures as a table, white on black.
 * @param {string} path
 * @param {Cell[][]} rows A row of one cell is a heading, and sets no column's width.
 * @param {number} zoom
 */
export function writeTable(path, rows, zoom) {
  const { PNG } = createRequire(import.meta.url)("pngjs");
  const tabular = rows.filter((row) => row.length > 1);
  const widths = tabular[0].map(
    (_, column) => Math.max(...tabular.map((row) => row[column].picture.width)) + 2 * MARGIN,
  );
  const heights = rows.map((row) => Math.max(...row.map(({ picture }) => picture.height)) + 2);
  const sum = (/** @type {number[]} */ lengths) => lengths.reduce((a, b) => a + b, MARGIN);
  const png = new PNG({ width: sum(widths) * zoom, height: (sum(heights) + MARGIN) * zoom });
  png.data.fill(Uint8Array.of(0, 0, 0, 255));
  rows.forEach((row, index) =>
    row.forEach(({ picture: { width, height, pixels }, dim }, column) => {
      const [left, top] = [sum(widths.slice(0, column)), sum(heights.slice(0, index))];
      for (let y = 0; y < height * zoom; y++) {
        for (let x = 0; x < width * zoom; x++) {
          const value = pixels[Math.floor(y / zoom) * width + Math.floor(x / zoom)];
          const at = 4 * ((top * zoom + y) * png.width + left * zoom + x);
          png.data.set(dim ? [value * 0.9, value * 0.65, value * 0.3] : [value, value, value], at);
        }
      }
    }),
  );
  writeFileSync(path, PNG.sync.write(png));
}
