import assert from "node:assert/strict";
import { conformance, kiln } from "./files.js";
import { essence, looks } from "./glyphs.js";

/** DejaVu Sans, printable ASCII, 1 bpp, through otf2bdf and u8g2's bdfconv: bytes by pixel size. */
export const U8G2 = { 12: 1199, 16: 1539, 24: 2280, 32: 3086, 48: 4708 };

/** Encodes a font again in its own layout, checks that it is the same font, and returns its size. */
export function sizeAgain({ name, bytes }, set) {
  const before = kiln.decode(bytes);
  const again = kiln.convert(bytes, { format: before.format, set }).bytes;
  const layout = ({ glyphs, lineHeight, options }) => [
    glyphs.map(looks),
    lineHeight,
    options.packing,
    options["pixel-order"],
    options.bpp,
  ];
  assert.deepEqual(layout(kiln.decode(again)), layout(before), name);
  return again.length;
}

/** The conformance fonts that a format's own generator wrote, unchanged. */
export function generatorFonts(format) {
  const theirs = { lvgl: /^(plain|rle)/, u8g2: /^(DejaVu|fixed|many)/, gfx: /\dpt\db/ }[format];
  return conformance(format)
    .filter(({ name }) => theirs.test(name))
    .flatMap(({ name, bytes }) =>
      Array.from({ length: kiln.decode(bytes).faces.length || 1 }, (_, face) => ({
        name,
        bytes,
        face,
        font: kiln.decode(bytes, { face }),
      })),
    );
}

/** Writes a font again in its own format, checks its ink and steps, and gives both sizes. */
export function rewritten({ name, bytes, face = 0, font = kiln.decode(bytes, { face }) }, set) {
  const again = kiln.decode(kiln.convert(bytes, { format: font.format, face, set }).bytes);
  assert.deepEqual({ ...essence(again), lineHeight: font.lineHeight }, essence(font), name);
  return { ours: again.size, theirs: font.size };
}

export const total = (items, key) => items.reduce((sum, it) => sum + it[key], 0);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, it) => sum + Math.log(it), 0) / values.length);
