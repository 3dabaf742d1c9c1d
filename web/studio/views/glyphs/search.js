/** @import { GlyphKey } from "../../../api/identity.js" */
/** @import { Baked, Font } from "../../state/store.js" */
import { codesOf } from "../../../api/font.js";
import { keyAt, plainNameOf } from "../../../api/identity.js";
import { codesNamedBy } from "../../../view/glyph-grid.js";
import { deletedKeys } from "../../state/changes/characters.js";

/**
 * Whether a query names a glyph: a character by itself or its code, and an icon by a part of its name.
 * @param {string} query
 * @returns {(key: GlyphKey) => boolean}
 */
function testFor(query) {
  const codes = codesNamedBy(query);
  const part = query.trim().toLowerCase();
  return (key) =>
    query === "" ||
    (typeof key === "number"
      ? codes.has(key)
      : (part.length > 2 || part > "\x7f") && plainNameOf(key).includes(part));
}

/**
 * The codes of the glyphs that a query names.
 * @param {Baked} baked
 * @param {string} query
 */
export function foundCodes(baked, query) {
  const isNamed = testFor(query);
  const placed = new Set(baked.placed.map(({ code }) => code));
  const codes = codesOf(baked.unfitted ?? baked.file.font);
  return codes.filter((code) => isNamed(code) || (placed.has(code) && isNamed(keyAt(baked, code))));
}

/**
 * The glyphs that a query names, and those of them that are deleted.
 * @param {Font} font
 * @param {Baked} baked
 * @param {string} query
 */
export const foundKeys = (font, baked, query) => [
  ...new Set([
    ...foundCodes(baked, query).map((code) => keyAt(baked, code)),
    ...deletedKeys(font).filter(testFor(query)),
  ]),
];
