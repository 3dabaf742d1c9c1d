// Reads our LVGL files by the rules of LVGL's versions, with none of the engine's code.
import assert from "node:assert/strict";
import { bitsAt, bodyOf, numbersIn, rowsIn, times, wordsIn } from "./bits.js";

const TYPES = ["FORMAT0_FULL", "SPARSE_FULL", "FORMAT0_TINY", "SPARSE_TINY"];

function fromSource(text) {
  const member = (name) => new RegExp(`\\.${name} = &?([\\w-]+)`).exec(text)[1];
  const list = (name) => (name === "NULL" ? [] : numbersIn(bodyOf(text, name)));
  const [lineHeight, bpp, coding, scale] = [
    "line_height",
    "bpp",
    "bitmap_format",
    "kern_scale",
  ].map((it) => Number(member(it)));
  const bitmap = list(member("glyph_bitmap"));
  const records = rowsIn(bodyOf(text, member("glyph_dsc"))).map((row) => {
    const [index, advance, width, height, left, bottom] = row.map(Number);
    return {
      advance,
      width,
      height,
      left,
      bottom,
      end: bitmap.length,
      bits: () => bitsAt(bitmap, index),
    };
  });
  const ranges = rowsIn(bodyOf(text, member("cmaps"))).map(
    ([start, length, first, codes, ids, , type]) => ({
      ...{ start: Number(start), length: Number(length), first: Number(first) },
      ...{ codes: list(codes), ids: list(ids), type: TYPES.findIndex((it) => type.endsWith(it)) },
    }),
  );
  assert.equal(ranges.length, Number(member("cmap_num")));
  const font = { lineHeight, bpp, coding, scale, records, ranges };
  if (member("kern_dsc") === "NULL") return font;
  const parts = wordsIn(bodyOf(text, member("kern_dsc")));
  if (member("kern_classes") === "0")
    return { ...font, pairs: list(parts[0]), values: list(parts[1]), wide: parts[3] === "1" };
  const [values, lefts, rights] = parts.slice(0, 3).map(list);
  return { ...font, values, lefts, rights, columns: Number(parts[4]) };
}

function fromBinary(file) {
  const blocks = {};
  for (let at = 0; at < file.length; at += file.readUInt32LE(at))
    blocks[file.toString("latin1", at + 4, at + 8)] = file.subarray(at, at + file.readUInt32LE(at));
  const { head, cmap, loca, glyf, kern } = blocks;
  assert.equal(Object.keys(blocks).join(), `head,cmap,loca,glyf${head[12] > 3 ? ",kern" : ""}`);
  const list = (block, at, count, size) =>
    times(count, (i) => block.readUIntLE(at + size * i, size));
  const [long, wide, fine, bpp, placeBits, sizeBits, advanceBits, coding] = head.subarray(34);
  const offsets = list(loca, 12, loca.readUInt32LE(8), long ? 4 : 2);
  const records = offsets.map((offset, id) => {
    if (id === 0) return {};
    const own = glyf.subarray(offset, offsets[id + 1]);
    const take = bitsAt(own, 0);
    const advance = (advanceBits ? take(advanceBits) : head.readUInt16LE(30)) * (fine ? 1 : 16);
    const [left, bottom] = times(
      2,
      () => (take(placeBits) << (32 - placeBits)) >> (32 - placeBits),
    );
    const [width, height] = times(2, () => take(sizeBits));
    const bits = () => Object.assign(bitsAt(own, 0), { position: take.position });
    return { advance, left, bottom, width, height, bits, end: own.length };
  });
  const ranges = times(cmap.readUInt32LE(8), (i) => {
    const [offset, start] = list(cmap, 12 + 16 * i, 2, 4);
    const [length, first, count, type] = list(cmap, 20 + 16 * i, 4, 2);
    if (type === 0) assert.ok(count <= 255, "the loader counts these in a byte");
    const codes = list(cmap, offset, type % 2 ? count : 0, 2);
    const ids = list(cmap, offset + 2 * codes.length, type < 2 ? count : 0, type + 1);
    return { start, length, first, type, codes, ids };
  });
  const lineHeight = head.readUInt16LE(16) - head.readInt16LE(18);
  const font = { lineHeight, bpp, coding, scale: head.readUInt16LE(32), records, ranges };
  if (!kern) return font;
  const valuesAt = (at) => times(kern.length - at, (i) => kern.readInt8(at + i));
  if (kern[8] === 0) {
    const pairs = list(kern, 16, 2 * kern.readUInt32LE(12), 1 + wide);
    return { ...font, pairs, wide, values: valuesAt(16 + pairs.length * (1 + wide)) };
  }
  const count = kern.readUInt16LE(12);
  const [lefts, rights] = times(2, (i) => list(kern, 16 + i * count, count, 1));
  return { ...font, lefts, rights, columns: kern[15], values: valuesAt(16 + 2 * count) };
}

