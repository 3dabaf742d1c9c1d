/** @import { Actions } from "./actions.js" */
/** @import { Font, Store } from "./store.js" */
import { FontkilnError } from "../api/error.js";
import { fontsOf, withAdded, withFonts } from "./fonts.js";
import { FIT_OPTIONS, merged, rangeOf, safeName } from "./work.js";

const MOST_SIZES = 24;

/** What the user does to the list of fonts, and to the characters that they share. */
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

  get #work() {
    return this.#store.state.work;
  }

  /** @param {number} place */
  open(place) {
    this.#store.set({ work: withFonts(this.#work, fontsOf(this.#work), place) });
  }

  /** @param {string} title */
  nameProject(title) {
    this.#actions.change({ title: title.trim() && safeName(title) }, "title");
  }

  duplicate() {
    this.#actions.change(withAdded(this.#work, [this.#work]));
  }

  /** @param {string} list such as "12, 16, 24" */
  addSizes(list) {
    const sizes = [
      ...new Set(
        list
          .split(/(?:[\s,;]|px)+/i)
          .filter(Boolean)
          .map(Number),
      ),
    ];
    const isSize = (/** @type {number} */ it) => Number.isInteger(it) && it >= 1 && it <= 255;
    if (sizes.length === 0 || sizes.length > MOST_SIZES || !sizes.every(isSize))
      throw new FontkilnError(
        "usage",
        `Give up to ${MOST_SIZES} sizes from 1 to 255, such as 12, 16, 24.`,
      );
    const work = this.#work;
    const [first, ...others] = work.sources;
    const fonts = sizes.map((size) => ({
      ...work,
      name: `${work.name.replace(/-\d+$/, "")}-${size}`,
      options: merged(work.options, Object.fromEntries(FIT_OPTIONS.map((name) => [name, ""]))),
      sources: [{ ...first, options: { ...first.options, size: String(size) } }, ...others],
      // Pixels that were drawn for one size suit no other.
      edits: work.edits.filter(({ kind }) => kind === "remove"),
    }));
    this.#actions.change(withAdded(work, fonts));
  }

  /** @param {number} by places toward the end */
  move(by) {
    const fonts = fontsOf(this.#work);
    const { place } = this.#work;
    if (!fonts[place + by]) return;
    fonts.splice(place + by, 0, ...fonts.splice(place, 1));
    this.#actions.change(withFonts(this.#work, fonts, place + by));
  }

  remove() {
    const { others, place, name } = this.#work;
    this.#actions.change(withFonts(this.#work, others, Math.min(place, others.length - 1)));
    this.#actions.notify({ topic: "open", message: `Removed ${name}. Undo brings it back.` });
  }

  /**
   * A new list goes to the open font and every outline font, and a known one to those that had it.
   * @param {string} name
   * @param {string} text
   */
  setList(name, text) {
    const work = this.#work;
    const isNew = !Object.hasOwn(work.characters, name);
    const fonts = fontsOf(work).map((font) =>
      isNew && (font.key === work.key || font.sources[0].info.scalable)
        ? withList(font, name, true)
        : font,
    );
    const characters = { ...work.characters, [name]: { text } };
    this.#actions.change({ ...withFonts(work, fonts, work.place), characters });
  }

  /**
   * @param {string} name
   * @param {boolean} used by the open font
   */
  useList(name, used) {
    this.#actions.change({ sources: withList(this.#work, name, used).sources });
  }

  /** @param {string} name */
  removeList(name) {
    const work = this.#work;
    const fonts = fontsOf(work).map((font) => withList(font, name, false));
    const kept = Object.entries(work.characters).filter(([it]) => it !== name);
    this.#actions.change({
      ...withFonts(work, fonts, work.place),
      characters: Object.fromEntries(kept),
    });
  }
}

/** @type {(font: Font, name: string, used: boolean) => Font} */
function withList(font, name, used) {
  const [first, ...others] = font.sources.map((source) => ({
    ...source,
    characters: source.characters?.filter((it) => it !== name),
  }));
  if (used) {
    first.characters = [...(first.characters ?? []), name];
    first.options = merged(first.options, { range: rangeOf(font) });
  }
  return { ...font, sources: [first, ...others] };
}
