/** @import { EngineWorker } from "../api/client.js" */
/** @import { Notice, Source, Store, Work } from "./store.js" */
import { asFontkilnError } from "../api/error.js";
import { counted } from "../api/spelling.js";
import { freeName } from "./fonts.js";
import { bakedOf } from "./store.js";
import { FIT_OPTIONS, describe, merged, rangeOf, safeName, stemOf } from "./work.js";

const MOST_UNDONE = 200;
/** Changes to one control within this many milliseconds are undone together. */
const ONE_GESTURE = 1000;

/** Every way in which the user changes the state. */
export class Actions {
  #store;
  #engine;
  #gesture = { name: "", at: 0 };

  /**
   * @param {Store} store
   * @param {EngineWorker} engine
   */
  constructor(store, engine) {
    this.#store = store;
    this.#engine = engine;
  }

  get #work() {
    return this.#store.state.work;
  }

  /**
   * @param {Partial<Work>} changes
   * @param {string} [gesture]
   */
  change(changes, gesture = "") {
    const { work, past } = this.#store.state;
    const continues =
      gesture !== "" &&
      work.key === past.at(-1)?.key &&
      gesture === this.#gesture.name &&
      performance.now() - this.#gesture.at < ONE_GESTURE;
    this.#gesture = { name: gesture, at: performance.now() };
    this.#store.set({
      work: { ...work, ...changes },
      past: continues ? past : [...past, work].slice(-MOST_UNDONE),
      future: [],
      paused: false,
    });
  }

  undo() {
    const { work, past, future } = this.#store.state;
    if (past.length > 0) this.#travel(past[past.length - 1], past.slice(0, -1), [work, ...future]);
  }

  redo() {
    const { work, past, future } = this.#store.state;
    if (future.length > 0) this.#travel(future[0], [...past, work], future.slice(1));
  }

  /**
   * @param {Work} work
   * @param {Work[]} past
   * @param {Work[]} future
   */
  #travel(work, past, future) {
    this.#gesture = { name: "", at: 0 };
    // How the font is looked at is not part of its history.
    const preview = work.id === this.#work.id ? this.#work.preview : work.preview;
    this.#store.set({ work: { ...work, preview }, past, future, paused: false });
    this.dismiss("open");
  }

  /** @param {Record<string, string>} changes */
  setPreview(changes) {
    this.#store.set({ work: { ...this.#work, preview: { ...this.#work.preview, ...changes } } });
  }

  /** @param {string} name */
  rename(name) {
    const { sources, others } = this.#work;
    const wanted = safeName(name.trim() || stemOf(sources[0].file));
    this.change({ name: freeName(wanted, others) }, "name");
  }

  /** @param {string} characters */
  addCharacters(characters) {
    const { id, options } = this.#work.sources[0];
    this.setSourceOptions(id, {
      range: rangeOf(this.#work),
      text: (options.text ?? "") + characters,
    });
  }

  /**
   * Sets an option, whichever part of the work it belongs to.
   * @param {import("../api/types.js").Cure} setting
   */
  setOption({ option, value, ofFormat, source }) {
    const changes = { [option]: value };
    const { sources, options } = this.#work;
    const isOfFont =
      option in options ||
      this.#store.state.catalog.fontOptions.some(({ name }) => name === option);
    if (ofFormat) this.setFormatOptions(changes);
    else if (isOfFont) this.setFontOptions(changes);
    // With no size at all the cell decides, and formats without a cell go on working.
    else if (option === "size" && source === 0)
      this.chooseSize({ size: value === "fit" ? "" : value });
    else if (sources[source]) this.setSourceOptions(sources[source].id, changes);
  }

  /** @param {string} format */
  chooseFormat(format) {
    if (format !== this.#work.format) this.change({ format });
  }

  /** @param {Record<string, string>} changes */
  setFontOptions(changes) {
    this.change({ options: merged(this.#work.options, changes) }, `font ${Object.keys(changes)}`);
  }

  /** @param {Record<string, string>} changes */
  setFormatOptions(changes) {
    const { format, formatOptions } = this.#work;
    const options = merged(formatOptions[format] ?? {}, changes);
    this.change(
      { formatOptions: { ...formatOptions, [format]: options } },
      `${format} ${Object.keys(changes)}`,
    );
  }

  /**
   * @param {string} id
   * @param {Record<string, string>} changes
   */
  setSourceOptions(id, changes) {
    this.#changeSource(
      id,
      (source) => ({ options: merged(source.options, changes) }),
      `${id} ${Object.keys(changes)}`,
    );
    if ("size" in changes || "size-by" in changes) this.#mindEdits();
  }

  /**
   * The size is either stated or found, so choosing one way gives up the other.
   * @param {Record<string, string>} chosen `size`, or some of FIT_OPTIONS
   */
  chooseSize(chosen) {
    const [first, ...others] = this.#work.sources;
    const dropped = Object.fromEntries(FIT_OPTIONS.map((name) => [name, ""]));
    const [ofSource, ofFont] = "size" in chosen ? [chosen, dropped] : [{ size: "" }, chosen];
    this.change(
      {
        sources: [{ ...first, options: merged(first.options, ofSource) }, ...others],
        options: merged(this.#work.options, ofFont),
      },
      `size ${Object.keys(chosen)}`,
    );
    this.#mindEdits();
  }

  #mindEdits() {
    const edits = this.#work.edits.filter(({ kind }) => kind === "change" || kind === "add");
    if (edits.length === 0) return;
    const run = () => this.change({ edits: this.#work.edits.filter((it) => !edits.includes(it)) });
    this.notify({
      topic: "edits",
      message: `Edits are not scaled: ${counted(edits.length, "glyph")} kept as drawn.`,
      offer: { label: "Discard the edits", run },
    });
  }

  /**
   * Another face or instance has other axes and sizes.
   * @param {string} id
   * @param {Record<string, string>} changes
   */
  async chooseFace(id, changes) {
    const source = this.#work.sources.find((it) => it.id === id);
    if (!source) return;
    const options = merged(source.options, { instance: "", axis: "", ...changes });
    const info = await describe(this.#engine, source, options);
    this.#changeSource(id, () => ({ options, info }));
  }

  /**
   * @param {string} id
   * @param {(source: Source) => Partial<Source>} changesTo
   * @param {string} [gesture]
   */
  #changeSource(id, changesTo, gesture) {
    const sources = this.#work.sources.map((source) =>
      source.id === id ? { ...source, ...changesTo(source) } : source,
    );
    this.change({ sources }, gesture);
  }

  /** @param {string} id */
  removeSource(id) {
    const [first] = this.#work.sources;
    const [next, ...rest] = this.#work.sources.filter((source) => source.id !== id);
    // The first source carries what the others follow, so the next one takes that over.
    const followed = Object.entries(first.options).filter(([name]) =>
      ["size", "size-by", "hinting", "range", "text"].includes(name),
    );
    const options =
      first.id === id && next.info.scalable
        ? { ...Object.fromEntries(followed), ...next.options }
        : next.options;
    const characters = first.id === id ? first.characters : next.characters;
    this.change({ sources: [{ ...next, options, characters }, ...rest] });
  }

  /** Fixes the slots as they are given out now, so that more characters move none of them. */
  keepSlots() {
    const { slots = [], tables } = bakedOf(this.#store.state) ?? {};
    const { options } = this.#work;
    const table = options.table?.trim().startsWith("{") === false ? tables?.tbl : tables?.json;
    // It changes no byte, so it is no step of the history.
    if (table && slots.length > 0 && table !== options.table)
      this.#store.set({ work: { ...this.#work, options: { ...options, table } } });
  }

  /** @param {string} query */
  searchGlyphs(query) {
    this.#store.set({ query });
  }

  /**
   * Asks which of these faces are wanted.
   * @param {Source[]} faces
   * @returns {Promise<Source[]>}
   */
  chooseAmong(faces) {
    this.#store.state.choice?.done([]);
    return new Promise((resolve) => {
      /** @param {Source[]} chosen */
      const done = (chosen) => {
        this.#store.set({ choice: undefined });
        resolve(chosen);
      };
      this.#store.set({ choice: { faces, done } });
    });
  }

  /** @param {string} tab */
  showTab(tab) {
    this.#store.set({ tab });
  }

  /**
   * @param {number | null} selected
   * @param {string} [tab]
   */
  selectGlyph(selected, tab = this.#store.state.tab) {
    this.#store.set({ selected, tab });
  }

  /** @param {boolean} paused */
  pause(paused) {
    this.#store.set({ paused });
  }

  /** @param {Notice} notice */
  notify(notice) {
    this.#store.set({
      notices: [...this.#store.state.notices.filter(({ topic }) => topic !== notice.topic), notice],
    });
  }

  /** @param {string} topic */
  dismiss(topic) {
    this.#store.set({
      notices: this.#store.state.notices.filter((notice) => notice.topic !== topic),
    });
  }

  /** @param {unknown} error */
  report = (error) => {
    const { code, reason } = asFontkilnError(error);
    if (code !== "cancelled") this.notify({ topic: "failure", message: reason, failure: true });
  };
}
