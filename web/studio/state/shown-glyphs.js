// Glyphs as the editor shows them: with the newest edits, before the font is made again.
/** @import { GlyphKey } from "../../api/identity.js" */
/** @import { Edit, Glyph } from "../../api/types.js" */
/** @import { Baked, Font, State } from "./store.js" */
import { codeAt, findGlyph } from "../../api/font.js";
import { codeOf, keyAt } from "../../api/identity.js";
import { deletedGlyphs } from "./changes/characters.js";
import { glyphEdits, isFixed } from "./changes/edits.js";
import { bakedOf } from "./selectors.js";

/**
 * @typedef {object} Adjustment What spacing, monospace and condensing add to a drawing.
 * @property {number} sourceAdvance The advance that the glyph's source gives it.
 * @property {number} advance
 * @property {number} left
 *
 * @typedef {{key: GlyphKey, glyph: Glyph, adjustment?: Adjustment}} ShownGlyph
 */

/**
 * @param {Baked} baked
 * @param {number} code
 * @returns {Adjustment | undefined}
 */
function adjustmentAt({ adjustments = new Int32Array() }, code) {
  const FIELDS = 4;
  let [low, high] = [0, adjustments.length / FIELDS];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (adjustments[middle * FIELDS] < code) low = middle + 1;
    else high = middle;
  }
  const [found, sourceAdvance, advance, left] = adjustments.subarray(low * FIELDS);
  return found === code ? { sourceAdvance, advance, left } : undefined;
}

/** @type {(own: number, adjustment?: Adjustment) => number} */
const shownAdvance = (own, adjustment) =>
  own > 0 ? Math.max(0, own + (adjustment?.advance ?? 0)) : own;

/**
 * @param {Glyph | undefined} glyph as it was baked, with the edit `applied`
 * @param {Edit | undefined} edit
 * @param {Edit | undefined} applied
 * @param {Adjustment} [adjustment]
 * @returns {Omit<Glyph, "code"> | undefined}
 */
function withEdit(glyph, edit, applied, adjustment) {
  if (glyph && edit === applied) return glyph;
  const by = edit && isFixed(edit) ? undefined : adjustment;
  if (edit && edit.kind !== "nudge") {
    if (!glyph && edit.kind === "change") return undefined;
    const { advance, left, top, width, height, pixels, colors } = edit;
    const picture = { width, height, pixels, ...(colors && { colors }) };
    return { ...picture, advance: shownAdvance(advance, by), left: left + (by?.left ?? 0), top };
  }
  if (!glyph) return undefined;
  /** @param {"advance" | "left" | "top"} name */
  const moved = (name) =>
    glyph[name] + (edit?.[name] ?? 0) - (applied?.kind === "nudge" ? applied[name] : 0);
  const own =
    by && Math.max(Math.min(0, by.sourceAdvance), by.sourceAdvance + (edit?.advance ?? 0));
  const advance = own === undefined ? moved("advance") : shownAdvance(own, by);
  return { ...glyph, advance, left: moved("left"), top: moved("top") };
}

/**
 * @param {Font} font
 * @param {Baked} baked an earlier state of it
 * @returns {(key: GlyphKey) => ShownGlyph | undefined} nothing for a glyph that the font lacks
 */
export function shownGlyphs(font, baked) {
  const [editOf, appliedTo] = [font.edits, baked.edits].map(glyphEdits);
  const isDeleted = deletedGlyphs(font);
  return (key) => {
    if (isDeleted(key)) return undefined;
    const code = codeOf(baked, key) ?? -1;
    const adjustment = adjustmentAt(baked, code);
    const baseGlyph = baked.unfitted && findGlyph(baked.unfitted, code);
    const glyph = withEdit(baseGlyph, editOf(key), appliedTo(key), adjustment);
    return glyph && { key, glyph: { ...glyph, code }, adjustment };
  };
}

/**
 * The glyph that is open: the user's choice, or else "A" or the font's first.
 * @param {State} state
 * @param {Baked} baked
 */
export function selectedKey({ selected }, baked) {
  const font = baked.unfitted;
  return (
    selected ?? keyAt(baked, (font && (findGlyph(font, 0x41)?.code ?? codeAt(font, 0))) ?? 0x41)
  );
}

/**
 * That glyph's code, if it has one.
 * @param {State} state
 */
export function selectedCode(state) {
  const baked = bakedOf(state);
  return (baked && codeOf(baked, selectedKey(state, baked))) ?? null;
}
