import assert from "node:assert/strict";
import { kiln } from "./files.js";
import { looks } from "./glyphs.js";

/** DejaVu Sans, printable ASCII, 1 bpp, through otf2bdf and u8g2's bdfconv: bytes by pixel size. */
export const U8G2 = { 12: 1199, 16: 1539, 24: 2280, 32: 3086, 48: 4708 };

/** Encodes a font again in its own layout, checks that it is the same font, and returns its size. */
export function sizeAgain({ name, bytes }, set) {
  const before = kiln.decode(bytes);
  const again = kiln.convert(bytes, { format: before.format, set }).bytes;
  const essence = ({ glyphs, lineHeight, options }) => [
    glyphs.map(looks),
    lineHeight,
    options.packing,
    options["pixel-order"],
    options.bpp,
  ];
  assert.deepEqual(essence(kiln.decode(again)), essence(before), name);
  return again.length;
}
