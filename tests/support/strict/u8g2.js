// Reads a u8g2 array as the library does, with none of the engine's code, and holds it to the rules
// that the other libraries add.
import assert from "node:assert/strict";
import { bitsAt } from "./bits.js";

function find(font, code) {
  if (code < 256) {
    let at = 23 + (code >= 97 ? font.readUInt16BE(19) : code >= 65 ? font.readUInt16BE(17) : 0);
    while (font.readUInt8(at + 1) !== 0 && font[at] !== code) at += font[at + 1];
    return font[at + 1] !== 0 && { stream: at + 2, end: at + font[at + 1] };
  }
  let entry = 23 + font.readUInt16BE(21);
  let at = entry + font.readUInt16BE(entry);
  while (font.readUInt16BE(entry + 2) < code) at += font.readUInt16BE((entry += 4));
  while (![0, code].includes(font.readUInt16BE(at))) at += font[at + 2];
  return font.readUInt16BE(at) !== 0 && { stream: at + 3, end: at + font[at + 2] };
}

function glyphAt(font, code, { stream, end }) {
  const take = bitsAt(font.subarray(0, end), stream, { lowFirst: true });
  const [width, height] = [take(font[4]), take(font[5])];
  const [left, bottom, advance] = [6, 7, 8].map((at) => take(font[at]) - 2 ** (font[at] - 1));
  const pixels = [];
  while (width > 0) {
    const group = [...Array(take(font[2])).fill(0), ...Array(take(font[3])).fill(255)];
    do pixels.push(...group);
    while (take(1));
    if (pixels.length >= width * height) break;
  }
  assert.equal(pixels.length, width * height, "surplus pixels are drawn");
  const [boxWidth, boxHeight, boxLeft, boxBottom] = [9, 10, 11, 12].map((at) => font.readInt8(at));
  const isCovered =
    left >= boxLeft &&
    left + width <= boxLeft + boxWidth &&
    bottom >= boxBottom &&
    bottom + height <= boxBottom + boxHeight;
  assert.ok(width === 0 || isCovered, `the font's box misses ${code}`);
  return { code, advance, left, top: bottom + height, width, height, pixels };
}

/** Asks for these codes, and for those next to them. */
export function readU8g2(bytes, codes) {
  const font = Buffer.from(bytes);
  assert.ok(font.subarray(2, 9).every((bits) => bits >= 1 && bits <= 8));
  assert.equal(font.readUInt16BE(font.length - 2), 0);
  const asked = [...new Set([...codes.flatMap((it) => [it - 1, it, it + 1]), 0xfffd])];
  const glyphs = asked
    .sort((a, b) => a - b)
    .flatMap((code) => {
      const place = find(font, code);
      return place ? [glyphAt(font, code, place)] : [];
    });
  return {
    glyphs,
    mode: font[1],
    lineHeight: font[10],
    heights: [13, 14, 15, 16].map((at) => font.readInt8(at)),
  };
}
