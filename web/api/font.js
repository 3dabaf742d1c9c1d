/** @import { DecodedFont, DecodedGlyph, Glyph, PackedFile, PackedFont } from "./types.js" */

/** The code of a fallback glyph that stands for no character. */
export const UNCODED = 0x7fffffff;

const FIELDS = 8;

/** @param {PackedFont} font */
export const glyphCount = (font) => font.table.length / FIELDS;

/**
 * @param {PackedFont} font
 * @param {number} index
 */
export const codeAt = (font, index) => font.table[index * FIELDS];

/** @param {PackedFont} font */
export const codesOf = (font) =>
  Array.from({ length: glyphCount(font) }, (_, index) => codeAt(font, index));

/**
 * @param {PackedFont} font
 * @param {number} index
 * @returns {Glyph}
 */
export function glyphAt(font, index) {
  const [code, advance, left, top, width, height, pixels, colors] = font.table.subarray(
    index * FIELDS,
  );
  const area = width * height;
  const glyph = {
    code,
    advance,
    left,
    top,
    width,
    height,
    pixels: font.pixels.subarray(pixels, pixels + area),
  };
  return colors < 0 ? glyph : { ...glyph, colors: font.colors.subarray(colors, colors + 3 * area) };
}

/**
 * @param {PackedFont} font
 * @param {number | null} code
 * @returns {Glyph | undefined}
 */
export function findGlyph(font, code) {
  if (code === null) return undefined;
  // The engine keeps glyphs in the order of their codes.
  let [low, high] = [0, glyphCount(font)];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (codeAt(font, middle) < code) low = middle + 1;
    else high = middle;
  }
  return codeAt(font, low) === code ? glyphAt(font, low) : undefined;
}

/**
 * The widest glyph's width, and the rows that all glyphs span. It reads the table in place, which
 * keeps 20,000 glyphs quick.
 * @param {PackedFont} font
 */
export function commonBox({ table }) {
  let [width, top, bottom] = [1, 1, 0];
  for (let at = 0; at < table.length; at += FIELDS) {
    width = Math.max(width, table[at + 4]);
    top = Math.max(top, table[at + 3]);
    bottom = Math.min(bottom, table[at + 3] - table[at + 5]);
  }
  return { width, top, height: top - bottom };
}

/**
 * @template {Uint8Array | Int32Array | Uint32Array} Numbers
 * @param {Numbers} numbers
 * @param {number} size
 * @param {number} [count]
 */
export function chunks(numbers, size, count = numbers.length / size) {
  return Array.from(
    { length: count },
    (_, i) => /** @type {Numbers} */ (numbers.subarray(i * size, (i + 1) * size)),
  );
}

/**
 * Rows are cut when they are asked for, because a large font has half a million.
 * @param {Glyph} glyph
 * @returns {DecodedGlyph}
 */
const withRows = (glyph) => ({
  ...glyph,
  get rows() {
    return chunks(glyph.pixels, glyph.width, glyph.height);
  },
});

/**
 * @param {PackedFile} file
 * @returns {DecodedFont}
 */
export function unpackFile({
  format,
  size,
  options,
  header,
  sections,
  blankIsAbsent,
  faces,
  warnings,
  font,
}) {
  const all = Array.from({ length: glyphCount(font) }, (_, i) => withRows(glyphAt(font, i)));
  const fallback = all.find((glyph) => glyph.code === font.fallback);
  const { name, copyright, ascent, descent, lineHeight } = font;
  return {
    ...{ format, size, options, name, copyright, ascent, descent, lineHeight, header, sections },
    glyphs: all.filter((glyph) => glyph.code !== UNCODED),
    fallback: fallback?.code === UNCODED ? { ...fallback, code: null } : (fallback ?? null),
    kerning: chunks(font.kerning, 3).map(([left, right, pixels]) => [left, right, pixels]),
    blankIsAbsent,
    faces,
    warnings,
  };
}
