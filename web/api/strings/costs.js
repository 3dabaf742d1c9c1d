// What each language takes on the device.
/** @import { Report } from "./check.js" */
import { codeAt, glyphAt, glyphCount } from "../font.js";
import { isPlaceholder } from "./placeholders.js";

/** Roughly what a format keeps of each glyph beside its pixels. */
const RECORD = 6;

/**
 * Each glyph's share of the font's bytes.
 * @param {import("./output-font.js").OutputFont} output
 */
function bytesByCode({ decoded: { font, extents }, footprint }) {
  const own = new Map();
  for (let at = 0; at < extents.length; at += 3) own.set(extents[at], extents[at + 2]);
  const weights = Array.from(
    { length: glyphCount(font) },
    (_, at) =>
      RECORD + (own.size > 0 ? (own.get(codeAt(font, at)) ?? 0) : glyphAt(font, at).pixels.length),
  );
  const total = weights.reduce((sum, it) => sum + it, 0);
  return new Map(
    weights.map((it, at) => [
      String.fromCodePoint(Math.min(codeAt(font, at), 0x10ffff)),
      (it * footprint) / total,
    ]),
  );
}

/**
 * For each language: the bytes of its own texts in UTF-8, and about those of the glyphs that no other
 * language uses.
 * @param {Report} report
 */
export function costsOf({ table: { languages }, cells, outputs }) {
  const costs = languages.map((language) => ({ language, texts: 0, glyphs: 0 }));
  /** For each font, the one language that uses a character, or -1. @type {Map<string, number>[]} */
  const users = outputs.map(() => new Map());
  for (const row of cells) {
    row.forEach(({ forms, fonts, isTranslated }, column) => {
      for (const { parts, text } of forms) {
        if (isTranslated) costs[column].texts += new TextEncoder().encode(text).length + 1;
        for (const character of parts.map((it) => (isPlaceholder(it) ? "" : it.text)).join(""))
          for (const font of fonts)
            users[font].set(
              character,
              (users[font].get(character) ?? column) === column ? column : -1,
            );
      }
    });
  }
  outputs.map(bytesByCode).forEach((bytes, font) => {
    for (const [character, column] of users[font])
      if (column >= 0) costs[column].glyphs += bytes.get(character) ?? 0;
  });
  return costs.map((it) => ({ ...it, glyphs: Math.round(it.glyphs) }));
}
