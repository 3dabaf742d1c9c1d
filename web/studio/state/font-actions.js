/** @import { Actions } from "./actions.js" */
/** @import { Store } from "./store.js" */
import { usageError } from "../../api/error.js";
import { namesOfGlyphs } from "../../api/identity.js";
import { isDrawing, subjectOf } from "./changes/edits.js";
import {
  copyAtSize,
  copyOf,
  safeName,
  withFontMoved,
  withFontNamed,
  withFontsAfter,
  withFontsInPlaceOf,
} from "./changes/fonts.js";
import { newId } from "./ids.js";
import { bakedOf } from "./selectors.js";

const MOST_SIZES = 24;

/** @param {string} list such as "12, 16, 24" */
function parseSizes(list) {
  const sizes = [
    ...new Set(
      list
        .split(/(?:[\s,;]|px)+/i)
        .filter(Boolean)
        .map(Number),
    ),
  ];
  const isSize = (/** @type {number} */ it) => Number.isInteger(it) && it >= 1 && it <= 255;
  if (sizes.length > 0 && sizes.length <= MOST_SIZES && sizes.every(isSize)) return sizes;
  throw usageError(`Give up to ${MOST_SIZES} sizes from 1 to 255, such as 12, 16, 24.`);
}

/** What the user does to the list of fonts. */
export class FontActions {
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

  get #font() {
    return this.#store.state.openFont;
  }

  /** @param {string} name */
  rename(name) {
    const { key } = this.#font;
    this.#actions.change(withFontNamed(key, name), { gesture: `${key} name` });
  }

  /** @param {string} name */
  nameProject(name) {
    this.#actions.change((project) => ({ ...project, name: name.trim() && safeName(name) }), {
      gesture: "title",
    });
  }

  /** @param {import("./store.js").Font[]} copies of the open font, which take over its codes */
  #addCopies(copies) {
    const { key } = this.#font;
    const { released } = this.#store.state;
    const shared = Object.fromEntries(copies.map((copy) => [copy.key, released[key]]));
    this.#store.set({ released: { ...released, ...shared } });
    this.#actions.change(withFontsAfter(key, copies), { open: copies[0].key });
  }

  duplicate() {
    this.#addCopies([copyOf(this.#font, newId())]);
  }

  /** @param {string} list such as "12, 16, 24" */
  addSizes(list) {
    const sizes = parseSizes(list);
    const font = this.#font;
    if (!font.sources[0].info.scalable && font.sources[0].info.sizes.length < 2)
      throw usageError(`${font.name} is a bitmap font of one size, so it cannot be scaled.`);
    const ownSize =
      Number(font.sources[0].options.size) || bakedOf(this.#store.state)?.size || sizes[0];
    this.#addCopies(sizes.map((size) => copyAtSize(font, newId(), size, ownSize)));
    const drawn = font.edits.filter(isDrawing).map(subjectOf);
    if (drawn.length === 0 || sizes.every((size) => size === ownSize)) return;
    this.#actions.notify({
      topic: "open",
      message: `Drawn pixels are not scaled, so at the other sizes these come from the sources: ${namesOfGlyphs(drawn)}.`,
    });
  }

  /** @param {number} by places toward the end */
  move(by) {
    this.#actions.change(withFontMoved(this.#font.key, by));
  }

  remove() {
    const { key, name } = this.#font;
    const { fonts } = this.#store.state.project;
    const place = fonts.indexOf(this.#font);
    const next = fonts[place + 1] ?? fonts[place - 1];
    if (!next) return;
    this.#actions.change(withFontsInPlaceOf(key, []), { open: next.key });
    this.#actions.notify({ topic: "open", message: `Removed ${name}. Undo brings it back.` });
  }
}
