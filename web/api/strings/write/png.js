// The review page has thousands of tiny pictures, and the engine's writer takes a millisecond to start.
import { zlibSync } from "fflate/browser";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [GREY, COLOUR] = [0, 2];
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** @param {number} value */
const long = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

/** @type {(type: string, data: Iterable<number>) => number[]} */
function chunk(type, data) {
  const bytes = [...Array.from(type, (it) => it.charCodeAt(0)), ...data];
  const crc = bytes.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 0xff] ^ (sum >>> 8), -1);
  return [...long(bytes.length - type.length), ...bytes, ...long(~crc)];
}

/**
 * The picture on black.
 * @param {import("../../types.js").Picture} picture
 */
export function pngOf({ width, height, pixels, colors }) {
  const stride = colors ? 3 * width : width;
  const values = colors?.map((it, at) => (it * pixels[Math.floor(at / 3)]) / 255) ?? pixels;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++)
    rows.set(values.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const header = [...long(width), ...long(height), 8, colors ? COLOUR : GREY, 0, 0, 0];
  return Uint8Array.from(
    [
      SIGNATURE,
      chunk("IHDR", header),
      chunk("IDAT", zlibSync(rows, { level: 1, mem: 0 })),
      chunk("IEND", []),
    ].flat(),
  );
}
