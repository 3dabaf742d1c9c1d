/** @import { GlyphKey } from "../../../api/identity.js" */
/** @import { Edit } from "../../../api/types.js" */
/** @import { Adjustment, ShownGlyph } from "../shown-glyphs.js" */
/** @import { Baked, FontChange } from "../store.js" */
import { UNCODED } from "../../../api/font.js";
import { identityOf, isByCode, isSameGlyph, keyAt, keyOf } from "../../../api/identity.js";

/** @typedef {{advance?: number, left?: number, top?: number}} Nudge */

const NO_PICTURE = { advance: 0, left: 0, top: 0, width: 0, height: 0, pixels: new Uint8Array() };

/**
 * Whether spacing, monospace and condensing pass over it.
 * @param {Edit} edit
 */
export const isFixed = (edit) => isByCode(edit) || Boolean(edit.fixed);

/**
 * An edit by code that is still here is of a character: `withIdentities` has seen to the others.
 * @param {Edit} edit
 */
export const subjectOf = (edit) => (isByCode(edit) ? (edit.code ?? 0) : keyOf(edit));

/** @param {Edit} edit */
export const isDrawing = ({ kind }) => kind === "change" || kind === "add";

/** @param {Edit} edit */
const isOfShape = (edit) => isDrawing(edit) || edit.kind === "nudge";

/**
 * The fallback glyph is no character, so its edits go by its code.
 * @param {GlyphKey} key
 */
const subjectFor = (key) => (key === UNCODED ? { code: UNCODED } : identityOf(key));

/**
 * Looks up values by their glyphs, quickly also where there are thousands.
 * @template Value
 * @param {[GlyphKey, Value][]} entries
 * @returns {(key: GlyphKey) => Value | undefined}
 */
function byGlyph(entries) {
  const exact = new Map(entries);
  const icons = entries.filter(([key]) => typeof key === "string");
  return (key) => exact.get(key) ?? icons.find(([other]) => isSameGlyph(other, key))?.[1];
}

/** @param {GlyphKey[]} keys */
export function isOneOf(keys) {
  const find = byGlyph(keys.map((key) => [key, true]));
  return (/** @type {GlyphKey} */ key) => find(key) === true;
}

/**
 * Finds a glyph's drawing or nudge. It has one at most.
 * @param {Edit[]} edits
 */
export const glyphEdits = (edits) =>
  byGlyph(edits.filter(isOfShape).map((it) => [subjectOf(it), it]));

/** @type {(edit: Edit, left: GlyphKey, right: GlyphKey) => boolean} */
export const isOfPair = (edit, left, right) =>
  edit.kind === "kern" &&
  isSameGlyph(subjectOf(edit), left) &&
  isSameGlyph(keyOf(edit.next ?? 0), right);

/**
 * @param {ShownGlyph[]} glyphs
 * @param {(shown: ShownGlyph, earlier?: Edit) => Edit | undefined} editFor
 * @returns {FontChange}
 */
const withShapes = (glyphs, editFor) => (font) => {
  const earlier = glyphEdits(font.edits);
  const isChanged = isOneOf(glyphs.map(({ key }) => key));
  const others = font.edits.filter((it) => !isOfShape(it) || !isChanged(subjectOf(it)));
  const made = glyphs.flatMap((it) => editFor(it, earlier(it.key)) ?? []);
  // A pair by code needs its glyphs to be there.
  const edits = [...others, ...made].sort(
    (a, b) => Number(a.kind === "kern") - Number(b.kind === "kern"),
  );
  return { ...font, edits };
};

/** @type {(shown: number, adjustment?: Adjustment) => number} */
const ownAdvance = (shown, adjustment) =>
  shown > 0 ? Math.max(1, shown - (adjustment?.advance ?? 0)) : shown;

/** @type {(shown: ShownGlyph, kind: Edit["kind"], earlier?: Edit) => Edit} */
function drawingOf({ key, glyph, adjustment: given }, kind, earlier) {
  const adjustment = key === UNCODED ? undefined : given;
  const { advance, left, top, width, height, pixels, colors } = glyph;
  // Without its adjustment, a fixed edit would move when it stopped being fixed.
  const staysFixed = earlier && isFixed(earlier) && !adjustment;
  return {
    ...{ kind, ...subjectFor(key), ...(staysFixed && { fixed: true }) },
    ...{ advance: ownAdvance(advance, adjustment), left: left - (adjustment?.left ?? 0), top },
    ...{ width, height, pixels, ...(colors && { colors }) },
  };
}

/**
 * @param {ShownGlyph[]} glyphs with their new pixels
 * @param {boolean} [areNew] whether they are to be in the font though no source supplies them
 */
export const withDrawings = (glyphs, areNew = false) =>
  withShapes(glyphs, (shown, earlier) =>
    drawingOf(shown, areNew || earlier?.kind === "add" ? "add" : "change", earlier),
  );