/** LVGL 8 takes in the code after a range, and only from 9.3 is a zero in a list of ids a hole. */
function idOf({ ranges }, code, version) {
  for (const { start, length, first, type, codes, ids } of ranges) {
    const distance = code - start;
    if (distance < 0 || distance >= length + (version < 9)) continue;
    if (type === 2) return first + distance;
    const at = type === 0 ? distance : codes.indexOf(distance);
    if (at < 0) return 0;
    if (type === 3) return first + at;
    assert.ok(at < ids.length, "a read past a list of ids");
    if (type === 1 || ids[at] !== 0 || at === 0 || version < 9.3) return first + ids[at];
  }
  return 0;
}

function levelsOf({ bpp, coding }, { width, height }, take) {
  const area = width * height;
  if (coding === 0) return times(area, () => take(bpp));
  const levels = [];
  for (let fresh = true; levels.length < area;) {
    const value = take(bpp);
    const repeats = !fresh && value === levels.at(-1);
    levels.push(value);
    fresh = repeats;
    for (let ones = 1; repeats && ones <= 11 && levels.length < area && take(1); ones++)
      levels.push(...Array(ones === 11 ? take(6) : 1).fill(value));
  }
  assert.equal(levels.length, area);
  for (let at = width; coding === 1 && at < area; at++) levels[at] ^= levels[at - width];
  return levels;
}

function kerningOf(font, glyphs) {
  const { pairs = [], values, lefts, rights, columns, scale, records } = font;
  const keys = times(pairs.length / 2, (i) => pairs[2 * i] * 65536 + pairs[2 * i + 1]);
  assert.ok(
    keys.every((key, i) => i === 0 || key > keys[i - 1]),
    "pairs must ascend",
  );
  if (keys.length > 0 && records.length > 256) assert.ok(font.wide, "LVGL 8 needs wide ids");
  if (lefts) assert.deepEqual([lefts.length, rights.length], [records.length, records.length]);
  assert.ok((values ?? []).every((it) => it >= -128 && it <= 127));
  const byPair = new Map(keys.map((key, i) => [key, values[i]]));
  const valueOf = (a, b) =>
    lefts
      ? lefts[a] && rights[b] && values[(lefts[a] - 1) * columns + rights[b] - 1]
      : (byPair.get(a * 65536 + b) ?? 0);
  return (values ? glyphs : []).flatMap((a) =>
    glyphs.flatMap((b) => {
      const step = (records[a.id].advance + ((valueOf(a.id, b.id) * scale) >> 4) + 8) >> 4;
      assert.ok(step >= 0);
      return step === a.advance ? [] : [[a.code, b.code, step - a.advance]];
    }),
  );
}

export function readLvgl(bytes) {
  const file = Buffer.from(bytes);
  const isBinary = file.toString("latin1", 4, 8) === "head";
  const font = isBinary ? fromBinary(file) : fromSource(String(file));
  assert.ok(font.ranges.length <= 511);
  assert.ok(font.coding === 0 ? font.bpp !== 3 : [2, 3, 4].includes(font.bpp));
  const codes = new Set(
    font.ranges.flatMap(({ start, length }) => times(length + 1, (i) => start + i)),
  );
  const last = font.records.findLast((it) => it.width);
  const glyphs = [...codes]
    .sort((a, b) => a - b)
    .flatMap((code) => {
      const id = idOf(font, code, 9.5);
      assert.deepEqual([idOf(font, code, 8), idOf(font, code, 9.2)], [id, id], `code ${code}`);
      if (id === 0) return [];
      const record = font.records[id];
      const take = record.bits();
      const pixels = levelsOf(font, record, take).map((it) =>
        Math.round((it * 255) / (2 ** font.bpp - 1) - 0.1),
      );
      if (font.coding !== 0 && (!isBinary || record === last))
        assert.ok(take.position >> 3 < record.end, "the decoder of runs reads a byte too far");
      assert.ok(record.advance >= 0);
      const { left, bottom, width, height } = record;
      return [
        {
          id,
          code,
          advance: (record.advance + 8) >> 4,
          left,
          top: bottom + height,
          width,
          height,
          pixels,
        },
      ];
    });
  return { glyphs, kerning: kerningOf(font, glyphs), lineHeight: font.lineHeight, tables: font };
}
