/** @import { GlyphKey } from "../../api/identity.js" */
/** @import { Actions } from "./actions.js" */
/** @import { ShownGlyph } from "./shown-glyphs.js" */
/** @import { FontChange, Store } from "./store.js" */
import { withDeleted, withRestored } from "./changes/characters.js";
import { withDrawings, withKerning, withNudges, withoutShapes } from "./changes/edits.js";

/** What the user does to glyphs. Each call is one step of the history, however many it changes. */
export class GlyphActions {
  #store;
  #actions;

  /**
   * @param {Store} store
   * @param {Actions} actions
   */
  constructor(store, actions) {
    this.#store = store;
    this.#actions = actions;
  }

  /**
   * @param {GlyphKey[]} keys
   * @param {FontChange} change
   */
  #change(keys, change) {
    // Or the editor would leave a glyph that it only opened by default, once that is deleted.
    if (keys.length === 1 && this.#store.state.tab === "glyphs") this.#actions.selectGlyph(keys[0]);
    this.#actions.changeFont(change);
  }

  /** @param {ShownGlyph[]} glyphs with their new pixels */
  draw(glyphs) {
    this.#change(
      glyphs.map(({ key }) => key),
      withDrawings(glyphs),
    );
  }

  /** @param {ShownGlyph} shown a glyph that is to be in the font whether or not a source has it */
  add(shown) {
    this.#change([shown.key], (font) =>
      withRestored([shown.key])(withDrawings([shown], true)(font)),
    );
  }

  /**
   * @param {ShownGlyph[]} glyphs as they are now
   * @param {import("./changes/edits.js").Nudge} by
   */
  nudge(glyphs, by) {
    this.#change(
      glyphs.map(({ key }) => key),
      withNudges(glyphs, by),
    );
  }

  /** @param {GlyphKey[]} keys */
  remove(keys) {
    this.#change(keys, withDeleted(keys));
  }

  /**
   * Brings deleted glyphs back, with their drawings.
   * @param {GlyphKey[]} keys
   */
  restore(keys) {
    this.#change(keys, withRestored(keys));
  }

  /**
   * Makes glyphs what their sources give, also those that were deleted.
   * @param {GlyphKey[]} keys
   */
  revert(keys) {
    this.#change(keys, (font) => withRestored(keys)(withoutShapes(keys)(font)));
  }

  /** @type {(left: GlyphKey, right: GlyphKey, pixels?: number) => void} */
  kern(left, right, pixels) {
    const gesture = pixels === undefined ? "" : `kern ${left} ${right}`;
    this.#actions.changeFont(withKerning(left, right, pixels), { gesture });
  }
}