/**
 * Moves glyphs or changes their advance. Unless one was drawn by hand, only the difference is kept,
 * so that it goes on following its source.
 * @param {ShownGlyph[]} glyphs
 * @param {Nudge} by
 */
export const withNudges = (glyphs, { advance = 0, left = 0, top = 0 }) =>
  withShapes(glyphs, (shown, earlier) => {
    const { key, glyph, adjustment } = shown;
    const from = earlier ?? { kind: "nudge", ...subjectFor(key), ...NO_PICTURE };
    const wanted = Math.max(Math.min(0, glyph.advance), glyph.advance + advance);
    /** @type {Edit} */
    let edit = { ...from, advance: from.advance + wanted - glyph.advance };
    if (advance !== 0 && adjustment && key !== UNCODED) {
      const own = ownAdvance(wanted, adjustment);
      if (from.kind === "nudge") {
        const metrics = { advance: own - adjustment.sourceAdvance, left: from.left, top: from.top };
        edit = { kind: "nudge", ...subjectFor(key), ...NO_PICTURE, ...metrics };
      } else if (!isFixed(from)) edit.advance = own;
    }
    edit = { ...edit, left: edit.left + left, top: edit.top + top };
    return edit.kind !== "nudge" || edit.advance || edit.left || edit.top ? edit : undefined;
  });

/** @type {(keys: GlyphKey[]) => FontChange} */
export const withoutShapes = (keys) => (font) => {
  const isMeant = isOneOf(keys);
  return { ...font, edits: font.edits.filter((it) => !isOfShape(it) || !isMeant(subjectOf(it))) };
};

/**
 * Deletes glyphs that are no characters. Their drawings stay, for when they are restored.
 * @type {(keys: GlyphKey[]) => FontChange}
 */
export const withRemovals = (keys) => (font) => {
  /** @type {Edit[]} */
  const removals = keys.map((key) => ({ kind: "remove", ...subjectFor(key), ...NO_PICTURE }));
  return keys.length > 0 ? { ...font, edits: [...font.edits, ...removals] } : font;
};

/** @type {(keys: GlyphKey[]) => FontChange} */
export const withoutRemovals = (keys) => (font) => {
  const isMeant = isOneOf(keys);
  const edits = font.edits.filter((it) => it.kind !== "remove" || !isMeant(subjectOf(it)));
  return edits.length < font.edits.length ? { ...font, edits } : font;
};

/** @param {GlyphKey} key */
const nextFor = (key) => (typeof key === "number" ? String.fromCodePoint(key) : identityOf(key));

/**
 * @param {GlyphKey} left
 * @param {GlyphKey} right
 * @param {number} [pixels] Without them the pair has its source's kerning again.
 * @returns {FontChange}
 */
export const withKerning = (left, right, pixels) => (font) => {
  const edits = font.edits.filter((it) => !isOfPair(it, left, right));
  if (pixels !== undefined)
    edits.push({
      kind: "kern",
      ...identityOf(left),
      next: nextFor(right),
      ...NO_PICTURE,
      advance: pixels,
    });
  return { ...font, edits };
};

/**
 * Ties edits by code to the glyphs that have those codes now, so that they stay with them when the
 * codes change. They become fixed, and so give the same pixels as before.
 * @param {(code: number) => GlyphKey | undefined} glyphAt nothing for a code that is to stay one
 * @returns {FontChange}
 */
export const withIdentities = (glyphAt) => (font) => {
  /** @type {(edit: Edit) => Edit} */
  function tied(edit) {
    if (!isByCode(edit)) return edit;
    const { code = 0, next, ...rest } = edit;
    const [key, nextKey] = [glyphAt(code), typeof next === "number" ? glyphAt(next) : undefined];
    if ((key === undefined && nextKey === undefined) || code === UNCODED) return edit;
    const pair = edit.kind === "kern" && { next: nextFor(nextKey ?? Number(next)) };
    return { ...rest, ...identityOf(key ?? code), ...pair, fixed: true };
  }
  const edits = font.edits.map(tied);
  return edits.every((it, at) => it === font.edits[at]) ? font : { ...font, edits };
};

/** @type {(baked: Pick<Baked, "placed">) => FontChange} */
export const withIdentitiesFrom = (baked) =>
  withIdentities((code) => (keyAt(baked, code) === code ? undefined : keyAt(baked, code)));

/**
 * A glyph whose edits differ between two lists: the selected one if it is such, or else the first.
 * @type {(before: Edit[], after: Edit[], selected: GlyphKey | null) => GlyphKey | undefined}
 */
export function changedGlyph(before, after, selected) {
  const [earlier, later] = [new Set(before), new Set(after)];
  const changed = [
    ...before.filter((it) => !later.has(it)),
    ...after.filter((it) => !earlier.has(it)),
  ];
  const keys = changed.map(subjectOf);
  return keys.find((key) => selected !== null && isSameGlyph(key, selected)) ?? keys[0];
}
