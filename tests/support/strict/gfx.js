// Reads our GFX headers as the libraries do, with none of the engine's code.
import assert from "node:assert/strict";
import { bitsAt, bodyOf, numbersIn, rowsIn, times, wordsIn } from "./bits.js";

export function readGfx(bytes, name = "font") {
  const text = String(Buffer.from(bytes));
  const bitmap = numbersIn(bodyOf(text, `${name}Bitmaps`));
  const entries = rowsIn(bodyOf(text, `${name}Glyphs`)).map((row) => row.map(Number));
  const [first, last, lineHeight] = wordsIn(bodyOf(text, name)).slice(-3).map(Number);
  assert.equal(entries.length, last - first + 1);
  const glyphs = entries.flatMap(([offset, width, height, advance, left, y], index) => {
    assert.ok(offset + (width * height) / 8 <= 65536 && Math.max(width, height, advance) < 256);
    assert.ok([left, y].every((it) => it >= -128 && it < 128));
    if (advance === 0 && width * height === 0) return [];
    const take = bitsAt(bitmap, offset);
    const pixels = times(width * height, () => 255 * take(1));
    // LovyanGFX reads on until a bit differs.
    while (pixels.length > 0 && 255 * take(1) === pixels.at(-1));
    return [{ code: first + index, advance, left, top: 1 - y, width, height, pixels }];
  });
  return { glyphs, entries, last, lineHeight };
}
