import { brotliCompressSync, constants } from "node:zlib";

/** Big-endian 16-bit words. */
export const words = (...values) =>
  Buffer.from(Uint16Array.from(values.flat(Infinity)).buffer).swap16();

const long = (value) => [value >>> 16, value & 0xffff];

/** A clockwise contour. */
export const rectangle = (left, bottom, right, top) => [
  [left, bottom],
  [left, top],
  [right, top],
  [right, bottom],
];

function outline(contours) {
  const points = contours.flat();
  if (points.length === 0) return Buffer.alloc(0);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const steps = (values) => values.map((value, at) => value - (values[at - 1] ?? 0));
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const ends = contours.map((_, at) => contours.slice(0, at + 1).flat().length - 1);
  return Buffer.concat([
    words(contours.length, box, ends, 0),
    Buffer.alloc(points.length, 1),
    words(steps(xs), steps(ys)),
    Buffer.alloc(points.length % 2),
  ]);
}

/**
 * The tables of a TrueType font without hints. A glyph is `{first, last, advance, contours}`, and
 * stands for each character from `first` to `last`. The glyphs are numbered from 1.
 */
export function tablesOf(glyphs, em = 1000) {
  const all = [{ advance: em / 2, contours: [] }, ...glyphs];
  const outlines = all.map(({ contours }) => outline(contours));
  const offsets = [0, ...outlines].map((_, at) => Buffer.concat(outlines.slice(0, at)).length);
  const bearing = (data) => (data.length > 0 ? data.readInt16BE(2) : 0);
  const groups = glyphs
    .map(({ first, last = first }, at) => [first, last, at + 1])
    .sort((a, b) => a[0] - b[0]);
  const zeros = (count) => Array(count).fill(0);
  return {
    cmap: words(
      [0, 1, 3, 10, long(12), 13, 0, long(16 + 12 * groups.length), long(0), long(groups.length)],
      groups.flat().map(long),
    ),
    glyf: Buffer.concat(outlines),
    head: words(1, zeros(5), long(0x5f0f3cf5), 1, em, zeros(8), 0, 0, em, em, 0, 8, 2, 1, 0),
    hhea: words(1, 0, 0.8 * em, -0.2 * em, 0, em, 0, 0, em, 1, zeros(7), all.length),
    hmtx: words(all.map(({ advance }, at) => [advance, bearing(outlines[at])])),
    loca: words(offsets.map(long)),
    maxp: words(1, 0, all.length, 999, 99, 0, 0, 1, zeros(8)),
  };
}

export function sfntOf(tables) {
  const tags = Object.keys(tables).sort();
  const padded = tags.map((tag) =>
    Buffer.concat([tables[tag], Buffer.alloc(-tables[tag].length & 3)]),
  );
  let offset = 12 + 16 * tags.length;
  const records = tags.flatMap((tag, at) => {
    offset += padded[at - 1]?.length ?? 0;
    return [Buffer.from(tag), words(0, 0, long(offset), long(tables[tag].length))];
  });
  return new Uint8Array(Buffer.concat([words(1, 0, tags.length, 0, 0, 0), ...records, ...padded]));
}

export const ttfOf = (glyphs, em) => sfntOf(tablesOf(glyphs, em));

export const BLOCK = [
  [
    [70, 0],
    [113, 700],
    [521, 700],
    [533, 0],
  ],
];

/** One shape for every character, so that a font holds exactly what was asked for. */
export const every = ttfOf([{ first: 0x20, last: 0x2ffff, advance: 600, contours: BLOCK }]);

/** A WOFF2 whose tables are not transformed. */
export function woff2Of(tables) {
  const base128 = (value) =>
    [28, 21, 14, 7, 0]
      .filter((shift) => value >> shift || !shift)
      .map((shift) => ((value >> shift) & 127) | (shift ? 128 : 0));
  const entries = Object.entries(tables);
  const directory = entries.map(([tag, { length }]) =>
    Buffer.from([/glyf|loca/.test(tag) ? 0xff : 0x3f, ...Buffer.from(tag), ...base128(length)]),
  );
  const data = Buffer.concat(Object.values(tables));
  const packed = brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });
  const body = Buffer.concat([...directory, packed]);
  const padding = Buffer.alloc(-body.length & 3);
  const size = long(48 + body.length + padding.length);
  const unpacked = long(12 + 20 * entries.length + data.length);
  const header = words(
    1,
    0,
    size,
    entries.length,
    0,
    unpacked,
    long(packed.length),
    Array(12).fill(0),
  );
  return Buffer.concat([Buffer.from("wOF2"), header, body, padding]);
}
